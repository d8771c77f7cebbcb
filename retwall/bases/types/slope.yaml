ibc: {}
aashto-lrfd: {}
aashto-asd: {}
ncma: {}
allan-block: {}
