source: "model-computed; no published example"
expect:
  - {check: compound_stability, case: static, field: factor, computed: 1.45, tolerance: 3%, why: depends on the slicing}
  - {check: grid.1.tension, case: static, field: demand, computed: 280.2 lb/ft}
  - {check: grid.1.tension, case: static, status: fail}
  - {check: grid.1.connection, case: static, field: capacity, computed: 1389 lb/ft}
  - {check: grid.5.tension, case: static, field: demand, computed: 101.9 lb/ft}
  - {check: grid.5.anchorage, case: static, field: capacity, computed: 2.925 ft}
  - {check: grid.5.pullout, case: static, field: capacity, computed: 567.3 lb/ft}
