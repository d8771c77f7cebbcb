"""The critical surface of one load case: by search, over each run of neighboring tiers, or as the deck gives it."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from math import inf
from typing import NamedTuple, cast

from retwall.calc.formula import found
from retwall.calc.kinds import Length
from retwall.calc.numbers import NOISE
from retwall.mechanics.slip_circles import Arcs, Array, Columns, Setup, State, Surfaces, solve
from retwall.mechanics.slip_circles.lines import Line, heights, main_corners, meetings, raised, simplified
from retwall.mechanics.slip_circles.lockstep import Task, finished, together
from retwall.mechanics.slip_circles.methods import COMPLETE, Method, for_any_shape
from retwall.mechanics.slip_circles.search import Blocks, Found, Limits, search
from retwall.mechanics.slip_circles.trials import Critical, Scope, Trials
from retwall.parts.slip.given import given_surface
from retwall.parts.slip.ground import REACH, base_of, inside_at
from retwall.parts.slip.model import Terrain, firm_base
from retwall.parts.slip.options import Options
from retwall.parts.slip.shapes import shape_of

Span = tuple[int, int]  # the first and the last of some tiers, from 0
_DRIVEN = State.STEEP, State.UNSETTLED, State.BAD_ROOT  # and dropped all the same
_MOST_CORNERS = 30  # of the ground, that a search takes as nodes
_BLOCK_CLEAR = 1e-4  # times H, between a block and the boundary that it follows
STATE_WORDS = {
    State.SOLVED: "solved",
    State.UNDRIVEN: "with nothing to drive them",
    State.STEEP: "too steep at the exit",
    State.UNSETTLED: "that did not converge",
    State.SHALLOW: "under the minimum depth",
    State.BAD_ROOT: "whose side forces the soil cannot carry",
    State.INADMISSIBLE: "that cut a body or have no room within the limits",
}


class Outcome(NamedTuple):
    columns: Columns
    setup: Setup
    found: Found  # its `critical` is None when nothing drives
    counts: Counter[State]
    tried: Sequence[tuple[Surfaces, Array]] = ()
    spans: Sequence[tuple[Span, float | None]] = ()

    @property
    def factor(self) -> float:
        return self.found.factor


def min_depth(options: Options, terrain: Terrain) -> float:
    if not options.searches:
        return 0.0
    default = found(Length, terrain.height / 20, "d_min", "Minimum depth of a sliding mass", "H/20")
    return float(options.block.get("min_depth", Length, default))


def check_limits(options: Options, terrain: Terrain) -> None:
    block, show = options.block, terrain.rules.show
    what = "the base" if terrain.section.bodies else "the toe"
    if options.firm_base is not None and options.firm_base > terrain.lowest + 1e-6:
        lowest = show(Length(terrain.lowest))
        block.stop("firm_base", f"is above {what}, at elevation {lowest}; elevations below the datum are negative")
    if not terrain.section.bodies:
        return
    if terrain.drawn and (base := terrain.drawn.base):
        outlines = (tier.moved(body.outline) for tier in terrain.tiers for body in tier.section.bodies)
        for side in (sorted(side) for outline in outlines for side in pairwise([*outline, outline[0]])):
            x = [side[0][0], side[1][0], *(x for x, _ in base if side[0][0] < x < side[1][0])]
            over = heights(base, x) - [side[0][1], side[1][1], *heights(side, x[2:])]
            if over.max() > 1e-6:
                at = show(Length(x[int(over.argmax())]))
                terrain.drawn.block.stop("firm_base", f"cuts the wall at distance {at}; lower it to the base, or under")
    if options.lowest is not None and options.lowest > terrain.lowest:
        block.stop("lowest", f"is above the base, at elevation {show(Length(terrain.lowest))}; lower it")
    if options.exit and options.exit[0] > terrain.front + 1e-6:
        block.stop("exit", f"is not in front of the base, which starts at distance {show(Length(terrain.front))}")
    if options.entry and options.entry[1] < terrain.back - 1e-6:
        block.stop("entry", f"is not behind the base, which ends at distance {show(Length(terrain.back))}")


def solve_given(options: Options, terrain: Terrain, columns: Columns, setup: Setup) -> Outcome:
    surface, method = given_surface(options, terrain, columns, setup), cast(Method, options.method)
    method = method if isinstance(surface, Arcs) else for_any_shape(method)
    solution = solve(columns, surface, setup, (), method)
    if solution.state[0] in (State.UNSETTLED, State.BAD_ROOT) and method in COMPLETE:
        method = "bishop" if isinstance(surface, Arcs) else "janbu_simplified"
        solution = solve(columns, surface, setup, (), method)
    state = State(solution.state[0])
    if state == State.UNSETTLED:
        key = "circle" if options.circle else "surface"
        name = options.method.replace("_", "-").title()
        options.block.stop(key, f"has no factor by {name}'s method, which finds no root; flatten its ends")
    shape = "circle" if isinstance(surface, Arcs) else "cut-off circle" if options.circle else "surface"
    critical = Critical(surface, float(solution.factor[0]), method, state == State.STEEP, shape=shape)
    return Outcome(columns, setup, Found(None if state == State.UNDRIVEN else critical, None), Counter([state]))


def solve_by_search(
    options: Options,
    terrain: Terrain,
    columns: Columns,
    setup: Setup,
    with_blocks: bool,
    density: int = 1,
    nested: bool = True,
) -> Outcome:
    count = len(terrain.tiers)
    if (options.rows or options.piles) and not terrain.section.bodies:  # F jumps at each row, which leaves many minima
        density *= 2
    every, tasks = dict[Span, Trials](), list[Task[Found]]()
    for span in ((first, last) for first in range(count) for last in range(first, count)):
        limits = _limits(options, terrain, span)._replace(nested=nested)
        scope = _scope(terrain, columns, span, limits)._replace(density=density, base=followed_base(options, terrain))
        every[span] = Trials(columns, setup, scope)
        blocks = blocks_of(terrain, scope, limits, shape_of(options, terrain) == "free") if with_blocks else None
        tasks.append(search(every[span], limits, cast(Method, options.method), blocks))
    results = dict(zip(every, finished(together(tasks)), strict=True))
    counts = every[0, count - 1].counts
    undriven = counts[State.UNDRIVEN] and not any(counts[state] for state in _DRIVEN)
    if not results[0, count - 1].critical and not undriven:
        dropped = ", ".join(f"{n} {STATE_WORDS[state]}" for state, n in counts.items() if n)
        advice = "widen `exit`, `entry` and `lowest`, or lessen `min_depth` or the tension crack"
        options.block.stop("", f"has no admissible surface ({dropped or 'its limits leave no room'}); {advice}")
    counts = sum((trials.counts for trials in every.values()), Counter[State]())
    tried = [batch for trials in every.values() for batch in trials.tried]
    spans = [(span, each.critical.factor if each.critical else None) for span, each in results.items()]
    worst = min(results.values(), key=lambda each: each.factor)
    return Outcome(columns, setup, worst, counts, tried, spans if count > 1 else ())


def _limits(options: Options, terrain: Terrain, span: Span) -> Limits:
    tiers, (first, last) = terrain.tiers, span
    front, back, lowest = base_of(tiers[first : last + 1])
    if terrain.section.bodies:
        exit_room = tiers[first - 1].x if first else -inf, front
        entry_room = back, base_of(tiers[last + 1 :])[0] if last + 1 < len(tiers) else inf
    elif face := terrain.section.exits:
        exit_room, entry_room, lowest = (-inf, face.points[-1][0]), (back, inf), terrain.lowest
    elif terrain.drawn and terrain.drawn.ground:
        rising = [(a[0], b[0]) for a, b in pairwise(terrain.ground) if b[1] > a[1]]
        exit_room, entry_room = (-inf, max(rising[-1][1], back)), (rising[0][0], inf)
    else:  # any part of a slope may slide, the ground above its crest and below its toe too
        ground = terrain.section.site.ground
        exit_room = -inf, back if ground.is_level else max(ground.corners(), default=inf)
        entry_room = front - (ground.toe_slope_length or inf if ground.toe_slope > 0 else 0), inf
    firm = min((y for _, y in firm_base(options, terrain)), default=-inf)
    return Limits((front, back), lowest, exit_room, entry_room, firm, options.exit, options.entry, options.lowest)


def followed_base(options: Options, terrain: Terrain) -> Line:
    base = firm_base(options, terrain)
    return base and simplified(base, terrain.followed)


def _boundaries(terrain: Terrain, lowest: float) -> list[Line]:
    """Those that a surface can run along: under the base, or anywhere in a slope. Just under piles is one too."""
    lines = [*terrain.boundaries, *([(0.0, pile.tip - 2 * _BLOCK_CLEAR * terrain.height)] for pile in terrain.piles)]
    return [line for line in lines if min(y for _, y in line) < lowest - NOISE or not terrain.section.bodies]


def _scope(terrain: Terrain, columns: Columns, span: Span, limits: Limits) -> Scope:
    corners = [tier.moved(tier.section.corners) for tier in terrain.tiers]
    held = [point for each in corners[span[0] : span[1] + 1] for point in each]
    avoided = [point for each in corners[: span[0]] + corners[span[1] + 1 :] for point in each]
    ties, lines, marks = columns.model.ties, _boundaries(terrain, limits.lowest), marks_of(columns)
    if face := terrain.section.exits:
        # A stage is searched as widely as the finished cut, since the ground behind it is the same.
        exits, H = [x for x, _ in face.points], terrain.height + terrain.lowest
        marks += (x for x in outcrops(lines, terrain.ground, H) if terrain.drawn or terrain.front < x < 0)
        return Scope(H, marks=sorted({*marks, *exits}), boundaries=lines, exits=exits, steepest=face.steepest)
    if held:
        marks += (tie.end[0] for tie in ties if not tie.applied)
    else:  # a slide is weakest when it comes out just above a layer or a row
        marks += () if terrain.drawn else (inside_at(terrain.section, y) for [(_, y)] in lines if y > 0)
        marks += (tie.start[0] for tie in ties if tie.start[1] > 0)
    if terrain.drawn:
        marks += outcrops([*lines, *filter(None, [terrain.drawn.base])], terrain.ground, terrain.height)
    return Scope(terrain.height, list(dict.fromkeys(held)), avoided, sorted(set(map(float, marks))), lines)


def outcrops(lines: Sequence[Line], ground: Line, height: float) -> list[float]:
    """Where surfaces along some lines would meet the ground."""
    x = sorted(x for line in lines for x in meetings(raised(line, 1.01 * _BLOCK_CLEAR * height), ground).tolist())
    return [each for each in x[:: len(x) // _MOST_CORNERS + 1] if abs(each) < REACH - 1]


def marks_of(columns: Columns) -> list[float]:
    """The distances of the corners of the ground and the edges of loads."""
    model = columns.model
    ground = model.ground
    corners = [ground[at] for at in main_corners(ground, _MOST_CORNERS)] if ground[_MOST_CORNERS:] else ground
    marks = [x for x, _ in corners] + [x for spread in model.spreads for x in (spread.start, spread.end)]
    marks += (force.x + 1e-6 for force in model.forces if force.down)
    marks += (pile.x + side for pile in model.piles for side in (-1e-5, 1e-5))
    return [float(x) for x in marks if abs(x) < REACH - 1]


def blocks_of(terrain: Terrain, scope: Scope, limits: Limits, refined: bool) -> Blocks:
    clear = _BLOCK_CLEAR * terrain.height
    floors = [raised(line, clear) for line in (*scope.boundaries, scope.base) if line]
    return Blocks([*floors, [(0.0, limits.lowest - clear)]], terrain.strata[0].earth.friction_angle, refined)
