"""What the critical surface can miss. Each doubt is searched, and where it would fail a pass, it is essential."""

from collections.abc import Callable, Iterator
from copy import copy
from functools import partial
from typing import NamedTuple

import numpy as np

from retwall.calc.formula import found
from retwall.calc.kinds import Length, Ratio
from retwall.calc.numbers import NOISE, digits
from retwall.calc.units import FT
from retwall.deck.block import Refusal
from retwall.mechanics.slip_circles import Columns, Setup, cut
from retwall.mechanics.slip_circles.lines import heights
from retwall.mechanics.slip_circles.probes import at_boundaries, probe, stations
from retwall.mechanics.slip_circles.search import lowest_point
from retwall.mechanics.slip_circles.trials import Critical
from retwall.model.cases import Case
from retwall.model.ground import interpolate
from retwall.parts.slip.beside import friction_bound, least_away, least_beside, rooms
from retwall.parts.slip.model import Terrain, firm_base
from retwall.parts.slip.options import Options
from retwall.parts.slip.run import Outcome, min_depth, solve_by_search
from retwall.parts.slip.shapes import overrated, weak_bed, with_blocks
from retwall.results.chapters import Item, Note

_SURFICIAL = 4 * FT  # a thinner slide beside a wall is a matter of upkeep, as long as it stands at all
_LIFTS = 10.0  # pascals: a millimetre of head, for rounding
_CAPPED = 0.03  # metres of head that may be lost unremarked
_EVERY = 10**6  # more points than any boundary has


class Verdict(NamedTuple):
    """One case's check, and what its doubts are weighed against."""

    options: Options
    terrain: Terrain
    case: Case
    factor: float
    required: float

    def fails_at(self, factor: float) -> bool:
        return factor * (1 + NOISE) < self.required

    @property
    def passes(self) -> bool:
        return not self.fails_at(self.factor)

    def figure(self, factor: float) -> str:
        return f"{digits(factor)} ({self.case.words}; {digits(self.required)} is required)"

    def search(self, columns: Columns, setup: Setup, blocks: bool = False) -> Outcome:
        blocks = blocks or with_blocks(self.options, self.terrain)
        return solve_by_search(self.options, self.terrain, columns, setup, blocks)

    def weigh(self, code: str, cause: str, advice: str, how: str, other: Callable[[], Outcome], tell: bool) -> None:
        """Search a doubt about a pass. Unless it fails, the warning is given only if `tell`."""
        try:
            factor = other().factor if self.passes else None
        except Refusal:  # no admissible surface, so none that is lower
            factor = None
        fails = factor is not None and self.fails_at(factor)
        if fails or tell:
            size = f"; {how} the factor is {self.figure(factor)}" if factor is not None and factor < np.inf else ""
            self.terrain.rules.warn(code, f"{cause}{size}; {advice}", fails)


def misses(outcomes: list[Outcome], verdict: Verdict) -> Iterator[Item]:
    """`outcomes` has one for each sign of kv, the governing one first."""
    options, terrain, outcome = verdict.options, verdict.terrain, outcomes[0]
    _beyond_drawn(outcome, terrain)
    if not options.searches:
        verdict = verdict._replace(options=options.for_a_search())
        searched = _beside_given(outcomes, verdict)
        title = "Minimum factor of a search beside the given surface"
        value = (
            found(Ratio, searched.factor, "F_min", title, "by the search")
            if searched and searched.found.critical
            else None
        )
        yield terrain.rules.publish("global.searched", value, verdict.case.name, Ratio)
        if not verdict.passes:
            yield Note("No search was made: another surface may have a lower factor than this one.")
        verdict = verdict._replace(factor=min(verdict.factor, searched.factor if searched else 0))
        outcome = searched or outcome
    _pore_pressure(outcome, verdict)
    _capped_table(outcome, verdict)
    _uplift(outcome, verdict)
    if outcome.found.box is None:
        return
    search_misses(outcome, verdict)
    _away(outcome, verdict)
    if terrain.section.bodies or (terrain.section.exits and verdict.fails_at(friction_bound(outcome))):
        yield _beside(outcome, verdict)


def search_misses(outcome: Outcome, verdict: Verdict) -> None:
    """Those of one search: its limits, its shapes and its crack."""
    _limits(outcome, verdict)
    _blocks(outcome, verdict)
    _rough(outcome, verdict)
    if verdict.options.crack:
        _crack(outcome, verdict)


def _beside_given(outcomes: list[Outcome], verdict: Verdict) -> Outcome | None:
    """One surface can show that a section fails, but not that it passes."""
    rules, advice = verdict.terrain.rules, "remove it so that the critical one is searched for"
    if not outcomes[0].found.critical:
        rules.warn("slip-undriven", f"nothing drives the given surface, so it shows nothing; move it, or {advice}")
    if not verdict.passes:
        return None
    least = min_depth(verdict.options, verdict.terrain)
    try:
        searches = [verdict.search(each.columns, each.setup._replace(min_depth=least)) for each in outcomes]
    except Refusal as refusal:
        cause = f"the given surface passes, but a search beside it {refusal.message}"
        rules.warn("slip-not-critical", f"{cause}, or `accept` this", True)
        return None
    searched = min(searches, key=lambda each: each.factor)
    if verdict.fails_at(searched.factor):
        cause = f"the given surface passes, but a search finds a factor of {verdict.figure(searched.factor)}"
        rules.warn("slip-not-critical", f"{cause}; {advice}, or `accept` this", True)
    return searched


def _limits(outcome: Outcome, verdict: Verdict) -> None:
    """The engineer answers for a stated limit. On a default one, nobody has said where the ground ends."""
    rules, ground, names = verdict.terrain.rules, verdict.terrain.section.site.ground, outcome.found.on_limits
    beyond = "so a lower one may lie beyond"
    for name in (name for name in names if name in verdict.options.block):
        cause = f"the minimum factor lies on its `{name}` limit, {beyond}"
        rules.warn("slip-search-limit", f"{cause}; widen global_stability.{name}")
    if names := tuple(name for name in names if name not in verdict.options.block):
        ends = {
            "ground.toe_slope_length": "exit" in names and ground.toe_slope > 0 and not ground.toe_slope_length,
            "ground.backslope_length": "entry" in names and ground.backslope > 0 and not ground.backslope_length,
            "global_stability.firm_base": not firm_base(verdict.options, verdict.terrain),
        }
        key = next((f"give {key}, or " for key in ends if ends[key]), "")
        limits = " and ".join(f"`{name}`" for name in names)
        cause = f"the minimum factor lies on the widened default of {limits}, {beyond}"
        rules.warn("slip-search-limit", f"{cause}; {key}state {limits} under global_stability", True)


def _blocks(outcome: Outcome, verdict: Verdict) -> None:
    """Where circles alone were tried and are in doubt, blocks are tried beside them."""
    options, terrain, critical = verdict.options, verdict.terrain, outcome.found.critical
    tried, advice = with_blocks(options, terrain), "use global_stability.shape: block"
    steep = "surfaces next to the critical one were dropped, as they leave the ground too steeply (mα under 0.2)"
    weigh = partial(verdict.weigh, advice=advice, how="with sliding blocks", tell=True)
    blocks = partial(verdict.search, outcome.columns, outcome.setup, True)
    layer = weak_bed(outcome.columns, terrain, options) if terrain.beds and not tried else None
    if not (tried or layer) and (y := overrated(terrain, options)) is not None:
        layer = f"the layer under elevation {terrain.rules.show(Length(y))}"
    if layer:
        cause = f"{layer} is weak or has no friction, and circles may overrate it"
        weigh("slip-weak-layer", cause, other=blocks, tell=not terrain.section.exits)
    if critical and critical.near_steep and tried:
        terrain.rules.warn("slip-steep-exit", f"{steep}; sliding blocks were tried too")
    elif critical and critical.near_steep:
        weigh("slip-steep-exit", steep, other=blocks)


def _rough(outcome: Outcome, verdict: Verdict) -> None:
    """Surfaces follow few points of a boundary, and so may run above a thin seam that lies on a rough one."""
    terrain, closer = verdict.terrain, copy(verdict.terrain)
    if not (verdict.passes and (gap := terrain.gap(terrain.followed))):
        return
    closer.follow(_EVERY)
    verdict.weigh(
        "slip-rough-boundary",
        f"surfaces follow {terrain.followed} points of a boundary, and run up to {terrain.rules.show(Length(gap))} "
        "above it, so they can miss a thinner seam",
        "draw it shorter, or with fewer points",
        "following every point",
        partial(verdict._replace(terrain=closer).search, outcome.columns, outcome.setup),
        tell=True,
    )


def _crack(outcome: Outcome, verdict: Verdict) -> None:
    """A crack deeper than the soil in tension cuts off soil that drives, and every slide shallower than itself."""
    whole = verdict.search(outcome.columns, outcome.setup._replace(crack=None)).factor
    decides = verdict.passes and verdict.fails_at(whole)
    if decides or whole < 0.95 * outcome.factor:
        title = verdict.case.words
        cause = f"the tension crack raises the factor ({title}), which is {digits(whole)} without it"
        advice = "make it shallower (soil is in tension to about 2 c tan(45° + φ/2)/γ), or remove it"
        verdict.terrain.rules.warn("slip-crack-too-deep", f"{cause}; {advice}", decides)


def _pore_pressure(outcome: Outcome, verdict: Verdict) -> None:
    columns, critical, greater = outcome.columns, outcome.found.critical, outcome.setup._replace(greater_pore=True)
    if not (critical and columns.has_ru and columns.piezometric):
        return
    used, wetter = (cut(columns, critical.surface, setup) for setup in (outcome.setup, greater))
    verdict.weigh(
        "slip-ru-under-water",
        "a `pore_pressure_ratio` replaces the water level in its layer, and gives less pressure than that would",
        "remove it from soil under water, or raise it",
        "with the greater pressure",
        partial(verdict.search, columns, greater),
        tell=((wetter.pore - used.pore) * used.width).sum() > 0.01 * used.weight.sum(),
    )


def _capped_table(outcome: Outcome, verdict: Verdict) -> None:
    """A line that is drawn for a wall from `behind` and `front` may top a terrace or a toe slope, and means no head."""
    terrain, model = verdict.terrain, outcome.columns.model
    stated, water = terrain.section.site.water, model.water
    if not (stated and water and water.piezometric and (stated.table or not terrain.section.bodies)):
        return
    start = -np.inf if stated.table else terrain.front
    places = sorted({x for x, _ in (*water.piezometric, *terrain.ground, *water.free) if x >= start})
    lines = [line for line in (terrain.ground, water.free) if line]
    heads = [
        (interpolate(water.piezometric, x) - max(interpolate(line, x) for line in lines), -abs(x), x)
        for x in places
        if any(first <= x <= last for first, last in rooms(terrain))
    ]
    head, _, x = max(heads, default=(0, 0, 0))
    if head > _CAPPED:
        show = terrain.rules.show
        verdict.weigh(
            "water-table-capped",
            f"the water level is {show(Length(head))} above the ground at distance {show(Length(x))}, and global "
            "stability takes it at the ground",
            "lower it to the ground if the water seeps out there, or give a layer of cross_section a `head`",
            "with the full head",
            lambda: verdict.search(Columns(model._replace(water=water._replace(artesian=True))), outcome.setup),
            tell=True,
        )


def _uplift(outcome: Outcome, verdict: Verdict) -> None:
    """Water pressure over the weight of the ground lifts it, which no slip surface shows."""
    columns, (critical, box, *_), rules = outcome.columns, outcome.found, verdict.terrain.rules
    if not columns.heads:
        return
    if box:
        first, last, floor = box.exit[0], box.entry[1], box.floor
    elif critical:
        first, last, floor = critical.surface.exit[0], critical.surface.entry[0], lowest_point(critical.surface)
    else:
        return
    along = stations(columns, first, last)
    points = [at_boundaries(columns, along, side) for side in (-1, 1)] + [(along, np.full(len(along), floor + 1e-6))]
    x, y = (np.concatenate(each) for each in zip(*points, strict=True))
    ground, base = probe(columns, x, y), firm_base(verdict.options, verdict.terrain)
    counts = ground.is_soil & (y >= np.maximum(floor, heights(base, x) if base else floor))
    excess = (ground.pore - ground.stress) * counts * [bool(fill.earth and fill.earth.head) for fill in ground.fills]
    at = int(np.argmax(excess.round(0) - 1e-6 * np.abs(x)))
    if excess[at] > _LIFTS and (earth := ground.fills[at].earth):
        place = f"at distance {rules.show(Length(x[at]))}, elevation {rules.show(Length(y[at]))}"
        cause = (
            f"{place}, the head in {earth.name} gives more pressure than the weight over it, and is cut down to that"
        )
        advice = "relieve the pressure, or draw a head that falls to the ground where the water comes out"
        rules.warn("artesian-uplift", f"{cause}; the ground may heave or boil there: {advice}, or `accept` this", True)


def _beyond_drawn(outcome: Outcome, terrain: Terrain) -> None:
    critical, line = outcome.found.critical, terrain.drawn.ground if terrain.drawn else ()
    if not (critical and line[1:]):
        return
    exit, entry, slack = float(critical.surface.exit[0]), float(critical.surface.entry[0]), terrain.height / 100
    for end, past in ((line[0][0], line[0][0] - exit), (line[-1][0], entry - line[-1][0])):
        if past > slack:
            cause = (
                f"the slip surface runs past the end of the drawn ground, at distance {terrain.rules.show(Length(end))}"
            )
            terrain.rules.warn("slip-beyond-section", f"{cause}, where it is taken as level; draw it farther")


def _away(outcome: Outcome, verdict: Verdict) -> None:
    least = partial(least_away, outcome.columns, verdict.options, verdict.terrain)
    _slide_apart("slip-falls-behind", "can slide toward the back", -1, least, outcome.setup, verdict)


def _beside(outcome: Outcome, verdict: Verdict) -> Item:
    least = partial(least_beside, outcome.columns, verdict.options, verdict.terrain)
    critical = _slide_apart("slip-beside-wall", "can slide without the wall", 1, least, outcome.setup, verdict)
    title = "Minimum factor of a slide that passes under no wall"
    value = found(Ratio, critical.factor, "F_s", title, "by the search") if critical else None
    return verdict.terrain.rules.publish("global.beside", value, verdict.case.name, Ratio)


def _slide_apart(
    code: str, words: str, sign: int, least: Callable[[Setup], Critical | None], setup: Setup, verdict: Verdict
) -> Critical | None:
    """A slide that is no part of the check is essential if it cannot stand, or is deep and short of the margin."""
    rules, critical = verdict.terrain.rules, least(setup)
    if critical and verdict.fails_at(critical.factor):
        deep = critical if critical.factor < 1 else least(setup._replace(min_depth=max(setup.min_depth, _SURFICIAL)))
        essential = bool(deep and verdict.fails_at(deep.factor))
        ends = sorted(sign * float(each[0]) for each in (critical.surface.exit, critical.surface.entry))
        first, last = (rules.show(Length(each)) for each in ends)
        cause = f"the ground from distance {first} to {last} {words}, at a factor of {verdict.figure(critical.factor)}"
        rules.warn(code, f"{cause}; flatten or drain it, or `accept` this", essential)
    return critical
