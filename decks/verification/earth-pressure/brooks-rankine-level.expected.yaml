source: "Brooks, Basics of Retaining Wall Design, 8th ed., chapters 4 and 19, and design example 13"
expect:
  - {value: pressure.active, case: static, published: 31 pcf}
  - {value: pressure.ka, case: static, published: 0.28}
  - {value: pressure.k0, case: static, published: 0.44}
  - {value: pressure.kp, case: static, published: 3.54}
  - {value: pressure.failure_angle, case: static, computed: 62.00 deg}
  - {value: forces.horizontal, case: static, computed: 1555 lb/ft}
  - {value: forces.moment, case: static, computed: 5183 lb*ft/ft}
