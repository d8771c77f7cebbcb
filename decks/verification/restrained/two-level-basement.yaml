# No published example: invented inputs, to exercise several spans, ground water and earthquake.
type: restrained
title: Two-level basement with ground water, traffic and earthquake
basis: ibc-2024
soils:
  retained: {unit_weight: 120 pcf, saturated_unit_weight: 130 pcf, friction_angle: 30 deg}
  foundation: {unit_weight: 120 pcf, allowable_bearing: 6000 psf}
ground: {retained_height: 20 ft, front_height: 0 ft}
earth_pressure: {method: at_rest}
water: {behind: 4 ft}
loads:
  traffic: {type: surcharge, case: live, pressure: 250 psf}
seismic: {kh: 0.15, method: wood}
wall:
  base_fixity: pinned
  supports:
    - {elevation: 11 ft, capacity: 12000 lb/ft}
    - {elevation: 21 ft, capacity: 3000 lb/ft}
  stem:
    - {material: concrete, height: 11 ft, thickness: 16 in, bars: "#8 @ 6 in", front_bars: "#7 @ 8 in", cover: 2 in, front_cover: 1 in}
    - {material: concrete, height: 10 ft, thickness: 12 in, bars: "#8 @ 6 in", front_bars: "#5 @ 10 in", cover: 2 in, front_cover: 1 in}
  footing: {toe: 18 in, heel: 12 in, thickness: 18 in, sliding_restraint: true}
materials:
  concrete: {strength: 4000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
