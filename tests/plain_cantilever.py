"""One plain cantilever wall, with its forces in pounds and feet."""

from support import number, result

WALL = {
    "type": "cantilever",
    "basis": "ibc-2024",
    "soils": {
        "retained": {"unit_weight": "120 pcf", "saturated_unit_weight": "130 pcf", "friction_angle": 30},
        "foundation": {
            "unit_weight": "120 pcf",
            "friction_angle": 30,
            "base_friction": 0.5,
            "allowable_bearing": "4 ksf",
        },
    },
    "ground": {"retained_height": "10 ft"},
    "seismic": "none",
    "wall": {
        "stem": [{"material": "concrete", "height": "10 ft", "thickness": "12 in", "bars": "#6 @ 9 in"}],
        "footing": {
            "toe": "2 ft",
            "heel": "5 ft",
            "thickness": "2 ft",
            "toe_bars": "#7 @ 7 in",
            "heel_bars": "#7 @ 7 in",
        },
    },
    "materials": {
        "concrete": {"strength": "4000 psi"},
        "masonry": {"strength": "2000 psi"},
        "rebar": {"yield_strength": "60 ksi"},
    },
}
V, MR = 1500 + 2400 + 6000, 1500 * 2.5 + 2400 * 4 + 6000 * 5.5  # stem, footing and soil of WALL
PH, MO = 40 * 12**2 / 2, 40 * 12**3 / 6
TRAFFIC = {"type": "surcharge", "case": "live", "pressure": "240 psf"}
SEGMENT = WALL["wall"]["stem"][0]


def wall(changes=None):
    return result(WALL, changes)


def sides(section, id, case=None, unit="lb"):
    check = section.check(id, case)
    return number(check.demand, unit), number(check.capacity, unit)
