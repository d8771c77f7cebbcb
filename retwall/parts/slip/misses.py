"""What the critical surface can miss: each is worked out where it can be, and told."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from math import inf, radians, tan

import numpy as np

from retwall.calc.formula import found
from retwall.calc.kinds import Length, Ratio
from retwall.calc.numbers import digits
from retwall.mechanics.slip_circles import Setup, cut
from retwall.model.cases import Case
from retwall.parts.slip.beside import least_beside
from retwall.parts.slip.model import Terrain
from retwall.parts.slip.options import Options
from retwall.parts.slip.run import Outcome
from retwall.results.chapters import Item, Note


def misses(
    outcome: Outcome, again: Callable[[Setup], Outcome], options: Options, terrain: Terrain, case: Case, required: float
) -> Iterator[Item]:
    """`again` repeats the search in another setup."""
    if not options.searches:
        yield Note("No search was made: another surface may have a lower factor than this one.")
        if not outcome.found.critical:
            advice = "move it, or remove it so that the critical one is searched for"
            terrain.rules.warn("slip-undriven", f"nothing drives the given surface, so it shows nothing; {advice}")
    elif options.crack:
        _crack(outcome.factor, again(outcome.setup._replace(crack=None)).factor, terrain, case, required)
    _pore_pressure(outcome, terrain)
    if not case.needs:
        _falling_ground(terrain, required)
    if options.searches and terrain.section.bodies:
        yield from _beside(outcome, options, terrain, case, required)


def _crack(cracked: float, whole: float, terrain: Terrain, case: Case, required: float) -> None:
    """A crack deeper than the soil in tension cuts off soil that drives, and every slide shallower than itself."""
    decides = whole < required <= cracked
    if decides or whole < 0.95 * cracked:
        cause = f"the tension crack raises the factor ({case.title.lower()}), which is {digits(whole)} without it"
        advice = "make it shallower (soil is in tension to about 2 c tan(45° + φ/2)/γ), or remove it"
        terrain.rules.warn("slip-crack-too-deep", f"{cause}; {advice}", decides)


def _pore_pressure(outcome: Outcome, terrain: Terrain) -> None:
    columns, critical = outcome.columns, outcome.found.critical
    if not (critical and columns.has_ru and columns.piezometric and terrain.water):
        return
    s, line = cut(columns, critical.surface, outcome.setup), columns.piezometric
    column = np.searchsorted(columns.edges[1:-1], s.x)
    head = line.y[column] + line.slope[column] * (s.x - columns.middle[column]) - s.y
    lost = np.maximum(terrain.water.unit_weight * head - s.pore, 0) * s.width
    if lost.sum() > 0.01 * s.weight.sum():
        cause = "a `pore_pressure_ratio` replaces the water level in its layer, and gives less pressure than that would"
        terrain.rules.warn("slip-ru-under-water", f"{cause}; remove it from soil under water, or raise it")


def _falling_ground(terrain: Terrain, required: float) -> None:
    friction = tan(radians(terrain.strata[0].earth.friction_angle))
    for (x1, y1), (x2, y2) in pairwise(terrain.ground):
        if x1 >= 0 and y1 - y2 > 1e-6 and required * (y1 - y2) > friction * (x2 - x1):
            cause = f"the ground falls away behind distance {terrain.rules.show(Length(x1))}"
            advice = "check that side in a deck of `type: slope`"
            terrain.rules.warn("slip-falls-behind", f"{cause}, and only slides toward the front are tried; {advice}")
            return


def _beside(outcome: Outcome, options: Options, terrain: Terrain, case: Case, required: float) -> Iterator[Item]:
    rules, critical = terrain.rules, least_beside(outcome, options, terrain)
    factor, title = critical.factor if critical else inf, "Least factor of a slide that passes under no wall"
    value = found(Ratio, factor, "F_s", title, "by the search") if critical else None
    yield rules.publish("global.beside", value, case.name, Ratio)
    if critical and factor < required:
        first, last = (rules.show(Length(each[0])) for each in (critical.surface.exit, critical.surface.entry))
        cause = f"the ground from distance {first} to {last} can slide without the wall"
        size = f"at a factor of {digits(factor)} ({case.title.lower()}; {digits(required)} is required)"
        rules.warn("slip-beside-wall", f"{cause}, {size}; flatten or drain it, or `accept` this", factor < 1)
