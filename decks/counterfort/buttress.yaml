# Ribs in front of the stem, where a property line leaves no room for a heel.
type: counterfort
title: Buttressed wall, 16 ft retained
basis: ibc-2024

soils:
  retained: {unit_weight: 120 pcf, friction_angle: 32 deg}
  foundation: {unit_weight: 120 pcf, passive_pressure: 350 pcf, allowable_bearing: 4000 psf, base_friction: 0.5}

ground: {retained_height: 16 ft, front_height: 2 ft}
seismic: none

wall:
  stem:
    - {material: concrete, height: 16 ft, thickness: 12 in, bars: "#5 @ 10 in", front_bars: "#5 @ 12 in",
       horizontal_bars: "#5 @ 12 in", horizontal_layers: 2}
  footing:
    toe: 9 ft
    heel: 2.5 ft
    thickness: 26 in
    toe_bars: "#6 @ 7 in"
    heel_bars: "#7 @ 10 in"
    span_bars: "#7 @ 8 in"    # along the wall, in the top and the bottom of the toe
    key: {width: 24 in, depth: 12 in}
  counterforts:
    side: front               # buttresses
    spacing: 10 ft
    thickness: 12 in
    top_length: 1 ft
    bars: "4 #7"              # in the stem's earth face, behind each buttress
    horizontal_bars: "#4 @ 12 in"
    vertical_bars: "#4 @ 12 in"

materials:
  concrete: {strength: 4000 psi}
  rebar: {yield_strength: 60 ksi}
