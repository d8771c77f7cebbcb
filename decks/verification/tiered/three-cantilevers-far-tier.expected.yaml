source: "Model-computed; without the top wall, tier 1 would pass sliding at 1.70"
expect:
  - {value: tier.3.forces.horizontal, case: static, computed: 2766 lb/ft}
  - {value: tier.2.upper.gap, computed: 6.000 ft}
  - {value: tier.2.upper.share, case: static, computed: 0.000}
  - {value: tier.2.forces.horizontal, case: static, computed: 225.8 lb/ft}
  - {value: tier.1.upper.gap, computed: 0.5000 ft}
  - {value: tier.1.upper.share, case: static, computed: 3.541}
  - {value: tier.1.upper.surcharge, case: static, computed: 863.2 psf}
  - {value: tier.1.upper.thrust, case: static, computed: 799.8 lb/ft}
  - {value: tier.1.forces.horizontal, case: static, computed: 13730 lb/ft}
  - {check: tier.1.sliding, case: static, field: factor, computed: 1.147}
  - {check: tier.1.sliding, case: static, status: fail}
  - {check: tier.1.overturning, case: static, field: demand, computed: 116000 lb*ft/ft}
  - {warning: global-stability-advised}
