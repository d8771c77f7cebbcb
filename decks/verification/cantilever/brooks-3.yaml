# From Brooks, Basics of Retaining Wall Design, 8th ed.
# The book lets the surcharge resist and factors its weight by 1.2, so it is dead load here.
# Heel bars are those of the worked text, toe bars those of the printout.
# The book drops the soil reaction for heel shear but keeps it for heel moment (8794 net). It is dropped for both here.
type: cantilever
title: Concrete stem with a surcharge and an eccentric axial load
basis: ibc-2009
soils:
  retained: {unit_weight: 110 pcf, active_pressure: 30 pcf}
  foundation: {unit_weight: 110 pcf, passive_pressure: 300 pcf, allowable_bearing: 3000 psf, base_friction: 0.40}
ground: {retained_height: 9 ft, front_height: 1 ft}
earth_pressure: {method: equivalent_fluid}
loads:
  paving: {type: surcharge, case: dead, pressure: 200 psf}
  floor_dead: {type: axial, case: dead, force: 200 lb/ft, eccentricity: 7 in}
  floor_live: {type: axial, case: live, force: 300 lb/ft, eccentricity: 7 in}
assumptions:
  vertical_component: []
  passive_ignored_depth: 1 ft
  live_load_resists: false
  footing_pressure: service_eccentricity
  heel_relief: false
  reduce_development: true
wall:
  stem:
    - {material: concrete, height: 1.5 ft, thickness: 8 in, bars: "#6 @ 9 in", cover: 2 in}
    - {material: concrete, height: 7.5 ft, thickness: 8 in, bars: "#6 @ 18 in", cover: 2 in}
  footing:
    toe: 4 in
    heel: 5 ft
    thickness: 14 in
    toe_bars: "#5 @ 18 in"
    heel_bars: "#5 @ 9 in"
    top_cover: 2 in
    bottom_cover: 3 in
materials:
  concrete: {strength: 2500 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
