# A tapered wall under a cut slope in a seismic zone, in SI units, with the values worded as a soils report gives them.
type: cantilever
title: Tapered wall under a slope
basis: ibc-2024

soils:
  retained:
    source: Soils report, section 6.2
    unit_weight: 19 kN/m3
    active_pressure: {level: 5.5 kN/m3, 3H:1V: 7 kN/m3, 2H:1V: 9 kN/m3}   # the entry for the ground's slope is used
  foundation:
    source: Soils report, section 6.3
    unit_weight: 19 kN/m3
    allowable_bearing: 200 kPa
    bearing_increase: 1.33    # with wind or earthquake
    base_friction: 0.35
    passive_pressure: 45 kN/m3
    included_safety_factor: 1.5
    passive_limit: 140 kPa
    minimum_burial: 600 mm
    subgrade_modulus: 40000 kN/m3

ground:
  retained_height: 4.5 m
  front_height: 0.5 m
  backslope: 3H:1V

seismic:
  increment: 1.6H kPa         # H in metres
  shape: uniform
  wall_coefficient: 0.15      # for the inertia of the wall and the soil on its heel

wall:
  stem:
    - {material: concrete, height: 2 m, thickness: 500 mm, top_thickness: 400 mm, bars: 20 mm @ 150 mm, cover: 50 mm,
       horizontal_bars: 16 mm @ 350 mm, horizontal_layers: 2}
    - {material: concrete, height: 2.7 m, thickness: 400 mm, top_thickness: 265 mm, bars: 16 mm @ 225 mm, cover: 50 mm,
       horizontal_bars: 16 mm @ 400 mm, horizontal_layers: 2}
  footing:
    toe: 1.4 m
    heel: 2.2 m
    thickness: 850 mm
    toe_bars: 25 mm @ 175 mm
    heel_bars: 25 mm @ 125 mm
    top_cover: 50 mm
    bottom_cover: 75 mm
    longitudinal_bars: 22 x 20 mm
    key: {width: 500 mm, depth: 500 mm, bars: 16 mm @ 175 mm, cover: 75 mm}

materials:
  concrete: {strength: 30 MPa, unit_weight: 23.5 kN/m3}
  rebar: {yield_strength: 420 MPa}
