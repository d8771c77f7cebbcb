# Stone Strong gravity wall design methodology (ASD). The small unit is on top, as the source's internal checks have it.
# The surcharge is taken as live (the source drops its vertical part). Embedment and base are read from its bearing calculation.
retwall: 1
type: modular
title: Stone Strong ASD example B, 10.5 ft, cast tail, surcharge
basis: aashto-asd
units: us
criteria: {overturning: 1.5, sliding: 1.5, bearing: 2.0}

soils:
  retained:   {unit_weight: 120 pcf, friction_angle: 26 deg}    # the source's cohesion is not used behind the wall
  foundation: {unit_weight: 120 pcf, friction_angle: 26 deg, cohesion: 150 psf}
  infill:     {unit_weight: 110 pcf, friction_angle: 35 deg}
  base:       {unit_weight: 120 pcf, friction_angle: 40 deg}

ground:
  retained_height: 10.5 ft
  front_height: 9 in

earth_pressure: {method: coulomb}

loads:
  parking: {type: surcharge, case: live, pressure: 150 psf}

wall:
  courses:
    - {block: 24SF-2009, tail: {width: 18 in}}
    - {block: 24SF-2009}
    - {block: 24SF-2009}
    - {block: 6SF-2009}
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
  6SF-2009:
    type: modular_block
    weight: 1600 lb
    void_volume: 10.75 ft3
    length: 4 ft
    height: 1.5 ft
    depth: 42 in
    centroid: 1.73 ft
    void_centroid: 1.73 ft
    setback: 2 in
    joint_inset: 0 in
    open_fraction: 80%
    interface_shear: {intercept: 362 lb/ft, friction: 0.7054}

materials:
  concrete: {unit_weight: 145 pcf}

assumptions:
  vertical_component: [overturning, sliding, bearing]
  live_load_resists: false
  base_weight_resists: false
  bearing_depth_factors: false
  bearing_distribution: meyerhof
  passive_fraction: 0
