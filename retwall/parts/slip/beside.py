"""Slides that the check itself does not try: those in the ground above, below or between walls."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf
from typing import cast

from retwall.mechanics.slip_circles.methods import Method
from retwall.mechanics.slip_circles.search import Limits, search
from retwall.mechanics.slip_circles.trials import Critical, Range, Scope, Trials
from retwall.model.ground import interpolate
from retwall.parts.slip.ground import REACH, base_of
from retwall.parts.slip.model import Terrain
from retwall.parts.slip.options import Options
from retwall.parts.slip.run import Outcome, marks_of

_ENDLESS = 6  # times H: how much of a slope with no end is searched


def _rooms(terrain: Terrain) -> Iterator[Range]:
    """The stretches of ground that no wall stands on."""
    fronts = [base_of([tier])[0] for tier in terrain.tiers]
    return zip([-inf, *(tier.x for tier in terrain.tiers)], [*fronts, inf], strict=True)


def _rising(terrain: Terrain, room: Range) -> Range | None:
    """From the foot of the first rise in a stretch to the top of the last."""
    pieces = [(max(x1, room[0]), min(x2, room[1])) for (x1, y1), (x2, y2) in pairwise(terrain.ground) if y2 > y1 + 1e-6]
    if not (pieces := [(start, end) for start, end in pieces if end > start + 1e-6]):
        return None
    first, last, far = pieces[0][0], pieces[-1][1], _ENDLESS * terrain.height
    return pieces[0][1] - far if first < 1 - REACH else first, pieces[-1][0] + far if last > REACH - 1 else last


def least_beside(outcome: Outcome, options: Options, terrain: Terrain) -> Critical | None:
    """The critical circle that leaves every wall where it is; None where the ground is level."""
    corners = [point for tier in terrain.tiers for point in tier.moved(tier.section.corners)]
    levels = sorted({stratum.bottom for region in terrain.regions for stratum in region.strata[:-1]})
    firm = -inf if options.firm_base is None else float(options.firm_base)
    results = []
    for room in _rooms(terrain):
        if rise := _rising(terrain, room):
            foot, crest = (interpolate(terrain.ground, x) for x in rise)
            marks = sorted({*rise, *(x for x in marks_of(terrain, outcome.columns) if room[0] <= x <= room[1])})
            scope = Scope(max(terrain.height, crest - foot), (), corners, marks, levels)
            limits = Limits(rise, min(foot, crest), (room[0], rise[1]), (rise[0], room[1]), firm)
            results.append(search(Trials(outcome.columns, outcome.setup, scope), limits, cast(Method, options.method)))
    return min(filter(None, (each.critical for each in results)), key=lambda each: each.factor, default=None)
