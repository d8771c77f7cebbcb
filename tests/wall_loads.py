"""One load of each kind, from which random decks draw."""

LOADS = {
    "wind": {"type": "wind", "pressure": "40 psf", "top": "top + 6 ft"},
    "strip": {"type": "strip", "case": "dead", "pressure": "900 psf", "distance": "2 ft", "width": "3 ft"},
    "line": {"type": "line", "case": "live", "force": "2 klf", "distance": "3 ft"},
    "point": {"type": "point", "case": "live", "force": "16 kip", "distance": "4 ft"},
    "roof": {"type": "axial", "case": "live", "force": "3 klf", "eccentricity": "-5 in"},
    "post": {"type": "axial", "case": "wind", "force": "-3 kip", "width": "1 ft"},
    "car": {"type": "lateral", "case": "impact", "force": "6 kip", "elevation": "top + 2 ft", "width": "1 ft"},
    "prop": {"type": "lateral", "case": "dead", "force": "-1 klf", "elevation": "5 ft"},
    "yard": {"type": "surcharge", "case": "dead", "pressure": "100 psf", "side": "front"},
}
