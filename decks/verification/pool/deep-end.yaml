# Source: Brooks, Basics of Retaining Wall Design, 8th ed. No published example: invented inputs.
type: pool
title: Deep end with a 3 ft cove
basis: ibc-2024
soils:
  retained: {unit_weight: 120 pcf, active_pressure: 45 pcf}
ground: {retained_height: 7 ft}
earth_pressure: {method: equivalent_fluid}
water: {front: 6.5 ft, unit_weight: 62.4 pcf}
loads:
  deck: {type: surcharge, case: live, pressure: 100 psf}
assumptions: {pool_ground_resists: true}
wall: {height: 7 ft, thickness: 8 in, radius: 3 ft, bars: "#4 @ 6 in", horizontal_bars: "#4 @ 12 in"}
materials:
  concrete: {strength: 3000 psi, unit_weight: 150 pcf}
  rebar: {yield_strength: 60 ksi}
