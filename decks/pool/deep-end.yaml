# The deep end of a shotcrete pool. It is checked empty against the earth, and full with no help from the ground.
type: pool
title: Pool, deep end
basis: ibc-2024

soils:
  retained: {unit_weight: 120 pcf, friction_angle: 30 deg}   # at-rest pressure by default

ground:
  retained_height: 7 ft        # elevations count from the surface of the pool's floor
water:
  front: 6.5 ft                # the pool's level; add `behind` for ground water
loads:
  deck: {type: surcharge, case: live, pressure: 100 psf}
seismic: none

wall:
  height: 7 ft
  thickness: 9 in
  radius: 3 ft                 # of the cove between wall and floor
  bars: "#5 @ 6 in"            # one layer, at the center unless `effective_depth` says otherwise
  horizontal_bars: "#4 @ 10 in"

materials:
  concrete: {strength: 4000 psi}
  rebar: {yield_strength: 60 ksi}
