# Brooks, Basics of Retaining Wall Design, 8th ed.
# The printout's "5.00 ft" retained is a misreading of 6.00. Its 4.5 ft heel includes the 30 in stem, so 2 ft is clear.
# Allowable bearing is 2000 psf in the data and 3500 psf where it is used; 3500 is taken.
# Sliding is resisted by adhesion (the source's "cohesion") and passive pressure alone. The slope starts at the back of the wall's top.
retwall: 1
type: gravity
title: Brooks example 9, rubble wall on a footing
basis: ibc-2009
units: us

soils:
  retained:   {unit_weight: 110 pcf, active_pressure: 43 pcf}
  foundation: {unit_weight: 110 pcf, passive_pressure: 300 pcf, adhesion: 200 psf, allowable_bearing: 3500 psf}

ground:
  retained_height: 6 ft
  front_height: 1 ft
  backslope: 2H:1V

earth_pressure: {method: equivalent_fluid}

wall:
  height: 6 ft
  top_width: 12 in
  base_width: 30 in
  front_batter: 1H:6V
  unit_weight: 145 pcf
  allowable_compression: 100 psi
  allowable_tension: 10 psi
  levels: [0 ft, 2 ft, 4 ft]
  footing:
    toe: 1 ft
    heel: 2 ft
    thickness: 12 in
    toe_bars: "#7 @ 16 in"
    heel_bars: "#8 @ 16 in"

materials:
  concrete: {strength: 2000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}    # the printout reads 50,000 psi; no listed figure depends on it

assumptions:
  vertical_component: []
  passive_ignored_depth: 0 ft
  passive_fraction: 1.0
  friction_fraction: 1.0
  bearing_distribution: linear
