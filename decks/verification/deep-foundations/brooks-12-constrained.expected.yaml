source: "Model-computed; no published example"
expect:
  - {value: pier.moment, case: static, computed: 91710 lb*ft}
  - {value: embedment.required, case: static, computed: 8.256 ft}
  - {check: embedment, case: static, status: pass}
  - {value: pier.restraint, case: static, computed: 37330 lb}
  - {check: pier.flexure, case: strength, field: demand, computed: 160000 lb*ft}
  - {check: pier.shear, case: strength, field: demand, computed: 21340 lb}
