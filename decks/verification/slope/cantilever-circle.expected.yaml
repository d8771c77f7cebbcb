source: "Model-computed"
expect:
  - {check: global_stability, case: static, field: factor, computed: 1.933}
  - {value: global.ordinary, case: static, computed: 1.583}
  - {value: global.spencer, case: static, computed: 1.934}
  - {value: global.interslice_angle, case: static, computed: 9.775 deg}
  - {value: global.exit, case: static, computed: -19.55 ft}
  - {value: global.entry, case: static, computed: 18.63 ft}
  - {value: global.length, case: static, computed: 49.26 ft}
  - {value: global.weight, case: static, computed: 44270 lb/ft}
  - {check: global_stability, case: static, field: demand, computed: 250700 lb*ft/ft}
  - {check: global_stability, case: seismic, field: factor, computed: 1.400}
  - {value: global.ordinary, case: seismic, computed: 1.114}
  - {value: global.spencer, case: seismic, computed: 1.435}
  - {value: global.interslice_angle, case: seismic, computed: 15.26 deg}
  - {check: global_stability, case: seismic, field: demand, computed: 338000 lb*ft/ft}
