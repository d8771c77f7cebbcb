"""The checks of a stem that stands free on its footing. Each segment is checked at its base, for the loads above."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from retwall.calc.formula import DATUM, combined, difference, found, least, not_below_zero, zero
from retwall.calc.kinds import AnyMoment, Length, LineForce, LineMoment, LineStiffness
from retwall.calc.numbers import NOISE, SAME_LENGTH
from retwall.deck.block import need
from retwall.mechanics import flexure
from retwall.mechanics.earth_pressure import earth_pressure
from retwall.mechanics.flexure import STRIP
from retwall.mechanics.forces import REVERSING, Loading, actions, force_table
from retwall.mechanics.loads import load_values
from retwall.mechanics.wedge import peak
from retwall.model.cases import PERMANENT, Case, Run
from retwall.model.rules import CheckKind, Rules
from retwall.model.site import Site
from retwall.parts.footing.geometry import Footing
from retwall.parts.members.concrete import Reinforced, concrete_code
from retwall.parts.members.masonry import MasonryMember
from retwall.parts.members.member import (
    AXIAL,
    FLEXURE,
    FLEXURE_REVERSED,
    SHEAR,
    SHEAR_REVERSED,
    Demand,
    unchecked_member,
)
from retwall.parts.members.plain_wall import PlainWall
from retwall.parts.stem import details as stem_details
from retwall.parts.stem.geometry import Front, Segment, StemMember, depth_at
from retwall.parts.stem.loads import StemLoads, demands, stiffness, weight_above
from retwall.parts.stem.slenderness import Buckling, too_slender, with_slenderness
from retwall.results.chapters import Chapter, Figure, Item, Note
from retwall.results.checks import Check, Trial

if TYPE_CHECKING:
    from retwall.results.drawing import Diagram

_TAPER_FLEXURE = CheckKind("taper_flexure", "Flexure up the taper", "thicken the top of the taper, or use more steel")
_TAPER_SHEAR = CheckKind("taper_shear", "Shear up the taper", "thicken the top of the taper")
_FLEXURE_ABOVE = CheckKind("flexure_above", "Flexure above the base", FLEXURE.remedy, "flexure")
_SHEAR_ABOVE = CheckKind("shear_above", "Shear above the base", SHEAR.remedy, "shear")
_FLEXURE_AT_LAP = CheckKind("upper_flexure", "Flexure above the dowels", "use larger or closer `bars`", "flexure")
_SHEAR_AT_LAP = CheckKind("upper_shear", "Shear above the dowels", SHEAR.remedy, "shear")
_HOLDING = actions(("opposing",), PERMANENT)
_SAMPLES = 8


class Designed(NamedTuple):
    """One segment with what was found for it."""

    segment: Segment
    loads: StemLoads
    member: StemMember | None
    service: dict[Case, Demand]


class StemDesign(NamedTuple):
    chapters: list[Chapter]
    segments: Sequence[Designed]
    buckling: Buckling | None = None


def design_stem(site: Site, loads: StemLoads, footing: Footing, rules: Rules) -> StemDesign:
    stem, conditions = loads.stem, site.conditions
    members = [segment.member(rules, element="stem") for segment in stem.segments]
    buckling = _buckling(loads, members, rules)
    chapters, designed = [], []
    for segment, member in zip(stem.segments, members, strict=True):
        part, own = (
            rules.under(f"stem.{segment.number}", f"Stem {segment.number}"),
            _own_loads(site, loads, segment, rules),
        )
        lateral, axial = own.forces(segment.bottom, segment.thickness)
        loading, forces = own.loading([*lateral, *axial]), [*filter(None, lateral), *axial]
        items: list[Item] = [force_table("Loads above the segment's base", forces, "Arm")] if forces else []
        if segment.number == 1:
            items += load_values(site, lateral, own.pushes, rules)
        service = _service(loading, conditions, rules)
        items += _service_values(service, part)
        each = Designed(segment, own, member, service)
        items += (
            unchecked_member(part, "masonry" if segment.code else "")
            if member is None
            else _checks(each, member, loading, buckling, footing, conditions, part)
        )
        material = "concrete" if isinstance(member, Reinforced) else segment.block.get("material", str)
        chapters.append(
            Chapter(f"Stem {segment.number}: {rules.show(segment.thickness)} {material}, {segment.bars_text}", items)
        )
        designed.append(each)
    if all(members):

        def diagram() -> "Diagram":
            from retwall.parts.stem.diagram import stem_diagram

            return stem_diagram([each[:3] for each in designed], conditions, rules)

        figure = Figure("Shear and moment in the stem, against its capacity", diagram)
        chapters[-1] = chapters[-1]._replace(items=[*chapters[-1].items, figure])
    for fence in stem.fences:
        loading = loads._replace(axials=()).loading_at(fence.bottom, stem.segments[-1].top_thickness)
        items = _service_values(_service(loading, conditions, rules), rules.under(f"stem.{fence.number}"))
        items.append(Note("The fence and its anchorage are not checked; its base takes the shear and moment given."))
        chapters.append(Chapter(f"Stem {fence.number}: fence", items))
    return StemDesign(chapters, designed, buckling)


def _service(loading: Loading, conditions: set[str], rules: Rules) -> dict[Case, Demand]:
    cases = rules.cases("service", conditions)
    return {case: max(demands(loading, case, "service"), key=lambda demand: demand.moment) for case in cases}


def _service_values(service: dict[Case, Demand], rules: Rules) -> list[Item]:
    return [
        rules.publish(id, value, case.name)
        for case, demand in service.items()
        for id, value in (("service_shear", demand.shear), ("service_moment", demand.moment))
    ]


def _own_loads(site: Site, loads: StemLoads, segment: Segment, rules: Rules) -> StemLoads:
    """A shorter plane has a wedge of its own, which lies more under the slope next to the wall."""
    plane = loads.earth.plane
    if not any(k.wedge for k in loads.earth.coefficients) or not DATUM < segment.bottom < plane.top:
        return loads
    return loads._replace(earth=earth_pressure(site, plane._replace(bottom=segment.bottom), rules, loads.earth))


def _buckling(loads: StemLoads, members: Sequence[StemMember | None], rules: Rules) -> Buckling | None:
    if not loads.axials or not all(members) or (code := concrete_code(rules)) is None:
        return None
    stiffnesses = []
    for segment, member in zip(loads.stem.segments, filter(None, members), strict=True):
        h = segment.top_thickness if segment.tapered else segment.actual_thickness
        hollow = segment.plain and segment.partial
        inertia = member.inertia(zero(LineMoment)) if hollow else flexure.gross_inertia(STRIP, h)
        stiffnesses.append(stiffness(inertia, member.modulus))
    EI = least(LineStiffness, "EI", "Minimum stiffness", stiffnesses)
    return Buckling(code, code.buckling_load(EI, loads.stem.height))


def _checks(
    each: Designed, member: StemMember, loading: Loading, buckling: Buckling | None, footing: Footing,
    conditions: set[str], rules: Rules,
) -> list[Item]:  # fmt: skip
    segment, purpose = each.segment, member.purpose
    items: list[Item] = []
    by_case: dict[Case, Sequence[Demand]] = {}
    above, turned = dict[Case, Sequence[Demand]](), dict[Case, Sequence[Demand]]()
    deepened = segment.overlaid(member, segment.bottom)
    loading_holds = not _HOLDING.isdisjoint(loading.sums) or any(push.posts for push in each.loads.others)
    for case in rules.cases(purpose, conditions):
        by_case[case] = acting = with_slenderness(demands(loading, case, purpose), buckling, purpose)
        items += member.case_values(rules, case) if isinstance(member, MasonryMember) else ()
        at_base = deepened.flexure(rules, acting, case), deepened.shear(rules, acting, case)
        items += at_base
        if loading_holds:
            items += _above_the_base(each, at_base, buckling, case, rules)
        if segment.number == 1 and isinstance(member, Reinforced):
            items.append(stem_details.shear_friction(member, acting, footing, case, rules))
        if buckling is not None:
            items.append(_axial(each, member, acting, buckling, case, rules))
        if segment.tapered:
            items += _up_the_taper(each, buckling, case, rules)
        if segment.upper:
            checks, above[case] = _at_the_lap(each, buckling, case, rules)
            items += checks
        checks, turned[case] = _reversed(each, member, buckling, case, rules)
        items += checks
    if isinstance(deepened, Reinforced) and rules.owns(rules.crack_case):
        items.append(deepened.crack_control(rules, _cracking_moments(each, loading, rules)))
    details, required = stem_details.details(segment, member, by_case, each.loads.stem.height, rules)
    if isinstance(member, PlainWall):
        details += stem_details.plain_joint(segment, "seismic" in conditions, True, rules)
    elif segment.number == 1:
        details.append(stem_details.hook(segment, member, required, footing, rules))
    if isinstance(member, Reinforced) and segment is each.loads.stem.segments[0]:
        stem = each.loads.stem
        span = difference(Length, "l", "Height", stem.height, segment.bottom) if segment.number > 1 else stem.height
        details += member.span_depth(rules, [member.span_trial("", span, required, True)])
    details += _upper_details(each, above, rules) if segment.upper else ()
    details += _front_details(segment, segment.front, turned, footing, rules) if segment.front else ()
    return [*items, *details]


def _cracking_moments(each: Designed, loading: Loading, rules: Rules) -> list[AnyMoment]:
    case = rules.crack_case
    return [d.moment for d in ([each.service[case]] if case in each.service else demands(loading, case, "service"))]


def demands_at(each: Designed, y: Length, buckling: Buckling | None, case: Case) -> list[Demand]:
    """Toward the toe, on a section within a segment."""
    purpose, loading = need(each.member).purpose, each.loads.loading_at(y, each.segment.thickness_at(y))
    return with_slenderness(demands(loading, case, purpose), buckling, purpose)


def _greatest(by_case: Mapping[Case, Sequence[Demand]]) -> AnyMoment:
    moments = [demand.moment for each in by_case.values() for demand in each]
    return not_below_zero(max(moments)) if moments else zero(LineMoment, "M_u", "No moment")


def _at_the_lap(
    each: Designed, buckling: Buckling | None, case: Case, rules: Rules
) -> tuple[list[Check], list[Demand]]:
    """The segment's own bars, from the end of the dowels. A load toward the heel can put their worst section higher."""
    segment, loads, purpose = each.segment, each.loads, need(each.member).purpose
    end, runs = need(segment.lap_end), case.runs(purpose, loads.earth.at_rest)
    own = each._replace(
        segment=segment._replace(bottom=end, height=difference(Length, "h", "Height above the lap", segment.top, end))
    )
    checks, moments = [], list[Demand]()
    for index, kind in ((1, _FLEXURE_AT_LAP), (0, _SHEAR_AT_LAP)):
        y = _greatest_level(own, runs, index, 1)
        member = segment.overlaid(need(segment.member(rules, y=y, element="stem")), y)
        acting = demands_at(each, y, buckling, case)
        acting = [demand._replace(run=f"{demand.run}, at {rules.show(y)}") for demand in acting]
        checks.append((member.flexure if index else member.shear)(rules, acting, case, kind))
        moments = moments or acting
    return checks, moments


def _upper_details(each: Designed, above: Mapping[Case, Sequence[Demand]], rules: Rules) -> list[Item]:
    segment, y = each.segment, need(each.segment.lap_end)
    member = need(segment.member(rules, y=y, element="stem"))
    items: list[Item] = [rules.publish("upper_effective_depth", member.d)]
    items += stem_details.other_limits(segment, member, need(segment.upper).bars, _greatest(above), "upper", rules)
    if isinstance(member, Reinforced):
        service = demands(each.loads.loading_at(y, segment.thickness_at(y)), rules.crack_case, "service")
        items.append(member.crack_control(rules, [demand.moment for demand in service], "upper"))
    return items


def _front_details(
    segment: Segment, front: Front, turned: Mapping[Case, Sequence[Demand]], footing: Footing, rules: Rules
) -> list[Item]:
    """Front bars that take no tension only hold the horizontal bars, and have no limits."""
    bars, Mu = need(front.bars), _greatest(turned)
    member = segment.member(rules, bars, front.d, element="stem")
    assert isinstance(member, Reinforced | MasonryMember)
    lengths = (
        member.code.development(member.section) if isinstance(member, Reinforced) else member.development(bars, turned)
    )
    items: list[Item] = [
        rules.publish("front_effective_depth", front.d),
        rules.publish("front_lap_length", lengths.lap),
    ]
    if Mu > 1e3 * NOISE:
        items += stem_details.other_limits(segment, member, bars, Mu, "front", rules)
        if segment.number == 1:
            hooked = segment._replace(bars=bars, d=front.d, fy=segment.yield_of(bars), centered=False)
            items.append(stem_details.hook(hooked, member, None, footing, rules, "front"))
    return items


def _axial(
    each: Designed,
    member: StemMember,
    acting: Sequence[Demand],
    buckling: Buckling,
    case: Case,
    rules: Rules,
) -> Check:
    own, trials = weight_above(each.loads.stem, each.segment.bottom), []
    factors = [run.factors["DC.weight"] for run in case.runs(member.purpose)]
    for demand in acting:
        run = max(
            (run for run in case.runs(member.purpose) if demand.run.startswith(run.name)), key=lambda r: len(r.name)
        )
        terms = (own,) if demand.axial is None else (own, demand.axial)
        load = combined(
            LineForce, "P", "Axial load with the stem's weight", (run.factors["DC.weight"], 1)[: len(terms)], terms
        )
        if load < 0 or (demand.axial and demand.axial + min(0.6, *factors) * own < 0):
            return rules.skip(
                AXIAL, "the stem is in net tension, which this method leaves out; `accept` it once designed", case, True
            )
        if isinstance(member, Reinforced):
            trial = Trial(demand.run, load, member.axial_limit())
        elif isinstance(member, PlainWall):
            length = combined(Length, "l_c", "Buckling length of a cantilever", (2,), (each.loads.stem.height,))
            trial = member.axial_trial(demand, load, length, each.loads.eccentricity())
        else:
            trial = member.axial_trial(demand, load, each.segment.solid_thickness(), case)
        if demand.axial and (why := too_slender(demand.axial, buckling, member.purpose)):
            trial = trial._replace(why=f"the stem is too slender for this load: {why}")
        trials.append(trial)
    return rules.governing(AXIAL, trials, case, member.reference("axial"))


def _up_the_taper(each: Designed, buckling: Buckling | None, case: Case, rules: Rules) -> list[Check]:
    """Under a load at the top the depth can shrink faster than the moment, so the base need not govern."""
    segment, moments, shears = each.segment, [], []
    for quarter in range(5):
        y = found(
            Length,
            segment.bottom + segment.height * quarter / 4,
            "y",
            "Section",
            "at a quarter point",
            (segment.height,),
        )
        member = segment.overlaid(need(segment.member(rules, y=y, element="stem")), y)
        at_y = demands_at(each, y, buckling, case)
        at_y = [demand._replace(run=f"{demand.run}, at {rules.show(y)}") for demand in at_y]
        moments.append(member.flexure(rules, at_y, case, _TAPER_FLEXURE))
        shears.append(member.shear(rules, at_y, case, _TAPER_SHEAR))
    worst = [(max(checks, key=lambda check: check.severity), checks[0]) for checks in (moments, shears)]
    return [check for check, at_base in worst if check is not at_base]


def _greatest_level(each: Designed, runs: Sequence[Run], index: int, sign: int) -> Length:
    """Where the pushes give a segment its greatest shear (`index` 0) or moment (1), toward the toe or the heel."""
    segment, pushes = each.segment, each.loads.pushes

    def size(y: float) -> float:
        parts = [(push.source.action, push.sums(y)[index]) for push in pushes]
        return max(sign * sum(run.factors.get(action, 0) * part for action, part in parts) for run in runs)

    levels = [segment.bottom + segment.height * i / _SAMPLES for i in range(_SAMPLES + 1)]
    best = max(range(_SAMPLES + 1), key=lambda i: size(levels[i]))
    inner = peak(size, levels[max(best - 1, 0)], levels[min(best + 1, _SAMPLES)], passes=16)
    # The shear jumps at a force, so the section just over it is tried too.
    kinks = [y + lift for push in pushes for y in push.breaks() for lift in (0, SAME_LENGTH)]
    level = max((levels[best], *(y for y in kinks if segment.bottom < y < segment.top), inner), key=size)
    if level == levels[0]:
        return segment.bottom
    return found(Length, level, "y", "Section", "where it is greatest", (segment.height,))


def _above_the_base(
    each: Designed, at_base: Sequence[Check], buckling: Buckling | None, case: Case, rules: Rules
) -> Iterator[Check]:
    """A permanent push toward the heel, from a slab or from water in front, relieves only the stem below it.

    And the force of a post has spread least at the top of the wall.
    """
    segment, loads = each.segment, each.loads
    assert each.member is not None
    purpose = each.member.purpose
    for index, kind, rival in ((1, _FLEXURE_ABOVE, at_base[0]), (0, _SHEAR_ABOVE, at_base[1])):
        y = _greatest_level(each, case.runs(purpose, loads.earth.at_rest), index, 1)
        if y is segment.bottom:
            continue
        member = segment.member(rules, y=y, element="stem") if segment.tapered or segment.upper else each.member
        assert member is not None
        member, at_y = segment.overlaid(member, y), demands_at(each, y, buckling, case)
        at_y = [demand._replace(run=f"{demand.run}, at {rules.show(y)}") for demand in at_y]
        check = (member.flexure if index else member.shear)(rules, at_y, case, kind)
        if check.severity > rival.severity * (1 + NOISE):
            yield check


def _reversed(
    each: Designed, member: StemMember, buckling: Buckling | None, case: Case, rules: Rules
) -> tuple[list[Check], list[Demand]]:
    """The greatest moment and shear toward the heel, on the front bars or else the same bars from the other face."""
    segment, loads, purpose = each.segment, each.loads, member.purpose
    pushes, runs = loads.pushes, case.runs(purpose, loads.earth.at_rest, reversed=True)
    turning = REVERSING.intersection(push.source.action for push in pushes)
    if not loads.axials and all(turning.isdisjoint(run.factors) for run in runs):
        return [], []
    checks, moments = [], list[Demand]()
    for index, kind in ((1, FLEXURE_REVERSED), (0, SHEAR_REVERSED)):
        y = _greatest_level(each, runs, index, -1)
        turned = [
            d.turned() for d in demands(loads.loading_at(y, segment.thickness_at(y)), case, purpose, reversed=True)
        ]
        turned = [d._replace(run=f"{d.run}, at {rules.show(y)}") for d in with_slenderness(turned, buckling, purpose)]
        if max(demand.moment if index else demand.shear for demand in turned) > 1e3 * NOISE:
            others = _turned_members(segment, y, rules)
            made = [(other.flexure if index else other.shear)(rules, turned, case, kind) for other in others]
            checks.append(max(made, key=lambda check: check.severity))
        moments = moments or turned
    return checks, moments


def _turned_members(segment: Segment, y: Length, rules: Rules) -> list[StemMember]:
    """The dowels and the bars above them are both tried, wherever the moment is greatest."""
    if front := segment.front:
        d = depth_at(front.d, segment.thickness, segment.thickness_at(y)) if segment.tapered else front.d
        return [need(segment.member(rules, front.bars, d, y, "stem"))]
    if segment.plain:
        return [need(segment.member(rules, y=segment.top))]
    return [
        need(each.member(rules, d=each.reversed_depth(), element="stem")) for each in (segment, segment.upper) if each
    ]
