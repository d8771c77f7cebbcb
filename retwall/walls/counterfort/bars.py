"""The bars of a counterfort or buttressed wall."""

from collections.abc import Iterator, Sequence
from math import dist

from retwall.calc.functions import cos
from retwall.calc.numbers import SAME_LENGTH
from retwall.catalogs.bars import Bars
from retwall.model.rules import Rules
from retwall.parts.analysis import Analysis
from retwall.parts.bars.checked import Checked
from retwall.parts.bars.footing import Bed, footing_bars
from retwall.parts.bars.shapes import Tail, called, continuous, evenly, level, listed, noted, placed, spread, upright
from retwall.parts.bars.stem import stem_bars
from retwall.parts.stem.splices import end_cover, stem_layers
from retwall.results.bars import Bar, Cut, Rebar, View
from retwall.results.drawing import Point
from retwall.walls.counterfort.wall import Counterfort

_FLAT = Tail((0.0, 1.0), 0.0)  # a hook that lies along the wall


def rebar(wall: Counterfort, analysis: Analysis, rules: Rules) -> Rebar:
    face, checked = analysis.section().face, Checked(analysis.chapters, rules)
    bed, back = Bed(wall.footing, face - wall.footing.toe, checked), stem_layers(wall.stem, face)[0]
    front = [back[0]._replace(bars=wall.front.bars, d=wall.front.d, front=True)] if wall.front else []
    rib = _Rib(wall, face, bed)
    own = [rib.main(), *rib.ties()]
    stem = stem_bars(back, front, bed, checked, depths=[wall.horizontal.d])
    return listed([*stem, *footing_bars(bed, back[0].bars), _span_bars(wall, bed), *own], [rib.cut(own)])


def _span_bars(wall: Counterfort, bed: Bed) -> Bar:
    footing, (bars, d), T = wall.footing, wall.span, wall.footing.thickness
    ends = (bed.toe + footing.back, bed.right) if wall.ribs.in_soil else (bed.left, bed.toe + footing.toe)
    (count, xs), fy = spread(*ends, bars.spacing), wall.stem.segments[0].grade(bars)
    dots = [(x, y) for y in (-d, d - T) for x in xs]
    lap = bed.checked.lap_in_concrete(bars, bars.spacing, T, T - d, footing.concrete.strength, fy)
    cover = min(T - d - bars.diameter / 2, bed.end_cover)
    bar = continuous("Slab under the ribs, each face", "Footing", bars, fy, 2 * count, dots, cover, lap)
    return called(bar, dots[len(xs) // 2], " along the wall, top and bottom", "below")


class _Rib:
    """Distances `a` run from the stem's face out along the rib."""

    def __init__(self, wall: Counterfort, face: float, bed: Bed) -> None:
        self.ribs, self.bed, segment = wall.ribs, bed, wall.stem.segments[0]
        self.t, self.grade = segment.thickness, segment.grade
        self.root, self.way = (face + self.t, 1) if wall.ribs.in_soil else (face, -1)
        self.members = wall.ribs.plural, "Stem 1", "Footing"
        self.top = self.ribs.height - min(max(end_cover(segment), self.ribs.cover), self.ribs.height / 4)

    def x(self, a: float) -> float:
        return self.root + self.way * a

    def edge(self, y: float, clear: float) -> float:
        """The distance of a line that runs `clear` inside the sloping edge."""
        ribs = self.ribs
        return ribs.length - (ribs.length - ribs.top_length) * y / ribs.height - clear / cos(ribs.lean)

    def main_at(self, y: float) -> float:
        inset = self.ribs.cover + self.ribs.bars.diameter / 2
        return self.edge(y, inset) if self.ribs.in_soil else inset - self.t

    def main(self) -> Bar:
        ribs, db = self.ribs, self.ribs.bars.diameter
        x, foot = self.x(self.main_at(0)), self.bed.level(False, db)
        line, tail = (
            [(x, foot), (x, 0.0), (self.x(self.main_at(self.top)), self.top)],
            self.bed.anchored(x, db, "counterfort.hook"),
        )
        bar = placed(
            f"{ribs.plural}, main",
            self.members,
            ribs.bars,
            self.grade(ribs.bars),
            line,
            ribs.cover,
            tail,
            None,
            ribs.spacing,
        )
        bar, y = bar._replace(dimensions=[upright("embedment", x, foot - db / 2, 0.0)]), 0.6 * ribs.height
        return called(bar, (self.x(self.main_at(y)), y), f" in each {ribs.noun.lower()}")

    def ties(self) -> Iterator[Bar]:
        """Horizontal bars hook at the stem's far face, and vertical ones at the footing's bottom."""
        ribs, bed = self.ribs, self.bed
        if bars := ribs.horizontal_bars:
            clear = ribs.cover + bars.diameter / 2
            count, levels = spread(0, self.top, bars.spacing)
            ends = [(max(self.edge(y, clear), clear - self.t), y) for y in levels]
            lines = [[(self.x(clear - self.t), y), (self.x(a), y)] for a, y in ends]
            yield self._varying("horizontal", bars, count, lines, 0.4)
        if bars := ribs.vertical_bars:
            clear, foot = ribs.cover + bars.diameter / 2, bed.level(False, bars.diameter)
            count, places = spread(0, max(self.edge(0, clear), clear), bars.spacing)
            slope = (ribs.length - ribs.top_length) / ribs.height
            tops = [min((self.edge(0, clear) - a) / slope, self.top) if slope > 0 else self.top for a in places]
            lines = [[(self.x(a), foot), (self.x(a), max(y, 0.0))] for a, y in zip(places, tops, strict=True)]
            yield self._varying("vertical", bars, count, lines, 0.5)

    def _varying(self, word: str, bars: Bars, count: int, lines: Sequence[Sequence[Point]], share: float) -> Bar:
        """Their lengths follow the taper, so the legs are the mean."""
        ribs, place = self.ribs, f"{self.ribs.plural}, {word}, each face"
        first = placed(place, self.members, bars, self.grade(bars), lines[0], ribs.cover, _FLAT)
        hook, straight = first.legs
        last = [straight + dist(*line) - dist(*lines[0]) for line in lines]
        legs = [hook, sum(last) / len(last)]
        bar = first._replace(view=View(lines), legs=legs, count=2 * count, number=2 * count / ribs.spacing)
        bar = bar._replace(varies=(min(last), max(last)) if max(last) - min(last) > SAME_LENGTH else None)
        (x1, y1), (x2, y2) = lines[int(share * len(lines))]
        at = x1 + 0.75 * (x2 - x1), y1 + 0.75 * (y2 - y1)
        return called(
            noted(bar, f"{count} at each face" + ", cut to the taper" * bool(bar.varies)),
            at,
            f" {word}, each face",
            "right" if ribs.in_soil else "left",
        )

    def cut(self, bars: Sequence[Bar]) -> Cut:
        """Level, at the rib's base, with a short length of the stem."""
        ribs, t, main = self.ribs, self.t, bars[0]
        half, wing = ribs.thickness / 2, ribs.thickness / 2 + 2 * t
        side = [(-t, wing), (0.0, wing), (0.0, half), (float(ribs.length), half)]
        outline = [(self.x(a), y) for a, y in [*side, *((a, -y) for a, y in side[::-1])]]
        reach = max(half - ribs.cover - main.diameter / 2, 0.0)
        views = [(main.place, View((), [(self.x(self.main_at(0)), y) for y in evenly(-reach, reach, main.count or 1)]))]
        outer = 0.0
        for bar in bars[1:]:
            y = max(half - ribs.cover - outer - bar.diameter / 2, 0.0)
            (x1, _), (x2, _) = bar.view.lines[0]
            if abs(x2 - x1) > 1e-9:
                tip, outer = min(y + bar.legs[0] - bar.diameter / 2, wing), bar.diameter
                view = View([[(x1, way * tip), (x1, way * y), (x2, way * y)] for way in (1, -1)])
            else:
                view = View((), [(line[0][0], way * y) for line in bar.view.lines for way in (1, -1)])
            views.append((bar.place, view))
        tip = self.x(ribs.length)
        dimensions = level("", self.root, tip, -half, "below"), upright("", tip, -half, half)
        return Cut(f"{ribs.plural}, at the base", "concrete", outline, views, dimensions)
