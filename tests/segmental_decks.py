"""Decks and readers that the tests of segmental walls share."""

from support import number

GRAVITY = "verification/segmental/brooks-11-gravity.yaml"
GEOGRID = "verification/segmental/brooks-10-geogrid-defaults.yaml"
COMPOSITE = "verification/composite/allan-block-grid-over-no-fines.yaml"
UNITS = "verification/composite/single-over-double-block.yaml"
LEVEL = {"ground.backslope": None}
BARE = LEVEL | {"loads": None}


def check(section, id, case="static"):
    return next(c for c in section.checks if c.id == id and c.case in (case, None))


def value(section, id, unit="", case="static"):
    found = next(v for v in section.values if v.id == id and v.case in (case, None)).value
    return None if found is None else number(found, unit)


def demand(section, id, unit="lb/ft", case="static"):
    return number(check(section, id, case).demand, unit)


def capacity(section, id, unit="lb/ft", case="static"):
    return number(check(section, id, case).capacity, unit)


def factors(section, case="static"):
    return {c.id: c.factor for c in section.checks if c.case == case and c.factor is not None}


def grids(*layers, name="sg200"):
    """Entries of `wall.grids` from (inches up, feet long)."""
    return [{"grid": name, "elevation": f"{up} in", "length": f"{long} ft"} for up, long in layers]
