# Source: Brooks, Basics of Retaining Wall Design, 8th ed. No published example: invented inputs.
type: counterfort
title: Buttressed wall near a property line
basis: ibc-2024
soils:
  retained: {unit_weight: 120 pcf, friction_angle: 32 deg}
  foundation: {unit_weight: 120 pcf, passive_pressure: 350 pcf, allowable_bearing: 5000 psf, base_friction: 0.55}
ground: {retained_height: 18 ft, front_height: 2 ft}
earth_pressure: {method: rankine}
assumptions: {vertical_component: [], passive_ignored_depth: 1 ft, live_load_resists: false, footing_pressure: factored, heel_relief: false}
wall:
  stem:
    - {material: concrete, height: 18 ft, thickness: 14 in, cover: 2 in, bars: "#6 @ 10 in", front_bars: "#5 @ 12 in",
       horizontal_bars: "#6 @ 10 in", horizontal_layers: 2}
  footing:
    {toe: 10 ft, heel: 2 ft, thickness: 28 in, toe_bars: "#6 @ 8 in", heel_bars: "#6 @ 8 in", span_bars: "#8 @ 8 in"}
  counterforts:
    {side: front, spacing: 10 ft, thickness: 12 in, top_length: 1 ft, bars: "4 #8", cover: 3 in, horizontal_bars: "#4 @ 12 in", vertical_bars: "#4 @ 12 in"}
materials:
  concrete: {strength: 4000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
