source: Model-computed
expect:
  - {value: forces.seismic_increment, case: seismic, computed: 700 lb/ft}
  - {value: forces.moment, case: seismic, computed: 10167 lb*ft/ft}
