"""The checks of a row of drilled piers: in the ground, then their concrete section."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from retwall.calc.formula import combined, formula, greatest, not_below_zero, positive, total
from retwall.calc.functions import pi
from retwall.calc.kinds import (
    AnyForce,
    AnyMoment,
    Breadth,
    Count,
    Length,
    Size,
    Stress,
    WholeArea,
    WholeForce,
    WholeMoment,
)
from retwall.mechanics import pole
from retwall.mechanics.concrete import round_section
from retwall.mechanics.concrete.code import ConcreteCode, ConcreteSection
from retwall.model.cases import Case
from retwall.model.rules import CheckKind, Rules
from retwall.model.site import Site
from retwall.parts.concrete_member import concrete_code
from retwall.parts.deep.heads import Head, Loads, heads
from retwall.parts.deep.pier_soil import Grounded, check_in_ground, effective_length, grounded
from retwall.parts.deep.piers import Piers
from retwall.parts.footing_design import counted_area
from retwall.parts.members import AXIAL, FLEXURE, MIN_STEEL, SHEAR, unchecked_member
from retwall.results.chapters import Chapter, Item, Note
from retwall.results.checks import Trial

_FLEXURE = FLEXURE._replace(remedy="use more bars, or wider or closer piers")
_SHEAR = SHEAR._replace(remedy="use wider or closer piers; ties are not credited")
_METHOD = Note(
    "The pole formulas treat a short rigid pier in level ground and give no deflection. IBC 1807.3.1 limits their use "
    "under masonry or concrete where movement matters. The lateral bearing must allow for any ground water."
)


@formula(WholeForce, "P_max")
def round_axial_limit(fc: Stress, A_g: WholeArea) -> float:
    """Axial load below which bending alone is checked."""
    return 0.10 * fc * A_g


@formula(WholeArea, "A_s,min")
def least_cage(A_g: WholeArea) -> float:
    """Least steel."""
    return 0.005 * A_g


@formula(Size, "s")
def cage_spacing(r_s: Size, n: Count) -> float:
    """Spacing of the bars around the cage."""
    return 2 * pi * r_s / n


class PierDesign(NamedTuple):
    chapters: list[Chapter]  # the last is the section's
    factored: Mapping[Case, Sequence[Head]]


def design_piers(piers: Piers, site: Site, on_heads: Loads, rules: Rules) -> PierDesign:
    place, part, code = piers.place, rules.under("pier", "Pier"), concrete_code(rules)
    service = {
        case.needs: check_in_ground(piers, on_heads, case, rules) for case in rules.cases("stability", site.conditions)
    }
    factored = {
        case: heads(on_heads, place.spacing, place.center, case, "strength", rules)
        for case in rules.cases("strength", site.conditions)
    }
    items: list[Item] = [_METHOD]
    if code is None:
        items += unchecked_member(part)
    else:
        gross, area = round_section.circle_area(piers.diameter), counted_area(piers.bars.number, piers.bars.area)
        moment, shear, shown = _strengths(piers, area, code, rules)
        items += shown
        for case, acting in factored.items():
            # Impact joins the plain strength case, so the deeper of the two service depths serves it.
            matching = [
                each for needs, each in service.items() if needs == case.needs or (needs == "impact" and not case.needs)
            ]
            runs, limit = [grounded(piers, head) for head in acting], round_axial_limit(piers.fc, gross)
            depths = [
                max((each.fixity[run.head.run.reversed] for each in matching if each.fixity), default=None)
                for run in runs
            ]
            bending = [
                Trial(run.head.name, _moment(piers, run, z), moment) for run, z in zip(runs, depths, strict=True)
            ]
            items += (
                part.governing(_FLEXURE, bending, case, code.name),
                part.governing(_SHEAR, [Trial(r.head.name, _shear(piers, r), shear) for r in runs], case, code.name),
                part.governing(AXIAL, [Trial(h.name, not_below_zero(h.V), limit) for h in acting], case, code.name),
            )
        items.append(part.check(MIN_STEEL._replace(remedy="use more bars"), least_cage(gross), area, None, "IBC"))
    items.append(part.skip(CheckKind("ties", "Ties"), "they are not credited, and are left to the drawings"))
    if piers.constrained:
        items.append(
            part.skip(CheckKind("slab", "Slab at the head"), "the slab and its connection must take pier.restraint")
        )
    title = f"Pier: {rules.show(piers.diameter)} across, {piers.bars.text}"
    return PierDesign([*(each.chapter for each in service.values()), Chapter(title, items)], factored)


def _strengths(
    piers: Piers, area: WholeArea, code: ConcreteCode, rules: Rules
) -> tuple[AnyMoment, AnyForce, list[Item]]:
    """The design moment and shear, and the forces that show the section to be in balance."""
    D, bars = piers.diameter, piers.bars
    half = combined(WholeArea, "A_s,t", "Half the bars", (0.5,), (area,))
    rectangle = ConcreteSection(
        round_section.whitney_width(D), D, round_section.whitney_depth(D), half, piers.fc, piers.fy, bars.diameter,
        cage_spacing(piers.radius, bars.number),
    )  # fmt: skip
    bending, shown = code.bending(rectangle), list[Item]()
    moment = bending.capacity
    if rules.assumption("round_section", str) != "whitney":
        moment, *forces = round_section.round_strength(code, D, piers.radius, bars, piers.fc, piers.fy)
        shown += forces
    depth = combined(Size, "d_v", "Effective depth for shear", (0.8,), (D,))
    web = rectangle._replace(b=total(Breadth, "b_w", "Width for shear", (D,)), d=depth)
    return moment, code.shear(web, bending, moment, WholeForce(0)), shown


def _moment(piers: Piers, run: Grounded, depth: Length | None) -> WholeMoment:
    at_head = positive(run.head.M)
    if depth is None:
        return at_head
    below = positive(run.moment_at(piers, depth))
    return below if below >= at_head else greatest(WholeMoment, "M_u", "Moment at the head or below", (at_head, below))


def _shear(piers: Piers, run: Grounded) -> WholeForce:
    length = effective_length(piers)
    if piers.constrained:
        return pole.held_kick_back(run.M, length)
    return greatest(WholeForce, "V_u", "Shear", (run.P, positive(pole.kick_back(run.M, run.P, length))))
