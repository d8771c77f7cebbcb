# Source: Brooks, Basics of Retaining Wall Design, 8th ed.; the section is also that of.
# The 2 ft toe and heel are inferred: they give the book's 5688 lb/ft and 17,388 lb*ft/ft. The cap's bars are invented.
# The same wall with a slab holding the pier heads, which the book does not work.
type: cantilever
title: Example 1 on drilled piers held at the top
basis: ibc-2009
soils:
  retained: {unit_weight: 110 pcf, active_pressure: 45 pcf}
  foundation: {unit_weight: 110 pcf}
ground:
  retained_height: 10 ft
  front_height: 1 ft
  profile: [[0 ft, 0 ft], [4 in, 0 ft], [724 in, 30 ft]]   # 2H:1V from above the back of the 12 in base
earth_pressure: {method: equivalent_fluid}
assumptions: {vertical_component: []}
wall:
  stem:
    - {material: concrete, height: 40 in, thickness: 12 in, bars: "#7 @ 16 in", cover: 2 in}
    - {material: masonry, height: 24 in, thickness: 12 in, bars: "#5 @ 16 in", bar_position: edge, grout: solid}
    - {material: masonry, height: 56 in, thickness: 8 in, bars: "#5 @ 32 in", bar_position: edge, grout: solid}
  footing: {toe: 2 ft, heel: 2 ft, thickness: 30 in, toe_bars: "#7 @ 10 in", heel_bars: "#7 @ 10 in"}
  piers:
    spacing: 6 ft
    diameter: 30 in
    length: 18 ft
    bars: "8 #8"
    cover: 3 in
    strength: 3000 psi
    lateral_bearing: 300 pcf
    width_factor: 1.0
    end_bearing: 6000 psf
    skin_friction: 100 psf
    skin_ignored_depth: 2 ft
    creep_force: 500 lb
    constrained: true
materials:
  concrete: {strength: 2500 psi, unit_weight: 150 pcf}
  masonry: {strength: 1500 psi, density: medium, method: asd}
  rebar: {yield_strength: 60 ksi}
