# A seat-type bridge abutment. The bridge's reactions are per length of abutment, and unfactored.
# The bridge does not prop the wall. Check it also as it stands backfilled before the girders are set,
# with their loads at 0: `sections` holds both stages in one deck.
type: cantilever
title: Seat abutment, 20 ft
basis: aashto-lrfd

soils:
  retained: {unit_weight: 125 pcf, friction_angle: 34 deg}
  foundation: {unit_weight: 125 pcf, friction_angle: 36 deg}   # or give factored_bearing

ground: {retained_height: 20 ft, front_height: 3 ft}   # the roadway is level with the top of the backwall

loads:
  # Reactions. The eccentricity runs from the center of the first segment, toward the span.
  girders:   {type: axial, case: dead, force: 8 klf, eccentricity: 6 in}      # DC
  surfacing: {type: axial, case: earth, force: 1 klf, eccentricity: 6 in}     # DW: `earth` takes 1.5 and never resists
  vehicles:  {type: axial, case: live, force: 5.5 klf, eccentricity: 6 in}    # LL + IM; taken on and off
  # Forces along the bridge, toward the span. They reach the wall at the bearings.
  braking:   {type: lateral, case: live, force: 0.4 klf, elevation: 15.5 ft}  # BR
  thermal:   {type: lateral, case: earth, force: 0.5 klf, elevation: 15.5 ft} # TU, CR and SH; 1.5 is on the safe side
  approach:  {type: surcharge, case: live, pressure: 250 psf}                 # LS, as 2 ft of fill
  # With a `seismic` block, add the bridge's own force as a `lateral` load of `case: seismic`.

wall:
  stem:
    - {material: concrete, height: 15 ft, thickness: 42 in, bars: "#9 @ 6 in",        # up to the seat
       horizontal_bars: "#5 @ 9 in", horizontal_layers: 2}
    - {material: concrete, height: 5 ft, thickness: 12 in, bars: "#5 @ 9 in",         # the backwall
       horizontal_bars: "#4 @ 12 in", horizontal_layers: 2}
  seat:                       # sets the backwall flush with the back, and puts these loads on the first segment
    loads: [girders, surfacing, vehicles, braking, thermal]
  footing:
    toe: 4.5 ft
    heel: 7.5 ft
    thickness: 36 in
    toe_bars: "#8 @ 6 in"
    heel_bars: "#8 @ 6 in"
    longitudinal_bars: "30 #6"

materials:
  concrete: {strength: 4000 psi}
  rebar: {yield_strength: 60 ksi}
