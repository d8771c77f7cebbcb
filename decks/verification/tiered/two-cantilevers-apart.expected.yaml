source: "Model-computed"
expect:
  - {value: tier.1.upper.gap, computed: 12.00 ft}
  - {value: tier.1.forces.horizontal, case: static, computed: 1577 lb/ft}
  - {value: tier.1.forces.vertical, case: static, computed: 10160 lb/ft}
  - {check: tier.1.sliding, case: static, field: factor, computed: 2.897}
  - {check: tier.1.overturning, case: static, field: demand, computed: 4864 lb*ft/ft}
  - {check: tier.1.overturning, case: static, field: factor, computed: 11.60}
  - {check: tier.1.bearing, case: static, field: demand, computed: 1062 psf}
  - {value: tier.1.stem.1.service_moment, case: static, computed: 3146 lb*ft/ft}
  - {value: tier.2.elevation, computed: 7.000 ft}
  - {value: global.tiers_1_1, case: static, computed: 3.090}
  - {value: global.tiers_1_2, case: static, computed: 2.564}
  - {value: global.tiers_2_2, case: static, computed: 2.472}
  - {check: global_stability, case: static, field: factor, computed: 2.472}
