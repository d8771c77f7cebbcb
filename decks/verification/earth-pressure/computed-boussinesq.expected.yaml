source: "Model-computed"
expect:
  - {value: loads.footing.horizontal, case: static, computed: 816.2 lb/ft}
  - {value: loads.footing.moment, case: static, computed: 5471 lb*ft/ft}
  - {value: loads.rail.horizontal, case: static, computed: 440.7 lb/ft}
  - {value: loads.rail.moment, case: static, computed: 2634 lb*ft/ft}
  - {value: loads.outrigger.horizontal, case: static, computed: 730.2 lb/ft}
  - {value: loads.outrigger.moment, case: static, computed: 5617 lb*ft/ft}
  - {value: forces.soil, case: static, computed: 2655 lb/ft}
  - {value: forces.horizontal, case: static, computed: 4642 lb/ft}
  - {value: forces.moment, case: static, computed: 24341 lb*ft/ft}
