# Source: Brooks, Basics of Retaining Wall Design, 8th ed.
# The book resizes the footing but keeps the forces of example 1, so the footing here is example 1's. Pile capacities are invented.
type: cantilever
title: Example 1 on two rows of plumb piles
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
  footing: {toe: 2 ft, heel: 4.5 ft, thickness: 20 in, toe_bars: "#7 @ 16 in", heel_bars: "#6 @ 16 in", key: {width: 12 in, depth: 12 in, offset: 2 ft}}
  piles:
    spacing: 8 ft
    rows:
      - {offset: 1.75 ft}
      - {offset: 5.75 ft}
    capacity: 80 kip
    lateral_capacity: 20 kip
    fixity_depth: 4 ft
materials:
  concrete: {strength: 2500 psi, unit_weight: 150 pcf}
  masonry: {strength: 1500 psi, density: medium, method: asd}
  rebar: {yield_strength: 60 ksi}
