# Brooks, Basics of Retaining Wall Design, 8th ed. Inputs are those of the worked pages;
# the printout's 5 deg, 34 deg and 2,520 psf do not match them. The face is flush and the steps are at the back.
# No embedment is stated, so none is used.
retwall: 1
type: gabion
title: Brooks example 14, four gabion courses, tilted
basis: ibc-2009
units: us

soils:
  retained:   {unit_weight: 110 pcf, friction_angle: 33 deg}
  foundation: {unit_weight: 110 pcf, base_friction: 0.45, allowable_bearing: 2500 psf}

ground:
  retained_height: 12 ft
  front_height: 0 ft

earth_pressure: {method: coulomb, wall_friction: 0 deg}

wall:
  tilt: 6 deg
  unit_weight: 120 pcf
  joint_friction: 0.70
  courses:
    - {width: 9 ft, height: 3 ft}
    - {width: 7.5 ft, height: 3 ft}
    - {width: 6 ft, height: 3 ft}
    - {width: 4.5 ft, height: 3 ft}

assumptions:
  vertical_component: []
  soil_wedge_resists: false          # the source counts the baskets alone
  bearing_distribution: linear
  passive_fraction: 0
