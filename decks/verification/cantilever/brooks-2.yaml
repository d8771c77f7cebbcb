# From Brooks, Basics of Retaining Wall Design, 8th ed.
# The first page is lost in the text; inputs come from the printout and the weight table.
# Adjacent footing: 1500 lb/ft on 3 ft, centered 4.5 ft from the wall, 1 ft below grade.
# Key 18 in deep as in the worked text (the printout has 16 in). Top bars are #4 @ 32 in (As = 0.075 at).
# f'c is 2000 psi as in the printout and the hook length; the text slips to 2500 psi in places.
type: cantilever
title: Stepped masonry stem with an adjacent footing and wind on the projecting stem
basis: ibc-2009
soils:
  retained: {unit_weight: 110 pcf, active_pressure: 30 pcf}
  foundation: {unit_weight: 110 pcf, passive_pressure: 300 pcf, allowable_bearing: 4000 psf, base_friction: 0.40}
ground: {retained_height: 10 ft, front_height: 1 ft}
earth_pressure: {method: equivalent_fluid}
loads:
  neighbor: {type: strip, case: dead, pressure: 500 psf, distance: 3 ft, width: 3 ft, elevation: 9 ft}
  wind: {type: wind, case: wind, pressure: 15 psf}
assumptions:
  vertical_component: []
  passive_ignored_depth: 1 ft
  pressure_on_key: false
  footing_pressure: service_eccentricity
  heel_relief: false
  boussinesq_factor: 2
  one_third_increase: false
wall:
  stem:
    - {material: masonry, height: 40 in, thickness: 12 in, bars: "#8 @ 8 in", bar_position: edge, grout: solid}
    - {material: masonry, height: 56 in, thickness: 12 in, bars: "#5 @ 16 in", bar_position: edge, grout: solid}
    - {material: masonry, height: 8 ft, thickness: 8 in, bars: "#4 @ 32 in", bar_position: center, grout: solid}
  footing:
    toe: 3 ft
    heel: 1.5 ft
    thickness: 22 in
    toe_bars: "#8 @ 8 in"
    bottom_cover: 3 in
    key: {width: 12 in, depth: 18 in, offset: 3 ft}
materials:
  concrete: {strength: 2000 psi, unit_weight: 150 pcf}
  masonry: {strength: 1500 psi, density: medium, method: asd}
  rebar: {yield_strength: 60 ksi}
