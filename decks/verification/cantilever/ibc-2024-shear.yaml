# Not from a source: every figure is model-computed.
# The stem passes the old 2*sqrt(f'c) shear rule (17,650 lb/ft) and fails ACI 318-19's. Toe and heel take no size effect.
type: cantilever
title: A 16 ft concrete wall where ACI 318-19 one-way shear governs
basis: ibc-2024
soils:
  retained: {unit_weight: 120 pcf, active_pressure: 50 pcf}
  foundation: {unit_weight: 120 pcf, passive_pressure: 350 pcf, allowable_bearing: 4000 psf, base_friction: 0.45, subgrade_modulus: 150 pci}
ground: {retained_height: 16 ft, front_height: 2 ft}
earth_pressure: {method: equivalent_fluid}
loads:
  traffic: {type: surcharge, case: live, pressure: 250 psf}
assumptions:
  vertical_component: []
  passive_ignored_depth: 2 ft
  passive_fraction: 1.0
  live_load_resists: false
  bearing_distribution: linear
  footing_pressure: factored
  heel_relief: true
wall:
  stem:
    - {material: concrete, height: 16 ft, thickness: 18 in, bars: "#8 @ 8 in", cover: 2 in}
  footing:
    toe: 4 ft
    heel: 8 ft
    thickness: 26 in
    toe_bars: "#8 @ 8 in"
    heel_bars: "#8 @ 8 in"
    top_cover: 2 in
    bottom_cover: 3 in
    key: {width: 24 in, depth: 24 in, offset: 4 ft}
materials:
  concrete: {strength: 4000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
