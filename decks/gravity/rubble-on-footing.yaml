# Mortared rubble on a reinforced footing. Stability and the footing are checked as for a cantilever wall.
retwall: 1
type: gravity
title: Rubble wall on a footing
basis: ibc-2024

soils:
  retained:   {unit_weight: 115 pcf, active_pressure: 35 pcf}
  foundation: {unit_weight: 115 pcf, base_friction: 0.40, passive_pressure: 300 pcf, allowable_bearing: 2500 psf}

ground:                       # heights count from the top of the footing
  retained_height: 6 ft
  front_height: 1 ft

wall:
  material: rubble
  height: 6 ft
  top_width: 15 in
  base_width: 33 in
  front_batter: 1H:6V
  unit_weight: 145 pcf
  allowable_compression: 100 psi
  allowable_tension: 10 psi
  allowable_shear: 10 psi
  levels: [0 ft, 2 ft, 4 ft]
  footing:
    toe: 1 ft                 # toe and heel are clear of the wall's base
    heel: 1 ft
    thickness: 12 in
    toe_bars: "#4 @ 9 in"
    heel_bars: "#4 @ 9 in"
    longitudinal_bars: "5 #5"

materials:
  concrete: {strength: 3000 psi}
  rebar: {yield_strength: 60 ksi}
