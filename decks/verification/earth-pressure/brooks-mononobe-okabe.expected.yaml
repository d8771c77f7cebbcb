source: "Brooks, Basics of Retaining Wall Design, 8th ed., design example 6"
expect:
  - {value: seismic.sds, case: seismic, published: 0.85}
  - {value: seismic.kh, case: seismic, published: 0.34}
  - {value: seismic.angle, case: seismic, published: 18.8 deg}
  - {value: pressure.ka, case: static, published: 0.328}
  - {value: pressure.ka_h, case: static, published: 0.313}
  - {value: pressure.kae, case: seismic, published: 1.21}
  - {value: pressure.kae_h, case: seismic, published: 1.16}
  - {value: forces.seismic_increment, case: seismic, published: 6732 lb/ft}
  - {value: forces.horizontal, case: seismic, computed: 9177 lb/ft}
  - {value: forces.moment, case: seismic, computed: 58123 lb*ft/ft}
  - {warning: seismic-slope-unstable}
