"""Each live load may be absent, and one can hide the harm of another. So a wall is also analysed with some left off.

Impact loads are treated alike, and so are wind loads where there are several.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from retwall.deck.block import Refusal
from retwall.model.loads import Load, Name, Surcharge
from retwall.model.rules import CheckKind, Rules
from retwall.model.site import Site
from retwall.parts.analysis import Analysis
from retwall.parts.patterns import NOTICEABLE, Absent, Worst, is_worse, search
from retwall.results.chapters import Chapter, Item, Note, checks_in
from retwall.results.checks import Check
from retwall.results.messages import Caution

SUFFIX = "_patterned"
MOST_PATTERNED = 32
_CARRIED_WARNINGS = ("hook-needed", "stirrups-needed")  # a check passes only on their condition
_PATTERNS = CheckKind("load_patterns", "Live loads in part")
_NOTE = Note(
    "The wall was analysed again with some of its live loads left off. A check that was then worse is given again, "
    "and names the loads that are absent."
)


def with_patterns(
    analyse: Callable[[Any, Site, Rules], Analysis], analysis: Analysis, wall: Any, site: Site, rules: Rules
) -> Analysis:
    """The analysis, with a last chapter of the checks that are worse under a part of the live load.

    A wall whose parts have loads of their own, as tiers do, gives them by `all_loads` and drops them by `without`.
    """
    has_parts = hasattr(wall, "all_loads")
    names = _optional(wall.all_loads() if has_parts else site.loads)
    if not names:
        return analysis

    whole = _worst(analysis.chapters)
    record = dict(whole)  # the worst of each check so far
    worse: dict[str, Absent] = {}  # the pattern that gave it, if one did

    def again(absent: Absent) -> Sequence[Chapter]:
        if analysis.in_part:
            return analysis.in_part(site.without(absent))
        return analyse(wall.without(absent) if has_parts else wall, site.without(absent), rules).chapters

    def run(absent: Absent) -> Worst:
        if not absent:
            return whole
        before = dict(rules.cautions)
        try:
            worst = _worst(again(absent))
        finally:
            _keep_warnings(before, _words(names, absent), rules)
        for id, check in worst.items():
            if check is not (other := record.get(id)):
                if is_worse(check, other, NOTICEABLE):
                    record[id], worse[id] = check, absent
                worst[id] = _bare(check)
        return worst

    try:
        if len(names) > MOST_PATTERNED:
            raise Refusal("", f"{len(names)} loads may be absent, over the limit of {MOST_PATTERNED}; combine some")
        search(names, run)
        found = [_renamed(record[id], id, _words(names, absent)) for id, absent in worse.items()]
    except Refusal as refusal:
        found = [rules.skip(_PATTERNS, f"{refusal.message}, or `accept` this check", essential=True)]
    if not found:
        return analysis
    replaced = {(check.id, check.case) for check in found}
    chapters = [
        Chapter(title, [item for item in items if not (type(item) is Check and (item.id, item.case) in replaced)])
        for title, items in analysis.chapters
    ]
    items: list[Item] = [_NOTE, *found]
    return analysis._replace(chapters=[*chapters, Chapter("Part of the live load", items)])


def _optional(loads: Sequence[Load]) -> list[Name]:
    """Without its only wind load a wall has no wind case. Every type runs a lone surcharge on and off.

    Not so in a barrier's impact, which always has its traffic; so lone snow is left off here.
    """
    if len(loads) < 2 and all(isinstance(load, Surcharge) and not load.name.snow for load in loads):
        return []
    cases = ("live", "impact", *(["wind"] if sum(load.name.case == "wind" for load in loads) > 1 else ()))
    return [load.name for load in loads if load.name.case in cases]


def _worst(chapters: Iterable[Chapter]) -> Worst:
    """By id, without the suffix."""
    worst: Worst = {}
    for check in checks_in(chapters):
        id = check.id.removesuffix(SUFFIX)
        if id not in worst or is_worse(check, worst[id], NOTICEABLE):
            worst[id] = check
    return worst


def _bare(check: Check) -> Check:
    """What the search ranks it by. Its values would hold the whole of its run in memory."""
    return Check(
        check.id, check.case, check.title, check.status, utilization=check.utilization, essential=check.essential
    )


def _renamed(check: Check, id: str, words: str) -> Check:
    def named(run: str) -> str:
        return f"{run}, {words}" if run else words

    return check._replace(
        id=id + SUFFIX,
        title=check.title if check.id.endswith(SUFFIX) else f"{check.title}, part of the live load",
        run=named(check.run),
        trials=tuple(trial._replace(run=named(trial.run)) for trial in check.trials),
        reason=f"{words}, {check.reason}" if check.status == "not_checked" else check.reason,
    )


def _words(names: Sequence[Name], absent: Absent) -> str:
    return "without " + ", ".join(name.text for name in names if name in absent)


def _keep_warnings(before: dict[Caution, None], words: str, rules: Rules) -> None:
    """Of a pattern's own warnings, only those stay on which the verdict depends."""
    told = {(each.code, each.message.partition(":")[0]) for each in before}
    new = [each for each in rules.cautions if (each.code, each.message.partition(":")[0]) not in told]
    kept = (each for each in new if each.essential or each.code in _CARRIED_WARNINGS)
    rules.cautions.clear()
    rules.cautions.update(before | {each._replace(message=f"{each.message} ({words})"): None for each in kept})
