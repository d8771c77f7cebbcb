# A wall of Stone Strong blocks beside a road. `retwall products modular` lists the blocks.
# Run `retwall check` on this file. Every length, force and pressure carries its unit; US and SI mix freely.
retwall: 1
type: modular
title: Modular block wall, 12 ft retained
basis: aashto-lrfd            # or aashto-asd, ibc-2024, ibc-2021, ibc-2018, ibc-2009

soils:
  retained:   {unit_weight: 120 pcf, friction_angle: 30 deg}
  foundation: {unit_weight: 125 pcf, friction_angle: 34 deg}   # add factored_bearing, if the soils report gives it
  infill:     {unit_weight: 110 pcf, friction_angle: 35 deg}   # the stone in the blocks' voids
  base:       {unit_weight: 125 pcf, friction_angle: 40 deg}

ground:                       # heights count from the top of the base
  retained_height: 12 ft
  front_height: 1.5 ft
  # backslope: 3H:1V

loads:
  traffic: {type: surcharge, case: live, pressure: 250 psf}

# seismic: {pga: 0.2}

wall:
  courses:                    # from the bottom up
    - {block: 24-86}
    - {block: 24-62}
    - {block: 24-44}          # for a cast tail, add `tail: {width: 18 in}`
    - {block: 6-44}
    - {block: 6-28}
  base: {material: aggregate, thickness: 9 in}
