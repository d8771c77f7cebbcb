source: "Model-computed"
expect:
  - {value: forces.soil, case: static, computed: 857.5 lb}
  - {value: pile.passive_width, computed: 1.500 ft}
  - {value: embedment.required, case: static, computed: 5.881 ft}
  - {value: embedment.required, case: wind, computed: 6.721 ft}
  - {check: embedment, case: wind, status: pass}
  - {value: pile.moment_elevation, case: static, computed: -2.426 ft}
  - {check: pile.flexure, case: static, field: demand, computed: 3080 lb*ft}
  - {check: pile.flexure, case: static, field: capacity, computed: 3713 lb*ft}    # 1200 x 0.9 x 0.8 psi
  - {check: pile.flexure, case: wind, field: demand, computed: 5188 lb*ft}
  - {check: pile.flexure, case: wind, field: capacity, computed: 6600 lb*ft}
  - {check: pile.shear, case: static, field: demand, computed: 1200 lb}
  - {check: pile.shear, case: static, field: capacity, computed: 3366 lb}
  - {value: lagging.pressure, case: static, computed: 122.5 psf}
  - {check: lagging.flexure, case: static, field: demand, computed: 245.0 lb*ft/ft}
  - {check: lagging.flexure, case: static, field: capacity, computed: 316.7 lb*ft/ft}    # 1000 x 0.9 x 0.85 x 0.8 x 1.2 x 1.15 psi
