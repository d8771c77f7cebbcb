source: "Model-computed"
expect:
  - {value: tier.2.forces.horizontal, case: static, computed: 1118 lb/ft}
  - {value: tier.2.forces.vertical, case: static, computed: 5422 lb/ft}
  - {check: tier.2.sliding, case: static, field: factor, computed: 2.001}
  - {value: tier.1.upper.gap, computed: 4.000 ft}
  - {value: tier.1.upper.share, case: static, computed: 0.4513}
  - {value: tier.1.upper.surcharge, case: static, computed: 315.9 psf}
  - {value: tier.1.upper.thrust, case: static, computed: 504.8 lb/ft}
  - {value: tier.1.forces.horizontal, case: static, computed: 2980 lb/ft}
  - {value: tier.1.forces.vertical, case: static, computed: 12370 lb/ft}
  - {check: tier.1.sliding, case: static, field: factor, computed: 1.533}
  - {check: tier.1.overturning, case: static, field: demand, computed: 11670 lb*ft/ft}
  - {check: tier.1.overturning, case: static, field: factor, computed: 4.836}
  - {check: tier.1.bearing, case: static, field: demand, computed: 1399 psf}
  - {value: tier.1.stem.1.service_moment, case: static, computed: 8272 lb*ft/ft}
  - {value: tier.2.elevation, computed: 7.000 ft}
  - {value: global.tiers_1_2, case: static, computed: 2.118}
  - {value: global.tiers_2_2, case: static, computed: 2.472}
  - {check: global_stability, case: static, field: factor, computed: 2.118}
