# A cast tail behind the lower courses, a broken backslope by trial wedge, and an earthquake.
retwall: 1
type: modular
title: Modular block wall with a tail
basis: aashto-lrfd

soils:
  retained:   {unit_weight: 120 pcf, friction_angle: 32 deg}
  foundation: {unit_weight: 125 pcf, friction_angle: 32 deg}
  infill:     {unit_weight: 110 pcf, friction_angle: 35 deg}

ground: {retained_height: 12 ft, front_height: 1.5 ft, backslope: 3H:1V, backslope_length: 9 ft}
earth_pressure: {method: trial_wedge}
seismic: {pga: 0.2, site_factor: 1.2}

wall:
  courses:
    - {block: 24-44, tail: {width: 27 in}}
    - {block: 24-44, tail: {width: 24 in, height: 18 in}}
    - {block: 24-44}
    - {block: 6-44}
    - {block: 6-44}
  base: {material: concrete, thickness: 6 in}
