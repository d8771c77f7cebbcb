# Example 2 again by trial wedge, for the failure planes in the Stone Strong gravity wall design methodology (LRFD).
retwall: 1
type: modular
title: Stone Strong LRFD example 2, by trial wedge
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
  backslope: 3H:1V

earth_pressure: {method: trial_wedge}

seismic: {kh: 0}

wall:
  courses:
    - {block: "24-44", tail: {width: 24 in}}
    - {block: "24-44", tail: {width: 24 in, height: 18 in}}
    - {block: "24-44"}
    - {block: "6-44"}
    - {block: "6-44"}
  base: {material: aggregate, thickness: 9 in}

materials:
  concrete: {unit_weight: 145 pcf}

assumptions:
  vertical_component: [overturning, sliding, bearing]
  live_load_resists: true
  base_weight_resists: true
  bearing_depth_factors: true
  seismic_eccentricity_limit: 0.40
  bearing_distribution: meyerhof
  passive_fraction: 0
