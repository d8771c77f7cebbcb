# Source: Brooks, Basics of Retaining Wall Design, 8th ed. No published example: invented inputs.
type: restrained
title: Two rows of inclined anchors under the uniform apparent pressure
basis: ibc-2024
soils:
  retained: {unit_weight: 120 pcf, friction_angle: 34 deg}
  foundation: {unit_weight: 120 pcf, allowable_bearing: 6000 psf}
ground: {retained_height: 24 ft, front_height: 0 ft}
earth_pressure: {method: rankine}
assumptions: {pressure_diagram: uniform}
wall:
  base_fixity: pinned
  supports:
    - {elevation: 9 ft, spacing: 8 ft, angle: 15 deg, capacity: 50 kip}
    - {elevation: 19 ft, spacing: 8 ft, angle: 20 deg, capacity: 50 kip}
  stem:
    - {material: concrete, height: 24 ft, thickness: 12 in, bars: "#6 @ 10 in", front_bars: "#5 @ 10 in", cover: 2 in}
  footing: {toe: 12 in, heel: 12 in, thickness: 18 in, sliding_restraint: true}
materials:
  concrete: {strength: 4000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
