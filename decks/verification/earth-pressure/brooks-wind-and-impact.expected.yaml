source: "Brooks, Basics of Retaining Wall Design, 8th ed., chapter 6"
expect:
  - {value: loads.fence.pressure, case: wind, published: 12 psf}
  - {value: loads.fence.horizontal, case: wind, computed: 72.35 lb/ft}
  - {value: loads.fence.moment, case: wind, computed: 672.9 lb*ft/ft}
  - {value: loads.bumper.horizontal, case: impact, computed: 800.0 lb/ft}
  - {value: loads.bumper.moment, case: impact, computed: 6000 lb*ft/ft}
  - {value: forces.horizontal, case: static, computed: 559.8 lb/ft}
  - {value: forces.horizontal, case: wind, computed: 632.1 lb/ft}
  - {value: forces.moment, case: impact, computed: 7120 lb*ft/ft}
