# A low wall of deep units with no grids. It shows how to enter a unit of your own.
type: segmental
title: Gravity wall, 4 ft
basis: ibc-2024

soils:
  retained:   {unit_weight: 120 pcf, friction_angle: 32 deg}
  foundation: {unit_weight: 120 pcf, friction_angle: 30 deg, allowable_bearing: 1500 psf}
  base:       {friction_angle: 40 deg}       # the aggregate of the leveling pad

ground: {retained_height: 4 ft, front_height: 6 in}

wall:
  block: garden
  base: {thickness: 6 in, width: 33 in}

products:
  garden:                      # assumed figures: replace them with the maker's
    type: segmental_block
    height: 8 in
    depth: 21 in
    setback: 1 in              # per course; or `batter`
    unit_weight: 120 pcf       # with the cores filled
    interface_shear: {intercept: 400 lb/ft, friction: 0.5}    # ASTM D6916
