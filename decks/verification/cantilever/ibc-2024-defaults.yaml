# Not from a source: every figure is model-computed.
# No method or assumption is stated, and the soils give only a friction angle.
# Without the inertia of the soil over the heel, the seismic sliding check would pass.
type: cantilever
title: Default earth pressure, friction, passive resistance and inertia
basis: ibc-2024
soils:
  retained: {unit_weight: 120 pcf, friction_angle: 30 deg}
  foundation: {unit_weight: 120 pcf, friction_angle: 30 deg, allowable_bearing: 4000 psf}
ground: {retained_height: 10 ft, front_height: 2 ft}
seismic: {kh: 0.2}
wall:
  stem:
    - {material: concrete, height: 10 ft, thickness: 12 in, bars: "#6 @ 9 in"}
  footing: {toe: 2 ft, heel: 5 ft, thickness: 18 in, toe_bars: "#6 @ 9 in", heel_bars: "#6 @ 9 in"}
materials:
  concrete: {strength: 4000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
