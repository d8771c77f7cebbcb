# Source: Brooks, Basics of Retaining Wall Design, 8th ed. Sizes are invented; p H^2 is 60,000 lb*ft/ft.
# With a pinned base the span moment would be p H^2 / (9 sqrt 3) = 3849 lb*ft/ft.
type: restrained
title: Propped wall under a full triangle of pressure
basis: ibc-2024
soils:
  retained: {unit_weight: 120 pcf, friction_angle: 30 deg}
  foundation: {unit_weight: 120 pcf, allowable_bearing: 3000 psf}
ground: {retained_height: 10 ft, front_height: 0 ft}
earth_pressure: {method: at_rest}
wall:
  base_fixity: fixed
  supports:
    - {elevation: 10 ft}
  stem:
    - {material: concrete, height: 10 ft, thickness: 10 in, bars: "#5 @ 10 in", front_bars: "#5 @ 12 in", cover: 2 in}
  footing: {toe: 2 ft, heel: 2 ft, thickness: 14 in, toe_bars: "#5 @ 10 in", heel_bars: "#5 @ 10 in", sliding_restraint: true}
materials:
  concrete: {strength: 4000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
