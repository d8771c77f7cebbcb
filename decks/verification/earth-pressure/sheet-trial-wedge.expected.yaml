source: "Model-computed, from the inputs of the earth pressure calculation sheet"
expect:
  - {value: pressure.ka, case: static, computed: 0.2910}
  - {value: pressure.ka_h, case: static, computed: 0.2877}
  - {value: pressure.failure_angle, case: static, computed: 48.47 deg}
  - {value: forces.horizontal, case: static, computed: 1726 lb/ft}
  - {value: forces.vertical, case: static, computed: 263.1 lb/ft}
  - {value: forces.moment, case: static, computed: 5753 lb*ft/ft}
