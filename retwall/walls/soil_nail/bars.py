"""The bars of the facings, and the laps of a mesh. The two ways of each layer lie either side of mid-depth."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from retwall.calc.functions import cos
from retwall.calc.kinds import Stress
from retwall.calc.numbers import as_placed
from retwall.calc.units import FT, IN
from retwall.catalogs.bars import Bars, CountedBars
from retwall.mechanics.concrete import CODES
from retwall.mechanics.concrete.mesh import plain_wire_lap
from retwall.model.materials import read_grades
from retwall.model.rules import Rules
from retwall.parts.analysis import Analysis
from retwall.parts.bars.checked import development_in_concrete
from retwall.parts.bars.shapes import called, continuous, evenly, listed, noted, placed, spread
from retwall.parts.stem.splices import END_COVER
from retwall.results.bars import Bar, Rebar, View
from retwall.results.drawing import Point
from retwall.walls.soil_nail.section import face_at, facing_outlines
from retwall.walls.soil_nail.stages import floor_under
from retwall.walls.soil_nail.wall import Facing, Wall

# The basis names no concrete code for a facing, so its bars satisfy both.
_CODES = CODES["aci-318-19"], CODES["aashto-lrfd"]
_HEAD_BARS_APART = 4 * IN
_SHORTEST_MESH_LAP = 0.3  # m, which is placed as 12 in


def rebar(wall: Wall, analysis: Analysis, rules: Rules) -> Rebar:
    return listed(bar for facing, outline in facing_outlines(wall) for bar in _Layer(wall, facing, outline).bars())


def mesh_lap(facing: Facing) -> float:
    return max(plain_wire_lap(facing.steel, facing.fy, facing.fc), _SHORTEST_MESH_LAP)


class _Layer:
    def __init__(self, wall: Wall, facing: Facing, outline: list[Point]) -> None:
        self.wall, self.facing, self.name = wall, facing, f"{facing.name.title()} facing"
        self.middle, self.upright = (outline[2][0] + outline[3][0]) / 2, cos(wall.batter)
        self.bottom = min(END_COVER, wall.height / 4)
        self.top = wall.height - self.bottom

    def bars(self) -> Iterator[Bar]:
        if bars := self.facing.bars:
            yield from self._verticals(bars)
            yield self._horizontals(bars)
        if extra := self.facing.head_bars:
            yield from self._at_heads(extra)

    def _at(self, y: float, bars: Bars | CountedBars, side: int) -> Point:
        return face_at(self.wall, y)[0] + self.middle + side * bars.diameter / 2 / self.upright, y

    def _grade(self, bars: Bars | CountedBars) -> Stress:
        return read_grades(self.wall.deck.block("materials")).of(bars)

    def _cover(self, bars: Bars | CountedBars) -> float:
        return self.facing.thickness / 2 - bars.diameter

    def _lengths(self, bars: Bars | CountedBars, level: bool) -> tuple[float, float]:
        """Of development and of a lap. A level bar may have deep concrete placed below it."""
        t, spacing = self.facing.thickness, bars.spacing if isinstance(bars, Bars) else _HEAD_BARS_APART
        place = spacing, max(self.wall.height, t) if level else t, max(t - bars.diameter, bars.diameter) / 2
        found = [development_in_concrete(code, bars, *place, self.facing.fc, self._grade(bars)) for code in _CODES]
        return max(each.length for each in found), as_placed(max(each.lap for each in found), bars.size)

    def _upright(self, place: str, bars: Bars | CountedBars, spans: list[tuple[float, float]]) -> Bar:
        """One mark for spans of one length."""
        lines = [[self._at(y, bars, 1) for y in span] for span in spans]
        grade, every = self._grade(bars), self.wall.spacing
        bar = placed(f"{self.name}, {place}", (self.name,), bars, grade, lines[0], self._cover(bars), every=every)
        return bar._replace(number=bar.number * len(spans), view=View(lines))

    def _verticals(self, bars: Bars) -> Iterator[Bar]:
        """Those of a lift run a lap below it, for the next to splice to."""
        wall, lap = self.wall, self._lengths(bars, False)[1]
        lifts = reversed(wall.nails[1:]) if self.facing.name == "initial" else ()
        floors = [y for nail in lifts if (y := floor_under(nail, wall)) - lap * self.upright > self.bottom]
        spans = [(max(low - lap * self.upright, self.bottom), high) for high, low in pairwise([self.top, *floors, 0])]
        for _, run in groupby(enumerate(spans, 1), lambda each: round(each[1][1] - each[1][0], 4)):
            numbers, own = map(list, zip(*run, strict=True))
            which = f"lifts {numbers[0]} to {numbers[-1]}" if own[1:] else f"lift {numbers[0]}"
            bar = self._upright(f"vertical, {which}" if floors else "vertical", bars, own)
            bar = noted(bar._replace(lap=lap), "lapped below each lift" if own[0][0] > self.bottom else "")
            yield called(bar, self._at(0.35 * own[0][0] + 0.65 * own[0][1], bars, 1), " vertical", "left")

    def _horizontals(self, bars: Bars) -> Bar:
        count, levels = spread(0, self.wall.height, bars.spacing * self.upright)
        dots, lap = [self._at(y, bars, -1) for y in levels], self._lengths(bars, True)[1]
        place = f"{self.name}, horizontal"
        bar = continuous(place, self.name, bars, self._grade(bars), count, dots, self._cover(bars), lap)
        return called(bar, dots[len(dots) * 2 // 5], " horizontal", "left")

    def _at_heads(self, bars: CountedBars) -> Iterator[Bar]:
        """They cross the zone of negative moment, and are developed each side of the nail, as the facing has room."""
        wall, count = self.wall, int(bars.number)
        usual = min(wall.spacing, max(0.3 * wall.spacing + 2 * FT, 3 * FT))
        length = as_placed(max(usual, 2 * self._lengths(bars, True)[0]), bars.size)
        rise = min(length * self.upright, self.top - self.bottom)
        feet = [min(max(nail.elevation - rise / 2, self.bottom), self.top - rise) for nail in wall.nails]
        bar = noted(self._upright("vertical at heads", bars, [(y, y + rise) for y in feet]), "at each nail")
        yield called(bar, self._at(feet[-1] + 0.9 * rise, bars, 1), " vertical at each nail", "left")
        half = (count - 1) * _HEAD_BARS_APART / 2
        levels = (y for nail in wall.nails for y in evenly(nail.elevation - half, nail.elevation + half, count))
        dots = [self._at(min(max(y, self.bottom), self.top), bars, -1) for y in levels]
        bar = bar._replace(place=f"{self.name}, horizontal at heads", view=View((), dots), legs=[length])
        yield called(bar, dots[-count], " horizontal at each nail", "left")
