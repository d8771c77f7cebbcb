source: "Brooks, Basics of Retaining Wall Design, 8th ed., chapter 19"
expect:
  - {value: pressure.k0, case: static, published: 0.50}
  - {value: pressure.base, case: static, published: 937 psf}
  - {value: forces.horizontal, case: static, computed: 4685 lb/ft}
  - {value: forces.moment, case: static, computed: 15617 lb*ft/ft}
