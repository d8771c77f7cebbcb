# Source: Brooks, Basics of Retaining Wall Design, 8th ed. No published example: invented inputs.
type: pilaster
title: Garden wall retaining 4 ft, pilasters on drilled piers
basis: ibc-2024
soils:
  retained: {unit_weight: 115 pcf, active_pressure: 40 pcf}
  foundation: {unit_weight: 115 pcf}
ground: {retained_height: 4 ft, front_height: 0 ft}
earth_pressure: {method: equivalent_fluid}
loads:
  yard: {type: surcharge, case: live, pressure: 50 psf}
  wind: {type: wind, case: wind, pressure: 30 psf}
assumptions: {passive_ignored_depth: 1 ft, pole_depth_limit: embedment, round_section: strain_compatibility}
wall:
  stem:
    - {material: masonry, height: 32 in, thickness: 8 in, grout: solid, bars: "#4 @ 32 in", horizontal_bars: "#5 @ 16 in"}
    - {material: masonry, height: 48 in, thickness: 8 in, grout: solid, bars: "#4 @ 32 in", horizontal_bars: "#4 @ 24 in"}
  pilasters: {material: masonry, spacing: 8 ft, width: 16 in, depth: 16 in, bars: "4 #5", effective_depth: 12 in, unit_weight: 140 pcf, panel_edges: fixed}
  piers: {diameter: 24 in, length: 10.5 ft, bars: "6 #6", cover: 3 in, lateral_bearing: 300 pcf, end_bearing: 3000 psf}
materials:
  concrete: {strength: 3000 psi, unit_weight: 150 pcf}
  masonry: {strength: 2000 psi, density: medium, method: asd}
  rebar: {yield_strength: 60 ksi}
