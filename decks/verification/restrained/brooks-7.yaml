# Source: Brooks, Basics of Retaining Wall Design, 8th ed.
# The book's 30 pcf is an active value, low for a held wall; it is kept as given. f'c is the text's 2500 psi (the printout has 2000).
# Dowels stand at the earth edge and the wall bars at the center. The dowels' height is not given: 32 in is assumed.
type: restrained
title: Masonry basement wall, fixed base, parapet in the wind
basis: ibc-2009
soils:
  retained: {unit_weight: 110 pcf, active_pressure: 30 pcf}
  foundation: {unit_weight: 110 pcf, passive_pressure: 250 pcf, allowable_bearing: 2000 psf, base_friction: 0.40}
ground: {retained_height: 6 ft, front_height: 0 ft}
earth_pressure: {method: equivalent_fluid}
loads:
  ledger: {type: axial, case: dead, force: 144 lb/ft, eccentricity: 7 in}
  wind: {type: wind, case: wind, pressure: 15 psf}
assumptions: {one_third_increase: false}
wall:
  base_fixity: fixed
  supports:
    - {elevation: 10 ft}
  stem:
    - {material: masonry, height: 32 in, thickness: 8 in, grout: solid, bars: "#5 @ 32 in", bar_position: edge,
       front_bars: "#5 @ 32 in", front_effective_depth: 3.75 in}
    - {material: masonry, height: 128 in, thickness: 8 in, grout: solid, bars: "#5 @ 32 in", bar_position: center}
  footing: {toe: 14 in, heel: 14 in, thickness: 12 in, sliding_restraint: true}
materials:
  concrete: {strength: 2500 psi, unit_weight: 150 pcf}
  masonry: {strength: 1500 psi, density: medium, method: asd}
  rebar: {yield_strength: 60 ksi}
