# Each tier takes the entries of its own type; these serve global stability alone.
ibc: {}
aashto-lrfd: {}
aashto-asd: {}
ncma: {}
allan-block: {}
