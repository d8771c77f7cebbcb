source: "Model-computed; the two strips give 1175 lb/ft"
expect:
  - {value: tier.1.upper.thrust, case: static, computed: 1118 lb/ft}
  - {value: tier.1.forces.horizontal, case: static, computed: 3870 lb/ft}
  - {check: tier.1.sliding, case: static, field: factor, computed: 1.181}
  - {check: tier.1.overturning, case: static, field: demand, computed: 13770 lb*ft/ft}
