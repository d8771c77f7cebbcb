# A block that is not in the catalog, entered under `products`. Its figures are an example, not a maker's.
retwall: 1
type: modular
title: Solid blocks, 6 ft retained
basis: ibc-2024

soils:
  retained:   {unit_weight: 120 pcf, friction_angle: 28 deg}
  foundation: {unit_weight: 120 pcf, friction_angle: 30 deg, allowable_bearing: 2500 psf}
  infill:     {unit_weight: 110 pcf, friction_angle: 35 deg}
  base:       {unit_weight: 125 pcf, friction_angle: 38 deg}

ground: {retained_height: 6 ft, front_height: 9 in}

wall:
  courses: [{block: solid-36}, {block: solid-36}, {block: solid-36}, {block: solid-36}]
  base: {thickness: 6 in}

products:
  solid-36:
    type: modular_block
    weight: 2500 lb           # one unit
    void_volume: 0
    length: 4 ft
    height: 18 in
    depth: 36 in
    centroid: 18 in           # from the face
    void_centroid: 18 in
    setback: 1.5 in
    joint_inset: 1 in
    interface_shear: {intercept: 0, friction: 0.6}   # from the maker's tests
