"""The IBC's values for soils that have no report, by Unified Soil Classification."""

from typing import NamedTuple

BACKFILL_SOURCE = "IBC Table 1610.1"
PRESUMPTIVE_SOURCE = "IBC Table 1806.2"
PASSIVE_DEPTH_LIMIT = 15  # ft; the table's lateral bearing stops growing there

# active and at-rest fluid pressure in pcf, for level, drained fill
BACKFILL = {
    name: pressures
    for names, pressures in {
        "GW GP SW SP": (30, 60), "GM": (40, 60), "GC SM": (45, 60), "SM-SC ML": (45, 100), "SC ML-CL CL": (60, 100),
    }.items()
    for name in names.split()
}  # fmt: skip


class Presumptive(NamedTuple):
    bearing: float  # psf
    passive: float  # pcf
    friction: float | None = None
    adhesion: float | None = None  # psf


PRESUMPTIVE = {
    name: row
    for names, row in {
        "crystalline_rock": Presumptive(12000, 1200, 0.70),
        "sedimentary_rock": Presumptive(4000, 400, 0.35),
        "GW GP": Presumptive(3000, 200, 0.35),
        "SW SP SM SC GM GC SM-SC": Presumptive(2000, 150, 0.25),
        "CL ML MH CH ML-CL": Presumptive(1500, 100, adhesion=130),
    }.items()
    for name in names.split()
}
