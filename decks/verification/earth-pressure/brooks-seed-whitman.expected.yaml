source: "Brooks, Basics of Retaining Wall Design, 8th ed., chapter 7"
expect:
  - {value: pressure.kae, case: seismic, published: 0.495}
  - {value: forces.horizontal, case: static, computed: 1485 lb/ft}
  - {value: forces.seismic_increment, case: seismic, computed: 1237 lb/ft}
  - {value: forces.horizontal, case: seismic, computed: 2722 lb/ft}
  - {value: forces.moment, case: seismic, computed: 12375 lb*ft/ft}
  - {value: forces.height, case: seismic, computed: 4.545 ft}
