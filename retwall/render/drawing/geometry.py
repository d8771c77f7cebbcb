"""Plane geometry for the layout."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import ceil, dist, floor, hypot, log10

from retwall.render.drawing.sheet import Line, Mark, Patch
from retwall.render.drawing.styles import Pen
from retwall.results.drawing import Point, Side


def unit(direction: Point) -> Point:
    size = hypot(*direction)
    return (direction[0] / size, direction[1] / size) if size else (0.0, -1.0)


def moved(point: Point, direction: Point, by: float) -> Point:
    return point[0] + direction[0] * by, point[1] + direction[1] * by


def side_toward(direction: Point) -> Side:
    if abs(direction[0]) > abs(direction[1]):
        return "right" if direction[0] > 0 else "left"
    return "above" if direction[1] > 0 else "below"


def length_of(points: Sequence[Point]) -> float:
    return sum(dist(a, b) for a, b in pairwise(points))


def along(points: Sequence[Point], share: float) -> Point:
    """The point at a share of a polyline's length."""
    left = share * length_of(points)
    for a, b in pairwise(points):
        if 0 < (step := dist(a, b)) >= left:
            return moved(a, (b[0] - a[0], b[1] - a[1]), left / step)
        left -= step
    return points[-1]


def spans(polygon: Sequence[Point], spacing: float) -> Iterator[tuple[int, float, float]]:
    """Where level lines, half a spacing off its multiples, lie inside a polygon: the line's number, from x, to x."""
    crossings: dict[int, list[float]] = {}
    for (x1, y1), (x2, y2) in pairwise([*polygon, *polygon[:1]]):
        for row in range(ceil(min(y1, y2) / spacing - 0.5), ceil(max(y1, y2) / spacing - 0.5)):
            crossings.setdefault(row, []).append(x1 + (x2 - x1) * ((row + 0.5) * spacing - y1) / (y2 - y1))
    for row, xs in crossings.items():
        xs.sort()
        yield from ((row, start, end) for start, end in zip(xs[::2], xs[1::2], strict=True))


def arrowhead(tip: Point, direction: Point, pen: Pen, size: float) -> Patch:
    base, across = moved(tip, direction, -size), (-direction[1], direction[0])
    return Patch([tip, moved(base, across, size * 0.24), moved(base, across, -size * 0.24)], pen)


def arrow(tail: Point, tip: Point, pen: Pen, head: float = 1.5) -> list[Mark]:
    direction = unit((tip[0] - tail[0], tip[1] - tail[1]))
    return [Line([tail, moved(tip, direction, -head / 2)], pen), arrowhead(tip, direction, pen, head)]


def round_step(least: float) -> float:
    """The smallest of 1, 2 and 5 times a power of ten that is no less than a number."""
    power = 10.0 ** floor(log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least * (1 - 1e-9))
