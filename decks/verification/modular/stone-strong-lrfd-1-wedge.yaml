# Example 1 again by trial wedge, for the joints and the failure plane in the Stone Strong gravity wall design methodology (LRFD).
retwall: 1
type: modular
title: Stone Strong LRFD example 1, by trial wedge
basis: aashto-lrfd
units: us

soils:
  retained:   {unit_weight: 120 pcf, friction_angle: 30 deg}
  foundation: {unit_weight: 125 pcf, friction_angle: 26 deg, cohesion: 150 psf}
  infill:     {unit_weight: 110 pcf, friction_angle: 35 deg}
  base:       {unit_weight: 125 pcf, friction_angle: 40 deg}

ground:
  retained_height: 12 ft
  front_height: 12 in

earth_pressure: {method: trial_wedge}    # wall friction follows the stack: 3/4 or 1/2 of the friction angle

loads:
  traffic: {type: surcharge, case: live, pressure: 250 psf}

seismic: {kh: 0}                     # the source runs the extreme cases with no acceleration

wall:
  courses:
    - {block: "V24-86"}
    - {block: "V24-86"}
    - {block: "V24-44"}
    - {block: "V6-44"}
    - {block: "V6-28"}
  base: {material: aggregate, thickness: 9 in}

assumptions:
  vertical_component: [overturning, sliding, bearing]
  live_load_resists: true
  base_weight_resists: true
  bearing_depth_factors: true
  seismic_eccentricity_limit: 0.40
  bearing_distribution: meyerhof
  passive_fraction: 0
