# Stone Strong gravity wall design methodology (ASD). Embedment, base thickness and base unit weight are read from its bearing calculation.
retwall: 1
type: modular
title: Stone Strong ASD example A, 9 ft, 4H:1V backslope
basis: aashto-asd
units: us
criteria: {overturning: 1.5, sliding: 1.5, bearing: 2.0}    # the source's margins for private work

soils:
  retained:   {unit_weight: 125 pcf, friction_angle: 30 deg}
  foundation: {unit_weight: 125 pcf, friction_angle: 30 deg, cohesion: 0 psf}
  infill:     {unit_weight: 110 pcf, friction_angle: 35 deg}
  base:       {unit_weight: 125 pcf, friction_angle: 40 deg}

ground:
  retained_height: 9 ft
  front_height: 9 in
  backslope: 4H:1V

earth_pressure: {method: coulomb}

wall:
  courses:
    - {block: 24SF-2009}
    - {block: 24SF-2009}
    - {block: 24SF-2009}
  base: {material: aggregate, thickness: 9 in}

products:                            # the 2009 figures, which differ from the catalog; 2 in of face rounding is already off
  24SF-2009:
    type: modular_block
    weight: 6000 lb
    void_volume: 43.32 ft3
    length: 8 ft
    height: 3 ft
    depth: 42 in
    centroid: 1.73 ft
    void_centroid: 1.73 ft
    setback: 4 in
    joint_inset: 0 in
    open_fraction: 80%
    interface_shear: {intercept: 362 lb/ft, friction: 0.7054}

assumptions:
  vertical_component: [overturning, sliding, bearing]
  live_load_resists: false
  base_weight_resists: false
  bearing_depth_factors: false
  bearing_distribution: meyerhof
  passive_fraction: 0
