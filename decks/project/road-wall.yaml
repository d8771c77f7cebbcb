# The typical section. Each row of the station table changes some of its keys; an empty cell keeps the value here.
extends: site.yaml
type: cantilever
title: Road wall
sections: stations.csv

ground:
  retained_height: 10 ft
  front_height: 1 ft

loads:
  traffic: {type: surcharge, case: live, pressure: 100 psf}

wall:
  stem:
    - material: concrete
      height: 10.5 ft
      thickness: 12 in
      bars: "#6 @ 9 in"
      horizontal_bars: "#5 @ 12 in"
  footing:
    toe: 2 ft
    heel: 5 ft
    thickness: 16 in
    toe_bars: "#5 @ 7 in"
    heel_bars: "#6 @ 9 in"
    longitudinal_bars: "12 #5"
    key: {width: 14 in, depth: 12 in}
