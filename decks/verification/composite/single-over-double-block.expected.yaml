source: "model-computed; no published example"
expect:
  - {value: pressure.ka, case: static, computed: 0.2117}
  - {value: forces.horizontal, case: static, computed: 422.0 lb/ft}
  - {value: forces.vertical, case: static, computed: 1700 lb/ft}
  - {check: sliding, case: static, field: factor, computed: 2.367}
  - {check: overturning, case: static, field: capacity, computed: 2412 lb*ft/ft}
  - {check: overturning, case: static, field: factor, computed: 2.858}
  - {check: bearing, case: static, field: demand, computed: 838.3 psf}
  - {check: bearing, case: static, field: capacity, computed: 6343 psf}
  - {check: zone.2.sliding, case: static, field: capacity, computed: 1638 lb/ft}
  - {check: zone.2.overturning, case: static, field: factor, computed: 3.532}
  - {check: course.2.shear, case: static, field: factor, computed: 5.737}
  - {check: course.2.overturning, case: static, field: factor, computed: 3.454}
  - {value: compound.first_entry_from_toe, computed: 2.673 ft}
  - {check: compound_stability, case: static, field: factor, computed: 1.34, tolerance: 3%, why: depends on the slicing}
  - {value: compound.course.3.factor, case: static, computed: 2.71, tolerance: 3%, why: depends on the slicing}
  - {warning: lower-structure-unreinforced}
