# Source: Brooks, Basics of Retaining Wall Design, 8th ed. No published example: invented inputs.
type: restrained
title: Tilt-up panels, partly backfilled before the slab at their top is cast
basis: ibc-2024
soils:
  retained: {unit_weight: 120 pcf, friction_angle: 30 deg}
  foundation: {unit_weight: 120 pcf, passive_pressure: 300 pcf, allowable_bearing: 2500 psf, base_friction: 0.40}
ground: {retained_height: 9 ft, front_height: 1 ft}
earth_pressure: {method: at_rest}
loads:
  floor: {type: surcharge, case: live, pressure: 200 psf}
assumptions: {passive_ignored_depth: 1 ft}
wall:
  base_fixity: fixed
  supports:
    - {elevation: 9 ft, capacity: 1500 lb/ft}
  stem:
    - {material: concrete, height: 9 ft, thickness: 8 in, bars: "#6 @ 8 in", effective_depth: 4 in}
  footing: {toe: 2 ft, heel: 2.5 ft, thickness: 15 in, toe_bars: "#6 @ 8 in", heel_bars: "#5 @ 10 in", sliding_restraint: true}
  construction: {retained_height: 6 ft, surcharge: 100 psf}
  tilt_up: {panel_length: 24 ft, pad_width: 18 in, pad_length: 2 ft, lift_strength: 2500 psi, lift_factor: 1.5}
materials:
  concrete: {strength: 4000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
