"""What the analysis of one trial wall tells a search: its cost, and how near it is to each limit and warning."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from retwall.calc.numbers import NOISE
from retwall.deck.block import Refusal
from retwall.parts.analysis import Analysis
from retwall.parts.sizing.variables import Draft
from retwall.parts.slip.global_stability import GLOBAL_STABILITY, global_stability
from retwall.results.chapters import checks_in
from retwall.results.checks import Check
from retwall.results.messages import Caution
from retwall.studies import safeguards
from retwall.studies.costs import costed
from retwall.studies.doubts import groups, is_accepted
from retwall.studies.run import Prepared, analyse, analyse_under, prepare

# Warnings about what `size` itself chooses.
GEOMETRY = frozenset({
    "bar-module", "cage-outside-cap", "close-piers", "course-overhang", "course-step", "crowded-bars", "deep-key",
    "facing-steel-low", "factored-resultant-off-base", "grid-first-layer", "grid-lengths-vary", "grid-short",
    "grid-spacing", "hinge-height", "hook-needed", "horizontal-spacing", "large-shotcrete-bars", "leans-back",
    "long-bond", "long-pad", "long-pier", "lower-grids-short", "masonry-min-steel", "nails-short", "no-fines-shallow",
    "outside-middle-third", "plain-seismic", "resultant-off-base", "seismic-top-grid", "seismic-upper-depth",
    "shallow-bond", "slender-wall", "stirrups-needed", "tail-squat", "test-overstresses-bar", "thin-shell", "thin-stem",
    "tilt-large", "top-units-mixed", "wide-panel",
})  # fmt: skip
SLIPS, ARCS = GLOBAL_STABILITY.id, "compound_stability"
_ON_SLIP_SURFACES = SLIPS, ARCS
_THIRD, _ADVISED = "outside-middle-third", "global-stability-advised"
_WARNED, _INCOMPLETE = 1.1, 1.3  # what stands for a utilization where there is no figure


class Findings(NamedTuple):
    cost: float
    usage: dict[str, float]  # what must be 1 or less for a pass
    practice: dict[str, float]  # what should be


def examined(
    prepared: Prepared, draft: Draft, usage_of: Callable[[Check, bool], float], doubts: bool, slips: bool, advised: bool
) -> Findings:
    """Doubts, which bring the load patterns with them, and global stability are slow, and are taken only if asked for.

    If `advised`, global stability is tried though nothing calls for it. `usage_of` is told if a check need only pass.
    """
    block, rules = prepared.block, prepared.rules
    analysis = analyse(prepared, patterns=doubts)
    cost = costed(prepared.type, prepared.wall, analysis, block, rules)[1]
    runs: list[tuple[Sequence[Check], Sequence[Caution]]] = [(checks_in(analysis.chapters), list(rules.cautions))]
    if doubts:
        raised = [doubt for doubt in rules.doubts if not is_accepted(doubt.code, block)]
        runs += (analyse_under(prepared, group) for group in groups(raised, block))
    usage: dict[str, float] = {}
    for number, (checks, warnings) in enumerate(runs):
        checks, warnings = safeguards.accepted(list(checks), list(warnings), block)
        made = ((check.id, usage_of(check, number > 0)) for check in checks if check.status != "not_checked")
        unmade = [
            check.id
            for check in checks
            if check.essential and not check.accepted and (slips or not check.id.endswith(_ON_SLIP_SURFACES))
        ]
        unmade += (warning.code for warning in warnings if warning.essential and not warning.accepted)
        worsen(usage, [*made, *((f"{name} is open", _INCOMPLETE) for name in unmade)])
    practice: dict[str, float] = {}
    worsen(practice, _warnings(prepared, analysis, draft))
    if slips and not draft.revising and SLIPS not in usage and _should_try_slips(prepared, advised):
        with suppress(Refusal):  # the soils have no strengths
            asked = prepare(prepared.deck.replace(SLIPS, True))
            checks = checks_in(global_stability(asked.block, prepared.site, analysis, asked.rules))
            worsen(practice, ((SLIPS, usage_of(check, True)) for check in checks if check.status != "not_checked"))
    return Findings(float(cost), usage, practice)


def worsen(ratios: dict[str, float], others: Iterable[tuple[str, float]]) -> None:
    for name, ratio in others:
        ratios[name] = max(ratios.get(name, 0), ratio)


def _should_try_slips(prepared: Prepared, advised: bool) -> bool:
    block = prepared.block
    if SLIPS in block or is_accepted(SLIPS, block) or is_accepted(_ADVISED, block):
        return False
    return advised or any(warning.code == _ADVISED for warning in prepared.rules.cautions)


def _warnings(prepared: Prepared, analysis: Analysis, draft: Draft) -> Iterator[tuple[str, float]]:
    """How near each warning about geometry is, apart from those that the deck accepts or its steps waive."""
    rules, steps, gauges = prepared.rules, draft.steps, dict(prepared.rules.gauges)
    if analysis.contact and prepared.block.is_block("wall") and "footing" in prepared.block.block("wall"):
        # A basis with a limit of its own gives no warning, but the service resultant keeps to the middle third too.
        gauges.setdefault(("", _THIRD, ""), abs(analysis.contact.resultant.e or 0) / (analysis.contact.base.width / 6))
    gauged = {code for (_, code, _), ratio in gauges.items() if ratio > 1 + NOISE}
    gauges |= {("", each.code, ""): _WARNED for each in rules.cautions if each.code in GEOMETRY - gauged}
    for (prefix, code, needs), ratio in gauges.items():
        waived = code == _THIRD and (steps.middle_third == "none" or (needs and steps.middle_third == "static"))
        waived = waived or (code == "masonry-min-steel" and not steps.masonry_steel)
        if not waived and not is_accepted(code, prepared.block):
            yield prefix + code, ratio
