"""A slope with no wall. Its one check, global stability, is added to its section as it is to every wall's."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from retwall.calc.formula import formula
from retwall.calc.functions import tan
from retwall.calc.kinds import Angle, Length
from retwall.deck.block import Block, need
from retwall.mechanics.loads import size_of
from retwall.mechanics.seismic import quake, quake_values
from retwall.model.ground import Levels
from retwall.model.loads import Axial, LineLoad, PointLoad, StripLoad
from retwall.model.rules import CheckKind, Rules
from retwall.model.section import Section
from retwall.model.site import Site, read_site
from retwall.parts.analysis import Analysis
from retwall.parts.slip.options import Row, is_asked_for, read_options
from retwall.results.chapters import Chapter, Item
from retwall.results.drawing import Dimension, Label, Polyline, Shape

_STEEPEST = 1e-5  # run over rise: a vertical face leans this much, so that a surface can exit part way up it


class Slope(NamedTuple):
    face: Angle
    rows: Sequence[Row]


@formula(Length, "x_f")
def face_run(H: Length, beta: Angle) -> float:
    """Horizontal length of the face."""
    return H / tan(beta)


def read(deck: Block, rules: Rules) -> tuple[Slope, Site]:
    face = deck.attempt(lambda: deck.block("ground").get("face", Angle))
    site = read_site(deck, rules, None)
    for load in site.loads:
        if isinstance(load, Axial):
            deck.refuse(f"{load.name.path}.type", "an axial load stands on a wall; on a slope, use `line` or `strip`")
    rows = read_options(deck, Levels(site.ground.retained_height, None)).rows if is_asked_for(deck) else ()
    for path, why in _idle_inputs(deck, site):
        rules.warn("input-unused", f"{path} has no effect: {why}")
    return Slope(need(face), rows), site


def _idle_inputs(deck: Block, site: Site) -> Iterator[tuple[str, str]]:
    """Keys that only the pressure on a wall has a use for."""
    for load in site.loads:
        if isinstance(load, StripLoad | LineLoad | PointLoad):
            block = deck.block("loads").block(load.name.text)
            if "elevation" in block:
                yield f"{block.prefix}elevation", "on a slope the load stands on the ground"
            if "poisson_ratio" in block:
                yield f"{block.prefix}poisson_ratio", "it is for the pressure on a wall"
    for key in ("increment", "shape", "level", "wall_coefficient"):
        if site.seismic and key in site.seismic.block:
            yield f"seismic.{key}", "it is for a wall, and a slope takes only kh and kv"


def analyse(slope: Slope, site: Site, rules: Rules) -> Analysis:
    H = site.ground.retained_height
    items: list[Item] = [face_run(H, slope.face)] if slope.face < 89.9 else [H]
    shaking = quake(site.seismic, rules) if site.seismic else None
    items += quake_values(shaking, rules) if shaking else []
    for condition in sorted(site.conditions & {"wind", "impact"}):
        reason = f"global stability is not run with {condition}; enter the load as `live`, or `accept` this"
        items.append(rules.skip(CheckKind(condition, condition.capitalize()), reason, essential=True))
    for load in site.loads:
        if size_of(load) == 0:
            rules.warn("load-no-effect", f"loads.{load.name.text} is 0")
    return Analysis(
        [Chapter("Slope", items)], partial(_section, slope, site, rules), kh=shaking.kh if shaking else None
    )


def _section(slope: Slope, site: Site, rules: Rules) -> Section:
    H = float(site.ground.retained_height)
    toe = -max(face_run.plain(H, slope.face), _STEEPEST * H)
    face = [(toe, 0.0), (0.0, H)]
    marks: list[Shape] = [Polyline(face, "ground"), Label((toe / 2, H / 2), f"face {rules.show(slope.face)}", "left")]
    return Section(site, toe, (0.0, H), [], face, marks=[*marks, *_marks(slope, site, toe, rules)])


def _marks(slope: Slope, site: Site, toe: float, rules: Rules) -> Iterator[Shape]:
    H = site.ground.retained_height

    def on_face(y: float) -> float:
        return toe * (1 - max(y, 0) / H)

    if slope.face < 89.9:
        yield Dimension((toe, 0), (0, 0), "below")
    for layer in site.retained_layers(H, Length(0))[:-1]:
        yield Polyline([(on_face(layer.bottom), layer.bottom), (0, layer.bottom)], "boundary")
    if (water := site.water) and not water.table and water.behind is not None and water.behind > 0:
        front = min(water.front or 0, H)
        yield Polyline([(on_face(front), front), (0, min(water.behind, H))], "water")
    for number, row in enumerate(slope.rows, 1):
        x, y = on_face(row.elevation), row.elevation
        yield Polyline([(x, y), (x + row.length, y)], "anchor" if row.active else "grid")
        yield Label((x + row.length, y), f"row {number}: {rules.show(row.length)}, {rules.show(row.strength)}")
