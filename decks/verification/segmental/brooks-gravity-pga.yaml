# The book gives only the acceleration; the wall is example 11.
retwall: 1
type: segmental
title: Brooks design example 11, gravity wall, from a ground acceleration
basis: ncma
soils:
  retained:   {unit_weight: 120 pcf, friction_angle: 33 deg}    # the example's backfill
  foundation: {unit_weight: 110 pcf, friction_angle: 34 deg}    # its in-situ soil
  base:       {base_friction: 0.84}                             # tan 40 deg, so that the soil below governs, as in the example
ground: {retained_height: 4 ft, front_height: 1 ft}
seismic: {pga: 0.58}
wall:
  block: standard
  height: 4 ft
  base: {thickness: 6 in}
products:
  standard:
    type: segmental_block
    height: 8 in
    depth: 18 in
    setback: 0.5 in
    unit_weight: 120 pcf
    interface_shear: {intercept: 1548 lb/ft, friction: 0.31}    # fitted to the example's table
