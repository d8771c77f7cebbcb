# At-rest pressure on a basement wall: two layers, ground water, and a neighbor's footing.
type: earth_pressure
title: Layered soil beside a footing
basis: ibc-2024

soils:
  retained:                   # from the top down; the last layer has no bottom
    - {name: Fill, thickness: 5 ft, unit_weight: 120 pcf, friction_angle: 28 deg}
    - {name: Silty sand, unit_weight: 125 pcf, saturated_unit_weight: 130 pcf, friction_angle: 31 deg}

ground: {retained_height: 14 ft}
earth_pressure: {method: at_rest}
water: {behind: grade - 9 ft}

loads:
  neighbor: {type: strip, case: dead, pressure: 1500 psf, distance: 6 ft, width: 2 ft, elevation: grade - 2 ft}
