source: "Model-computed; no published example"
expect:
  - {value: support.1.reaction, case: static, computed: 823.5 lb/ft}
  - {value: base.moment, case: static, computed: 3928 lb*ft/ft}
  - {value: span.1.moment, case: static, computed: 1859 lb*ft/ft}
  - {value: bearing.toe, case: static, computed: 1087 psf}
  - {value: bearing.heel, case: static, computed: 967.5 psf}
  - {check: stem.1.flexure, case: strength, field: factor, computed: 1.661}
  - {check: stem.1.front_flexure, case: strength, field: factor, computed: 3.510}
  - {check: stem.1.shear, case: strength, field: factor, computed: 1.088}
  - {value: construction.forces.horizontal, case: static, computed: 1293 lb/ft}
  - {check: construction.overturning, case: static, field: factor, computed: 3.481}
  - {check: construction.sliding, case: static, field: factor, computed: 1.681}
  - {check: construction.bearing, case: static, field: demand, computed: 1121 psf}
  - {check: construction.stem.1.flexure, case: strength, field: demand, computed: 3264 lb*ft/ft}
  - {value: tilt_up.weight, computed: 21600 lb}
  - {check: tilt_up.pad_bearing, case: static, field: demand, computed: 3600 psf}
  - {check: tilt_up.pad_bearing, case: static, field: capacity, computed: 5000 psf}
  - {check: tilt_up.lifting, case: static, field: demand, computed: 1519 lb*ft/ft}
  - {check: tilt_up.lifting, case: static, field: capacity, computed: 3200 lb*ft/ft}
