source: "Brooks, Basics of Retaining Wall Design, 8th ed."
expect:
  - {error: steeper than the friction angle}
