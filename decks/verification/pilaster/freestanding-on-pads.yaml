# Source: Brooks, Basics of Retaining Wall Design, 8th ed. No published example: invented inputs. The pads are too light: the jointed panels do not hold them down.
type: pilaster
title: Freestanding screen wall, joints at the pilasters, spread footings
basis: ibc-2024
soils:
  retained: {unit_weight: 110 pcf, active_pressure: 30 pcf}
  foundation: {unit_weight: 110 pcf, passive_pressure: 200 pcf, allowable_bearing: 1500 psf, base_friction: 0.35}
ground: {retained_height: 0 ft, front_height: 0 ft}
earth_pressure: {method: equivalent_fluid}
loads:
  wind: {type: wind, case: wind, pressure: 30 psf}
assumptions: {passive_ignored_depth: 1 ft, stability_wind_factor: 1.0}
wall:
  stem:
    - {material: masonry, height: 6 ft, thickness: 6 in, grout: solid, bars: "#4 @ 48 in", horizontal_bars: "#4 @ 24 in"}
  pilasters: {material: masonry, spacing: 12 ft, width: 16 in, depth: 16 in, bars: "4 #4", effective_depth: 12 in, unit_weight: 140 pcf, panel_edges: hinged}
  footing: {toe: 16 in, heel: 16 in, length: 4 ft, thickness: 16 in, toe_bars: "#5 @ 10 in", heel_bars: "#5 @ 10 in"}
materials:
  concrete: {strength: 3000 psi, unit_weight: 150 pcf}
  masonry: {strength: 2000 psi, density: medium, method: asd}
  rebar: {yield_strength: 60 ksi}
