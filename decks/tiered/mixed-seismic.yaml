# Three kinds of wall above one another, with a sloping terrace and an earthquake.
retwall: 1
type: tiered
title: Geogrid, gabion and gravity tiers
basis: ibc-2024

soils:
  reinforced: {unit_weight: 125 pcf, friction_angle: 34 deg}
  retained:   {unit_weight: 120 pcf, friction_angle: 33 deg, allowable_bearing: 2500 psf, base_friction: 0.55}
  foundation: {unit_weight: 120 pcf, friction_angle: 33 deg}

loads:
  path: {type: surcharge, case: live, pressure: 50 psf}

seismic: {kh: 0.1}

wall:
  tiers:
    - type: segmental
      ground: {retained_height: 8 ft, front_height: 16 in, backslope: 10H:1V}   # the terrace follows the backslope
      wall:
        block: generic-12-upright
        base: {thickness: 6 in, width: 2 ft}
        grids:
          - {grid: generic-medium, length: 10 ft, elevation: 8 in, spacing: 16 in, count: 6}
    - type: gabion
      distance: 17 ft
      ground: {retained_height: 6 ft, front_height: 1 ft}
      wall:
        unit_weight: 110 pcf
        joint_friction: 0.70
        courses:
          - {width: 6 ft, height: 3 ft}
          - {width: 4.5 ft, height: 3 ft, step: 1.5 ft}
    - type: gravity
      distance: 9 ft
      ground: {retained_height: 4 ft, front_height: 1 ft}
      wall:
        height: 4 ft
        top_width: 1.5 ft
        base_width: 3 ft
        front_batter: 1H:4V
        unit_weight: 145 pcf
        allowable_compression: 750 psi
        allowable_tension: 100 psi
        allowable_shear: 27 psi
