# Where the book prints a stress, inch units or an unfactored key force, `published` is that figure converted.
source: Brooks, Basics of Retaining Wall Design, 8th ed., design example 5
expect:
  - {value: forces.soil, case: static, published: 26.5 lb/ft}
  - {value: forces.vertical, case: seismic, published: 702.5 lb/ft}
  - {value: forces.passive, case: static, published: 333.3 lb/ft}
  - {value: forces.friction, case: seismic, published: 281.0 lb/ft}
  - {check: overturning, case: seismic, field: capacity, published: 455.1 lb*ft/ft}
  - {check: overturning, case: seismic, field: demand, published: 229.2 lb*ft/ft, computed: 226.1 lb*ft/ft, why: "seismic load counts 0.7 at service level; the book uses 0.71 or more"}
  - {check: overturning, case: seismic, field: factor, published: 1.99, computed: 2.012, why: "seismic load counts 0.7 at service level; the book uses 0.71 or more"}
  - {check: overturning, case: seismic, field: required, published: 1.1}
  - {check: sliding, case: seismic, field: factor, published: 7.59, computed: 7.650, why: "seismic load counts 0.7 at service level; the book uses 0.71 or more"}
  - {check: eccentricity, case: seismic, field: demand, published: 0.678 ft}
  - {value: bearing.toe, case: seismic, published: 1456 psf, computed: 1437 psf, why: "seismic load counts 0.7 at service level; the book uses 0.71 or more"}
  - {check: stem.1.flexure, case: seismic, field: demand, published: 163.1 lb*ft/ft, computed: 161.0 lb*ft/ft, why: "seismic load counts 0.7 at service level; the book uses 0.71 or more"}
  - {check: stem.1.flexure, case: seismic, field: capacity, published: 338 lb*ft/ft}
  - {value: stem.1.masonry_moment, case: seismic, published: 525 lb*ft/ft, computed: 440.2 lb*ft/ft, why: "only 36 in of the 48 in spacing is effective"}
  - {value: stem.1.lap_length, published: 24.00 in}
  - {check: stem.1.hook, field: demand, published: 9.39 in}
  - {check: stem.1.hook, status: fail}
  - {check: heel.flexure, case: strength, field: demand, published: 252 lb*ft/ft, computed: 294.8 lb*ft/ft, why: "the section lies a quarter of the masonry's thickness inside its face"}
  - {check: heel.shear, case: strength, field: demand, published: 335 lb/ft}
