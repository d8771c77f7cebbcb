source: "Model-computed; no published figures"
expect:
  - {value: pressure.ka, computed: 0.3264}
  - {value: pressure.kae, computed: 0.4429}
  - {value: forces.seismic_increment, computed: 901.3 lb/ft}
  - {value: forces.inertia, computed: 1125 lb/ft}
  - {check: sliding, case: extreme_1a, field: demand, computed: 3649 lb/ft}
  - {check: sliding, case: extreme_1b, field: demand, computed: 3988 lb/ft}
  - {check: sliding, case: extreme_1b, field: capacity, computed: 5712 lb/ft}
  - {check: sliding, case: extreme_2, field: demand, computed: 2999 lb/ft}
  - {check: overturning, case: extreme_1a, field: demand, computed: 16228 lb*ft/ft}
  - {check: overturning, case: extreme_1b, field: demand, computed: 16767 lb*ft/ft}
  - {check: overturning, case: extreme_2, field: demand, computed: 15348 lb*ft/ft}
  - {check: eccentricity, case: extreme_1a, field: demand, computed: 1.389 ft}
  - {check: eccentricity, case: extreme_1a, field: capacity, computed: 1.889 ft}
  - {check: bearing, case: extreme_1a, field: demand, computed: 2345 psf}
  - {check: course.3.shear, case: extreme_1b, field: factor, computed: 2.407}
  - {check: course.5.eccentricity, case: extreme_2, field: demand, computed: 1.752 ft}
  - {check: course.5.eccentricity, case: extreme_2, status: fail}
