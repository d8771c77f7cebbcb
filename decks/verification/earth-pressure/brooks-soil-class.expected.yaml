source: "Brooks, Basics of Retaining Wall Design, 8th ed., chapter 6"
expect:
  - {value: pressure.active_h, case: static, published: 45 pcf}
  - {value: forces.horizontal, case: static, computed: 2250 lb/ft}
  - {value: forces.moment, case: static, computed: 7500 lb*ft/ft}
