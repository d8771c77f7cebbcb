source: "Brooks, Basics of Retaining Wall Design, 8th ed., chapter 7"
expect:
  - {value: seismic.sds, case: seismic, published: 1.24}
  - {value: seismic.kh, case: seismic, published: 0.50, tolerance: 2%, why: "the book rounds SDS up to 1.24 first"}
  - {value: pressure.k0, case: static, published: 0.44}
  - {value: forces.horizontal, case: static, computed: 2424 lb/ft}
  - {value: forces.seismic_increment, case: seismic, computed: 5444 lb/ft}
  - {value: forces.horizontal, case: seismic, computed: 7869 lb/ft}
  - {value: forces.moment, case: seismic, computed: 40747 lb*ft/ft}
  - {value: forces.height, case: seismic, computed: 5.178 ft}
