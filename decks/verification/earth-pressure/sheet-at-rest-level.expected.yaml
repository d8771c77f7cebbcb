source: "Earth pressure calculation sheet"
expect:
  - {value: pressure.k0, case: static, published: 0.531}
  - {value: forces.horizontal, case: static, computed: 3183 lb/ft}
  - {value: forces.moment, case: static, computed: 10611 lb*ft/ft}
