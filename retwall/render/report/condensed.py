"""A summary of very many sections: tables across them all, in place of pages for each."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby

from retwall.render.phrases import ratio_text
from retwall.render.report import front
from retwall.render.report.blocks import Block, Cell, Column, Grid, Remark, Remarks, Row
from retwall.results.checks import Check
from retwall.results.outcome import SectionResult

Named = Sequence[tuple[SectionResult, Cell]]  # each section, with the cell that names it

_PER_GRID = 10  # checks side by side
_RANKS = {"pass": 0, "incomplete": 1, "fail": 2, "error": 3}
_READING = (
    "This summary is condensed. The tables below cover every section. Only the worst section of each type and basis "
    "in each deck has pages of its own, with its drawing, inputs, assumptions, demands and capacities."
)
_KEY = "The highest of each check over its cases and like parts. It passes at 1 or less. A dash: no such check is made."


def worst_of_each(results: Sequence[SectionResult]) -> list[SectionResult]:
    """The sections that keep their pages."""
    groups: dict[tuple[str | None, ...], list[SectionResult]] = {}
    for result in results:
        groups.setdefault((result.deck, result.type, result.basis), []).append(result)
    return [max(group, key=_rank) for group in groups.values()]


def _rank(result: SectionResult) -> tuple[int, float]:
    check = result.governing
    return _RANKS[result.status], check.severity if check else 0


def reading() -> Remarks:
    return Remarks([Remark(_READING)], bullets=False)


@cache
def _kind(id: str) -> str:
    return " ".join(word for word in re.split("[._]", id) if not word.isdigit()).capitalize()


def utilizations(named: Named) -> Iterator[Block]:
    """For each type of wall, a row for each section and a column for each kind of check."""
    types: dict[str, list[tuple[Cell, dict[str, Check]]]] = {}
    for result, name in named:
        worst: dict[str, Check] = {}
        for check in result.checks:
            if check.status != "not_checked":
                other = worst.setdefault(_kind(check.id), check)
                if (check.status == "fail", check.severity) > (other.status == "fail", other.severity):
                    worst[_kind(check.id)] = check
        types.setdefault(result.heading.type_title, []).append((name, worst))
    for title, members in types.items():
        kinds = list(dict.fromkeys(kind for _, worst in members for kind in worst))
        for start in range(0, len(kinds), _PER_GRID):
            shown = kinds[start : start + _PER_GRID]
            columns = [Column("Section", share=1), *(Column(kind, align="right", share=1) for kind in shown)]
            rows = [Row([name, *(_used(worst.get(kind)) for kind in shown)]) for name, worst in members]
            yield Grid(title, columns, rows, _KEY)


def _used(check: Check | None) -> Cell:
    if check is None:
        return Cell("–")
    text = ratio_text(check.utilization).replace("-", "–")
    return Cell(f"{text} FAIL", tone="fail") if check.status == "fail" else Cell(text)


def reservations(named: Named) -> Iterator[Block]:
    """Each warning, missing check, override and engineer's note once, with the sections that have it."""
    places: dict[tuple[Cell, ...], list[int]] = {}
    for place, (result, _) in enumerate(named):
        said = [tuple(row.cells) for row in front.reservation_rows(result)]
        said += (
            (Cell("Override", tone="incomplete"), Cell(each.path), Cell(front.override_text(each)))
            for each in result.overrides
        )
        said += ((Cell("Note"), Cell("By the engineer"), Cell(note.strip())) for note in result.heading.notes)
        for cells in dict.fromkeys(said):
            places.setdefault(cells, []).append(place)
    if places:
        columns = [Column("State"), Column("Subject", share=1), Column("Reason", share=3), Column("Sections", share=1)]
        yield Grid("", columns, [Row([*cells, Cell(_stretches(named, own))]) for cells, own in places.items()])
    else:
        yield Remarks([Remark(front.NO_RESERVATIONS)], bullets=False)


def _stretches(named: Named, places: Sequence[int]) -> str:
    """Neighbors in the schedule, as `first to last`."""
    runs = ([place for _, place in run] for _, run in groupby(enumerate(places), lambda pair: pair[1] - pair[0]))
    return "; ".join(" to ".join(named[end][1].text for end in sorted({run[0], run[-1]})) for run in runs)
