# A tall wall whose stem and heel span between counterforts. They pay from about 16 ft of height.
type: counterfort
title: Counterfort wall, 22 ft retained
basis: ibc-2024

soils:
  retained: {unit_weight: 120 pcf, friction_angle: 32 deg}
  foundation: {unit_weight: 120 pcf, passive_pressure: 350 pcf, allowable_bearing: 5000 psf, base_friction: 0.5}

ground: {retained_height: 22 ft, front_height: 2 ft}

loads:
  traffic: {type: surcharge, case: live, pressure: 250 psf}

seismic: none                 # or such as {sds: 0.5}

assumptions:
  heel_relief: true           # the heel spans under its net load: soil above, less the bearing pressure below

wall:
  stem:
    - material: concrete      # one segment of one thickness, solved as a plate
      height: 22.5 ft
      thickness: 12 in
      bars: "#5 @ 10 in"            # vertical, earth face
      front_bars: "#5 @ 12 in"      # vertical, front face
      horizontal_bars: "#5 @ 12 in"
      horizontal_layers: 2
  footing:
    toe: 4 ft
    heel: 11 ft
    thickness: 30 in
    toe_bars: "#7 @ 7 in"
    heel_bars: "#7 @ 10 in"
    span_bars: "#8 @ 6 in"    # along the wall, in the top and the bottom of the heel
  counterforts:
    spacing: 11 ft            # center to center; commonly 1/2 to 3/4 of the height
    thickness: 18 in
    bars: "5 #8"              # along the sloping edge
    horizontal_bars: "#5 @ 12 in"   # each face: they tie the stem on, and are the stirrups
    vertical_bars: "#5 @ 9 in"      # each face: the heel hangs from them

materials:
  concrete: {strength: 4000 psi}
  rebar: {yield_strength: 60 ksi}
