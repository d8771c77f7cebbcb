source: "Model-computed"
expect:
  - {value: pressure.ka, case: static, computed: 0.4306}
  - {value: pressure.failure_angle, case: static, computed: 51.34 deg}
  - {value: forces.horizontal, case: static, computed: 3496 lb/ft}
  - {value: seismic.kh, case: seismic, computed: 0.2200}
  - {value: pressure.kae, case: seismic, computed: 0.7963}
  - {value: pressure.failure_angle, case: seismic, computed: 39.84 deg}
  - {value: forces.seismic_increment, case: seismic, computed: 2969 lb/ft}
  - {value: forces.horizontal, case: seismic, computed: 6465 lb/ft}
  - {value: forces.moment, case: seismic, computed: 35361 lb*ft/ft}
  - {value: forces.height, case: seismic, computed: 5.470 ft}
