source: "Model-computed; no published example"
expect:
  - {value: pier.lateral, case: static, computed: 25100 lb}
  - {value: pier.moment, case: static, computed: 91710 lb*ft}
  - {value: embedment.required, case: static, computed: 23.22 ft}
  - {check: embedment, case: static, status: fail}
  - {value: pier.fixity_depth, case: static, computed: 5.455 ft}
  - {check: pier.flexure, case: strength, field: demand, computed: 379100 lb*ft}
  - {check: pier.flexure, case: strength, field: capacity, computed: 311400 lb*ft}
  - {check: pier.min_steel, field: demand, computed: 3.534 in2}
  - {warning: pole-depth-limit}
