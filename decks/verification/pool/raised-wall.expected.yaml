source: "Model-computed; no published example"
expect:
  - {value: shell.weight, computed: 614.2 lb/ft}
  - {value: shell.empty_floor_moment, case: static, computed: -973.7 lb*ft/ft}
  - {value: shell.full_moment, case: static, computed: 2841 lb*ft/ft}
  - {value: shell.floor_tension, case: static, computed: 780.0 lb/ft}
  - {check: shell.front_flexure, case: strength, field: demand, computed: 4341 lb*ft/ft}
  - {check: shell.front_flexure, case: strength, field: capacity, computed: 6494 lb*ft/ft}
  - {check: shell.front_shear, case: strength, field: demand, computed: 1658 lb/ft}
  - {check: shell.flexure, case: strength, status: pass}
