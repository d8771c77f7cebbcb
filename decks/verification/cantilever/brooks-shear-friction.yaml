# From Brooks, Basics of Retaining Wall Design, 8th ed.
# Given: Vu = 3800 lb/ft, d = 9.63 in, #7 @ 16 in, 2000 psi. The rest is assumed; 47.5 pcf on 10 ft gives that Vu.
type: cantilever
title: Shear and shear friction at the stem's cold joint
basis: ibc-2009
soils:
  retained: {unit_weight: 120 pcf, active_pressure: 47.5 pcf}
  foundation: {unit_weight: 120 pcf, passive_pressure: 300 pcf, allowable_bearing: 3000 psf, base_friction: 0.45}
ground: {retained_height: 10 ft, front_height: 1 ft}
earth_pressure: {method: equivalent_fluid}
wall:
  stem:
    - {material: concrete, height: 10 ft, thickness: 12 in, bars: "#7 @ 16 in", effective_depth: 9.63 in}
  footing: {toe: 2 ft, heel: 6 ft, thickness: 20 in, toe_bars: "#7 @ 16 in", heel_bars: "#7 @ 12 in"}
materials:
  concrete: {strength: 2000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
