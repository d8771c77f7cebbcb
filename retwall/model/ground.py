"""The ground on both sides of the wall, and the water in it."""

from collections.abc import Sequence
from itertools import pairwise
from math import atan2, degrees
from typing import TYPE_CHECKING, NamedTuple

from retwall.calc.formula import DATUM, LEVEL, formula, found, total
from retwall.calc.functions import atan, tan
from retwall.calc.kinds import Angle, Length, UnitWeight
from retwall.calc.numbers import NOISE
from retwall.deck.block import Block, Refusal
from retwall.deck.leaves import Relative

if TYPE_CHECKING:
    from retwall.results.drawing import Point

Points = tuple[tuple[Length, Length], ...]
FAR = 1e5  # metres: where an unlimited slope is taken to end
_ROUNDING = 0.002  # metres: a point this near the line through its neighbors, as 3.33 ft is for 10/3, is no corner


@formula(Length, "h_s")
def slope_rise(x: Length, beta: Angle) -> float:
    """Rise of the ground."""
    return x * tan(beta)


@formula(Length, "h_s")
def profile_rise(x: Length, x_1: Length, h_1: Length, x_2: Length, h_2: Length) -> float:
    """Rise of the ground."""
    return h_1 + (h_2 - h_1) * (x - x_1) / (x_2 - x_1)


@formula(Angle, "beta")
def slope_to(x: Length, h: Length) -> float:
    """Backslope, from the profile."""
    return atan(h / x)


def interpolate(points: "Sequence[Point]", x: float) -> float:
    """The height of a line of points, which is level past its ends."""
    if x <= points[0][0]:
        return points[0][1]
    for (x1, y1), (x2, y2) in pairwise(points):
        if x <= x2:
            return y1 + (y2 - y1) * (x - x1) / (x2 - x1)
    return points[-1][1]


class Ground(NamedTuple):
    retained_height: Length
    front_height: Length
    backslope: Angle
    backslope_length: Length | None
    profile: Points  # starts at the wall; empty when the ground is level, a slope or a broken back
    toe_slope: Angle
    toe_slope_length: Length | None
    imagined: bool = False  # the ground behind is a line drawn over tiers: soil above the wall's top may not be there

    @property
    def is_level(self) -> bool:
        return not any(rise for _, rise in self.profile) if self.profile else self.backslope == 0

    @property
    def is_broken(self) -> bool:
        """Whether the ground behind is more than one straight line."""
        return bool(self.profile) or (self.backslope_length is not None and self.backslope != 0)

    def corners(self) -> Sequence[Length]:
        """The distances at which the ground behind changes slope."""
        return [x for x, _ in self.profile[1:]] if self.profile else [x for x in (self.backslope_length,) if x]

    def line(self, start: float = 0) -> "list[Point]":
        """Distance and rise of the ground behind, both counted from its point at `start`. It is level past the last."""
        run = self.backslope_length or FAR
        points: Sequence[Point] = self.profile or [(0, 0), (run, run * tan(self.backslope))]
        base = interpolate(points, start)
        return [(0.0, 0.0), *((x - start, y - base) for x, y in points if x > start + NOISE)]

    def rise(self, x: Length) -> Length:
        """The height of the ground at a distance, above that at the wall."""
        if self.is_level or x <= 0:
            return DATUM
        if not self.profile:
            end = self.backslope_length
            return slope_rise(end if end and end < x else x, self.backslope)
        for (x1, h1), (x2, h2) in pairwise(self.profile):
            if x < x2:
                return profile_rise(x, x1, h1, x2, h2)
        return self.profile[-1][1]

    def steepest(self, reach: float) -> float:
        """The steepest line, in degrees, from the top of the wall to the ground within a distance."""
        line = self.line()
        points = [*((x, y) for x, y in line[1:] if x < reach), (reach, interpolate(line, reach))]
        return max(degrees(atan2(y, x)) for x, y in points)


class Water(NamedTuple):
    unit_weight: UnitWeight
    behind: Length | None = None
    front: Length | None = None
    table: Points = ()
    phreatic: bool = False  # for slip surfaces

    def at_base(self, toe: float, heel: float) -> "Water":
        """The levels that a table gives a wall whose base spans two distances: behind, the highest up to the heel."""
        if not self.table:
            return self
        places = [0, heel, *(x for x, _ in self.table if 0 < x < heel)]
        behind, front = max(interpolate(self.table, x) for x in places), interpolate(self.table, toe)
        inputs = [value for point in self.table for value in point]
        return self._replace(
            behind=found(Length, behind, "y_w", "Water level behind", "from water.table", inputs),
            front=found(Length, front, "y_wf", "Water level in front", "from water.table", inputs),
        )


class Levels(NamedTuple):
    """What `grade` and `top` stand for in an elevation."""

    grade: Length
    top: Length | None

    def get(self, block: Block, key: str) -> Length:
        return self._resolved(block.get(key, object), block.prefix + key)

    def maybe(self, block: Block, key: str) -> Length | None:
        return self.get(block, key) if key in block else None

    def _resolved(self, written: object, path: str) -> Length:
        if isinstance(written, Length):
            return written
        assert isinstance(written, Relative)
        start = self.grade if written.word == "grade" else self.top
        if start is None:
            raise Refusal(path, "this type has no wall to take `top` from; write it from `grade`, or as a height")
        offset = written.offset
        return total(Length, offset.symbol.removeprefix("Delta "), offset.title, (start, offset)) if offset else start


def read_points(block: Block, key: str) -> Points:
    points: Points = block.maybe(key, tuple) or ()
    if any(len(point) != 2 for point in points):
        block.stop(key, "needs points of two lengths, such as [[0, 0], [10 ft, 3 ft]]")
    for number, (before, after) in enumerate(pairwise(points), 2):
        if after[0] <= before[0] + NOISE:
            block.stop(f"{key}.{number}", "is not farther than the point before; list them by increasing distance")
    return points


def read_ground(block: Block) -> Ground:
    profile = read_points(block, "profile")
    if profile:
        if "backslope" in block or "backslope_length" in block:
            block.refuse("profile", "replaces backslope and backslope_length; give one or the other")
        distance, rise = profile[0]
        if distance < 0 or (distance == 0 and rise != 0):
            block.stop("profile.1", "the ground starts at the wall, at [0, 0]; a rise counts from retained_height")
        profile = ((DATUM, DATUM), *profile) if distance else profile
    for key, slope in (("backslope_length", "backslope"), ("toe_slope_length", "toe_slope")):
        if key in block and slope not in block and not profile:
            block.refuse(key, f"has no slope to limit; add `{slope}`, or remove it")
    backslope = LEVEL if profile else block.get("backslope", Angle)
    return Ground(
        block.get("retained_height", Length),
        block.get("front_height", Length),
        *_simplest(backslope, block.maybe("backslope_length", Length), profile),
        block.get("toe_slope", Angle),
        block.maybe("toe_slope_length", Length),
    )


def _simplest(slope: Angle, length: Length | None, profile: Points) -> tuple[Angle, Length | None, Points]:
    """One form for one ground, so that the way in which it is typed cannot choose a method."""
    if not profile:
        return slope, length if slope else None, ()
    corners = [profile[0]]
    points: list[Point] = [*profile, (profile[-1][0] + FAR, profile[-1][1])]  # level past the last
    start = 0
    for index in range(1, len(profile)):
        chord = points[start], points[index + 1]
        if any(abs(interpolate(chord, x) - rise) > _ROUNDING for x, rise in points[start + 1 : index + 1]):
            corners.append(profile[index])
            start = index
    if len(corners) > 2:
        return LEVEL, None, tuple(corners)
    return (slope_to(*corners[1]), corners[1][0], ()) if corners[1:] else (LEVEL, None, ())


def read_water(deck: Block, levels: Levels) -> Water | None:
    if "water" not in deck:
        return None
    block = deck.block("water")
    table = read_points(block, "table")
    if table and ("behind" in block or "front" in block):
        block.refuse("table", "replaces `behind` and `front`; give one or the other")
    water = Water(block.get("unit_weight", UnitWeight), levels.maybe(block, "behind"), levels.maybe(block, "front"))
    if table and "phreatic" in block:
        water = water._replace(phreatic=block.get("phreatic", bool))
    # Until the wall gives its base, the front counts as drained, which is the safe side.
    return water._replace(table=table).at_base(0, 0)._replace(front=None) if table else water
