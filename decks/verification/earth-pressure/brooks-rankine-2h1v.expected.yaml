source: "Brooks, Basics of Retaining Wall Design, 8th ed., chapters 4 and 6"
expect:
  - {value: pressure.ka, case: static, published: 0.41}
  - {value: pressure.ka_h, case: static, published: 0.37, computed: 0.3634, why: "the book multiplies a rounded Ka"}
  - {value: pressure.active, case: static, published: 45 pcf}
  - {value: pressure.active_h, case: static, published: 40 pcf}
  - {value: forces.horizontal, case: static, computed: 1998 lb/ft}
  - {value: forces.vertical, case: static, computed: 999.2 lb/ft}
  - {value: forces.moment, case: static, computed: 6662 lb*ft/ft}
