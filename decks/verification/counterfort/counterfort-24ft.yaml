# Source: Brooks, Basics of Retaining Wall Design, 8th ed. No published example: invented inputs, in the book's proportions.
type: counterfort
title: Counterfort wall, 24 ft, with traffic
basis: ibc-2024
soils:
  retained: {unit_weight: 120 pcf, friction_angle: 32 deg}
  foundation: {unit_weight: 120 pcf, passive_pressure: 350 pcf, allowable_bearing: 5000 psf, base_friction: 0.55}
ground: {retained_height: 24 ft, front_height: 2 ft}
earth_pressure: {method: rankine}
loads:
  traffic: {type: surcharge, case: live, pressure: 250 psf}
assumptions: {vertical_component: [], passive_ignored_depth: 1 ft, live_load_resists: false, footing_pressure: factored, heel_relief: true}
wall:
  stem:
    - {material: concrete, height: 24 ft, thickness: 14 in, cover: 2 in, bars: "#6 @ 10 in", front_bars: "#5 @ 12 in",
       horizontal_bars: "#6 @ 10 in", horizontal_layers: 2}
  footing:
    {toe: 4 ft, heel: 12 ft, thickness: 30 in, toe_bars: "#8 @ 10 in", heel_bars: "#8 @ 12 in", span_bars: "#9 @ 6 in"}
  counterforts:
    {side: retained, spacing: 12 ft, thickness: 14 in, bars: "6 #9", cover: 3 in, horizontal_bars: "#5 @ 12 in", vertical_bars: "#5 @ 8 in"}
materials:
  concrete: {strength: 4000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
