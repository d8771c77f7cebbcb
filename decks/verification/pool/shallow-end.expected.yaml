source: "Model-computed; no published example"
expect:
  - {value: shell.weight, computed: 300.0 lb/ft}
  - {value: shell.empty_moment, case: static, computed: 780.0 lb*ft/ft}
  - {value: shell.full_moment, case: static, computed: 445.9 lb*ft/ft}
  - {value: shell.floor_tension, case: static, computed: 382.2 lb/ft}
  - {check: shell.flexure, case: strength, field: demand, computed: 1248 lb*ft/ft}
  - {check: shell.flexure, case: strength, field: capacity, computed: 1885 lb*ft/ft}
  - {check: shell.front_flexure, case: strength, field: demand, computed: 758.0 lb*ft/ft}
  - {check: shell.shear, case: strength, field: demand, computed: 816.0 lb/ft}
