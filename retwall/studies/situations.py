"""A basis may factor the soil, lower the ground or scale the loads in some cases only.

The wall is read and analysed once in each such situation. Each keeps the results of its own cases, and they are joined.
"""

import re
from collections.abc import Iterator, Sequence

from retwall.calc.formula import combined
from retwall.calc.numbers import NOISE
from retwall.model.cases import Case
from retwall.model.rules import NOT_IN_THIS_CASE, Rules
from retwall.parts.analysis import Analysis
from retwall.parts.patterns import is_worse
from retwall.results.chapters import Chapter, Figure, Item, Note, Publish, Table
from retwall.results.checks import Check
from retwall.results.messages import Caution

_RESULTS = Check, Publish
_WITH_A_CASE = Check, Publish, Table
# Values that a wall publishes once, under its unfactored case, though each situation has its own.
_OF_THE_GROUND = ("pressure.", "layer.", "base.friction", "forces.passive")
_OF_THE_THRUST = ("forces.soil", "forces.soil_vertical")
_PART = re.compile(r"^(course|stage)\.\d+\.")
_AS_BUILT = ("burial", "free_length")  # rules of proportion, which the ground as stated decides
_AS_STATED = ("load-no-effect",)
# What an undrained situation would say of the long term, which the drained ones check.
_IF_NEVER_DRAINED = ("active-cohesion", "undrained-backfill", "undrained-only")
_FIGURE = re.compile(r"(?<= )(?:\d+\.\d+|\d[\d,]*(?= (?:m|mm|kN|kPa|MPa|deg|ft|in|lb|psf|psi)\b))")
_CASES = re.compile(r"\([\w, ]*\)")


def own_part(analysis: Analysis, conditions: set[str], rules: Rules) -> Analysis:
    """Without the results of the cases that ran only because others build on them."""
    every = rules.basis.cases
    own = {name: case for name, case in every.items() if rules.owns(case) and case.needs in (None, *conditions)}
    published = {(item.id, item.case) for _, items in analysis.chapters for item in items if type(item) is Publish}
    later, chapters = rules.situation.name is not None, []
    for title, items in analysis.chapters:
        kept: list[Item] = []
        dropped: set[type] = set()
        for item in items:
            if not isinstance(item, _WITH_A_CASE):
                kept.append(item)
            elif item.case is None or item.case in own:
                if type(item) is not Check or item.reason != NOT_IN_THIS_CASE:
                    kept.append(item)
            else:
                dropped.add(type(item))
                if type(item) is Publish:
                    kept += (each for each in _restated(item, own, rules) if (each.id, each.case) not in published)
        if Check in dropped:
            kept = _without_working(kept, later)
        if kept and (not dropped or any(type(item) is Check or type(item) is Publish for item in kept)):
            chapters.append(Chapter(title, kept))
    return analysis._replace(chapters=chapters)


def _without_working(kept: list[Item], later: bool) -> list[Item]:
    """What is left of a chapter, less what only showed the working of the checks that are dropped."""
    cases = [item.case for item in kept if type(item) is Check]
    if not cases:
        return [item for item in kept if type(item) is Publish]
    return kept if later and any(cases) else [item for item in kept if type(item) is not Figure]


def _restated(item: Publish, own: dict[str, Case], rules: Rules) -> Iterator[Publish]:
    """A value of the unfactored case, under each case of this situation."""
    id = _PART.sub("", item.id)
    if rules.situation.name is None:
        if id == "embedment.required":
            yield item._replace(case=rules.unfactored())
        return
    if item.case != rules.unfactored():
        return
    for case in own.values():
        if case.purposes in (("cracking",), ("slips",)) or case.name in ("upl", "hyd"):
            continue
        only_reports = "service" in case.purposes
        if only_reports or (id.startswith(_OF_THE_GROUND) and id != "pressure.base"):
            yield item._replace(case=case.name)
        elif id in _OF_THE_THRUST and (value := item.value) is not None:
            factor = case.runs("strength")[0].factors["EH.thrust"]
            if factor != 1:
                value = combined(type(value), f"{value.symbol},d", f"{value.title}, factored", (factor,), (value,))
            yield item._replace(value=value, case=case.name)


def joined(parts: Sequence[tuple[Analysis, Rules]]) -> list[Chapter]:
    """The chapters of each situation in turn. What has no case is given once, from the situation where it is worst."""
    worst: dict[tuple[type, str], Check | Publish] = {}
    settled: set[tuple[type, str]] = set()  # by a design situation, which a tie does not unseat
    for index, (analysis, _) in enumerate(parts):
        for _, items in analysis.chapters:
            for item in items:
                if isinstance(item, _RESULTS) and item.case is None:
                    key = type(item), item.id
                    if key not in worst or _replaces(item, worst[key], key not in settled):
                        worst[key] = item
                        if index:
                            settled.add(key)
    chapters: list[Chapter] = []
    closing: list[Chapter] = []
    said: set[str] = set()
    titles = tuple(f" {case.title}" for case in parts[0][1].basis.cases.values() if case.sets)

    for index, (analysis, rules) in enumerate(parts):
        notes: list[str] = []
        for title, items in analysis.chapters:
            kept: list[Item] = []
            for item in items:
                if isinstance(item, _RESULTS):
                    if item.case is None and worst[type(item), item.id] is not item:
                        continue
                elif type(item) is Note:
                    if item.text in said:
                        continue
                    notes.append(item.text)
                elif index and type(item) is Figure and item.title == "Unfactored pressures":
                    continue
                kept.append(item)
            if kept:
                if index and not title.endswith(titles):
                    title = f"{title} ({rules.situation.title})"
                (closing if title == "Notes" else chapters).append(Chapter(title, kept))
        said.update(notes)
    return [*chapters, *closing]


def _replaces(item: Check | Publish, other: Check | Publish, on_a_tie: bool) -> bool:
    """A value with no case is a dimension, or a length or an area that the worst case asks for."""
    if item.id.endswith(_AS_BUILT):
        return False
    if isinstance(item, Check):
        assert isinstance(other, Check)
        return is_worse(item, other, NOISE) or (on_a_tie and item.status == "pass" and not is_worse(other, item, NOISE))
    assert isinstance(other, Publish)
    if item.id == "global.yield_acceleration":  # the least is the worst, and none is over 1
        return item.value is not None and (other.value is None or item.value < other.value)
    if item.value is None or other.value is None:  # no amount will do
        return other.value is not None
    return item.value > other.value or (on_a_tie and item.value == other.value)


def add_warnings(later: Rules, first: Rules) -> None:
    """Those of a later situation. Of two that differ only in their figures, the essential or the greater one stays."""

    def gist(caution: Caution) -> tuple[str, str]:
        return caution.code, _CASES.sub("", _FIGURE.sub("", caution.message))

    def weight(caution: Caution) -> tuple[bool, list[float]]:
        return caution.essential, [float(each.replace(",", "")) for each in _FIGURE.findall(caution.message)]

    told = {gist(each): each for each in first.cautions} if later.cautions else {}
    for caution in later.cautions:
        if caution.code in _AS_STATED or (later.situation.undrained and caution.code in _IF_NEVER_DRAINED):
            continue
        same = told.get(gist(caution))
        if same is None or weight(caution) > weight(same):
            if same is not None:
                first.cautions.pop(same, None)
            first.cautions[caution] = None
