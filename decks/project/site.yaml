# What every wall on this site shares. `partial` marks a file that is only there to be extended.
retwall: 1
partial: true
project: {name: Ridge Road widening, number: 26-120, revision: A}
basis: ibc-2024

soils:
  retained:
    unit_weight: 120 pcf
    active_pressure: {level: 35 pcf, 3H:1V: 45 pcf}   # by slope, so each section takes its own
  foundation:
    unit_weight: 120 pcf
    allowable_bearing: 3000 psf
    base_friction: 0.40
    passive_pressure: 300 pcf

seismic: none

materials:
  concrete: {strength: 4000 psi}
  rebar: {yield_strength: 60 ksi}
