# A highway wall by AASHTO's simplified method, with an earthquake. The products' figures are assumed.
type: segmental
title: Highway wall, 5 m
basis: aashto-lrfd

soils:
  reinforced: {unit_weight: 20 kN/m3, friction_angle: 34 deg}
  retained:   {unit_weight: 19 kN/m3, friction_angle: 30 deg}
  foundation: {unit_weight: 19 kN/m3, friction_angle: 32 deg}

ground: {retained_height: 5 m, front_height: 0.7 m}

loads:
  traffic: {type: surcharge, case: live, pressure: 12 kPa}

seismic: {pga: 0.2}

wall:
  block: unit
  base: {thickness: 150 mm, width: 0.8 m}
  grids:
    - {grid: grid, length: 4.5 m, elevation: 0.2 m, spacing: 400 mm, count: 11}
    - {grid: grid, length: 5.5 m, elevation: top - 0.4 m}

global_stability: true

products:
  unit:
    type: segmental_block
    height: 200 mm
    depth: 450 mm
    setback: 5 mm
    unit_weight: 20 kN/m3
    interface_shear: {intercept: 8 kN/m, friction_angle: 32 deg}
    connections:               # by the grid's name; ASTM D6638
      grid:
        peak:    {intercept: 22 kN/m, friction: 0.5, maximum: 50 kN/m}
        service: {intercept: 12 kN/m, friction: 0.25}
  grid:
    type: geogrid
    ultimate_strength: 70 kN/m
    creep_factor: 1.6
    durability_factor: 1.15
    installation_factor: 1.2
    pullout_coefficient: 0.8
    sliding_coefficient: 0.8
