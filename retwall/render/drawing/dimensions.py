"""Dimensions in tiers, the shortest nearest the wall, so that a chain shares a line and its total lies outside."""

from collections.abc import Iterator, Sequence
from itertools import count
from math import copysign

from retwall.calc.units import System
from retwall.render.drawing.lettering import LINE, length_text, plain, text_width
from retwall.render.drawing.sheet import Box, Line, Measure, Text, around
from retwall.render.drawing.space import Space
from retwall.render.drawing.styles import DIMENSION, EXTENSION, TICK
from retwall.results.drawing import Dimension, Point, Side

_TIER = 5.6
_LIFT = LINE / 2 + 0.6  # from a dimension line to the middle of its text
_SIDES: tuple[Side, ...] = ("below", "left", "right", "above")


def is_upright(dimension: Dimension) -> bool:
    return dimension.side in ("left", "right")


def span(dimension: Dimension) -> tuple[float, float]:
    a, b = (point[is_upright(dimension)] for point in (dimension.start, dimension.end))
    return min(a, b), max(a, b)


def size_of(dimension: Dimension) -> float:
    low, high = span(dimension)
    return high - low


def _tiers(dimensions: Sequence[Dimension]) -> list[list[Dimension]]:
    tiers: list[list[Dimension]] = []
    for dimension in sorted(dimensions, key=lambda each: round(size_of(each), 6)):
        low, high = span(dimension)
        clashes = [n for n, tier in enumerate(tiers) for a, b in map(span, tier) if min(b, high) - max(a, low) > 1e-4]
        index = max(clashes, default=-1) + 1
        tiers += [[]] if index == len(tiers) else []
        tiers[index].append(dimension)
    return tiers


class _Edge:
    """One side of the drawing, in its own terms: a position along it, and a level across it."""

    def __init__(self, side: Side, per_metre: float, space: Space) -> None:
        self.upright, self.outward = side in ("left", "right"), 1 if side in ("right", "above") else -1
        self.per_metre, self.space = per_metre, space

    def point(self, position: float, level: float) -> Point:
        return (level, position) if self.upright else (position, level)

    def ends(self, dimension: Dimension) -> list[Point]:
        """Position and level on paper."""
        points = (self.point(x * self.per_metre, y * self.per_metre) for x, y in (dimension.start, dimension.end))
        return sorted(points)

    def clear_level(self, dimension: Dimension) -> float:
        """The nearest level above the points at which a dimension and its text are in the open."""
        (low, a), (high, b) = self.ends(dimension)
        boxes = (Box(low - 1, max(a, b) + 2.5 + n, high + 1, max(a, b) + 8 + n) for n in count())
        return next(x.bottom + 1.5 for x in boxes if not (self.space.taken.touches(x) or self.space.soil.touches(x)))

    def lines(self, dimension: Dimension, level: float) -> list[Line]:
        ends = self.ends(dimension)
        lines = [Line([self.point(ends[0][0] - 1, level), self.point(ends[1][0] + 1, level)], DIMENSION)]
        for position, start in ends:
            x, y = self.point(position, level)
            reach = self.point(position, start + self.outward), self.point(position, level + 1.2 * self.outward)
            lines += [Line(reach, EXTENSION), Line([(x - 0.7, y - 0.7), (x + 0.7, y + 0.7)], TICK)]
        return lines

    def text(self, dimension: Dimension, words: str, level: float, passing: Sequence[float]) -> Text:
        """Over the line if it fits, or else under it or past an end. `passing` are outer tiers' extension lines."""
        (low, _), (high, _) = self.ends(dimension)
        half, middle, over = text_width(words) / 2, (low + high) / 2, -1 if self.upright else 1
        spots = [(middle, over * _LIFT)]
        for lift in (over * _LIFT, self.outward * (_LIFT + 1.2)):
            spots += [(middle, lift), (high + half + 1.6, lift), (low - half - 1.6, lift)]
        spots.insert(2, (middle, self.outward * (_LIFT + 1.2)))
        texts = [(at, Text(self.point(at, level + lift), words, DIMENSION, self.upright)) for at, lift in spots]
        for at, text in texts:
            if all(abs(at - each) > half + 0.3 for each in passing) and not self.space.taken.touches(text.box):
                return text
        outer = (self.point(middle, level + self.outward * (_LIFT + 1.2 + n)) for n in count())
        masked = (Text(at, words, DIMENSION, self.upright, masked=True) for at in outer)
        return next(text for text in masked if not self.space.lettering.touches(text.box))


def place_dimensions(
    dimensions: Sequence[Dimension], per_metre: float, box: Box, space: Space, system: System
) -> Iterator[Measure]:
    """Outside `box`, but for those above, which come down to the wall."""
    distinct = {(d.side, *(round(x, 6) for x in span(d))): d for d in reversed(dimensions) if size_of(d) > 1e-6}
    for side in _SIDES:
        edge = _Edge(side, per_metre, space)
        tiers = _tiers([each for each in distinct.values() if each.side == side])
        reach = {"left": box.left, "right": box.right, "below": box.bottom, "above": box.top}[side]
        for index, tier in enumerate(tiers):
            # Text stands over its line, which is the outer side on the left and the inner side on the right.
            level = reach + copysign(_TIER - 2.2 * (side == "left"), edge.outward)
            levels = [edge.clear_level(each) if side == "above" else level for each in tier]
            lines = [edge.lines(each, at) for each, at in zip(tier, levels, strict=True)]
            space.take(line for each in lines for line in each)
            passing = [end[0] for outer in tiers[index + 1 :] for each in outer for end in edge.ends(each)]
            points = [edge.point(0, level)]
            for dimension, at, own in zip(tier, levels, lines, strict=True):
                words = plain(f"{length_text(size_of(dimension), dimension.kind, system)} {dimension.name}")
                text = edge.text(dimension, words, at, passing)
                space.take([text])
                points += text.box.corners
                yield Measure(dimension, at, own, text)
            used = around(points)
            reach = {"left": used.left, "right": used.right, "below": used.bottom, "above": used.top}[side]
