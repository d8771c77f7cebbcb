source: Model-computed
expect:
  - {check: bearing, status: not_checked}
  - {status: pass}
