source: "Brooks, Basics of Retaining Wall Design, 8th ed., chapter 6"
expect:
  - {value: pressure.ka_h, case: static, published: 0.27}
  - {value: forces.surcharge, case: static, published: 365 lb/ft}
  - {value: forces.soil, case: static, computed: 2233 lb/ft}
  - {value: forces.water, case: static, published: 1755 lb/ft}
  - {value: pressure.base, case: static, computed: 769.6 psf}
  - {value: forces.horizontal, case: static, published: 4354 lb/ft}
  - {value: forces.moment, case: static, published: 17847 lb*ft/ft}
  - {value: forces.height, case: static, published: 4.10 ft}
