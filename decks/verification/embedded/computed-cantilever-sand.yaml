# The embedment and moment also follow from the closed forms for dry, uniform sand.
retwall: 1
type: sheet_pile
title: Cantilevered sheet piles in dry sand
basis: ibc-2024
soils:
  retained: {unit_weight: 120 pcf, friction_angle: 30 deg}
ground: {retained_height: 12 ft}
earth_pressure: {method: rankine}
wall: {section: PZ22, embedment: 18 ft}
materials:
  steel: {yield_strength: 50 ksi}
assumptions: {passive_safety_factor: 1.5, member_passive_factor: 1.0, passive_ignored_depth: 0 ft}
