"""The stability and the design of a spread footing, for any wall that stands on one."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from retwall.calc.kinds import Length, LineMoment
from retwall.mechanics.forces import LIVE_WEIGHTS, Force, Loading, Sums, Totals, summed
from retwall.mechanics.seismic import Quake
from retwall.model.cases import Case
from retwall.model.rules import Rules
from retwall.model.site import Site
from retwall.model.soils import Soil
from retwall.parts.footing import design as footing_design
from retwall.parts.footing.demands import BearingPressure, Tipped, keyed_reactions, patterned_reactions, soil_reactions
from retwall.parts.footing.front import without_front_thrust
from retwall.parts.footing.geometry import Footing
from retwall.parts.footing.loads import FootingLoads, passive_resistance, pressure_on_key
from retwall.parts.footing.stability import FootingBody, Stability, spread_base, stability
from retwall.parts.patterns import Side, beside_load
from retwall.parts.stability.bearing import Contact
from retwall.parts.stability.body import RigidBody
from retwall.parts.stability.checks import check_burial, check_width
from retwall.parts.stability.passive import Passive
from retwall.parts.stability.warnings import warn_outside_middle_third
from retwall.results.chapters import Chapter, Figure, Item, Note

if TYPE_CHECKING:
    from retwall.model.section import Section
    from retwall.results.drawing import Drawing

_DRAINED = "No water stands behind the wall: the drawings must give free-draining fill with weeps or a drain."
_IN_FRONT = {
    False: "Soil in front never relieves the stem, and its active pressure is not subtracted. "
    "Passive pressure resists sliding only.",
    True: "The active pressure of the soil in front is subtracted, so that soil must be placed before the backfill, "
    "and stay. Passive pressure resists sliding only.",
}
_NOTES = (
    "Active pressure needs a wall that is free to tilt. Heavy compaction plant must keep back from the stem.",
    "Vertical bars run past where they are needed by {}, and lap with those above. Footing bars run its full width.",
    "The drawings must give the joints, the backfill and its compaction, the frost depth and any special inspection. "
    "Expansive soil is not allowed for.",
)


def drainage(site: Site) -> list[Note]:
    return [Note(_DRAINED)] if site.water is None or site.water.behind is None else []


def notes(site: Site, rules: Rules, netted: bool = False) -> list[Note]:
    past = "d and their anchorage" if rules.settings.metric else "the greater of d and 12 bar diameters"
    return [*drainage(site), Note(_IN_FRONT[netted]), *(Note(each.format(past)) for each in _NOTES)]


class FootingStability(NamedTuple):
    chapters: list[Chapter]
    results: dict[Case, Stability]
    passive: Passive
    soil: Soil  # under the base
    contact: Contact | None  # in the service case


def footing_stability(
    site: Site, footing: Footing, loads: FootingLoads, quake: Quake | None, section: "Callable[[], Section]",
    rules: Rules, lighter: Mapping[str, FootingLoads] | None = None, length: Length | None = None,
) -> FootingStability:  # fmt: skip
    """Passive resistance, and stability in each case. `lighter` gives more runs, by the words that end their names.

    `length` is that of a pad along the wall.
    """
    passive = without_front_thrust(passive_resistance(site, footing, rules), loads.pushes, footing.underside)
    on_key, base = pressure_on_key(site, loads.earth, footing, rules), spread_base(site, footing, passive, quake, rules)
    if length is not None and length < footing.width:
        base = base._replace(support=base.support._replace(width=length))
    bodies = [
        FootingBody(
            RigidBody(each.loading, footing.width, base.method, on_key=on_key, label=label),
            heel_unloaded(each, footing.back),
        )
        for label, each in {"": loads, **(lighter or {})}.items()
    ]
    if rules.settings.computed_bearing:
        base = base.with_depth_factors(bodies[0].body, rules)
    cases = filter(rules.owns, rules.cases("stability", site.conditions))
    results = {case: stability(bodies, base, case, rules) for case in cases}
    for index in range(len(bodies)):
        warn_outside_middle_third({case: each.resultants[index] for case, each in results.items()}, base.width, rules)
    in_service = results.get(rules.service_case)
    contact, burial = in_service.bearing.highest if in_service else None, check_burial(site, base.support.depth, rules)

    def drawn() -> "Drawing":
        from retwall.parts.footing.figures import pressures

        return pressures(section, footing, loads, passive, contact, rules)

    figure = Figure("Unfactored pressures", drawn, brief=True)
    chapters = [
        Chapter(
            "Passive resistance",
            [*_passive_items(passive, rules), *burial, *check_width(site, base.support.width, rules), figure],
        ),
        *(Chapter(f"Stability: {case.title}", result.items) for case, result in results.items()),
    ]
    return FootingStability(chapters, results, passive, base.support.soil, contact)


def footing_reactions(
    site: Site, footing: Footing, loading: Loading, rules: Rules
) -> dict[Case, list[BearingPressure]]:
    """The soil's reaction in each run of the cases that design a footing."""
    return {
        case: list(soil_reactions(loading, footing.width, case, purpose, rules))
        for case, purpose in footing_design.design_cases(site, rules).items()
    }


def design_footing(
    site: Site, footing: Footing, loads: FootingLoads, passive: Passive, above: footing_design.Above, rules: Rules,
    pressed: Mapping[Case, Sequence[BearingPressure]] | None = None, instead: Mapping[Side, Chapter] | None = None,
    behind: Sequence[FootingLoads] = (), stable: Mapping[Case, Stability] | None = None,
    toe_patterns: Callable[[Case], Sequence[BearingPressure]] | None = None,
    keyed: Mapping[Case, Sequence[BearingPressure]] | None = None,
) -> list[Chapter]:  # fmt: skip
    """`pressed` replaces the reactions to `loads`; the live load is then patterned in the loads `behind` it.

    `instead` has the chapter of a side that is no cantilever. `stable` gives the moment of a key, by case.
    `toe_patterns` gives the reactions under a part of the live load, where there are no loads `behind`, and `keyed`
    those with a key's moment, in place of `stable`.
    """
    own = pressed is None
    behind = (loads,) if own else behind
    pressed = footing_reactions(site, footing, loads.loading, rules) if pressed is None else pressed
    tipped = reactions_with_key(stable, behind, footing, pressed, rules, own) if stable else keyed or {}

    patterned: dict[Case, list[tuple[BearingPressure, Side | None]]] = {}  # both sides have the same reactions

    def of_side(side: Side, case: Case) -> list[BearingPressure]:
        if case not in patterned:
            patterned[case] = _patterned(behind, footing, rules, case)
        return _on_side(side, patterned[case])

    def designed(side: Side) -> Chapter:
        partly = partial(of_side, side) if behind else None
        on_it = forces_on(side, loads, rules)
        return footing_design.design_side(
            side, site, footing, on_it, pressed, above, rules, patterned=partly, keyed=tipped
        )

    sides: tuple[Side, ...] = "toe", "heel"
    chapters = [(instead or {}).get(side) or designed(side) for side in sides]
    if footing.key:
        chapters.append(footing_design.design_key(site, footing, footing.key, passive.diagram, rules))
    if footing.extension or footing.front_key:
        from retwall.parts.repairs.footing_checks import with_repairs

        partly = toe_patterns or partial(partly_loaded, "toe", behind, footing, rules)
        strength = (case for case in pressed if "strength" in case.purposes)
        every = {case: [*pressed[case], *partly(case), *tipped.get(case, ())] for case in strength}
        chapters = with_repairs(chapters, site, footing, forces_on("toe", loads, rules), every, passive.diagram, rules)
    items = [*footing_design.factored_bearing(pressed, rules), *footing_design.footing_limits(footing, rules)]
    return [*chapters, Chapter("Footing", items)]


def key_couples(
    moments: Mapping[Case, LineMoment | None], cases: Iterable[Case], rules: Rules
) -> Iterator[tuple[Case, LineMoment, float]]:
    """Each strength case that has a key's moment, with it and its factor. `moments` are those found in stability.

    A case that does not check stability takes the key's moment from its like, with the key's own load factor.
    """
    for case in cases if any(moments.values()) else ():
        own = "stability" in case.purposes
        like = [
            M for other, M in moments.items() if M and (other.name == case.name if own else other.needs == case.needs)
        ]
        if like and "strength" in case.purposes:
            yield case, max(like), 1 if own else rules.factor("key_load", "f")


def reactions_with_key(
    stable: Mapping[Case, Stability], variants: Sequence[FootingLoads], footing: Footing, cases: Iterable[Case],
    rules: Rules, own: bool = False,
) -> dict[Case, Sequence[BearingPressure]]:  # fmt: skip
    """`own` is whether the footing is designed for the `footing_reactions` of these same loads."""

    def reactions(case: Case, M: LineMoment, factor: float) -> list[BearingPressure]:
        width = footing.width
        return [run for each in variants for run in keyed_reactions(each.loading, width, M, factor, case, rules)]

    own = own and rules.assumption("footing_pressure", str) == "factored"
    return {
        case: Tipped(partial(reactions, case, M, factor), factor * M)
        if own and case != rules.crack_case
        else reactions(case, M, factor)
        for case, M, factor in key_couples({case: each.key_moment for case, each in stable.items()}, cases, rules)
    }


def partly_loaded(
    side: Side, variants: Sequence[FootingLoads], footing: Footing, rules: Rules, case: Case
) -> list[BearingPressure]:
    """The soil's reactions, for one side, with only a part of the live load on, or beside a concentrated dead load."""
    return _on_side(side, _patterned(variants, footing, rules, case))


def _on_side(side: Side, patterned: Sequence[tuple[BearingPressure, Side | None]]) -> list[BearingPressure]:
    return [each._replace(vertical=each.vertical - LIVE_WEIGHTS) if bare == side else each for each, bare in patterned]


def _patterned(
    variants: Sequence[FootingLoads], footing: Footing, rules: Rules, case: Case
) -> list[tuple[BearingPressure, Side | None]]:
    pressed: list[tuple[BearingPressure, Side | None]] = []
    for loads in variants:
        loading, width = loads.loading, footing.width
        pressed += patterned_reactions(loading, heel_unloaded(loads, footing.back), width, case, rules)
        for each in soil_reactions(_beside(loading, case), width, case, "strength", rules) if loading.local else ():
            pressed.append((each._replace(name=f"{each.name}, beside the concentrated load"), None))
    return pressed


def _beside(loading: Loading, case: Case) -> Loading:
    def lighter(sums: Sums) -> Sums:
        return beside_load(Totals(case.runs("strength")[0], sums), loading.local).sums

    shakings = [shaking._replace(sums=lighter(shaking.sums)) for shaking in loading.shakings]
    return loading._replace(sums=lighter(loading.sums), shakings=shakings)


def forces_on(side: Side, loads: FootingLoads, rules: Rules) -> list[Force]:
    """The vertical forces that stand on the toe or the heel."""
    forces = [force for weight, force in zip(loads.weights, loads.forces, strict=True) if weight.over == side]
    dragged = side == "heel" and loads.friction and rules.assumption("vertical_component", tuple)
    return [*forces, loads.friction, *loads.surcharge_friction] if dragged and loads.friction else forces


def heel_unloaded(loads: FootingLoads, back: float) -> Loading | None:
    """The loading with live weight off the heel, if some other live weight can stay on without it."""
    live = [(w, force) for w, force in zip(loads.weights, loads.forces, strict=True) if w.action in LIVE_WEIGHTS]
    kept = [force for weight, force in live if force.arm < back]
    if not kept or len(kept) == len(live):
        return None
    loading, others = loads.loading, summed(kept)
    shakings = [s._replace(sums=_without_live(s.sums) | others) for s in loading.shakings]
    return loading._replace(sums=_without_live(loading.sums) | others, shakings=shakings)


def _without_live(sums: Sums) -> Sums:
    return {action: each for action, each in sums.items() if action not in LIVE_WEIGHTS}


def _passive_items(passive: Passive, rules: Rules) -> list[Item]:
    items: list[Item] = [rules.publish("forces.passive", passive.force, rules.unfactored())]
    if not passive.force:
        items.append(Note("No passive resistance is counted: the soil in front has no data for it, or is all ignored."))
    return items
