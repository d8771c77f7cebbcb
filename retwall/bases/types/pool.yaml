# The shell's weight relieves an empty pool and adds to a full one, whose water is a fluid load: 1.4 (D + F).
ibc:
  factors:
    pool_relief: 0.9
    pool_earth: 1.6
    pool_live: {default: 1.6, strength_seismic: 1}
    pool_full: {default: 1.4, strength_seismic: 1.2}
