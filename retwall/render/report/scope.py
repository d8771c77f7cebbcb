"""Which checks and values a report works in full. The rest are listed with their results."""

import re
from collections.abc import Iterable, Sequence

from retwall.results.chapters import Chapter, Item, Publish, Table
from retwall.results.checks import Check

_MANY = 4  # like parts, such as grids or courses, from which only the worst is worked
_NUMBERED = re.compile(r"(.*\.)(\d+)(\..*)")


def _part(id: str) -> str:
    """`grid.2` for `grid.2.tension`; empty for an id with no number."""
    match = _NUMBERED.fullmatch(id)
    return match[1] + match[2] if match else ""


def families(ids: Iterable[str]) -> dict[str, list[str]]:
    """For each id, those that it is ranked with: itself, or the same check on each of many like parts."""
    groups: dict[str, list[str]] = {}
    for id in dict.fromkeys(ids):
        groups.setdefault(_NUMBERED.sub(r"\1N\3", id), []).append(id)
    return {id: group if len(group) >= _MANY else [id] for group in groups.values() for id in group}


def governing(checks: Sequence[Check], by_family: bool = True) -> list[Check]:
    """The worst of each check that was made, over its cases and its family."""
    made = [check for check in checks if check.status != "not_checked"]
    family, worst = families(check.id for check in made), dict[str, Check]()
    for check in made:
        key = family[check.id][0] if by_family else check.id
        if key not in worst or check.severity > worst[key].severity + 1e-9:
            worst[key] = check
    return list(worst.values())


class Scope:
    def __init__(self, checks: Sequence[Check], values: Sequence[Publish], everything: bool) -> None:
        self.everything = everything
        self.checks = [check for check in checks if check.status != "not_checked"] if everything else governing(checks)
        self._keys = {(check.id, check.case) for check in self.checks}
        self._parts = {_part(check.id) for check in self.checks}
        self._families = families(value.id for value in values)

    def worked(self, chapter: Chapter) -> list[bool]:
        """For each of the chapter's items, whether its steps are shown."""
        made = [item for item in chapter.items if isinstance(item, Check) and item.status != "not_checked"]
        cases = {check.case for check in made if (check.id, check.case) in self._keys}
        passed_over = {check.case for check in made} - cases - {None}
        return [
            self.everything or (bool(cases or not made) and self._wanted(item, passed_over)) for item in chapter.items
        ]

    def _wanted(self, item: Item, passed_over: set[str | None]) -> bool:
        if isinstance(item, Check):
            return (item.id, item.case) in self._keys
        if isinstance(item, Publish | Table) and item.case in passed_over:
            return False
        if isinstance(item, Publish) and len(family := self._families[item.id]) > 1:
            shown = [id for id in family if _part(id) in self._parts] or family[:1]
            return item.id in shown
        return True
