# Not a published example: Brooks describes the wall but gives no figures. Product data are assumed and are no maker's.
retwall: 1
type: segmental
title: Gabion face with geogrids, above a toe slope
basis: ncma
soils:
  reinforced: {unit_weight: 125 pcf, friction_angle: 34 deg}
  retained:   {unit_weight: 120 pcf, friction_angle: 30 deg}
  foundation: {unit_weight: 120 pcf, friction_angle: 30 deg}
ground: {retained_height: 18 ft, front_height: 2 ft, toe_slope: 3H:1V}
loads:
  traffic: {type: surcharge, case: live, pressure: 250 psf}
wall:
  block: basket
  height: 18 ft
  grids:
    - {grid: grid, length: 10.5 ft, elevation: 3 ft, spacing: 3 ft, count: 5}
products:
  basket:
    type: segmental_block
    height: 3 ft
    depth: 3 ft
    batter: 6 deg
    unit_weight: 105 pcf
    interface_shear: {intercept: 0, friction: 0.70}
    connections:
      grid: {peak: {intercept: 600 lb/ft, friction: 0.60, maximum: 3500 lb/ft}}
  grid: {type: geogrid, long_term_strength: 3600 lb/ft, pullout_coefficient: 0.8, sliding_coefficient: 0.8}
