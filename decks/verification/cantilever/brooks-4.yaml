# From Brooks, Basics of Retaining Wall Design, 8th ed.
# The fence is 6 ft high (90 lb/ft of wind); the printout's "5.00 ft" is a misread. The stem stands on the property line: no heel.
type: cantilever
title: Masonry stem by strength design, with a weightless fence and no heel
basis: ibc-2009
soils:
  retained: {unit_weight: 110 pcf, active_pressure: 30 pcf}
  foundation: {unit_weight: 110 pcf, passive_pressure: 350 pcf, allowable_bearing: 1500 psf, base_friction: 0.45}
ground: {retained_height: 4 ft, front_height: 6 in}
earth_pressure: {method: equivalent_fluid}
loads:
  wind: {type: wind, case: wind, pressure: 15 psf}
assumptions:
  vertical_component: []
  passive_ignored_depth: 6 in
  footing_pressure: service_eccentricity
wall:
  stem:
    - {material: masonry, height: 4 ft, thickness: 8 in, bars: "#5 @ 24 in", bar_position: edge, grout: solid}
    - {material: fence, height: 6 ft}
  footing:
    toe: 32 in
    heel: 0
    thickness: 14 in
    toe_bars: "#5 @ 16 in"
    bottom_cover: 3 in
materials:
  concrete: {strength: 2500 psi, unit_weight: 150 pcf}
  masonry: {strength: 1500 psi, density: medium, method: strength}
  rebar: {yield_strength: 60 ksi}
