# Source: Brooks, Basics of Retaining Wall Design, 8th ed.
# Bars are the printout's. The book gives the tie-back no inclination, so it is a level support.
# Allowable bearing is the text's 3000 psf (the printout has 3500).
type: restrained
title: Tied-back concrete wall, pinned base, dowels hold the footing level
basis: ibc-2009
soils:
  retained: {unit_weight: 110 pcf, active_pressure: 40 pcf}
  foundation: {unit_weight: 110 pcf, passive_pressure: 389 pcf, allowable_bearing: 3000 psf, base_friction: 0.40}
ground: {retained_height: 20 ft, front_height: 0 ft, backslope: 3H:1V}
earth_pressure: {method: equivalent_fluid}
assumptions: {pinned_footing: uniform}
wall:
  base_fixity: pinned
  supports:
    - {elevation: 16 ft}
  stem:
    - {material: concrete, height: 20 ft, thickness: 12 in, bars: "#5 @ 18 in", effective_depth: 6 in,
       front_bars: "#7 @ 9 in", front_effective_depth: 10 in}
  footing: {toe: 6 in, heel: 6 in, thickness: 12 in, sliding_restraint: true}
materials:
  concrete: {strength: 3000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
