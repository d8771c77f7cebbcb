source: "Brooks, Basics of Retaining Wall Design, 8th ed., chapter 4"
expect:
  - {value: pressure.active, case: static, published: 33 pcf}
  - {value: pressure.ka_h, case: static, computed: 0.2921}
  - {value: forces.horizontal, case: static, computed: 1606 lb/ft}
