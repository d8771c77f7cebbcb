"""A changed section over the one that it replaces."""

from collections import Counter

from retwall.calc.units import System
from retwall.render.drawing.dimensions import size_of
from retwall.render.drawing.lettering import length_text
from retwall.render.drawing.section import lay_out_drawing
from retwall.render.drawing.sheet import Sheet
from retwall.render.drawing.styles import GHOST, OUTLINE, SOLIDS
from retwall.results.drawing import Dimension, Drawing, Point, Polyline, Region, Shape

_GHOSTED = ("ground", "water", "grid", "anchor", "fence")


def _outlines(drawing: Drawing) -> list[Region | Polyline]:
    return [
        shape
        for shape in drawing.shapes
        if (isinstance(shape, Region) and shape.material in SOLIDS)
        or (isinstance(shape, Polyline) and shape.stroke in _GHOSTED)
    ]


def _covered(old: Region | Polyline, new: Region | Polyline) -> bool:
    if len(old.points) != len(new.points) or old[1] != new[1]:
        return False
    if isinstance(old, Polyline) and old.stroke in ("ground", "water"):
        # These end wherever the drawing does, so they are the same if they lie along one another.
        return all(_on(point, new) for point in old.points)
    return all(abs(a - c) + abs(b - d) < 1e-5 for (a, b), (c, d) in zip(old.points, new.points, strict=True))


def _on(point: Point, line: Region | Polyline) -> bool:
    (x, y), ends = point, zip(line.points, line.points[1:], strict=False)
    return any(abs((c - a) * (y - b) - (d - b) * (x - a)) < 1e-5 for (a, b), (c, d) in ends if (a, b) != (c, d))


def _named(drawing: Drawing) -> dict[tuple[str, str], Dimension]:
    """The dimensions that their name and side tell from all others."""
    named = [((d.name, d.side), d) for d in drawing.shapes if isinstance(d, Dimension) and d.name]
    counts = Counter(name for name, _ in named)
    return {name: dimension for name, dimension in named if counts[name] == 1}


def lay_out_overlay(old: Drawing, new: Drawing, system: System, width: float, height: float) -> Sheet:
    kept, before, after = _outlines(new), _named(old), _named(new)

    def with_history(shape: Shape) -> Shape:
        if isinstance(shape, Dimension) and (name := (shape.name, shape.side)) in before and name in after:
            was, now = (length_text(size_of(each), shape.kind, system) for each in (before[name], shape))
            return shape._replace(name=f"{shape.name} (was {was})") if was != now else shape
        return shape

    ghosts = [shape for shape in _outlines(old) if not any(_covered(shape, other) for other in kept)]
    entries = [(OUTLINE, "new"), (GHOST, "old, where it differs")]
    return lay_out_drawing(Drawing([*map(with_history, new.shapes)]), system, width, height, ghosts, entries)
