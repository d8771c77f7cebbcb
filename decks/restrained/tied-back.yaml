# A concrete wall on two rows of ground anchors, stressed as the cut goes down.
type: restrained
title: Tied-back wall
basis: ibc-2024

soils:
  retained: {unit_weight: 120 pcf, friction_angle: 32 deg}
  foundation: {unit_weight: 120 pcf, allowable_bearing: 6000 psf}

ground: {retained_height: 24 ft}
earth_pressure: {method: rankine}
assumptions:
  pressure_diagram: uniform    # 1.3 times the active thrust; or `apparent` for the trapezoid
seismic: none

wall:
  supports:                    # a `spacing` makes a support a row of anchors
    - {elevation: 9 ft, spacing: 8 ft, angle: 15 deg, capacity: 60 kip, tendon_strength: 117 kip,
       free_length: 15 ft, bond_length: 20 ft, hole_diameter: 6 in, bond_strength: 25 psi}
    - {elevation: 19 ft, spacing: 8 ft, angle: 20 deg, capacity: 60 kip, tendon_strength: 117 kip,
       free_length: 20 ft, bond_length: 20 ft, hole_diameter: 6 in, bond_strength: 25 psi}
  stem:
    - {material: concrete, height: 24 ft, thickness: 12 in, bars: "#6 @ 10 in", front_bars: "#5 @ 10 in",
       horizontal_bars: "#5 @ 12 in", horizontal_layers: 2}
  footing: {toe: 15 in, heel: 12 in, thickness: 18 in, longitudinal_bars: "5 #5", sliding_restraint: true}

accept:
  backfill-before-restraint: each row is stressed before the cut goes below it

materials:
  concrete: {strength: 4000 psi}
  rebar: {yield_strength: 60 ksi}
