# Lateral pressure on one face: coefficients, thrust and its height. This type has no checks.
retwall: 1
type: earth_pressure
title: Level fill with traffic
basis: ibc-2024

soils:
  retained: {unit_weight: 120 pcf, friction_angle: 32 deg}

ground:
  retained_height: 12 ft
  front_height: 2 ft          # gives the passive resistance

earth_pressure:
  method: rankine             # or coulomb, at_rest, equivalent_fluid, trial_wedge

loads:
  traffic: {type: surcharge, case: live, pressure: 250 psf}
