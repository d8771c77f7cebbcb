"""The polylines of a DXF file, by layer. ezdxf is imported only when one is read."""

import io
import logging
from functools import lru_cache
from math import isfinite
from typing import Any, NamedTuple

from retwall.deck.nodes import Where
from retwall.deck.quantities import Unclear
from retwall.results.messages import BadInput

_MOST_LISTED = 40


class Dxf(NamedTuple):
    file: str
    unit: int  # its $INSUNITS
    polylines: list[Any]

    def layers(self) -> str:
        names = sorted({each.dxf.layer for each in self.polylines})
        return f"{self.file} has polylines on {', '.join(names[:_MOST_LISTED])}"

    def on_layer(self, name: str) -> Any:
        """Its one polyline, whatever the name's letter case. Raises `Unclear`."""
        found = [each for each in self.polylines if each.dxf.layer.casefold() == name.strip().casefold()]
        if not found:
            raise Unclear(f"{name} is an unknown layer; {self.layers()}")
        if len(found) > 1:
            raise Unclear(f"layer {name} has {len(found)} polylines; join them into one, or move the others")
        return found[0]


@lru_cache(maxsize=2)
def read_dxf(data: bytes, file: str) -> Dxf:
    try:
        from ezdxf import recover
    except ImportError:
        cause = 'needs the dxf extra: pip install "retwall[dxf]"; or give its points in the deck or a table'
        raise BadInput(Where(file).problem("", cause)) from None
    logging.getLogger("ezdxf").addHandler(logging.NullHandler())
    try:
        # The parser skips a section whose name has a space after it.
        drawing, _ = recover.read(io.BytesIO(b"\n".join(line.rstrip() for line in data.splitlines())))
        polylines = list(drawing.modelspace().query("LWPOLYLINE POLYLINE"))
    except Exception as error:  # a damaged drawing raises whatever its parser meets
        cause = f"is not a readable DXF ({type(error).__name__}); save it again as ASCII DXF"
        raise BadInput(Where(file).problem("", cause)) from None
    if not polylines:
        cause = "has no polyline in model space; join lines into polylines, or if it was cut short, save it again"
        raise BadInput(Where(file).problem("", cause))
    return Dxf(file, drawing.header.get("$INSUNITS", 0), polylines)


def flattened(polyline: Any, chord: float) -> list[tuple[float, float, float]]:
    """Its points in the drawing's units, with arcs as chords that stray no more than so far. Raises `Unclear`."""
    from ezdxf.path import make_path

    try:
        points = [(x, y, z) for x, y, z in make_path(polyline, segments=16).flattening(chord)]
    except (TypeError, ValueError, ArithmeticError):
        points = []
    if len(points) < 2 or not all(isfinite(sum(point)) for point in points):
        name = f"the polyline on layer {polyline.dxf.layer}"
        raise Unclear(f"{name} has only one point, or none that can be read; draw it again")
    return points
