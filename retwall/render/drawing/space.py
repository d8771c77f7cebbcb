"""What is already on the paper. Each row of cells is the bits of an integer, which makes a test of a box quick."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import dist, floor

from retwall.render.drawing.geometry import spans
from retwall.render.drawing.sheet import Box, Disc, Line, Mark, Measure, Text
from retwall.results.drawing import Point

_CELL = 0.5  # mm
_REACH = 2000  # cells to the left of the drawing


class Cover:
    def __init__(self, left: float) -> None:
        self._first = floor(left / _CELL) - _REACH
        self._rows: dict[int, int] = {}

    def _column(self, x: float) -> int:
        return max(floor(x / _CELL) - self._first, 0)

    def _bits(self, left: float, right: float) -> int:
        return (2 << self._column(right)) - (1 << self._column(left))

    def add_box(self, box: Box) -> None:
        bits = self._bits(box.left, box.right)
        for row in range(floor(box.bottom / _CELL), floor(box.top / _CELL) + 1):
            self._rows[row] = self._rows.get(row, 0) | bits

    def add_line(self, points: Sequence[Point]) -> None:
        for a, b in pairwise(points):
            (x1, y1), (x2, y2) = (a, b) if a[1] <= b[1] else (b, a)
            last, x = floor(y2 / _CELL), x1
            for row in range(floor(y1 / _CELL), last + 1):
                end = x2 if row == last else x1 + (x2 - x1) * ((row + 1) * _CELL - y1) / (y2 - y1)
                self._rows[row] = self._rows.get(row, 0) | self._bits(min(x, end), max(x, end))
                x = end

    def add_area(self, points: Sequence[Point]) -> None:
        for row, start, end in spans(points, _CELL):
            self._rows[row] = self._rows.get(row, 0) | self._bits(start, end)

    def touches(self, box: Box) -> bool:
        bits, get = self._bits(box.left, box.right), self._rows.get
        return any(get(row, 0) & bits for row in range(floor(box.bottom / _CELL), floor(box.top / _CELL) + 1))

    def crossed(self, a: Point, b: Point) -> float:
        """About how many millimetres of a line are covered."""
        count, get = int(dist(a, b) / _CELL) + 1, self._rows.get
        dx, dy = (b[0] - a[0]) / count, (b[1] - a[1]) / count
        cells = (get(floor((a[1] + dy * n) / _CELL), 0) >> self._column(a[0] + dx * n) & 1 for n in range(count))
        return _CELL * sum(cells)


class Space:
    def __init__(self, left: float) -> None:
        self.lettering = Cover(left)
        self.taken = Cover(left)  # lettering, the wall, and lines that lettering must not hide
        self.soil = Cover(left)  # may be written on
        self.leaders = Cover(left)

    def take(self, marks: Iterable[Mark]) -> None:
        for mark in marks:
            if isinstance(mark, Measure):
                self.take([*mark.lines, mark.text])
            elif isinstance(mark, Text):
                self.lettering.add_box(mark.box)
                self.taken.add_box(mark.box)
            elif isinstance(mark, Line):
                self.taken.add_line([*mark.points, *mark.points[: mark.closed]])
            elif isinstance(mark, Disc):
                self.taken.add_line([mark.at, mark.at])
            else:
                self.taken.add_area(mark.points)
