"""The shear and moment in a toe or a heel: what presses down on it, against the soil's reaction and the uplift."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from retwall.calc.formula import combined, difference, formula, found, negated, not_below_zero, packed, total, zero
from retwall.calc.kinds import Length, LineForce, LineMoment, Size, UnitWeight
from retwall.calc.numbers import NOISE
from retwall.mechanics import bearing
from retwall.mechanics.bearing import Reaction
from retwall.mechanics.forces import FRICTION, Force, Loading, Sums, Totals, moment, summed
from retwall.mechanics.stresses import head
from retwall.model.cases import Case, Purpose, Run
from retwall.model.rules import Rules
from retwall.model.site import Site
from retwall.parts.footing.geometry import Footing
from retwall.parts.members.member import Demand
from retwall.parts.patterns import Side, patterns
from retwall.parts.stability.body import Resultant, counted_friction, resultant
from retwall.parts.stability.key import with_couple
from retwall.parts.weights import rectangle_weight
from retwall.results.chapters import Deferred

Upward = tuple[LineForce, LineMoment]
NOTHING: Upward = zero(LineForce), zero(LineMoment)


@formula(LineMoment, "M_slab")
def slab_moment(gamma: UnitWeight, T: Length, a: Length) -> float:
    """Moment of the slab's own weight."""
    return gamma * T * a**2 / 2


@formula(LineMoment, "M")
def about_section(M: LineMoment, W: LineForce, x: Length) -> float:
    """Moment about the section."""
    return abs(M - W * x)


@formula(LineForce, "W")
def outside_section(W: LineForce, a: Length, L: Length) -> float:
    """Part of the load that lies outside the shear section."""
    return W * a / L


@formula(Length, "a")
def masonry_span(L: Length, t: Size) -> float:
    """Length to the moment section, a quarter of the masonry's thickness inside its face."""
    return L + t / 4


class Projection(NamedTuple):
    """A toe or a heel as a cantilever from the stem."""

    side: Side
    length: Length
    span: Length  # from its edge to the moment section
    shear_span: Length  # from its edge to the shear section
    down: Sums  # by action: the force outside the shear section, and the moment about the moment section
    uplift: Upward


class BearingPressure(NamedTuple):
    """One arrangement of one run, with what holds the footing up in it."""

    name: str
    run: Run
    vertical: frozenset[str]
    upward: Callable[[Projection], Upward]
    reaction: Reaction | None = None


class Tipped(Deferred[BearingPressure]):
    """The reactions of a case's own runs, each with the same `couple` added toward the toe."""

    def __init__(self, make: Callable[[], Sequence[BearingPressure]], couple: float) -> None:
        self._make, self.couple = make, couple


def projection(
    side: Side, site: Site, footing: Footing, on_it: Sequence[Force], d: Size, masonry: Size | None,
    from_moment_section: bool = False,
) -> Projection:  # fmt: skip
    """`on_it` are the forces that stand on this side, and `masonry` the thickness of a masonry stem.

    A toe's shear section lies `d` from the stem's face, or from the moment section.
    """
    length = footing.toe if side == "toe" else footing.heel
    span = length if masonry is None else masonry_span(length, masonry)
    shear_span, start = length, span if from_moment_section else length
    if side == "toe" and start - d < length:
        shear_span = not_below_zero(difference(Length, "a_v", "Length to the shear section", start, d))
    x = span if side == "toe" else difference(Length, "x_m", "Moment section, from the toe", footing.width, span)
    gamma, T = footing.concrete.unit_weight, footing.thickness
    slab = rectangle_weight(gamma, shear_span, T).named("W_slab", "Weight of the slab"), slab_moment(gamma, T, span)
    down = {"DC.weight": slab}
    for force in (force for force in on_it if force.action in down):  # new concrete, which covers a part of a toe
        V, M = down[force.action]
        about = moment(force.size, difference(Length, "a", "Arm about the section", x, force.arm))
        outside = total(LineForce, V.symbol, "Weight of the concrete", (V, force.size))
        down[force.action] = (
            outside if 2 * force.arm <= shear_span + NOISE else V,
            total(LineMoment, M.symbol, "Moment of the concrete's weight", (M, about)),
        )
    for action, (W, M) in summed([force for force in on_it if force.action not in down]).items():
        about = about_section(M, W, x).named(f"{M.symbol}'" if "_" not in M.symbol else M.symbol.replace("_", "'_", 1))
        down[action] = W if side == "heel" else outside_section(W, shear_span, length), about
    bare = Projection(side, length, span, shear_span, down, NOTHING)
    water = site.water
    heads = [head(water, level, footing.underside) for level in (water.front, water.behind)] if water else []
    return (
        bare._replace(uplift=under(bare, Reaction(heads[0], heads[1], footing.width), footing.width))
        if any(heads)
        else bare
    )


def under(part: Projection, reaction: Reaction, width: Length) -> Upward:
    """What a straight diagram of upward pressure gives a projection."""
    (toe, heel, length), span, shear_span = reaction, part.span, part.shear_span
    near, far = (toe, heel) if part.side == "toe" else (heel, toe)
    at_moment = at_shear = bearing.reaction_at(near, far, width, length, span)
    if shear_span is not span:
        at_shear = bearing.reaction_at(near, far, width, length, shear_span).named("q_v")
    return (
        bearing.reaction_force(near, at_shear, width, length, shear_span),
        bearing.reaction_moment(near, at_moment, width, length, span),
    )


def soil_reactions(
    loading: Loading, width: Length, case: Case, purpose: Purpose, rules: Rules
) -> Iterator[BearingPressure]:
    """The linear reaction of the soil in each run, both ways, with live weights on and off."""
    for reversed in (False, True):
        for totals in loading.runs(case, purpose, reversed):
            for name, vertical in totals.arrangements()[-1 if reversed else 0 :]:
                yield _reaction(totals, name, vertical, width, rules)


def keyed_reactions(
    loading: Loading, width: Length, couple: LineMoment, factor: float, case: Case, rules: Rules
) -> list[BearingPressure]:
    """The same toward the toe, with the moment of a key's passive force."""
    quiet = rules.quiet()
    return [
        _reaction(with_couple(totals, couple, factor), name, vertical, width, quiet)
        for totals in loading.runs(case, "strength")
        for name, vertical in totals.arrangements()
    ]


def patterned_reactions(
    loading: Loading, heel_unloaded: Loading | None, width: Length, case: Case, rules: Rules
) -> Iterator[tuple[BearingPressure, Side | None]]:
    """The same under each pattern of the live load, each with the side on which none of it stands."""
    for name, totals, vertical, bare in patterns(loading, heel_unloaded, width, case, "strength"):
        yield _reaction(totals, name, vertical, width, rules), bare


def _reaction(totals: Totals, name: str, vertical: frozenset[str], width: Length, rules: Rules) -> BearingPressure:
    friction = counted_friction("bearing", rules)
    each = resultant(totals, name, vertical | friction if friction else vertical, width)
    if rules.assumption("footing_pressure", str) != "factored" and each.e is not None:
        service = Totals(service_run(totals.run, rules), totals.sums)
        each = each._replace(e=resultant(service, name, vertical | friction, width).e)
    return pressed_by(each, totals.run, vertical, width, rules)


def service_run(run: Run, rules: Rules) -> Run:
    """The same loads at service level."""
    wind, seismic = rules.factor("service_wind", "f"), rules.factor("service_seismic", "f")
    factors = {}
    for action, factor in run.factors.items():
        size = (
            wind if action.startswith("W.") else seismic * abs(factor) if action.startswith(("AE", "IR", "EQ")) else 1
        )
        factors[action] = size if factor > 0 else -size
    return run._replace(factors=factors)


def pressed_by(each: Resultant, run: Run, vertical: frozenset[str], width: Length, rules: Rules) -> BearingPressure:
    name, V, e = each.run, each.V, each.e
    rules.gauge("factored-resultant-off-base", abs(e or 0) / (width / 2))
    if e is not None and not each.fault(width):
        reaction = bearing.linear_reaction(V, width, e)
        return packed(BearingPressure, (name, run, vertical, lambda part: under(part, reaction, width), reaction))
    message = "under factored loads the resultant leaves the base; toe and heel take all the load at the edge"
    rules.warn("factored-resultant-off-base", message)

    def at_edge(part: Projection) -> Upward:
        if e is None or (e > 0) != (part.side == "toe"):
            return NOTHING
        return V if part.shear_span else NOTHING[0], moment(V, part.span)

    return BearingPressure(name, run, vertical, at_edge)


def _relieved(part: Projection, run: Run, relief: bool) -> bool:
    return part.side == "toe" or relief or "EH.thrust" not in run.factors


def tipped_bound(
    part: Projection, pressed: Sequence[BearingPressure], design: Sequence[Demand], relief: bool, couple: float,
    width: float,
) -> Demand | None:  # fmt: skip
    """No less than any of the `design` demands of these runs becomes with a couple toward the toe.

    While the whole base bears, the couple changes no pressure by more than it does at the edges. Otherwise None.
    """
    edge, change, M, V = 6 * couple / width**2 * (1 + NOISE), 0.0, 0.0, 0.0
    for _, run, _, _, reaction in pressed:
        if _relieved(part, run, relief):
            if reaction is None or reaction.length < width or not 0 <= edge <= reaction.heel:
                return None
            change = edge
    for demand in design:
        M, V = max(M, demand.moment), max(V, abs(demand.shear))
    return Demand(
        "",
        found(LineMoment, M + change * part.span**2 / 2, "M_u", "Moment", "an upper bound"),
        found(LineForce, V + change * part.shear_span, "V_u", "Shear", "an upper bound"),
    )


def side_demands(
    part: Projection, pressed: Sequence[BearingPressure], relief: bool, with_net: bool = True
) -> tuple[list[Demand], list[Demand]]:
    """The demands on the side's own bars, and the full net ones, which are negative where it bends the other way.

    Without `relief`, a heel's own bars get no help from below unless the combination has no earth pressure.
    `with_net` false leaves out the net demands that the side's own bars do not take.
    """
    design, net = [], []
    totals: Totals | None = None
    for name, run, vertical, upward, _ in pressed:
        totals = totals if totals and totals.run is run else Totals(run, part.down)
        acting = vertical | FRICTION if "EH.friction" in part.down else vertical
        V = totals.force(acting, "V_d", "Shear from the downward loads")
        M = totals.moment(acting, "M_d", "Moment of the downward loads")
        relieved = _relieved(part, run, relief)
        if not relieved:
            design.append(packed(Demand, (name, M, V, None)))
            if not with_net:
                continue
        R, M_R = upward(part)
        if part.uplift is not NOTHING and (factor := -run.factors.get("WA.uplift", 0)):
            R = combined(LineForce, "R", "Reaction and uplift", (1, factor), (R, part.uplift[0]))
            M_R = combined(LineMoment, "M_R", "Moment of the reaction and uplift", (1, factor), (M_R, part.uplift[1]))
        moments, shears = ((M_R, M), (R, V)) if part.side == "toe" else ((M, M_R), (V, R))
        M_u = difference(LineMoment, "M_u", "Moment", moments[0], moments[1])
        whole = packed(Demand, (name, M_u, difference(LineForce, "V_u", "Shear", shears[0], shears[1]), None))
        net.append(whole)
        if relieved:  # while the side's own bars are in tension, its own check takes a shear of either sign
            design.append(whole._replace(shear=negated(whole.shear)) if whole.shear < 0 <= whole.moment else whole)
    return design, net
