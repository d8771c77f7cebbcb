"""The steps of a section's calculation, in reading order."""

from collections.abc import Iterator
from typing import NamedTuple

from retwall.calc.kinds import Value
from retwall.calc.origins import Formula, Found, Given
from retwall.calc.walk import ancestry, is_step
from retwall.results.chapters import Publish, values_of
from retwall.results.outcome import SectionResult


class Step(NamedTuple):
    id: str | None
    case: str | None
    value: Value


def steps(section: SectionResult) -> Iterator[Step]:
    """Every step once, after those that it needs. A value published under several ids stands once for each."""
    published: dict[int, list[Publish]] = {}
    for entry in section.values:
        published.setdefault(id(entry.value), []).append(entry)
    seen: set[int] = set()
    for item in section.items():
        for value in ancestry(values_of(item), seen):
            if id(value) in published:
                yield from (Step(entry.id, entry.case, value) for entry in published[id(value)])
            elif is_step(value):
                yield Step(None, getattr(item, "case", None), value)


def reference(value: Value) -> str:
    """The clause, method, table or deck key behind a value."""
    origin = value.origin
    if isinstance(origin, Given):
        return origin.source or origin.path
    if isinstance(origin, Found):
        return origin.how
    return origin.reference if isinstance(origin, Formula) else ""
