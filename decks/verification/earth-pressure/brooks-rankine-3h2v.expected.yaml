source: "Brooks, Basics of Retaining Wall Design, 8th ed., chapter 4"
expect:
  - {value: pressure.active, case: static, published: 77 pcf}
  - {value: pressure.ka_h, case: static, computed: 0.5838}
  - {value: forces.horizontal, case: static, computed: 3211 lb/ft}
