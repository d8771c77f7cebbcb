# From Brooks, Basics of Retaining Wall Design, 8th ed. (figure 9-4).
# Given: a 14 in key, 2 ft deep, its bottom 5 ft below grade, 240 pcf, the top 1.5 ft ignored, 2000 psi. The rest of the wall is assumed.
type: cantilever
title: Bending in a plain concrete key
basis: ibc-2009
soils:
  retained: {unit_weight: 120 pcf, active_pressure: 35 pcf}
  foundation: {unit_weight: 120 pcf, passive_pressure: 240 pcf, allowable_bearing: 3000 psf, base_friction: 0.35}
ground: {retained_height: 10 ft, front_height: 1.5 ft}
earth_pressure: {method: equivalent_fluid}
assumptions: {passive_ignored_depth: 1.5 ft, pressure_on_key: true}
wall:
  stem:
    - {material: concrete, height: 10 ft, thickness: 12 in, bars: "#6 @ 12 in", cover: 2 in}
  footing:
    toe: 2 ft
    heel: 4 ft
    thickness: 18 in
    toe_bars: "#6 @ 12 in"
    heel_bars: "#6 @ 12 in"
    key: {width: 14 in, depth: 2 ft, offset: 2 ft}
materials:
  concrete: {strength: 2000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
