"""Slides that the check itself does not try: those in the ground above, below or between walls, and those away."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import atan2, inf, radians, tan
from typing import cast

from retwall.mechanics.slip_circles import FAR, Columns, Setup
from retwall.mechanics.slip_circles.lines import Line
from retwall.mechanics.slip_circles.lockstep import finished, together
from retwall.mechanics.slip_circles.methods import Method
from retwall.mechanics.slip_circles.search import Limits, search
from retwall.mechanics.slip_circles.trials import Critical, Range, Scope, Trials
from retwall.model.ground import interpolate
from retwall.parts.slip.ground import REACH, base_of
from retwall.parts.slip.model import Terrain
from retwall.parts.slip.options import Options
from retwall.parts.slip.run import Outcome, blocks_of, followed_base, marks_of, outcrops
from retwall.parts.slip.shapes import shape_of
from retwall.results.drawing import Point

_ENDLESS = 6  # times H: how much of a slope with no end is searched


def rooms(terrain: Terrain) -> list[Range]:
    """The stretches of ground that no wall stands on."""
    if not (terrain.section.bodies or terrain.section.exits):
        return [(-inf, inf)]
    fronts = [base_of([tier])[0] for tier in terrain.tiers]
    return list(zip([-inf, *(tier.x for tier in terrain.tiers)], [*fronts, inf], strict=True))


def least_beside(columns: Columns, options: Options, terrain: Terrain, setup: Setup) -> Critical | None:
    """The critical surface that leaves every wall where it is; None where the ground is level."""
    return _least(columns, setup, rooms(terrain), _corners(terrain), options, terrain, 1)


def friction_bound(outcome: Outcome) -> float:
    """A factor under that of any slide beside a face: an endless slope's, at the steepest ground and lowest friction.

    It is 0 where water or a local load could give less.
    """
    model, setup = outcome.columns.model, outcome.setup
    local = model.forces or any(max(-each.start, each.end) < FAR or each.start < 0 for each in model.spreads)
    if local or model.water or outcome.columns.has_ru or setup.crack:
        return 0.0
    pieces = [(a, b) for a, b in pairwise(model.ground) if b[0] != 0]  # all but the face
    angle = max(abs(atan2(y2 - y1, x2 - x1)) for (x1, y1), (x2, y2) in pieces) + atan2(setup.kh, 1 - abs(setup.kv))
    friction = tan(radians(min(earth.friction_angle for earth in model.earths())))
    return friction / tan(min(max(angle, 1e-6), 1.5))


def least_away(columns: Columns, options: Options, terrain: Terrain, setup: Setup) -> Critical | None:
    """The critical surface toward the back, with its distances negated; None unless the ground falls that way."""
    if not any(x2 > 0 and y2 < y1 - 1e-6 for (_, y1), (x2, y2) in pairwise(terrain.ground)):
        return None
    behind = [(-end, -start) for start, end in rooms(terrain) if end > 0]
    return _least(Columns(columns.model.mirrored()), setup, behind, _corners(terrain), options, terrain, -1)


def _corners(terrain: Terrain) -> list[Point]:
    return [point for tier in terrain.tiers for point in tier.moved(tier.section.corners)]


def _least(
    columns: Columns,
    setup: Setup,
    within: Sequence[Range],
    avoided: Sequence[Point],
    options: Options,
    terrain: Terrain,
    sign: int,
) -> Critical | None:
    """With a negative sign the columns are mirrored, and all else is to be."""

    def seen(line: Line) -> Line:
        return [(sign * x, y) for x, y in line[::sign]]

    ground, lines = columns.model.ground, [seen(line) for line in terrain.boundaries]
    base = seen(followed_base(options, terrain))
    firm = min((y for _, y in base), default=-inf)
    every = marks_of(columns) + (outcrops(lines, ground, terrain.height) if terrain.drawn else [])
    refined = bool(terrain.beds) and shape_of(options, terrain) == "free"
    tasks = []
    for room in within:
        for rise in _rising(ground, room, _ENDLESS * terrain.height):
            foot, crest = (interpolate(ground, x) for x in rise)
            marks = sorted({*rise, *(x for x in every if room[0] <= x <= room[1])})
            scope = Scope(max(terrain.height, crest - foot), (), seen(avoided), marks, lines, base=base)
            limits = Limits(rise, min(foot, crest), (room[0], rise[1]), (rise[0], room[1]), firm)
            # A drawn seam may come out of any slope, and circles overrate it.
            blocks = blocks_of(terrain, scope, limits, refined) if terrain.beds else None
            tasks.append(search(Trials(columns, setup, scope), limits, cast(Method, options.method), blocks))
    results = finished(together(tasks))
    return min(results, key=lambda each: each.factor).critical if results else None


def _rising(ground: Sequence[Point], room: Range, far: float) -> Iterator[Range]:
    """From the foot of the first rise in a stretch to the top of the last, if it has one."""
    pieces = [(max(x1, room[0]), min(x2, room[1])) for (x1, y1), (x2, y2) in pairwise(ground) if y2 > y1 + 1e-6]
    if pieces := [(start, end) for start, end in pieces if end > start + 1e-6]:
        first, last = pieces[0][0], pieces[-1][1]
        yield pieces[0][1] - far if first < 1 - REACH else first, pieces[-1][0] + far if last > REACH - 1 else last
