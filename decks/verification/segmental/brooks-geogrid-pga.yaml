# The book gives only the acceleration; the wall is example 10 on level ground.
retwall: 1
type: segmental
title: Brooks design example 10, geogrid wall, level, from a ground acceleration
basis: ncma
soils:
  reinforced: {unit_weight: 120 pcf, friction_angle: 33 deg}
  retained:   {unit_weight: 110 pcf, friction_angle: 32 deg}
  foundation: {unit_weight: 110 pcf, friction_angle: 32 deg}
ground: {retained_height: 12 ft, front_height: 1 ft}
loads:
  paving:  {type: surcharge, case: dead, pressure: 50 psf}
  traffic: {type: surcharge, case: live, pressure: 100 psf}
seismic: {pga: 0.40}
wall:
  block: compac
  height: 12 ft
  grids:
    - {grid: sg200, length: 10 ft, elevation: 8 in, spacing: 16 in, count: 9}
products:
  compac:
    type: segmental_block
    height: 8 in
    depth: 12 in
    setback: 1 in
    unit_weight: 120 pcf
    # The example gives no joint shear; this is the chapter's sample line.
    interface_shear: {intercept: 1500 lb/ft, friction: 0.28}
    connections:
      sg200:
        peak:    {intercept: 889 lb/ft, friction: 0.31, maximum: 1624 lb/ft}
        service: {intercept: 519 lb/ft, friction: 0.14, maximum: 767 lb/ft}
  # The sliding coefficient is assumed equal to the example's Ci.
  sg200: {type: geogrid, long_term_strength: 1643 lb/ft, pullout_coefficient: 0.9, sliding_coefficient: 0.9}
