source: "Model-computed"
expect:
  - {value: pressure.ka_h, case: static, computed: 0.3333}
  - {value: pressure.kp, case: static, computed: 3.000}
  - {value: forces.soil, case: static, computed: 2880 lb/ft}
  - {value: embedment.required, case: static, computed: 15.96 ft}
  - {value: embedment.balanced, case: static, computed: 11.11 ft}
  - {value: pile.max_moment, case: static, computed: 25920 lb*ft/ft}
  - {value: pile.moment_elevation, case: static, computed: -6.000 ft}
  - {value: pile.max_shear, case: static, computed: 11535 lb/ft}
  - {check: pile.flexure, case: static, field: factor, computed: 1.455}
  - {value: pile.max_deflection, case: static, computed: 2.835 in}
