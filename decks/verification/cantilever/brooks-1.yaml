# From Brooks, Basics of Retaining Wall Design, 8th ed.
# The book starts the 2H:1V slope above the back of the 12 in base, 4 in behind the 8 in top course: hence `profile`.
# Its "heel width" of 5.5 ft includes the stem. The top segment is solid grouted, as in its weight table and printout.
# Footing bars are those of the worked text. The book works to IBC 2006, which puts no active pressure on the key.
type: cantilever
title: Hybrid concrete and masonry stem, sloped backfill, key
basis: ibc-2009
soils:
  retained: {unit_weight: 110 pcf, active_pressure: 45 pcf}
  foundation: {unit_weight: 110 pcf, passive_pressure: 389 pcf, allowable_bearing: 3000 psf, base_friction: 0.40}
ground:
  retained_height: 10 ft
  front_height: 1 ft
  profile: [[0 ft, 0 ft], [4 in, 0 ft], [724 in, 30 ft]]
earth_pressure: {method: equivalent_fluid}
assumptions:
  vertical_component: []
  passive_ignored_depth: 1 ft
  pressure_on_key: false
  footing_pressure: service_eccentricity
  heel_relief: false
wall:
  stem:
    - {material: concrete, height: 40 in, thickness: 12 in, bars: "#7 @ 16 in", cover: 2 in}
    - {material: masonry, height: 24 in, thickness: 12 in, bars: "#5 @ 16 in", bar_position: edge, grout: solid}
    - {material: masonry, height: 56 in, thickness: 8 in, bars: "#5 @ 32 in", bar_position: edge, grout: solid}
  footing:
    toe: 2 ft
    heel: 4.5 ft
    thickness: 20 in
    toe_bars: "#7 @ 16 in"
    heel_bars: "#6 @ 16 in"
    top_cover: 2 in
    bottom_cover: 3 in
    key: {width: 12 in, depth: 12 in, offset: 2 ft}
materials:
  concrete: {strength: 2500 psi, unit_weight: 150 pcf}
  masonry: {strength: 1500 psi, density: medium, method: asd}
  rebar: {yield_strength: 60 ksi}
