source: "Brooks, Basics of Retaining Wall Design, 8th ed., chapter 4"
expect:
  - {value: pressure.active, case: static, published: 36 pcf}
  - {value: pressure.ka_h, case: static, computed: 0.3112}
  - {value: forces.horizontal, case: static, computed: 1712 lb/ft}
