source: "model-computed; no published example"
expect:
  - {warning: back-line-flat}
  - {value: pressure.ka_h, computed: 0.3333}
  - {value: weight.soil, computed: 1080 lb/ft}
  - {check: sliding, case: static, field: demand, computed: 280.0 lb/ft}
  - {check: sliding, case: static, field: capacity, computed: 1920 lb/ft}    # paving counts over the soil, not over the top basket
  - {check: overturning, case: static, field: demand, computed: 330.0 lb*ft/ft}
  - {check: overturning, case: static, field: capacity, computed: 18180 lb*ft/ft}
  - {check: bearing, case: static, field: demand, computed: 484.4 psf}
  - {check: course.2.overturning, case: static, field: factor, computed: 15.46}
  - {check: course.2.shear, case: static, field: factor, computed: 4.555}
