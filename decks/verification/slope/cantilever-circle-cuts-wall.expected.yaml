source: "Model-computed: the corner of the heel is 19.9 ft from the center"
expect:
  - {error: cuts the wall}
