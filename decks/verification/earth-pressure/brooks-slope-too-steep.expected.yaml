source: "Brooks, Basics of Retaining Wall Design, 8th ed., chapter 4"
expect:
  - {error: steeper than the friction angle}
