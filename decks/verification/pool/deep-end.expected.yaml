source: "Model-computed; no published example"
expect:
  - {value: shell.weight, computed: 871.2 lb/ft}
  - {value: shell.empty_moment, case: static, computed: 2062 lb*ft/ft}
  - {value: shell.empty_floor_moment, case: static, computed: 1391 lb*ft/ft}
  - {value: shell.full_moment, case: static, computed: 2384 lb*ft/ft}
  - {value: shell.floor_tension, case: static, computed: 215.7 lb/ft}
  - {check: shell.flexure, case: strength, field: demand, computed: 4069 lb*ft/ft}
  - {check: shell.flexure, case: strength, field: capacity, computed: 6494 lb*ft/ft}
  - {check: shell.front_flexure, case: strength, field: demand, computed: 4908 lb*ft/ft}
  - {check: shell.shear, case: strength, field: demand, computed: 990.0 lb/ft}
  - {check: shell.shear, case: strength, field: capacity, computed: 3198 lb/ft}
  - {check: shell.front_shear, case: strength, field: demand, computed: 1286 lb/ft}
