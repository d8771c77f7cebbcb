source: Model-computed
expect:
  - {check: sliding, case: static, field: capacity, computed: 2241 lb/ft}
