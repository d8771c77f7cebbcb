# A bulkhead with tie rods to a continuous deadman, and a tidal lag, in SI units.
retwall: 1
type: sheet_pile
title: Anchored bulkhead, 6 m retained
basis: ibc-2024

soils:
  retained: {name: Sand fill, unit_weight: 18 kN/m3, saturated_unit_weight: 20 kN/m3, friction_angle: 32 deg}
  foundation:
    - {name: Silty sand, thickness: 2 m, unit_weight: 18 kN/m3, saturated_unit_weight: 19 kN/m3, friction_angle: 31 deg}
    - {name: Dense sand, unit_weight: 19 kN/m3, saturated_unit_weight: 21 kN/m3, friction_angle: 36 deg}

ground: {retained_height: 6 m}              # above the dredge line
water: {behind: 3.5 m, front: 2.8 m, unit_weight: 10 kN/m3}

loads:
  apron: {type: surcharge, case: live, pressure: 12 kPa}

seismic: none

wall:
  section: PZ27
  embedment: 4.5 m
  anchors:
    - elevation: grade - 1.5 m
      angle: 0 deg
      spacing: 2.4 m
      tendon_strength: 700 kN               # the yield load of a rod
      deadman: {top: grade - 0.6 m, bottom: grade - 3 m, distance: 13 m}

materials:
  steel: {yield_strength: 345 MPa}
