# A few sections can be written in the deck itself, with nested or dotted keys.
extends: site.yaml
type: cantilever
title: Driveway wall

ground: {retained_height: 4 ft, front_height: 1 ft}

wall:
  stem:
    - {material: concrete, height: 4.5 ft, thickness: 8 in, bars: "#4 @ 9 in", horizontal_bars: "#4 @ 12 in"}
  footing:
    toe: 1 ft
    heel: 2 ft
    thickness: 12 in
    toe_bars: "#4 @ 7 in"
    heel_bars: "#4 @ 7 in"
    longitudinal_bars: "5 #5"

sections:
  garden: {}
  garage:
    ground.retained_height: 5 ft
    wall.stem.1.height: 5.5 ft
    wall: {footing: {heel: 3.75 ft}}
    loads:
      cars: {type: surcharge, case: live, pressure: 50 psf}
