"""Limit equilibrium of an embedded wall: a cantilever, free earth support, or the hinge method."""

from collections.abc import Iterable, Sequence
from functools import lru_cache, partial
from operator import attrgetter
from typing import NamedTuple

from retwall.calc.formula import DATUM, combined, difference, formula, found, negated, positive
from retwall.calc.kinds import AnyForce, AnyMoment, AnyStiffness, Length, LineForce, Pressure, Ratio, Size, Value
from retwall.calc.numbers import NOISE
from retwall.mechanics.forces import moment
from retwall.mechanics.pile_beam import PileBeam, State, greatest_size
from retwall.mechanics.pushes import spread_force
from retwall.results.chapters import Deferred, Item, Note, Table
from retwall.walls.embedded.net_load import SUM_COLUMNS, NetLoad, Sums

NEVER_BALANCES = "the passive side never balances the load, at any depth down to {}; add anchors, or lower the wall"
BACKWARD = "the net load acts toward the retained side, which this method does not cover; check the water levels"
LOW_ANCHOR = "the anchor is at or below the resultant of the load, so free earth support has no solution; raise it"
NEGATIVE_REACTION = "the base reaction is negative, so the toe would kick back into the soil; raise the lowest row"
_CALTRANS = "Caltrans Trenching and Shoring Manual"
_USACE = "USACE EM 1110-2-2504"


class Embedment(NamedTuple):
    """The depth that one run needs, with what shows its equilibrium; or why no depth will do."""

    depth: Length | None
    items: Sequence[Item] = ()
    why: str = ""
    beam: PileBeam | None = None
    pivot: Length | None = None  # where the balance ends, if the depth has an allowance added


class Forces(NamedTuple):
    """What one run gives the pile and the anchors. The moment and the shear are sizes."""

    moment: AnyMoment
    level: Length  # of that moment
    shear: AnyForce
    beam: PileBeam
    foot: Length  # where the diagram ends
    balanced: Length | None = None
    holds: Sequence[AnyForce] = ()  # each anchor row's horizontal force, from the bottom up
    reaction: AnyForce | None = None
    items: Sequence[Item] = ()
    bends: bool = False  # the method gives a deflected shape


class Hinged(NamedTuple):
    """The pile above the excavation line, by the hinge method. The soil in front has no part in it."""

    holds: Sequence[AnyForce]  # each anchor row's horizontal force, from the bottom up
    reaction: AnyForce
    sums: Sums  # the loads above that line
    beam: PileBeam


@formula(Length, "D_req", _CALTRANS)
def with_toe_allowance(D_0: Length) -> float:
    """Embedment required."""
    return 1.2 * D_0


@formula(Length, "t", _USACE)
def transition_height(V: LineForce, r: Pressure, n: Pressure) -> float:
    """Height over which the net pressure reverses."""
    return -2 * V / (r - n)


@formula(AnyMoment, "M_t", _USACE)
def transition_moment(V: AnyForce, t: Length) -> float:
    """Moment of the reversed pressure about the toe, which balances the net moment."""
    return -V * t / 3


@formula(AnyForce, "T_h")
def force_for_hinge(M: AnyMoment, y_a: Length, y: Length) -> float:
    """Horizontal force of the row, for no moment at the level below it."""
    return M / (y_a - y)


@formula(Size, "Delta")
def bending_deflection(c: Ratio, M: AnyMoment, L: Length, EI: AnyStiffness) -> float:
    """Deflection."""
    return c * M * L**2 / EI


def _inputs(run: NetLoad, F: Ratio) -> list[Value]:
    sums = run.sums(DATUM, F)
    return [sums.shear, sums.moment, F, run.frame.wall.ignored]


def _depth(y: float, symbol: str, title: str, how: str, inputs: Sequence[Value]) -> tuple[Length, Length]:
    """A depth that a search gave, and its elevation."""
    depth = found(Length, -y, symbol, title, how, inputs)
    return depth, negated(depth).named("y", "Its elevation")


def _table(title: str, sums: Sums) -> Table:
    return Table(title, SUM_COLUMNS, sums.rows)


def _never(run: NetLoad) -> str:
    frame = run.frame
    return NEVER_BALANCES.format(frame.rules.show(positive(frame.pressures.bottom)))


def _turning(row: float | None, state: State) -> float:
    """The net moment about the one row of anchors, or about this level of a cantilever."""
    return state.moment if row is None else state.shear * (row - state.y) - state.moment


def _row(run: NetLoad) -> float | None:
    anchors = run.frame.wall.anchors
    return float(anchors[0].elevation) if anchors else None


def _with_kick_back(back: PileBeam, state: State) -> float:
    """The moment left on a cantilever that ends here, once the reversed pressure has balanced the forces."""
    gain = back.load_at(state.y) - state.load
    return state.moment + 2 * state.shear**2 / (3 * gain) if gain > 0 and state.shear < 0 else 1.0


# These two searches are long, and the trials of a sizing repeat their beams.
@lru_cache(maxsize=128)
def _moment_ends(beam: PileBeam, row: float | None) -> float | None:
    return beam.first_root(partial(_turning, row), 0)


@lru_cache(maxsize=128)
def _kick_back_balances(beam: PileBeam, back: PileBeam, pivot: float) -> float | None:
    return beam.first_root(partial(_with_kick_back, back), pivot)


def _shear_ends(beam: PileBeam) -> float | None:
    return beam.first_root(attrgetter("shear"), 0)


def _toe(run: NetLoad, beam: PileBeam) -> float | str:
    """The level about which a cantilever's moments balance, or the toe of a wall in free earth support."""
    row, start = _row(run), beam.at(0)
    if _turning(row, start) <= 0:
        return LOW_ANCHOR if row is not None and start.shear > 0 else BACKWARD
    root = _moment_ends(beam, row)
    return _never(run) if root is None else root


def embedment(run: NetLoad, F: Ratio, hinged: Hinged | None) -> Embedment:
    wall, beam = run.frame.wall, run.beam(F)
    if hinged:
        return _below_hinges(run, F, beam, hinged)
    toe = _toe(run, beam)
    if isinstance(toe, str):
        return Embedment(None, why=toe)
    if wall.anchors:
        depth, y = _depth(toe, "D_req", "Embedment required", "for no moment about the anchor", _inputs(run, F))
        return Embedment(depth, Deferred(partial(_about_the_anchor, run, F, y)), beam=beam)
    notes: list[Item] = []
    if wall.method == "net_pressure":
        if (result := _net_pressure(run, F, beam, toe)) is not None:
            return result
        notes.append(Note("The net pressure would reverse above the excavation line, so `simplified` is used."))
        run.frame.rules.warn("simplified-embedment", "net_pressure has no solution in the ground; simplified is used")
    depth, y = _depth(toe, "D_0", "Depth of the pivot", "where the net moment is 0", _inputs(run, F))
    title = "Loads down to the pivot, with moments about it"
    items = Deferred(lambda: [*notes, _table(title, run.sums(y, F))])
    return Embedment(with_toe_allowance(depth), items, beam=beam, pivot=depth)


def _about_the_anchor(run: NetLoad, F: Ratio, y: Length) -> list[Item]:
    sums = run.sums(y, F)
    lever = difference(Length, "a", "Height of the anchor over the toe", run.frame.wall.anchors[0].elevation, y)
    held = moment(sums.shear, lever).named("M_T", "Moment of the anchor, which balances the net moment")
    return [_table("Loads down to the toe, with moments about it", sums), sums.moment, held]


def _net_pressure(run: NetLoad, F: Ratio, beam: PileBeam, pivot: float) -> Embedment | None:
    """None if the transition would be higher than the embedment."""
    back = run.kick_back(F)
    toe = _kick_back_balances(beam, back, pivot)
    if toe is None:
        return Embedment(None, why=_never(run))
    inputs = _inputs(run, F)
    depth, y = _depth(toe, "D_req", "Embedment required", "for no net force and no net moment", inputs)
    sums, spacing = run.sums(y, F), run.frame.wall.spacing
    per, shear = (" per length of wall", spread_force(sums.shear, spacing)) if spacing else ("", sums.shear)
    n, r = (
        found(Pressure, each.load_at(toe) / (spacing or 1), symbol, title + per, how, (depth,))
        for each, symbol, title, how in (
            (beam, "n", "Net pressure at the toe", "active behind and water, less passive in front"),
            (back, "r", "Reversed pressure at the toe", "passive behind and water, less active in front"),
        )
    )
    height = transition_height(shear, r, n) if r > n else None
    if height is None or height > depth:
        return None
    table = _table("Loads down to the toe, with moments about it", sums)
    return Embedment(depth, [table, sums.moment, transition_moment(sums.shear, height)], beam=beam)


def hinges(run: NetLoad) -> Hinged:
    rows, frame = [anchor.elevation for anchor in reversed(run.frame.wall.anchors)], run.frame
    holds, sums = list[AnyForce](), run.driving(DATUM)
    spans = zip(rows, [*rows[1:], DATUM], [*run.moments(rows[1:]), sums.moment], strict=True)
    for number, (row, hinge, loads) in enumerate(spans):
        left = _less_anchors(run, loads, holds, hinge)
        holds.append(force_for_hinge(left, row, hinge).named(f"T_h{len(rows) - number}"))
    reaction = combined(frame.force_kind, "R", "Base reaction", [1, *(-1 for _ in holds)], [sums.shear, *holds])
    holds.reverse()
    return Hinged(holds, reaction, sums, _held(run, run.unresisted().above(0), holds))


def _less_anchors(run: NetLoad, loads: AnyMoment, holds: Iterable[AnyForce], y: Length) -> AnyMoment:
    """`holds` are from the top down."""
    moments = [each.named("M_T", "Moment of a row of anchors") for each in map(moment, holds, run.frame.arms(y))]
    if not moments:
        return loads
    return combined(run.frame.moment_kind, "M", "Moment in the pile", [1, *[-1] * len(moments)], [loads, *moments])


def _held(run: NetLoad, beam: PileBeam, holds: Sequence[AnyForce]) -> PileBeam:
    return beam.held({anchor.elevation: hold for anchor, hold in zip(run.frame.wall.anchors, holds, strict=True)})


def _below_hinges(run: NetLoad, F: Ratio, beam: PileBeam, hinged: Hinged) -> Embedment:
    holds, reaction, _, upper = hinged
    if reaction < 0:
        return Embedment(None, [reaction], NEGATIVE_REACTION)
    toe = _shear_ends(beam := beam.under(upper))
    if toe is None:
        return Embedment(None, [reaction], _never(run))
    inputs = reaction, F, run.frame.wall.ignored
    depth, y = _depth(toe, "D_req", "Embedment required", "where the soil has taken up the base reaction", inputs)

    def items() -> list[Item]:
        sums, title = run.sums(y, F), "All the rows, which balance the net force"
        table = Table("Loads down to the toe", SUM_COLUMNS[:3], Deferred(lambda: [row[:3] for row in sums.rows]))
        return [table, sums.shear, combined(run.frame.force_kind, "T_h", title, [1] * len(holds), holds)]

    return Embedment(depth, Deferred(items), beam=beam)


def _balanced_below(run: NetLoad, F: Ratio, hinged: Hinged) -> Length | None:
    if hinged.reaction <= 0 or (end := _shear_ends(run.beam(F).under(hinged.beam))) is None:
        return None
    return found(Length, -end, "D_b", "Depth at balance", "where the shear is 0", (hinged.reaction, F))


def stands_at(run: NetLoad, F: Ratio, hinged: Hinged | None, built: float) -> bool:
    """Whether the wall balances in the soil that it really reaches, with no allowance in place of the kick-back.

    Soil below the depth that balances does no harm unless it pushes.
    """
    beam = run.beam(F).under(hinged.beam) if hinged else run.beam(F)
    row = _row(run)
    back = run.kick_back(F) if row is None else None

    def left(state: State) -> float:
        return _with_kick_back(back, state) if back else state.shear if hinged else _turning(row, state)

    toe, root = max(-built, beam.levels[-1]), beam.first_root(left, 0)
    if root is None or root < toe - NOISE:
        return False
    return left(beam.at(toe)) <= 0 or all(state.load <= 0 for state in beam.states(toe) if state.y < root)


def forces(run: NetLoad, F: Ratio, hinged: Hinged | None, shown: bool) -> Forces | str:
    """The forces, or why there are none. Unless they are `shown`, the hinge method gives only what is checked."""
    wall = run.frame.wall
    holds: Sequence[AnyForce] = []
    items: list[Item] = []
    if hinged:
        holds, _, sums, beam = hinged
        foot, balanced, behind = DATUM, _balanced_below(run, F, hinged) if shown else None, list[Value](holds)
        items.append(_table("Loads above the excavation line, with moments about it", sums))
    else:
        toe = _toe(run, beam := run.beam(F))
        if isinstance(toe, str):
            return toe
        how = "for no moment about the anchor" if wall.anchors else "where the net moment is 0"
        depth, foot = _depth(toe, "D_b", "Depth at balance", how, _inputs(run, F))
        if wall.anchors:
            sums = run.sums(foot, F)
            holds = [combined(run.frame.force_kind, "T_h", "Horizontal force of the row", (1,), (sums.shear,))]
            beam = _held(run, beam, holds)
            items.append(_table("Loads down to the balanced toe, with moments about it", sums))
        balanced, behind = depth, [*holds, depth]
    peak, y, size = beam.peaks(float(foot))
    level = found(Length, y, "y_M", "Elevation of the maximum moment", "where the shear changes sign", behind)
    if hinged and not shown:
        (loads,) = run.moments([level])
    else:
        loads = (sums := run.sums(level, F)).moment
        items.append(_table("Loads above the maximum moment, with moments about its level", sums))
    signed = _less_anchors(run, loads, reversed(holds), level)
    if abs(signed) < peak * 0.99:  # the peak is just above a couple
        signed = found(run.frame.moment_kind, peak, "M", "Moment", "from the moment diagram", (level,))
    M = combined(run.frame.moment_kind, "M_max", "Maximum moment", (-1 if signed < 0 else 1,), (signed,))
    V = found(run.frame.force_kind, size, "V_max", "Maximum shear", "from the shear diagram", behind)
    return Forces(M, level, V, beam, foot, balanced, holds, hinged and hinged.reaction, items, not hinged)


def deflection(run: NetLoad, result: Forces) -> Size | None:
    """Of the pile alone: at the top of a cantilever fixed at its pivot, or the greatest of an anchored pile."""
    wall, H = run.frame.wall, run.frame.height
    EI = wall.pile.stiffness
    if EI is None or not result.bends:
        return None
    if wall.anchors:
        size = greatest_size(result.beam.sway(result.foot, wall.anchors[0].elevation), result.foot, H)
        title, ends = "Maximum deflection", "with no deflection at the anchor or the toe"
        span = difference(Length, "L", "Span from the anchor to the toe", wall.anchors[0].elevation, result.foot)
    else:
        size = abs(result.beam.sway(result.foot, None)(H))
        title, ends = "Deflection at the top", "fixed at the pivot"
        span = difference(Length, "L", "Length above the pivot", H, result.foot)
    shape = size / (result.moment * span**2) if result.moment else 0.0
    c = found(Ratio, shape, "c_Delta", "Deflection coefficient", f"the moment diagram integrated twice, {ends}")
    return bending_deflection(c, result.moment, span, EI).named("Delta", title)
