source: "Model-computed; no published example"
expect:
  - {value: pressure.ka, case: static, computed: 0.2827}
  - {value: pressure.base, case: static, computed: 529.2 psf}
  - {value: support.1.reaction, case: static, computed: 5270 lb/ft}
  - {value: support.2.reaction, case: static, computed: 5526 lb/ft}
  - {value: base.shear, case: static, computed: 1906 lb/ft}
  - {value: support.1.moment, case: static, computed: 4279 lb*ft/ft}
  - {value: support.2.moment, case: static, computed: 6616 lb*ft/ft}
  - {value: span.1.moment, case: static, computed: 3433 lb*ft/ft}
  - {check: support.1.capacity, case: static, field: demand, computed: 43640 lb}
  - {check: support.2.capacity, case: static, field: demand, computed: 47050 lb}
  - {value: forces.vertical, case: static, computed: 10580 lb/ft}
  - {value: bearing.heel, case: static, computed: 5446 psf}
  - {check: stem.1.flexure, case: strength, field: demand, computed: 10580 lb*ft/ft}
  - {check: stem.1.shear, case: strength, field: demand, computed: 4608 lb/ft}
