source: "Model-computed; no published example"
expect:
  - {value: pilaster.weight, computed: 5205 lb}
  - {check: stem.1.horizontal_flexure, case: wind, field: demand, computed: 324.0 lb*ft/ft}
  - {check: stem.1.horizontal_flexure, case: wind, field: capacity, computed: 668.0 lb*ft/ft}
  - {check: pilaster.flexure, case: wind, field: demand, computed: 3888 lb*ft}
  - {check: pilaster.flexure, case: wind, field: capacity, computed: 11820 lb*ft}
  - {value: forces.vertical, case: wind, computed: 8405 lb}
  - {check: overturning, case: wind, field: demand, computed: 9407 lb*ft}
  - {check: overturning, case: wind, field: factor, computed: 0.9978}
  - {check: overturning, case: wind, status: fail}
  - {check: sliding, case: wind, field: factor, computed: 1.435}
  - {check: sliding, case: wind, status: fail}
  - {check: bearing, case: wind, field: demand, computed: 1056 psf}
