ibc: {}
