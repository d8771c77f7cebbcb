# A freestanding screen wall with a pad under each pilaster. Wind and earthquake act both ways.
type: pilaster
title: Screen wall on pads
basis: ibc-2024

soils:
  retained: {unit_weight: 110 pcf, friction_angle: 30 deg}
  foundation: {unit_weight: 110 pcf, passive_pressure: 250 pcf, allowable_bearing: 2000 psf, base_friction: 0.35}

ground: {retained_height: 1 ft, front_height: 1 ft}   # the soil over the pads

loads:
  wind: {type: wind, pressure: 28 psf}

seismic: {sds: 0.5}

wall:
  stem:
    - {material: masonry, height: 88 in, thickness: 6 in, bars: "#4 @ 32 in", horizontal_bars: "#4 @ 16 in"}
  pilasters: {spacing: 12 ft, width: 16 in, depth: 16 in, bars: "4 #5"}
  footing:
    toe: 2 ft                 # clear of the pilaster
    heel: 2 ft
    length: 5 ft              # along the wall
    thickness: 16 in
    toe_bars: "#4 @ 6 in"
    heel_bars: "#4 @ 6 in"

materials:
  concrete: {strength: 3000 psi}
  masonry: {strength: 2000 psi}
  rebar: {yield_strength: 60 ksi}
