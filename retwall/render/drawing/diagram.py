"""A `Diagram` on paper: panels with ruled axes, each curve's peak, and a key."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import ceil, floor, isfinite
from typing import NamedTuple

from retwall.calc.kinds import Value
from retwall.calc.numbers import digits, rounded
from retwall.calc.units import System
from retwall.render.drawing.geometry import round_step
from retwall.render.drawing.labels import Callout, place
from retwall.render.drawing.legend import key
from retwall.render.drawing.lettering import ADVANCE, LINE, text_width, unit_text, wrap
from retwall.render.drawing.sheet import Box, Disc, Line, Mark, Patch, Sheet, Text, bounds, text_from
from retwall.render.drawing.space import Space
from retwall.render.drawing.styles import CAPACITY, FAINT, FRAME, RULING, SERIES_COLORS, Pen
from retwall.results.drawing import Curve, Diagram, Panel, Point

_GUTTER = 16.0  # for the figures and the name of the upright axis
_GAP = 6.0
_SERIES_DASHES = ((), (3.0, 0.8, 0.6, 0.8), (0.6, 0.8))


class _Axis(NamedTuple):
    low: float  # in SI base units
    high: float
    ticks: Sequence[tuple[float, str]]

    def share(self, value: float) -> float:
        return (value - self.low) / (self.high - self.low)


def _axis(values: Sequence[float], scale: float, length: float, level: bool, padded: bool) -> _Axis:
    """Round ticks, as close as their figures allow. A padded axis runs a little past its values."""
    low, high = min(values, default=0) / scale, max(values, default=0) / scale
    if high - low <= 1e-9 * max(abs(low), abs(high), 1e-3):
        low, high = (low - abs(low) / 2, high + abs(high) / 2) if abs(low) > 1e-9 else (0, 1)
    margin = 0.06 * (high - low) * padded
    low, high = low - margin * (low < -1e-6 * high), high + margin * (high > -1e-6 * low)
    step = round_step((high - low) * 7 / max(length, 7))
    while True:
        numbers = [rounded(n * step) for n in range(ceil(low / step - 1e-9), floor(high / step + 1e-9) + 1)]
        texts = [f"{digits(n / 1000, 9)}k" if n and step >= 5000 else digits(n, 9) for n in numbers]
        room = max(map(text_width, texts), default=0) + 2 if level else LINE + 2
        if length * step / (high - low) >= room or step > high - low:
            return _Axis(low * scale, high * scale, [(n * scale, text) for n, text in zip(numbers, texts, strict=True)])
        step = round_step(step * 1.5)


def _titled(name: str, kind: type[Value], system: System) -> str:
    return f"{name} ({unit})" if (unit := unit_text(kind, system)) else name


def _pens(diagram: Diagram) -> dict[tuple[str, str], Pen]:
    """Curves of one name look alike in every panel. Colors repeat among panels that hold one curve each."""
    pens: dict[tuple[str, str], Pen] = {}
    for role in ("demand", "capacity"):
        names = [[c.name for c in panel.curves if c.role == role] for panel in diagram.panels]
        several = any(len(set(each)) > 1 for each in names)
        for index, name in enumerate(dict.fromkeys(name for each in names for name in each)):
            turn, n = divmod(index if several else 0, len(SERIES_COLORS))
            demand = Pen("DIAGRAM", SERIES_COLORS[n], 0.42, _SERIES_DASHES[turn % len(_SERIES_DASHES)])
            pens[role, name] = demand if role == "demand" else CAPACITY._replace(dashes=(2.0 + 2 * n, 1.0))
    return pens


def _runs(curve: Curve) -> list[list[Point]]:
    return [list(run) for finite, run in groupby(curve.points, lambda p: isfinite(p[0] + p[1])) if finite]


class _Plot:
    def __init__(self, diagram: Diagram, panel: Panel, box: Box, positions: _Axis, system: System) -> None:
        self.upright, self.panel, self.box, self.positions = diagram.upright, panel, box, positions
        self.scale = panel.kind.scales[system]
        values = [0.0, *(value for curve in panel.curves for run in _runs(curve) for _, value in run)]
        self.values = _axis(values, self.scale, box.width if self.upright else box.height, self.upright, True)

    def at(self, position: float, value: float) -> Point:
        p, v = self.positions.share(position), self.values.share(value)
        x, y = (v, p) if self.upright else (p, v)
        return self.box.left + x * self.box.width, self.box.bottom + y * self.box.height

    def axes(self, space: Space, with_positions: bool) -> Iterator[Mark]:
        box, across, up = self.box, *((self.values, self.positions) if self.upright else (self.positions, self.values))
        texts = []
        for value, text in across.ticks:
            x = box.left + across.share(value) * box.width
            yield Line([(x, box.bottom), (x, box.top)], RULING)
            texts += [Text((x, box.bottom - 3.6), text, FAINT)] if self.upright or with_positions else []
        for value, text in up.ticks:
            y = box.bottom + up.share(value) * box.height
            yield Line([(box.left, y), (box.right, y)], RULING)
            texts += [text_from(box.left - 1.2, y, text, FAINT, 1)] if with_positions or not self.upright else []
        for each in texts:
            if not space.lettering.touches(each.box):
                space.take([each])
                yield each
        frame = [Line(box.corners, FRAME, True), Line([self.at(p, 0) for p in self.positions[:2]], FRAME)]
        space.take(frame)
        yield from frame

    def curves(self, pens: dict[tuple[str, str], Pen], space: Space) -> Iterator[Mark]:
        alone = sum(curve.role == "demand" for curve in self.panel.curves) == 1
        for curve in self.panel.curves:
            pen = pens[curve.role, curve.name]
            for run in _runs(curve):
                points = [self.at(*point) for point in run]
                if alone and curve.role == "demand" and self.panel.kind.units["si"]:
                    yield Patch([self.at(run[0][0], 0), *points, self.at(run[-1][0], 0)], pen, 0.13)
                mark = Line(points, pen) if len(run) > 1 else Disc(points[0], 0.5, pen)
                space.take([mark])
                yield mark

    def peaks(self, pens: dict[tuple[str, str], Pen], space: Space) -> Iterator[Mark]:
        """The extremes of each demand, unless there are too many to read."""
        for position, value, text in self.panel.marks:
            at, pen = self.at(position, value), FRAME
            yield from (Disc(at, 0.7, pen), *place(Callout(at, text, "above", pen), space, self.box))
        demands = [curve for curve in self.panel.curves if curve.role == "demand"]
        for curve in demands if len(demands) <= 2 and not self.panel.marks else ():
            points, pen = [point for run in _runs(curve) for point in run], pens[curve.role, curve.name]
            peak = max((abs(value) for _, value in points), default=0)
            for sign in (1, -1) if peak else ():
                position, value = max(points, key=lambda point, sign=sign: sign * point[1])  # type: ignore[misc]
                if sign * value > 0.02 * peak:
                    at = self.at(position, value)
                    callout = Callout(at, digits(value / self.scale, 3), "above", pen, beside=True)
                    yield from (Disc(at, 0.55, pen), *place(callout, space, self.box))
                    yield from self._capacities(position, sign, pens, space) if len(demands) == 1 else ()

    def _capacities(self, position: float, sign: int, pens: dict[tuple[str, str], Pen], space: Space) -> Iterator[Mark]:
        """What a peak is measured against. At a step, that is the lesser side."""
        for curve in self.panel.curves:
            there = [sign * value for at, value in curve.points if abs(at - position) < 1e-9 and isfinite(value)]
            if curve.role == "capacity" and there and min(there) > 0:
                value, pen = sign * min(there), pens[curve.role, curve.name]
                callout = Callout(self.at(position, value), digits(value / self.scale, 3), "above", pen, beside=True)
                yield from place(callout, space, self.box)


def lay_out_diagram(diagram: Diagram, system: System, width: float, height: float) -> Sheet:
    pens, number, right = _pens(diagram), max(len(diagram.panels), 1), width - 8
    names: dict[Pen, list[str]] = {}
    for (_, name), pen in pens.items():
        names.setdefault(pen, []).extend([name] if name else [])
    entries = [(pen, ", ".join(each)) for pen, each in names.items() if each and len(names) > 1]
    footer = bounds(key(entries, 0, 0, right - _GUTTER)).height + 13
    across = (right - _GUTTER + _GAP) / number - _GAP if diagram.upright else right - _GUTTER
    titles = [wrap(_titled(p.title, p.kind, system), max(int(across / ADVANCE), 4)) for p in diagram.panels]
    head = LINE * max(map(len, titles), default=1) + 4
    if diagram.upright:
        tall = max(min(height - footer - head, 72), 20)
        lefts = [_GUTTER + n * (across + _GAP) for n in range(number)]
        boxes = [Box(left, 0, left + across, tall) for left in lefts]
    else:
        tall = max(min((height - footer) / number - head, 70 if number == 1 else 42), 12)
        boxes = [Box(_GUTTER, n * (tall + head), right, n * (tall + head) + tall) for n in reversed(range(number))]
    places = [position for panel in diagram.panels for c in panel.curves for run in _runs(c) for position, _ in run]
    positions = _axis(
        places, diagram.kind.scales[system], tall if diagram.upright else across, not diagram.upright, False
    )
    plots = [_Plot(diagram, panel, box, positions, system) for panel, box in zip(diagram.panels, boxes, strict=False)]
    space, marks = Space(0), list[Mark]()
    for plot, lines in zip(plots, titles, strict=True):
        box = plot.box
        title = [text_from(box.left, box.top + 2.4 + n * LINE, t, bold=True) for n, t in enumerate(reversed(lines))]
        space.take(title)
        marks += [*title, *plot.axes(space, plot is plots[0 if diagram.upright else -1]), *plot.curves(pens, space)]
    for plot in plots:
        marks += plot.peaks(pens, space)
    used = bounds(marks)
    lines = wrap(_titled(diagram.axis, diagram.kind, system), int((tall if diagram.upright else across) / ADVANCE))
    for n, line in enumerate(lines):
        at = (used.left - LINE * (len(lines) - n), tall / 2)
        marks.append(
            Text(
                at if diagram.upright else (boxes[0].center[0], used.bottom - LINE * (n + 0.8)),
                line,
                turned=diagram.upright,
            )
        )
    marks += key(entries, _GUTTER, bounds(marks).bottom - 2, right - _GUTTER)
    return Sheet(marks, bounds(marks).grown(1))
