# From Brooks, Basics of Retaining Wall Design, 8th ed.
# One taper from 18 in to 8 in over 16 ft, cut where the bars change. Bars and depths are those of the printout.
# The book leaves out the wall's inertia, and a slab takes the sliding force.
type: cantilever
title: Tapered concrete stem, sloped backfill, seismic earth pressure
basis: ibc-2009
soils:
  retained: {unit_weight: 110 pcf, friction_angle: 34 deg}
  foundation: {unit_weight: 110 pcf, friction_angle: 34 deg, allowable_bearing: 8000 psf, base_friction: 0.40}
ground: {retained_height: 12 ft, front_height: 0, backslope: 3H:1V}
earth_pressure: {method: coulomb, wall_friction: 17 deg}
seismic: {kh: 0.34, kv: 0, method: mononobe_okabe}
assumptions:
  vertical_component: [overturning]
  passive_ignored_depth: 0
  wall_inertia: false
  footing_pressure: service_eccentricity
  heel_relief: false
wall:
  stem:
    - {material: concrete, height: 4 ft, thickness: 18 in, top_thickness: 15.5 in, bars: "#9 @ 6 in", effective_depth: 15.5 in}
    - {material: concrete, height: 4 ft, thickness: 15.5 in, top_thickness: 13 in, bars: "#9 @ 12 in", effective_depth: 13 in}
    - {material: concrete, height: 8 ft, thickness: 13 in, top_thickness: 8 in, bars: "#5 @ 12 in", effective_depth: 10.5 in}
  footing:
    toe: 6 ft
    heel: 5 ft
    thickness: 24 in
    toe_bars: "#4 @ 12 in"
    heel_bars: "#6 @ 12 in"
    top_cover: 2 in
    bottom_cover: 3 in
    sliding_restraint: true
materials:
  concrete: {strength: 3000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
