"""The chapters on embedment and on the pile itself."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from math import ceil, floor, log10

from retwall.calc.formula import ONE, difference, not_below_zero
from retwall.calc.kinds import AnyForce, AnyMoment, Length, Size, Value
from retwall.calc.numbers import NOISE
from retwall.mechanics import en_1993_5, steel
from retwall.mechanics.pile_beam import PileBeam
from retwall.model.cases import Case
from retwall.model.rules import CheckKind, Rules
from retwall.parts.members.concrete import concrete_code
from retwall.results.chapters import Chapter, Figure, Item, in_brief
from retwall.results.checks import Check, Trial
from retwall.walls.embedded.balance import deflection
from retwall.walls.embedded.cut import Cut, Solved
from retwall.walls.embedded.drawing import force_diagram
from retwall.walls.embedded.second_order import buckling_load, design_moment, effective_length

EMBEDMENT = CheckKind("embedment", "Embedment", "set the piles deeper, or add a row of anchors")
_STRONGER = "use a stronger section, set the piles closer, or add a row of anchors"
FLEXURE = CheckKind("pile.flexure", "Pile flexure", _STRONGER)
SHEAR = CheckKind("pile.shear", "Pile shear", _STRONGER)
COMBINED = CheckKind("pile.combined", "Pile axial load with flexure", "use a heavier section, or flatten the anchors")
VERTICAL = CheckKind("pile.vertical", "Pile vertical load", "flatten the anchors, or set the piles deeper or wider")
DEFLECTION = CheckKind("pile.deflection", "Pile deflection", "use a stiffer section, or add a row of anchors")
MIN_STEEL = CheckKind("pile.min_steel", "Pile minimum steel", "use more bars")
_NO_METHOD = "this basis has no method for {}; check it separately, and `accept` this"
UNBALANCED = "it has no forces, since the wall cannot be balanced: see `embedment`"


def unsolved(cut: Cut, kind: CheckKind, why: str, case: Case, rules: Rules) -> Check:
    """Where `embedment` has already failed the check is left out; else it is the one to fail."""
    return rules.skip(kind, UNBALANCED, case) if cut.unbalanced(case) else rules.fail(kind, why, case)


def embedment_chapter(cut: Cut, case: Case, built: Length | None, rules: Rules) -> Chapter:
    results = cut.embedments(case)
    _, worst = max(results, key=lambda each: float("inf") if each[1].depth is None else round(each[1].depth, 9))
    depths = {id(each.depth): each.depth and cut.from_the_datum(each.depth) for _, each in results}
    items: list[Item] = [rules.publish("embedment.net", worst.depth, case.name, Length)] if case.sets else []
    items.append(rules.publish("embedment.required", depths[id(worst.depth)], case.name, Length))
    items += in_brief(worst.items) if cut.shown else ()
    if built is None and worst.depth is not None:
        depth = _rounded_up(rules.depth or cut.from_the_datum(cut.required() or worst.depth), rules)
        reason = f"no {cut.wall.block.prefix}embedment is given; the wall needs at least {depth}"
        items.append(rules.skip(EMBEDMENT, f"{reason}; add it, or `accept` this check", case, essential=True))
        if cut.required():
            rules.warn("embedment-not-stated", f"{reason}, and is checked at the depth that it needs")
    else:
        trials = [Trial(run.name, depths[id(result.depth)], built, result.why) for run, result in results]
        reference = "IBC 1807.3.2.1" if cut.wall.method == "pole" else ""
        kind = EMBEDMENT._replace(allowable=cut.wall.method == "pole")
        items.append(rules.governing(kind, trials if built else [t for t in trials if t.why], case, reference))
    balanced, toe = worst.pivot or worst.depth, built - (cut.dug or 0) if built else cut.required() or 0
    if balanced is not None and _weakens(cut, balanced, toe, worst.beam):
        cause = "the soil gets weaker between the depth that balances and the toe"
        if cut.stands_at(case, toe):
            cut.rules.warn("weak-layer-below", f"{cause}; the wall balances in that soil too")
        else:
            fix = "carry the toe into firmer soil, or check it separately and `accept` this"
            rules.warn("weak-layer-below", f"{cause}, and the wall does not balance in it ({case.name}); {fix}", True)
    return Chapter(f"Embedment, {case.words}", items)


def _rounded_up(depth: Length, rules: Rules) -> str:
    """So that the figure passes when it is written into the deck."""
    unit = Length.scales[rules.units]
    step = 10.0 ** (floor(log10(max(depth / unit, 1))) - 2) * unit
    return rules.show(Length(ceil(depth / step) * step))


def _weakens(cut: Cut, required: float, built: float, beam: PileBeam | None) -> bool:
    for upper, lower in pairwise(cut.site.front_layers(Length(-required), Length(-built)) if built > required else ()):
        if beam is None:
            if (lower.soil.passive_pressure or 0) < (upper.soil.passive_pressure or 0):
                return True
        elif lower.top > beam.levels[-1]:
            above, below = (beam.load_at(lower.top + step) for step in (1e-6, -1e-6))
            if below > above + 0.01 * abs(above):
                return True
    return False


def pile_chapters(cut: Cut, rules: Rules) -> Iterator[Chapter]:
    checked = cut.strength_cases if cut.wall.pile.factored else cut.service_cases
    if not cut.wall.pile.factored:  # no service case of a factored basis has the earthquake or the impact
        checked = [*checked, *(case for case in cut.ground_cases if case.extreme)]
    for case in dict.fromkeys([*cut.service_cases, *cut.ground_cases, *checked]):
        solved = cut.solved(case)
        items: list[Item] = []
        if cut.shown and (case in cut.service_cases or cut.factored):
            items += _values(cut, solved, case, rules)
        elif cut.shown and not isinstance(solved, str):
            items += _own_tables(cut, solved)
        if case in checked:
            items += _strength(cut, solved, case, rules)
        if case in cut.service_cases:
            items += _service(cut, solved, case, rules)
        yield Chapter(f"Pile, {case.words}", items)
    if (shaft := cut.wall.pile.shaft) and (code := concrete_code(rules)):
        if code.covers_round_sections:
            yield Chapter("Cage", [rules.check(MIN_STEEL, code.min_cage(shaft), shaft.area)])
        else:
            yield Chapter("Cage", [rules.skip(MIN_STEEL, _NO_METHOD.format("a shaft's cage"), essential=True)])


def _most_bent(solved: Sequence[Solved]) -> Solved:
    return max(solved, key=lambda each: round(each.forces.moment, 6))


def _own_tables(cut: Cut, solved: Sequence[Solved]) -> Sequence[Item]:
    """A strength run that is a service run times a factor has been shown already."""
    run, forces, _ = _most_bent(solved)
    return () if any(run.key == each.key for case in cut.service_cases for each in cut.runs(case)) else forces.items


def _values(cut: Cut, solved: Sequence[Solved] | str, case: Case, rules: Rules) -> Iterator[Item]:
    runs, frame = () if isinstance(solved, str) else solved, cut.frame

    def publish(id: str, kind: type[Value], values: Sequence[Value | None]) -> Item:
        return rules.publish(id, max((v for v in values if v is not None), default=None), case.name, kind)

    worst = _most_bent(runs) if runs else None
    yield publish("embedment.balanced", Length, [each.forces.balanced for each in runs])
    level = worst and worst.forces.level
    if level is not None and cut.dug:
        level = difference(Length, "y_M", "Elevation of the maximum moment, from the datum", level, cut.dug)
    yield rules.publish("pile.moment_elevation", level, case.name, Length)
    yield from worst.forces.items if worst else ()
    yield rules.publish("pile.max_moment", worst and worst.forces.moment, case.name, frame.moment_kind)
    yield publish("pile.max_shear", frame.force_kind, [each.forces.shear for each in runs])
    yield publish("pile.axial", frame.force_kind, [each.axial for each in runs])
    if cut.wall.apparent:
        yield publish("pile.base_reaction", frame.force_kind, [each.forces.reaction for each in runs])
    if worst:
        where = "along the pile" if worst.forces.bends else "above the excavation line"
        yield Figure(f"Load and forces {where}, {case.words}", partial(force_diagram, worst), brief=True)


def _left(cut: Cut, solved: Solved, moment: AnyMoment, shear: AnyForce | str) -> AnyMoment:
    """The moment resistance that the shear and the axial force leave."""
    if not cut.wall.pile.reduced or isinstance(shear, str):
        return moment
    axial = None if cut.wall.pile.column or abs(solved.axial) <= NOISE else solved.scaled(solved.axial, "P_u")
    return en_1993_5.reduced_moment(moment, shear, solved.scaled(solved.forces.shear, "V_u"), axial)


def _may_buckle(cut: Cut, solved: Solved) -> bool:
    if solved.axial <= NOISE or (EI := cut.wall.pile.stiffness) is None:
        return False
    critical = buckling_load(EI, effective_length(cut, solved))
    return solved.scaled(solved.axial, "P_u") > en_1993_5.NEGLIGIBLE_AXIAL * critical


def _strength(cut: Cut, solved: Sequence[Solved] | str, case: Case, rules: Rules) -> Iterator[Check]:
    wall = cut.wall
    column = wall.pile.column if wall.anchors or cut.frame.verticals else None
    sheet = wall.pile.sheet_axial if cut.has_axial_load else None
    moment, shear = wall.pile.capacities(case, rules)
    if isinstance(solved, str):
        kinds = (FLEXURE, SHEAR, COMBINED) if column or sheet else (FLEXURE, SHEAR)
        yield from (unsolved(cut, kind, solved, case, rules) for kind in kinds)
        return
    bending = [(each, *design_moment(cut, each, case, rules)) for each in solved]
    if isinstance(moment, str):
        yield rules.skip(FLEXURE, moment, case, essential=True)
    else:
        trials = [Trial(each.run.name, M_u, _left(cut, each, moment, shear), why) for each, M_u, why in bending]
        yield rules.governing(FLEXURE, trials, case, wall.pile.references[0])
    if isinstance(shear, str):
        yield rules.skip(SHEAR, shear, case, essential=True)
    else:
        trials = [Trial(each.run.name, each.scaled(each.forces.shear, "V_u"), shear) for each in solved]
        yield rules.governing(SHEAR, trials, case, wall.pile.references[1])
    if wall.pile.reduced and (column or any(_may_buckle(cut, each) for each in solved)):
        subject = "axial load with flexure" if column else "the buckling of sheets, which is not negligible here"
        yield rules.skip(COMBINED, _NO_METHOD.format(subject), case, essential=True)
    if column and not isinstance(moment, str) and (code := steel.steel_code(rules)):
        trials = []
        for each, M_u, why in bending:
            P_u, P_c = each.scaled(each.axial, "P_u"), code.compression(column, effective_length(cut, each))
            trials.append(Trial(each.run.name, code.interaction(P_u, P_c, M_u, moment), ONE, why))
        yield rules.governing(COMBINED, trials, case, code.combined_name)
    if sheet and not isinstance(moment, str):
        (A, S), trials = sheet, []
        for each, M_u, why in bending:
            U = steel.sheet_interaction(each.scaled(each.axial, "P_u"), A, M_u, S, moment)
            trials.append(Trial(each.run.name, U, ONE, why))
        yield rules.governing(COMBINED, trials, case, wall.pile.references[0])
    if (shaft := wall.pile.shaft) and (wall.anchors or cut.frame.verticals) and (concrete := concrete_code(rules)):
        if not concrete.covers_round_sections:
            yield rules.skip(COMBINED, _NO_METHOD.format("a shaft's axial load"), case, essential=True)
            return
        limit = concrete.axial_limit(shaft)
        trials = [Trial(each.run.name, not_below_zero(each.scaled(each.axial, "P_u")), limit) for each in solved]
        yield rules.governing(COMBINED, trials, case, concrete.reference("axial", "pier"))


def _service(cut: Cut, solved: Sequence[Solved] | str, case: Case, rules: Rules) -> Iterator[Item]:
    wall, runs = cut.wall, () if isinstance(solved, str) else solved
    bent = runs if cut.shown or wall.deflection_limit is not None else ()
    sways = [(each.run.name, sway) for each in bent if (sway := deflection(each.run, each.forces)) is not None]
    yield rules.publish("pile.max_deflection", max((sway for _, sway in sways), default=None), case.name, Size)
    if wall.deflection_limit is not None:
        if isinstance(solved, str):
            yield unsolved(cut, DEFLECTION, solved, case, rules)
        elif sways:
            yield rules.governing(DEFLECTION, [Trial(name, sway, wall.deflection_limit) for name, sway in sways], case)
        else:
            lacking = "the section has no stiffness; add `stiffness`, or the timber's `modulus`"
            yield rules.skip(DEFLECTION, lacking if runs[0].forces.bends else "this method gives no deflection", case)
    elif not case.needs:
        yield rules.skip(DEFLECTION, f"no {wall.block.prefix}deflection_limit is given", case)
    if not wall.anchors and not cut.frame.verticals:
        return
    if isinstance(solved, str):
        yield unsolved(cut, VERTICAL, solved, case, rules)
    elif any(each.axial < -NOISE for each in runs):
        yield rules.skip(VERTICAL, "the pile is lifted; check its uplift separately, and `accept` this", case, True)
    elif wall.vertical_capacity is not None:
        yield rules.governing(VERTICAL, [Trial(e.run.name, e.axial, wall.vertical_capacity) for e in runs], case)
    elif all(each.axial <= NOISE for each in runs):
        yield rules.inapplicable(VERTICAL, "the wall carries no vertical load", case)
    else:
        reason = f"it needs {wall.block.prefix}vertical_capacity; add that, or `accept` this check"
        yield rules.skip(VERTICAL, reason, case, essential=True)
