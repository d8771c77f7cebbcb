ibc: {}
aashto-lrfd: {}
aashto-asd: {}
