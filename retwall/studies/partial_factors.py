"""A wall under a basis with partial factors: analysed as stated, and again in each situation of its cases."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any, NamedTuple

from retwall.calc.formula import combined
from retwall.calc.kinds import Length, Ratio
from retwall.deck.block import Block, Refusal, Unreadable, need
from retwall.model.cross_section import KEY as DRAWN
from retwall.model.cross_section import read_cross_section
from retwall.model.rules import CheckKind, Rules
from retwall.model.section import Section
from retwall.model.site import Site
from retwall.model.situation import Situation
from retwall.model.soils import with_cohesion_over
from retwall.parts import design_values
from retwall.parts.analysis import Analysis
from retwall.parts.slip.causes import causes
from retwall.parts.slip.global_stability import global_stability
from retwall.parts.slip.options import KEY as SLIPS
from retwall.parts.slip.options import is_asked_for, on_by_default
from retwall.results.chapters import Chapter
from retwall.studies.situations import add_warnings, joined, own_part
from retwall.walls import WallType

Analyse = Callable[[Any, Site, Rules], Analysis]
_UNDRAINED = CheckKind("undrained", "Undrained cases")


class _Pass(NamedTuple):
    site: Site
    rules: Rules
    analysis: Analysis


def in_situations(
    wall_type: WallType, deck: Block, wall: Any, site: Site, rules: Rules,
    checked: Callable[[Analyse, Any, Site, Rules], Analysis], slips: bool,
) -> Analysis:  # fmt: skip
    """`checked` runs an analysis with all that every wall gets, bar global stability."""
    depth = None
    if rules.basis.data["design"]["excavated"]:
        depth = design_values.excavation_depth(deck, site, getattr(wall, "lowest_support", None))
        if depth and DRAWN in deck and "ground" in deck.block(DRAWN):
            cure = (
                "draw it as it may be excavated, with front_height to match, and set ground.unplanned_excavation to 0"
            )
            deck.block(DRAWN).stop("ground", f"cannot be lowered by the unplanned excavation; {cure}")

    def alone(wall: Any, site: Site, rules: Rules) -> Analysis:
        if not _arises(site, rules):
            return passes[0].analysis._replace(chapters=[], in_part=None)
        analysis = wall_type.module.analyse(wall, site, rules)
        in_part = partial(_own_in_part, analysis, rules) if analysis.in_part else None
        return own_part(analysis, site.conditions, rules)._replace(in_part=in_part)

    def further(situation: Situation) -> _Pass:
        later = rules.in_situation(situation)
        again, own = _read(wall_type, deck, depth, later)
        try:
            return _Pass(own, later, checked(alone, again, own, later))
        except Refusal as refusal:
            message = refusal.message.replace("the friction angle", "the design friction angle")
            if not situation.undrained:
                raise Refusal(refusal.path, message) from None
            path = refusal.path.replace("friction_angle", "undrained_strength")
            reason = f"with no friction, {path} {message}; check the short term separately, and `accept` this"
            skipped = Chapter("Undrained cases", [later.skip(_UNDRAINED, reason, essential=True)])
            return _Pass(own, later, Analysis([skipped], lambda: passes[0].analysis.section()._replace(site=own)))

    situations = [each for each in rules.basis.situations if each.needs in (None, *site.conditions)]
    for_slips = [each for each in situations if _serves_only_slips(each, rules)]
    still, before = site._replace(seismic=None), dict(rules.cautions)
    while True:
        try:
            passes = [_Pass(still, rules, checked(alone, wall, still, rules))]
        except Refusal:  # the design strength gives the limit that holds
            for each in reversed(situations):
                further(each)
            raise
        passes += (further(each) for each in situations if each not in for_slips)
        needed = [each.analysis.depth for each in passes if each.analysis.depth is not None]
        if not needed or rules.depth is not None:
            break
        rules.depth, rules.cautions = max(needed), dict(before)
    if slips and wall_type.has_checks:
        passes = _with_slips(deck, passes, [partial(further, each) for each in for_slips])
    for _, later, _ in passes[1:]:
        add_warnings(later, rules)
    if wall_type.has_checks:
        design_values.warn_about_ground(deck, site, wall_type.is_built, rules)
    seen = [(each.site, each.rules) for each in passes[1:]]
    first = design_values.design_chapter(deck, site, depth, seen, wall_type.has_base, rules)
    return passes[0].analysis._replace(chapters=[first, *joined([(each.analysis, each.rules) for each in passes])])


def _arises(site: Site, rules: Rules) -> bool:
    """A situation does not, once the only load of its kind is left off."""
    return rules.situation.needs in (None, *site.conditions)


def _own_in_part(whole: Analysis, rules: Rules, site: Site) -> Sequence[Chapter]:
    chapters = need(whole.in_part)(site) if _arises(site, rules) else ()
    return own_part(whole._replace(chapters=chapters), site.conditions, rules).chapters


def _read(wall_type: WallType, deck: Block, depth: Length | None, rules: Rules) -> tuple[Any, Site]:
    try:
        wall, site = wall_type.module.read(deck, rules)
    except Unreadable:
        raise deck.reading.refusals[0] from None
    needs = rules.situation.needs
    idle = {load.name for load in site.loads if load.name.case in ("seismic", "impact") and load.name.case != needs}
    site = site.without(idle)._replace(seismic=site.seismic if needs == "seismic" else None)
    return wall, design_values.excavated(site, depth) if depth and rules.situation.excavated else site


def _serves_only_slips(situation: Situation, rules: Rules) -> bool:
    return all(case.purposes == ("slips",) for case in rules.basis.cases.values() if case.situation == situation.name)


def _with_slips(deck: Block, passes: list[_Pass], others: Sequence[Callable[[], _Pass]]) -> list[_Pass]:
    """Global stability runs in all its cases, if the ground calls for it in any."""
    asked = deck.is_block(SLIPS) and deck.block(SLIPS).maybe("yield_acceleration", bool)
    if asked and not any(each.site.seismic for each in passes):
        cause = "is found with the design strengths and loads of the case `seismic`"
        deck.block(SLIPS).stop("yield_acceleration", f"{cause}; add a `seismic` block, whose kh may be 0")
    why = list(dict.fromkeys(c for site, _, each in passes for c in each.slip_causes or causes(site, each.section)))
    if runs := bool(why) or is_asked_for(deck) or on_by_default(deck) or DRAWN in deck:
        passes = [*passes, *(make() for make in others)]
    first, result = passes[0].analysis, []
    for site, rules, analysis in passes:
        own = [rules.basis.cases[name] for name in rules.settings.global_cases]
        own = [case for case in own if rules.owns(case)]
        if own if runs else analysis is first:
            factor = own[0].runs("stability")[0].factors["EH.thrust"] if own else 1
            weaker = _for_slips(rules, factor)
            section = cache(partial(_slip_section, deck, analysis, first, factor, weaker))
            chapters = global_stability(
                deck, site, analysis._replace(section=section, kh=None, slip_causes=why), weaker
            )
            analysis = analysis._replace(chapters=[*analysis.chapters, *chapters])
        result.append(_Pass(site, rules, analysis))
    return result


def _for_slips(rules: Rules, factor: float) -> Rules:
    """The factor on the soil's weight divides its cohesion in its place."""
    own = rules.under("")
    if (strength := rules.strength) and factor != 1:
        c, cu = (
            combined(Ratio, each.symbol, f"{each.title}, times that on permanent actions", (factor,), (each,))
            for each in (strength.cohesion, strength.undrained)
        )
        own.situation = rules.situation._replace(strength=strength._replace(cohesion=c, undrained=cu))
    return own


def _slip_section(deck: Block, analysis: Analysis, first: Analysis, factor: float, rules: Rules) -> Section:
    """With the cohesion of `_for_slips`. An anchor gives its characteristic force."""
    section = analysis.section()
    site = section.site._replace(
        retained=with_cohesion_over(section.site.retained, factor),
        foundation=with_cohesion_over(section.site.foundation, factor),
        seismic=section.site.seismic and section.site.seismic._replace(of_slope=True),
    )
    drawn = section.drawn and read_cross_section(deck, rules)
    return section._replace(site=site, drawn=drawn, reinforcement=first.section().reinforcement)
