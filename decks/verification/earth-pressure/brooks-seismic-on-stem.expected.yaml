source: "Brooks, Basics of Retaining Wall Design, 8th ed., chapter 7"
expect:
  - {value: seismic.kh, case: seismic, published: 0.34}
  - {value: forces.horizontal, case: seismic, published: 3600 lb/ft}
  - {value: forces.seismic_increment, case: seismic, computed: 1530 lb/ft}
  - {value: forces.moment, case: seismic, computed: 16180 lb*ft/ft}
  - {value: forces.height, case: seismic, computed: 4.457 ft}
