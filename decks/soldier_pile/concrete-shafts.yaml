# Cantilevered concrete shafts, with timber lagging between them.
retwall: 1
type: soldier_pile
title: Concrete shafts, 10 ft retained
basis: ibc-2024

soils:
  retained: {unit_weight: 120 pcf, friction_angle: 32 deg}

ground: {retained_height: 10 ft}

loads:
  driveway: {type: surcharge, case: live, pressure: 100 psf}

seismic: none

wall:
  section:
    diameter: 24 in
    bars: "10 #8"             # evenly around the cage
    ties: "#4 @ 6 in"         # the shear is greatest near the toe, so they run the whole length
  spacing: 6 ft
  embedment: 13 ft
  lagging: {thickness: 3.5 in}

materials:
  concrete: {strength: 4000 psi}
  rebar: {yield_strength: 60 ksi}
  timber: {bending: 1000 psi, size_factor: 1.1, flat_use_factor: 1.1}
