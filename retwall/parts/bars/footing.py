"""The bars of a footing and its key. `toe` is the x of the toe's edge."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from retwall.calc.kinds import Size
from retwall.calc.numbers import NOISE, as_placed
from retwall.calc.units import IN
from retwall.catalogs.bars import Bars, CountedBars
from retwall.deck.block import need
from retwall.parts.bars.checked import Checked, stated_size
from retwall.parts.bars.shapes import (
    Tail,
    called,
    continuous,
    evenly,
    level,
    level_tail,
    placed,
    tie_hook,
    upright,
)
from retwall.parts.deep.stirrups import gaps_around
from retwall.parts.footing.demands import masonry_span
from retwall.parts.footing.geometry import Footing, Key, Layer
from retwall.results.bars import Bar, View
from retwall.results.drawing import Point

_PLACES = {
    "toe_bars": "Footing, bottom", "heel_bars": "Footing, top",
    "toe_top_bars": "Toe, top", "heel_bottom_bars": "Heel, bottom",
}  # fmt: skip
_ON_TOP = ("heel_bars", "toe_top_bars")


class Bed(NamedTuple):
    """A footing in the section's coordinates, with the limits of its bars."""

    footing: Footing
    toe: float
    checked: Checked
    masonry: Size | None = None  # the thickness of a masonry stem, inside whose face the moment section lies

    @property
    def end_cover(self) -> float:
        return min(self.checked.end_cover, self.footing.width / 4)

    @property
    def left(self) -> float:
        return self.toe + self.end_cover

    @property
    def right(self) -> float:
        return self.toe + self.footing.width - self.end_cover

    def cover(self, top: bool) -> float:
        key = "top_cover" if top else "bottom_cover"
        return min(stated_size(self.footing.block, key), 0.9 * self.footing.thickness)

    def level(self, top: bool, diameter: float) -> float:
        """Of a bar at the cover."""
        inset = self.cover(top) + diameter / 2
        return -inset if top else self.footing.underside + inset

    def inner(self, top: bool, diameter: float) -> float:
        """The level of bars that lie inside those across the footing."""
        layers = self.footing.layers
        outer = max((layers[key].bars.diameter for key in layers if (key in _ON_TOP) == top), default=0.0)
        return self.level(top, diameter + 2 * outer)

    def tail(self, x: float, diameter: float, way: int = -1) -> Tail:
        return level_tail(x, self.left, self.right, diameter, way)

    def short_ends(self, side: str) -> tuple[bool, bool]:
        """Whether the straight bars of the toe or the heel are too short at its own edge, and at the far one."""
        footing, needed = self.footing, self.checked.straight_length(side) * (1 - NOISE)
        length = footing.toe if side == "toe" else footing.heel
        span = length if self.masonry is None else masonry_span(length, self.masonry)
        end = self.checked.end_cover
        return needed > max(span - end, 0), needed > max(footing.width - span - end, 0)

    def takes_dowels(self, dowels: Bars) -> bool:
        """Whether the toe's bars are the dowels, bent: the check counts on that where they are alike."""
        layer = self.footing.layers.get("toe_bars")
        alike = layer and layer.bars.size == dowels.size and abs(layer.bars.spacing - dowels.spacing) < 0.01 * IN
        return bool(alike) and not self.footing.is_cap and self.short_ends("toe")[1]

    def edge_tail(self, top: bool, diameter: float) -> Tail:
        """The hook of a bar across the footing."""
        room = -self.cover(True) - self.level(False, diameter)
        return Tail((0.0, -1.0 if top else 1.0), room, (room + diameter / 2) * self.checked.round_bends)

    def anchored(self, x: float, diameter: float, check: str, way: int = -1) -> Tail:
        """The foot of a bar that comes down into the footing, as long as its `check` needs."""
        if not self.checked.round_bends:
            return self.tail(x, diameter, way)
        # The legs are measured outside the bend, and the anchorage along the bar.
        rest = self.checked.demand(check) + self.level(False, diameter) + 3 * diameter
        rooms, leg = {-1: x - self.left, 1: self.right - x}, as_placed(max(rest, 10 * diameter), "mm")
        way = way if rooms[way] >= leg else max(rooms, key=rooms.__getitem__)
        return Tail((way, 0.0), rooms[way], min(leg, rooms[way] + diameter / 2))


def footing_bars(bed: Bed, dowels: Bars | None = None) -> Iterator[Bar]:
    footing = bed.footing
    for key, layer in footing.layers.items():
        if not (key == "toe_bars" and dowels and bed.takes_dowels(dowels)):
            yield _across(bed, key, layer)
    if footing.key and footing.key.layer:
        yield _key(bed, footing.key, footing.key.layer)
    if footing.stirrups:
        yield _stirrups(bed, footing.stirrups)
    if footing.longitudinal:
        yield _along(bed, footing.longitudinal)


def _across(bed: Bed, key: str, layer: Layer) -> Bar:
    top, at_toe, db = key in _ON_TOP, key.startswith("toe"), layer.bars.diameter
    short = bed.short_ends(key.removesuffix("_bars")) if key in ("toe_bars", "heel_bars") else (False, False)
    start, end = (bed.edge_tail(top, db) if each else None for each in (short if at_toe else short[::-1]))
    y, footing = bed.level(top, db), bed.footing
    line = [(bed.left + db / 2 * bool(start), y), (bed.right - db / 2 * bool(end), y)]
    bar = placed(_PLACES[key], ("Footing",), layer.bars, footing.grade(layer.bars), line, layer.cover, start, end)
    x = bed.left + bed.end_cover if at_toe else bed.right - bed.end_cover
    cover = upright("cover", x, *((-layer.cover, 0.0) if top else (footing.underside, y - db / 2)))
    return called(bar._replace(dimensions=[cover]), (x, y), *((", top", "above") if top else (", bottom", "below")))


def _key(bed: Bed, key: Key, layer: Layer) -> Bar:
    footing, db, needed = bed.footing, layer.bars.diameter, bed.checked.straight_length("key") * (1 - NOISE)
    front, cover = bed.toe + key.offset, bed.checked.end_cover
    x = front + layer.cover + db / 2
    start = Tail((1.0, 0.0), front + key.width - cover - x) if needed > max(key.depth - cover, 0) else None
    end = bed.tail(x, db, 1) if needed > max(footing.thickness - cover, 0) else None
    if bed.checked.round_bends:  # the check counts on the key's width, less its cover at each face
        leg = key.width - 2 * layer.cover
        start, end = (tail and tail._replace(anchorage=leg) for tail in (start, end))
    inset = min(cover, (key.depth + footing.thickness) / 4)
    line = [(x, key.bottom + inset + db / 2 * bool(start)), (x, -inset - db / 2 * bool(end))]
    bar = placed("Key", ("Key", "Footing"), layer.bars, footing.grade(layer.bars), line, layer.cover, start, end)
    dimensions = (
        level("cover", front, x - db / 2, key.bottom, "below"),
        upright("embedment", x, footing.underside, -inset),
    )
    return called(bar._replace(dimensions=dimensions), (x, (line[0][1] + footing.underside) / 2), ", key")


def _stirrups(bed: Bed, bars: Bars) -> Bar:
    """They stand beside the bars across the cap, at the same cover."""
    db, footing = bars.diameter, bed.footing
    left, right, low, high = bed.left + db / 2, bed.right - db / 2, bed.level(False, db), bed.level(True, db)
    loop, reach = [(left, high), (left, low), (right, low), (right, high), (left, high)], tie_hook(db) / 2
    cover = min(bed.end_cover, bed.cover(True), bed.cover(False))
    bar = placed("Cap, stirrups", ("Footing",), bars, footing.grade(bars), loop, cover)
    legs = tie_hook(db), *[high - low + db, right - left + db] * 2, tie_hook(db)
    view = View([[*loop, (left + min(reach, right - left), high - min(reach, high - low))]])
    bar = bar._replace(form="closed tie", legs=legs, view=view, note="135 degree hooks")
    return called(bar, (left, (low + high) / 2), " stirrups", "left")


def _around(bed: Bed, bars: CountedBars, stirrups: Bars) -> list[Point]:
    """Inside the stirrups, with one in each corner, as the check of their spacing has them."""
    db, footing = bars.diameter, bed.footing
    inset = max([stirrups.diameter, *(layer.bars.diameter for layer in footing.layers.values())]) + db / 2
    left, right, low, high = (
        bed.left + inset,
        bed.right - inset,
        bed.level(False, 2 * inset),
        bed.level(True, 2 * inset),
    )
    sides = (
        bed.right - bed.left - stirrups.diameter,
        bed.level(True, stirrups.diameter) - bed.level(False, stirrups.diameter),
    )
    ends = pairwise([(left, low), (right, low), (right, high), (left, high), (left, low)])
    return [
        (x1 + (x2 - x1) * step / gaps, y1 + (y2 - y1) * step / gaps)
        for ((x1, y1), (x2, y2)), gaps in zip(ends, gaps_around(*sides, int(bars.number)), strict=True)
        for step in range(gaps)
    ]


def _along(bed: Bed, bars: CountedBars) -> Bar:
    """They are shared between the faces that have bars across, to which they are tied."""
    footing, count, db = bed.footing, int(bars.number), bars.diameter
    faces = sorted({key in _ON_TOP for key in footing.layers})[:count] or [False]
    inset = max((layer.bars.diameter for layer in footing.layers.values()), default=0.0) + db / 2
    dots: list[Point] = []
    for index, top in enumerate(faces):
        share = (count + len(faces) - 1 - index) // len(faces)
        dots += ((x, bed.inner(top, db)) for x in evenly(bed.left + inset, bed.right - inset, share))
    if around := bool(footing.stirrups and count >= 4):
        dots, faces = _around(bed, bars, need(footing.stirrups)), [False, True]
    y, spacing = max(y for _, y in dots), (bed.right - bed.left) * len(faces) / count
    lap = bed.checked.lap_in_concrete(
        bars, spacing, footing.thickness, -y, footing.concrete.strength, footing.grade(bars)
    )
    cover = min(bed.end_cover, *map(bed.cover, faces))
    bar = continuous("Footing, along", "Footing", bars, footing.grade(bars), count, dots, cover, lap)
    note = f"{(count + 1) // 2} at the bottom and {count // 2} at the top" if len(faces) > 1 else ""
    note = "around the stirrups, one in each corner" if around else note
    return called(bar._replace(note=note), max(dots) if around else dots[-1], " continuous")
