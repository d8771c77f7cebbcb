# From Brooks, Basics of Retaining Wall Design, 8th ed.
# The only seismic load is the stem's own inertia, 0.30 SDS = 0.22 of its weight; the 4 in of soil gets no increment.
# The heel bars are the bent dowels, 8.5 in from the compression face as the book takes them.
type: cantilever
title: Freestanding masonry yard wall on a property line, seismic
basis: ibc-2009
soils:
  retained: {unit_weight: 110 pcf, active_pressure: 30 pcf}
  foundation: {unit_weight: 110 pcf, passive_pressure: 400 pcf, allowable_bearing: 2000 psf, base_friction: 0.40}
ground: {retained_height: 0.33 ft, front_height: 0.33 ft}
earth_pressure: {method: equivalent_fluid}
seismic: {kh: 0, wall_coefficient: 0.22}
assumptions:
  vertical_component: []
  passive_ignored_depth: 0.33 ft
  wall_inertia: [stem]
  one_third_increase: true
  footing_pressure: service_eccentricity
  heel_relief: false
wall:
  stem:
    - {material: masonry, height: 6 ft, thickness: 6 in, bars: "#4 @ 48 in", bar_position: center, grout: solid}
  footing:
    toe: 0
    heel: 1.5 ft
    thickness: 12 in
    heel_bars: "#4 @ 48 in"
    top_cover: 3.25 in
    bottom_cover: 3 in
materials:
  concrete: {strength: 2000 psi, unit_weight: 150 pcf}
  masonry: {strength: 1500 psi, density: medium, method: asd}
  rebar: {yield_strength: 60 ksi}
