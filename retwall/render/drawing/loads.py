"""Loads and pressure diagrams on paper. Each gives its marks, and the call-outs that are still to be placed."""

from collections.abc import Sequence
from itertools import pairwise
from math import dist

from retwall.calc.units import System
from retwall.render.drawing.geometry import along, arrow, length_of, moved, side_toward, unit
from retwall.render.drawing.labels import Callout
from retwall.render.drawing.lettering import value_text
from retwall.render.drawing.sheet import Line, Mark, Patch, around
from retwall.render.drawing.space import Cover
from retwall.render.drawing.styles import LOAD, PRESSURE
from retwall.results.drawing import Arrow, LoadBand, Ordinates, Point

Drawn = tuple[list[Mark], list[Callout]]
_BAND = 4.5
_ARROW = 10.0
_MOST_VALUES = 7


def band(load: LoadBand, points: Sequence[Point], bands: Cover) -> tuple[list[Mark], list[Point]]:
    """A band, standing on any that is already there, and the line of its tails."""
    back = unit((-load.direction[0], -load.direction[1]))
    lift = 0.3
    while any(bands.crossed(moved(a, back, lift + 2), moved(b, back, lift + 2)) > 1 for a, b in pairwise(points)):
        lift += _BAND + 0.6
    tips, tails = ([moved(point, back, by) for point in points] for by in (lift, lift + _BAND))
    area = [*tips, *reversed(tails)]
    bands.add_area(area)
    marks: list[Mark] = [Patch(area, LOAD, 0.07), Line(tails, LOAD)]
    count = max(round(length_of(points) / 4.5), 1)
    for tip in (along(tips, index / count) for index in range(count + 1)):
        marks += arrow(moved(tip, back, _BAND), tip, LOAD)
    return marks, tails


def band_name(load: LoadBand, tails: Sequence[Point], bands: Cover) -> Callout:
    """Where no other band stands on it, or else at its end."""
    back = unit((-load.direction[0], -load.direction[1]))
    spots = (along(tails, share) for share in (0.6, 0.4, 0.8, 0.2, 0.95, 0.05))
    bare = (at for at in spots if not bands.touches(around([moved(at, back, 3.5)]).grown(1.5)))
    return Callout(next(bare, moved(tails[-1], back, -_BAND / 2)), load.text, side_toward(back), LOAD, beside=True)


def force(load: Arrow, tip: Point, bands: Cover, system: System) -> Drawn:
    """An arrow reaches past the bands that it crosses."""
    back = unit((-load.direction[0], -load.direction[1]))
    tail = moved(tip, back, _ARROW + max(bands.crossed(tip, moved(tip, back, 2 * _ARROW)) - 3, 0))
    marks = arrow(tail, tip, LOAD._replace(width=0.45), 2.6)
    size = "" if load.size is None else value_text(load.size, type(load.size), system)
    return marks, [Callout(tail, f"{load.text} {size}", side_toward(back), LOAD, beside=True)]


def _telling(values: Sequence[float], tips: Sequence[Point]) -> list[int]:
    """The ordinates worth a figure: the extremes, the ends, then the sharpest corners."""
    last, peak = len(values) - 1, max(map(abs, values))
    apart = [0, *(n for n in range(1, last + 1) if dist(tips[n - 1], tips[n]) > 0.02)]
    corners = []
    for before, n, after in zip(apart, apart[1:], apart[2:], strict=False):
        u, v = (unit((tips[b][0] - tips[a][0], tips[b][1] - tips[a][1])) for a, b in ((before, n), (n, after)))
        if (turn := dist(u, v)) > 0.2:
            corners.append((-round(turn, 6), n))
    extremes = [pick(range(last, -1, -1), key=lambda n: round(values[n] / peak, 5)) for pick in (max, min)]
    chosen: list[int] = []
    for n in (*extremes, 0, last, *(n for _, n in sorted(corners))):
        same = (m for m in chosen if abs(values[n] - values[m]) < 0.03 * peak)
        if abs(values[n]) > 1e-3 * peak and not any(abs(n - m) == 1 or dist(tips[n], tips[m]) < 12 for m in same):
            chosen.append(n)
    return chosen[:_MOST_VALUES]


def ordinates(plot: Ordinates, points: Sequence[Point], per_value: float, system: System) -> Drawn:
    if not any(plot.values):
        return [], []
    out = unit(plot.direction)
    tips = [moved(point, out, value * per_value) for point, value in zip(points, plot.values, strict=True)]
    area, thin = [*points, *reversed(tips)], PRESSURE._replace(width=0.13)
    marks: list[Mark] = [Patch(area, PRESSURE._replace(color="#d9e7f5"), 0.85)]
    count, run = max(round(length_of(points) / 3.2), 1), 0.0
    spacing, done = length_of(points) / count, 0
    for (a, b), (p, q) in zip(pairwise(points), pairwise(tips), strict=True):
        while (step := dist(a, b)) and (at := (done + 0.5) * spacing) <= run + step:
            foot, tip = along((a, b), (at - run) / step), along((p, q), (at - run) / step)
            marks += arrow(tip, foot, thin, 1.2) if dist(foot, tip) > 1.8 else [Line([tip, foot], thin)]
            done += 1
        run += step
    marks.append(Line(area, PRESSURE, closed=True))
    callouts = []
    for n in _telling(plot.values, tips):
        text = value_text(plot.values[n], plot.kind, system)
        side = side_toward(moved((0, 0), out, plot.values[n]))
        callouts.append(Callout(tips[n], text, side, PRESSURE, beside=True))
    return marks, [*callouts, Callout(along(tips, 0.5), plot.name, side_toward(out), PRESSURE, beside=True)]
