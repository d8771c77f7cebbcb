# A concrete crib wall. A crib has no floor, so only 80% of its fill resists overturning.
retwall: 1
type: gabion
title: Crib wall, 10 ft
basis: aashto-lrfd

soils:
  retained:   {unit_weight: 120 pcf, friction_angle: 32 deg}
  foundation: {unit_weight: 120 pcf, friction_angle: 33 deg}

ground: {retained_height: 10 ft, front_height: 2 ft}

loads:
  traffic: {type: surcharge, case: live, pressure: 240 psf}

wall:
  tilt: 1H:6V
  unit_weight: 120 pcf
  infill_fraction: 75%
  joint_friction: 0.60
  courses:
    - {width: 6 ft, height: 5 ft}
    - {width: 6 ft, height: 5 ft}
