# Source: Brooks, Basics of Retaining Wall Design, 8th ed. (Moody's plate, a/b = 1/2, where a is half the clear span).
# Sizes are invented so that p b^2 = 320,000 lb*ft/ft. The published figures are that times the table's coefficients over 10: the printed table has lost a zero.
type: counterfort
title: Panel hinged at the counterforts, fixed at the base, under fluid pressure
basis: ibc-2024
soils:
  retained: {unit_weight: 120 pcf, active_pressure: 40 pcf}
  foundation: {unit_weight: 120 pcf, passive_pressure: 350 pcf, allowable_bearing: 5000 psf, base_friction: 0.55}
ground: {retained_height: 20 ft, front_height: 2 ft}
earth_pressure: {method: equivalent_fluid}
assumptions: {vertical_component: [], passive_ignored_depth: 1 ft, live_load_resists: false, footing_pressure: factored, heel_relief: true}
wall:
  stem:
    - {material: concrete, height: 20 ft, thickness: 14 in, cover: 2 in, bars: "#8 @ 8 in", front_bars: "#5 @ 12 in",
       horizontal_bars: "#6 @ 10 in", horizontal_layers: 2}
  footing:
    {toe: 4 ft, heel: 11 ft, thickness: 30 in, toe_bars: "#8 @ 9 in", heel_bars: "#7 @ 10 in", span_bars: "#9 @ 8 in"}
  counterforts:
    {spacing: 21 ft, thickness: 12 in, panel_edges: hinged, bars: "6 #9", cover: 3 in, horizontal_bars: "#4 @ 10 in", vertical_bars: "#5 @ 10 in"}
materials:
  concrete: {strength: 4000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
