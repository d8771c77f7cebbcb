# Tilt-up panels at a loading dock, partly backfilled before the slab that holds their top is cast.
type: restrained
title: Tilt-up dock wall
basis: ibc-2024

soils:
  retained: {unit_weight: 120 pcf, friction_angle: 30 deg}
  foundation: {unit_weight: 120 pcf, passive_pressure: 300 pcf, allowable_bearing: 2500 psf, base_friction: 0.40}

ground: {retained_height: 8 ft, front_height: 1 ft}
loads:
  floor: {type: surcharge, case: live, pressure: 200 psf}
seismic: none

wall:
  base_fixity: fixed
  supports:
    - {elevation: top, capacity: 1500 lb/ft}
  stem:                        # one layer at the center serves both faces
    - {material: concrete, height: 8 ft, thickness: 9 in, bars: "#5 @ 6 in", effective_depth: 4.5 in,
       horizontal_bars: "#4 @ 10 in"}
  footing: {toe: 2 ft, heel: 2.5 ft, thickness: 15 in, toe_bars: "#5 @ 6 in", heel_bars: "#5 @ 10 in",
            longitudinal_bars: "6 #5", sliding_restraint: true}
  construction: {retained_height: 6 ft, surcharge: 100 psf}
  tilt_up:
    panel_length: 24 ft
    pad_width: 18 in           # one setting pad at each end of a panel
    pad_length: 2 ft
    lift_strength: 2500 psi    # on the day of the lift

materials:
  concrete: {strength: 4000 psi}
  rebar: {yield_strength: 60 ksi}
