source: "Model-computed; no published example"
expect:
  - {value: pilaster.weight, computed: 5126 lb}
  - {check: stem.1.horizontal_flexure, case: static, field: demand, computed: 946.1 lb*ft/ft}
  - {check: stem.1.horizontal_flexure, case: static, field: capacity, computed: 1874 lb*ft/ft}
  - {check: stem.1.horizontal_shear, case: static, field: demand, computed: 709.6 lb/ft}
  - {check: stem.2.horizontal_flexure, case: static, field: demand, computed: 377.2 lb*ft/ft}
  - {check: pilaster.flexure, case: static, field: demand, computed: 4526 lb*ft}
  - {check: pilaster.flexure, case: wind, field: demand, computed: 6574 lb*ft}
  - {check: pilaster.flexure, case: wind, field: capacity, computed: 18010 lb*ft}
  - {check: pilaster.shear, case: wind, field: factor, computed: 2.695}
  - {value: pier.lateral, case: wind, computed: 3501 lb}
  - {value: embedment.required, case: static, computed: 8.086 ft}
  - {value: embedment.required, case: wind, computed: 8.606 ft}
  - {value: pier.fixity_depth, case: wind, computed: 3.277 ft}
  - {check: pier.bearing, case: static, field: factor, computed: 1.839}
  - {check: pier.flexure, case: strength_wind, field: demand, computed: 27330 lb*ft}
  - {check: pier.flexure, case: strength_wind, field: capacity, computed: 108300 lb*ft}
  - {check: pier.shear, case: strength_wind, field: demand, computed: 6086 lb}
  - {check: pier.shear, case: strength_wind, field: capacity, computed: 17800 lb}
