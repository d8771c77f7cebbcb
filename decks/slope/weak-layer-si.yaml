# A thin clay seam under the toe. Sliding blocks are searched as well as circles, and govern.
retwall: 1
type: slope
title: Reinforced embankment over a clay seam
basis: aashto-lrfd

soils:
  retained: {name: Fill, unit_weight: 20 kN/m3, friction_angle: 34 deg, cohesion: 4 kPa}
  foundation:                 # from the toe down
    - {name: Sand, thickness: 0.8 m, unit_weight: 19 kN/m3, friction_angle: 32 deg}
    - {name: Clay seam, thickness: 0.4 m, unit_weight: 18 kN/m3, friction_angle: 11 deg}
    - {name: Till, unit_weight: 21 kN/m3, friction_angle: 38 deg}

ground: {retained_height: 6 m, face: 2.2H:1V}

loads:
  traffic: {type: strip, case: live, pressure: 12 kPa, distance: 1 m, width: 10 m}

global_stability:
  tension_crack: {depth: 0.7 m}
  reinforcement:              # long-term strengths; the last bond_length of each row is its anchorage
    - {elevation: 0.3 m, length: 18 m, strength: 30 kN/m, bond_length: 1.5 m}
    - {elevation: 1.5 m, length: 16 m, strength: 30 kN/m, bond_length: 1.5 m}
