# A garden wall of treated posts set in concrete, with planks behind them.
# Take the timber's values from the NDS Supplement for your species and grade; these are for No. 1 Douglas fir-larch.
retwall: 1
type: soldier_pile
title: Timber posts and planks, 3 ft retained
basis: ibc-2024

soils:
  retained: {unit_weight: 120 pcf, active_pressure: 35 pcf}       # or `class: SM`
  foundation: {unit_weight: 120 pcf, passive_pressure: 250 pcf}   # or a `class`, for the code's value

ground:                       # heights count from the ground in front
  retained_height: 3 ft

# loads:
#   fence: {type: wind, case: wind, pressure: 25 psf, top: 7 ft}

wall:
  section: 6x8                # width along the wall first; or {diameter: 8 in} for a round post
  spacing: 4 ft
  hole_diameter: 18 in        # filled with concrete
  embedment: 5.5 ft           # leave it out to be told the depth required
  lagging:                    # 2x8 planks
    thickness: 1.5 in         # actual size
    timber: {bending: 1000 psi, size_factor: 1.2, flat_use_factor: 1.15}

materials:
  timber: {bending: 1200 psi, shear: 170 psi}   # the posts

assumptions:
  embedment_method: pole      # the IBC's formula
  passive_safety_factor: 1    # since this passive_pressure is an allowable value
