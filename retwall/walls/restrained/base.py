"""The footing of a held wall. It takes the stem's base shear and moment, in place of the whole thrust."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from retwall.calc.formula import DATUM, combined, difference, formula, positive, total, zero
from retwall.calc.kinds import Length, LineForce, LineMoment, Pressure, Size
from retwall.mechanics import bearing
from retwall.mechanics.forces import HEAVY, PUSHES, Force, Loading, Totals, force_table, moment, summed
from retwall.mechanics.pushes import Diagram, Push
from retwall.model.cases import PERMANENT, Case, Purpose, Run
from retwall.model.loads import Axial
from retwall.model.materials import Masonry
from retwall.model.rules import CheckKind, Rules
from retwall.model.site import Site
from retwall.parts import footing_design
from retwall.parts.bearing_check import Resultant, check_bearing, check_eccentricity, reaction_of, resultant
from retwall.parts.footing_demands import Pressed, soil_reactions, under
from retwall.parts.footing_loads import FootingLoads, passive_resistance, pressure_on_key
from retwall.parts.footing_weights import Upright, axial_action, axial_size
from retwall.parts.members import Demand
from retwall.parts.spread_footing import design_footing
from retwall.parts.stability import (
    OVERTURNING,
    SLIDING,
    Base,
    Stability,
    burial,
    spread_base,
    stability,
    warn_outside_middle_third,
    with_stability_wind,
)
from retwall.parts.supports import NEGLIGIBLE
from retwall.parts.weights import Weight, as_forces, middle
from retwall.results.chapters import Chapter, Item, Publish
from retwall.results.checks import Check
from retwall.walls.restrained.frame import Frame, Solved
from retwall.walls.restrained.stem_checks import Faces

_LEVELING = CheckKind("flexure", "Joint that levels the footing", "center the load on the footing, or add dowels")
_SLAB = CheckKind("slab", "Slab")
_CENTERED = zero(Length, "e", "Eccentricity, with the footing held level")
_FROM_THE_STEM = "EH.weight"  # no load has this action, and it is permanent, so it is never taken off


@formula(LineMoment, "M_e")
def edge_moment(M_u: LineMoment, M_0: LineMoment, V_0: LineForce, T: Size) -> float:
    """Moment of the push on the footing's edge, about its underside."""
    return M_u - M_0 - V_0 * T


class _Listed(Loading):
    """Runs that are already arranged, in the shape that the checks of a spread footing take."""

    forward: Sequence[Totals] = ()
    backward: Sequence[Totals] = ()

    def runs(self, case: Case, purpose: Purpose, reversed: bool = False) -> Iterator[Totals]:
        return iter(self.backward if reversed else self.forward)


def _listed(forward: Sequence[Totals], backward: Sequence[Totals] = ()) -> Loading:
    loading = _Listed({})
    loading.forward, loading.backward = forward, backward
    return loading


class Footed(NamedTuple):
    """What is the same in every run."""

    frame: Frame
    site: Site
    shape: Upright
    weights: Sequence[Weight]  # all but the axial loads
    forces: Sequence[Force]
    edge: Sequence[Force]
    slab: bool
    known: dict[Solved, tuple[LineForce, Totals]]

    def reaction(self, solved: Solved) -> LineForce:
        """The horizontal force that the base must take."""
        return self._worked(solved)[0]

    def totals(self, solved: Solved) -> Totals:
        return self._worked(solved)[1]

    def _worked(self, solved: Solved) -> tuple[LineForce, Totals]:
        if solved in self.known:
            return self.known[solved]
        (V, M), run, footing = solved.base, solved.run, self.frame.wall.footing
        edge = [force for force in self.edge if force.action in run.factors]
        signs = [run.factors[force.action] for force in edge]
        F = combined(LineForce, "F_b", "Horizontal force at the base", (1, *signs), (V, *(f.size for f in edge)))
        if not self.slab:
            terms = M, moment(V, footing.thickness), *(force.moment for force in edge)
            M = combined(LineMoment, "M_b", "Moment about the underside", (1, 1, *signs), terms)
        # The stem's forces are already factored for this run, so they enter at 1.
        thrust = "EH.thrust" if "EH.thrust" in run.factors else "DC.thrust"
        sums = {**summed(self.forces), thrust: (F, M)}
        if carried := list(self._carried(solved)):
            factors = [factor for factor, _, _ in carried]
            sums[_FROM_THE_STEM] = (
                combined(LineForce, "P_s", "Axial loads and anchors", factors, [P for _, P, _ in carried]),
                combined(LineMoment, "M_s", "Their moment", factors, [moment(P, x) for _, P, x in carried]),
            )
        self.known[solved] = F, Totals(Run(run.name, self._factors(run) | {thrust: 1}, run.reversed), sums)
        return self.known[solved]

    def _factors(self, run: Run) -> dict[str, float]:
        """A transient load on the ground weighs whenever it pushes, whatever the axial loads do."""
        factors = {a: f for a, f in run.factors.items() if a in PUSHES or a.startswith(PERMANENT)}
        for force in self.forces:
            pushing = run.factors.get(f"{force.action.partition('.')[0]}.thrust")
            if pushing and not force.action.startswith(PERMANENT):
                factors[force.action] = pushing
        return factors | {_FROM_THE_STEM: 1}

    def _carried(self, solved: Solved) -> Iterator[tuple[float, LineForce, Length]]:
        """An axial load stands at the center of the top: its couple is already in the beam."""
        wall = self.frame.wall
        for load in self.frame.source.on_stem.axials:
            if factor := solved.run.factors.get(axial_action(load)):
                yield factor, axial_size(load, wall.stem.height, wall.footing.underside), self.shape.center
        for push in solved.anchor_weights(0):
            yield 1, push, middle(wall.footing.toe, wall.stem.segments[0].thickness)

    def resultants(self, runs: Sequence[Totals]) -> list[Resultant]:
        width = self.frame.wall.footing.width
        return [resultant(each, name, vertical, width) for each in runs for name, vertical in each.arrangements()]


def without_axials(site: Site) -> Site:
    return site._replace(loads=tuple(load for load in site.loads if not isinstance(load, Axial)))


def footed(frame: Frame, site: Site, shape: Upright, weights: Sequence[Weight]) -> Footed:
    footing = frame.wall.footing
    edge = [force for push in frame.source.on_edge if (force := _on_edge(push, footing.underside, footing.thickness))]
    slab = footing.block.get("sliding_restraint", bool)
    return Footed(frame, site, shape, weights, as_forces(weights), edge, slab, {})


def _on_edge(push: Push, base: Length, T: Size) -> Force | None:
    source = push.source._replace(title=f"{push.source.title}, on the edge", tag=f"{push.source.tag}e")
    if isinstance(push, Diagram):
        return Diagram(source, push.below(DATUM).pieces).above(base)
    whole, upper = push.above(base), push.above(DATUM)
    if whole is None or upper is None:
        return whole
    size = difference(LineForce, "P", "Push on the edge", whole.size, upper.size)
    return source.resultant(size, edge_moment(whole.moment, upper.moment, upper.size, T))


def base_chapters(on: Footed, first: Faces, rules: Rules) -> list[Chapter]:
    frame, site = on.frame, on.site
    footing, loads = frame.wall.footing, frame.source
    passive = passive_resistance(site, footing, rules)
    on_key = {} if on.slab else pressure_on_key(site, loads.deep, footing, rules)
    base = spread_base(site, footing, passive, _listed(()), on_key, loads.quake, rules)
    items: list[Item] = [force_table("Weights, with moments about the toe", on.forces, "Arm x")]
    if on.edge:
        items.append(force_table("Pushes on the footing's edge, with moments about its underside", on.edge, "Arm y"))
    items += [] if on.slab else [rules.publish("forces.passive", passive.force, rules.unfactored())]
    items += burial(base, rules)
    if on.slab and site.water and max(site.water.behind or 0.0, site.water.front or 0.0) > 0:
        items.append(rules.skip(_SLAB, "water stands above the slab and lifts it; the slab is not checked"))
    results = {case: _stability(on, base, case, rules) for case in rules.cases("stability", site.conditions)}
    warn_outside_middle_third(results, footing.width, rules)
    chapters = [Chapter("Forces on the footing", items)]
    chapters += (Chapter(f"Stability: {case.title}", result.items) for case, result in results.items())
    if frame.wall.leveled:
        chapters.append(Chapter("Joint at the base", list(_leveling(on, first, rules))))
    pressed = {case: list(_pressed(on, case, rules)) for case in rules.cases("strength", site.conditions)}
    segment = first.segment
    above = footing_design.Above(segment.thickness if isinstance(segment.material, Masonry) else None, segment.bars)
    standing = FootingLoads([], loads.deep, loads.on_edge, on.weights, on.forces, None, _listed(()))
    return [*chapters, *design_footing(site, footing, standing, passive, above, rules, pressed)]


def _shaken(on: Footed, runs: Sequence[Solved], case: Case) -> list[Totals]:
    """In an earthquake each run is made for each sign of kv, which scales the weights."""
    quake, every = on.frame.source.quake, [on.totals(run) for run in runs]
    if case.needs != "seismic" or not quake or not quake.kv:
        return every
    share = case.runs("stability")[0].factors["EQ.thrust"]
    return [
        Totals(
            each.run.scaled(1 - share * kv, "DC.weight", "EV.", "ES.")._replace(name=f"{each.run.name}, kv {kv:+g}"),
            each.sums,
        )
        for each in every
        for kv in quake.signs
    ]


def _leveled(on: Footed, each: Resultant) -> Resultant:
    return each._replace(e=_CENTERED) if on.frame.wall.leveled and each.e is not None else each


def _stability(on: Footed, base: Base, case: Case, rules: Rules) -> Stability:
    runs, width = on.frame.solved(case, "stability", members=False), base.width
    usual = resultant(on.totals(runs[0]), runs[0].name, HEAVY, width)
    reaction = reaction_of(_leveled(on, usual), width, rules)
    resultants = [_leveled(on, each) for each in on.resultants(_shaken(on, runs, case))]
    items: list[Item] = [
        rules.skip(OVERTURNING, "the supports prevent it", case),
        *_sliding(on, runs, base, case, rules),
        rules.publish("forces.vertical", usual.V, case.name),
        rules.publish("bearing.eccentricity", usual.e, case.name, Length),
        rules.publish("bearing.toe", reaction and reaction.toe, case.name, Pressure),
        rules.publish("bearing.heel", reaction and reaction.heel, case.name, Pressure),
        check_eccentricity(resultants, width, case, rules),
        check_bearing(resultants, width, base.support, case, rules)[0],
    ]
    return Stability(items, resultants)


def _sliding(on: Footed, runs: Sequence[Solved], base: Base, case: Case, rules: Rules) -> list[Item]:
    if on.slab:
        forces = [on.reaction(run) for run in runs]
        if min(forces) < -NEGLIGIBLE:
            pull = rules.show(positive(min(forces)))
            rules.warn("support-reversed", f"the slab must pull with {pull} ({case.name}); tie it to the wall")
        return [rules.skip(SLIDING, f"a slab takes the thrust of {rules.show(max(forces, key=abs))}", case)]
    runs = [on.frame.solve(with_stability_wind(Totals(run.run, {}), case, rules).run) for run in runs]
    backward = [run for run in runs if on.reaction(run) < -NEGLIGIBLE]
    items = stability(_listed(_shaken(on, runs, case), _shaken(on, backward, case)), base, case, rules).items
    wanted = [rules.prefix + id for id in ("forces.horizontal", "forces.friction", "sliding", "sliding_reversed")]
    return [item for item in items if isinstance(item, Check | Publish) and item.id in wanted]


def _leveling(on: Footed, first: Faces, rules: Rules) -> Iterator[Check]:
    """The dowels take the footing's whole eccentric moment, at the lesser of their two depths."""
    segment, part = first.segment, rules.under("base", "Base")
    other = first.front.d if first.front.bars is None else segment.reversed_depth()
    member = segment.member(rules, d=min(segment.d, other))
    assert member is not None
    for case in rules.cases(member.purpose, on.site.conditions):
        every = on.resultants([on.totals(run) for run in on.frame.solved(case, member.purpose)])
        demands = [
            Demand(name, moment(V, positive(e)).named("M_j", "Moment on the joint"), total(LineForce, "0", "", ()))
            for name, V, e in every
            if e is not None
        ]
        if len(demands) < len(every):
            yield part.fail(_LEVELING, "uplift exceeds the weight, so the soil gives the footing no reaction", case)
        else:
            yield member.flexure(part, demands, case, _LEVELING)


def _pressed(on: Footed, case: Case, rules: Rules) -> Iterator[Pressed]:
    width = on.frame.wall.footing.width
    for run in on.frame.solved(case, "strength"):
        totals = on.totals(run)
        for each in soil_reactions(_listed([totals]), width, case, "strength", _linear(on, rules)):
            V = totals.force(each.vertical, "V", "Vertical force")
            if on.frame.wall.leveled and V > 0:
                reaction = bearing.linear_reaction(V, width, _CENTERED)
                each = each._replace(upward=partial(under, reaction=reaction, width=width), reaction=reaction)
            yield each


def _linear(on: Footed, rules: Rules) -> Rules:
    """Where the footing is held level, a resultant off the base is no cause for a warning."""
    return rules.quiet() if on.frame.wall.leveled else rules
