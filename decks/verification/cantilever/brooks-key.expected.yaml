# Where the book prints a stress, inch units or an unfactored key force, `published` is that figure converted.
source: Brooks, Basics of Retaining Wall Design, 8th ed., figure 9-4
expect:
  - {value: forces.passive, case: static, published: 2730 lb/ft}
  - {check: key.flexure, case: strength, field: demand, published: 3328 lb*ft/ft}
  - {check: key.flexure, case: strength, field: capacity, published: 2928 lb*ft/ft, computed: 3220 lb*ft/ft, why: "phi for plain concrete is 0.60, not 0.55"}
  - {check: key.flexure, case: strength, status: fail}
  - {check: key.shear, case: strength, field: demand, computed: 3072 lb/ft}
  - {check: key.shear, case: strength, field: capacity, computed: 5152 lb/ft}
  - {check: sliding, case: static, field: demand, computed: 3189 lb/ft}
