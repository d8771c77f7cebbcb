like: gabion
all:
  settings: {least_burial: 6 in, amplified_acceleration: true}
  assumptions:
    vertical_component: [overturning, sliding, bearing]
    bearing_distribution: meyerhof
ibc: {}
aashto-asd:
  settings: {least_burial: 20 in}
aashto-lrfd:
  settings: {least_burial: 12 in, least_burial_on_slope: 24 in, amplified_acceleration: null}
