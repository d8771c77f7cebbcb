# A slope with no wall: global stability is its one check.
retwall: 1
type: slope
title: Cut slope, 20 ft at 2.5H:1V
basis: ibc-2024               # any basis; it sets the required factor

soils:                        # drained strengths, from the soils report
  retained:   {unit_weight: 120 pcf, saturated_unit_weight: 125 pcf, friction_angle: 30 deg, cohesion: 100 psf}
  foundation: {unit_weight: 120 pcf, saturated_unit_weight: 128 pcf, friction_angle: 32 deg, cohesion: 150 psf}

ground:                       # the datum is the toe; distances run back from the crest
  retained_height: 20 ft
  face: 2.5H:1V
  # backslope: 6H:1V

water: {behind: 6 ft}         # it falls straight to the toe; or `table: [[distance, elevation], ...]`

loads:
  traffic: {type: surcharge, case: live, pressure: 250 psf}

seismic: {kh: 0.15}           # or `none`

global_stability:
  method: bishop              # or spencer
  tension_crack: {depth: 3 ft}
  # firm_base: -15 ft         # rock, or a stratum too strong to shear
