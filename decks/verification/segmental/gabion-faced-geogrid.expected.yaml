source: "model-computed; no published example"
expect:
  - {value: pressure.internal.ka_h, case: static, computed: 0.2052}
  - {check: sliding, case: static, field: factor, computed: 2.113}
  - {check: overturning, case: static, field: factor, computed: 3.554}
  - {check: bearing, case: static, field: demand, computed: 2665 psf}
  - {check: bearing, case: static, field: capacity, computed: 7437 psf}    # 4/9 of that on level ground
  - {check: grid_length, field: factor, computed: 0.9722}
  - {check: grid_length, status: fail}
  - {check: grid.1.tension, case: static, field: demand, computed: 2049 lb/ft}
  - {check: grid.1.connection, case: static, field: factor, computed: 1.676}
  - {check: grid.1.sliding, case: static, field: factor, computed: 2.454}
  - {check: grid.5.anchorage, case: static, status: fail}
  - {check: course.2.shear, case: static, field: factor, computed: 5.289}
  - {check: course.6.shear, case: static, field: factor, computed: 2.456}
