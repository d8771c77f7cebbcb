# From Brooks, Basics of Retaining Wall Design, 8th ed. (appendix D, 3000 psi).
# An assumed wall with one segment for each bar size in the table.
type: cantilever
title: Lap and hook lengths in concrete
basis: ibc-2009
soils:
  retained: {unit_weight: 120 pcf, active_pressure: 35 pcf}
  foundation: {unit_weight: 120 pcf, passive_pressure: 300 pcf, allowable_bearing: 4000 psf, base_friction: 0.45}
ground: {retained_height: 18 ft, front_height: 2 ft}
earth_pressure: {method: equivalent_fluid}
assumptions: {reduce_development: false}
wall:
  stem:
    - {material: concrete, height: 4 ft, thickness: 18 in, bars: "#8 @ 8 in", cover: 2 in}
    - {material: concrete, height: 4 ft, thickness: 18 in, bars: "#7 @ 8 in", cover: 2 in}
    - {material: concrete, height: 3 ft, thickness: 18 in, bars: "#6 @ 8 in", cover: 2 in}
    - {material: concrete, height: 3 ft, thickness: 18 in, bars: "#5 @ 8 in", cover: 2 in}
    - {material: concrete, height: 4 ft, thickness: 18 in, bars: "#4 @ 8 in", cover: 2 in}
  footing: {toe: 3 ft, heel: 8 ft, thickness: 26 in, toe_bars: "#8 @ 8 in", heel_bars: "#9 @ 8 in", bottom_cover: 3 in}
materials:
  concrete: {strength: 3000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
