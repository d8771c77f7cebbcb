source: "Model-computed"
expect:
  - {value: layer.1.ka, case: static, computed: 0.3073}
  - {value: layer.2.ka, case: static, computed: 0.4217}
  - {value: layer.3.ka, case: static, computed: 0.2710}
  - {value: forces.soil, case: static, computed: 3747 lb/ft}
  - {value: forces.surcharge, case: static, computed: 1238 lb/ft}
  - {value: forces.water, case: static, computed: 1123 lb/ft}
  - {value: pressure.base, case: static, computed: 867.8 psf}
  - {value: forces.horizontal, case: static, computed: 6108 lb/ft}
  - {value: forces.moment, case: static, computed: 32942 lb*ft/ft}
  - {value: pressure.kp_h, case: static, computed: 6.162}
  - {value: forces.passive, case: static, computed: 3466 lb/ft}
  - {warning: passive-curved}
