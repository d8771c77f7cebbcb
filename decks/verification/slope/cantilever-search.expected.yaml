source: "Model-computed"
expect:
  - {check: global_stability, case: static, field: factor, computed: 1.904}
  - {value: global.spencer, case: static, computed: 1.888}
  - {value: global.exit, case: static, computed: -15.47 ft, tolerance: 5%, why: "F is flat near its minimum, so the circle is less sure than the factor"}
  - {value: global.entry, case: static, computed: 16.57 ft, tolerance: 5%, why: "F is flat near its minimum, so the circle is less sure than the factor"}
  - {check: global_stability, case: static, status: pass}
