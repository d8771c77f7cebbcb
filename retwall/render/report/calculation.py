"""A section's chapters as blocks."""

from collections.abc import Callable, Iterator, Sequence

from retwall.calc.kinds import Value
from retwall.calc.walk import ancestry
from retwall.render.report import checks
from retwall.render.report.blocks import Block, Cell, Column, Grid, Picture, Remark, Remarks, Row, Working
from retwall.render.report.scope import Scope
from retwall.render.report.tables import table_blocks
from retwall.render.report.working import Ledger, is_named, quantity
from retwall.results.chapters import Chapter, Figure, Note, Publish, Table, values_of
from retwall.results.checks import Check
from retwall.results.outcome import SectionResult

_LONG_WORKING = 4  # steps, from which a check's run is named above them as well as below


class Calculation:
    def __init__(self, section: SectionResult, prefix: str, full: bool, picture: Callable[[Figure], Picture]) -> None:
        self.section, self.prefix, self.full, self.picture = section, prefix, full, picture
        self.cases = dict(section.heading.case_titles)
        self.scope = Scope(section.checks, section.values, full)
        roots = [value for check in self.scope.checks for value in values_of(check)]
        self.needed = {id(value) for value in ancestry(roots, set())}
        shown = (
            value
            for chapter in section.chapters
            for item, worked in zip(chapter.items, self.scope.worked(chapter), strict=True)
            if worked
            for value in values_of(item)
        )
        self.ledger = Ledger(shown, section.inputs, section.units)
        self.anchors: dict[tuple[str, str | None], str] = {}

    def chapters(self) -> Iterator[tuple[str, list[Block]]]:
        """Those that hold only notes and checks that were not made are covered before the calculation."""
        for chapter in self.section.chapters:
            blocks = _joined(list(self._blocks(chapter)))
            if any(not isinstance(block, Remarks) for block in blocks):
                yield chapter.title, blocks

    def _anchor(self, check: Check) -> str:
        if (check.id, check.case) in self.anchors:
            return ""
        anchor = self.anchors[check.id, check.case] = f"{self.prefix}check-{len(self.anchors) + 1}"
        return anchor

    def _blocks(self, chapter: Chapter) -> Iterator[Block]:
        ledger, system = self.ledger, self.section.units
        rows: list[Row] = []
        listed: list[Publish] = []
        unmade: list[Remark] = []
        figures: list[Block] = []
        flags = self.scope.worked(chapter)
        for item, worked in zip(chapter.items, flags, strict=True):
            if isinstance(item, Figure):
                figures.append(self.picture(item))
            elif isinstance(item, Note):
                yield Remarks([Remark(item.text)], bullets=False)
            elif isinstance(item, Table):
                yield from table_blocks(item, ledger, self.needed, worked, self.full)
            elif isinstance(item, Check) and item.status == "not_checked":
                unmade.append(Remark(checks.sentence(item.reason), f"{item.title}: not checked.", "quiet"))
            elif isinstance(item, Check) and worked:
                yield from self._check(item)
            elif isinstance(item, Check):
                rows.append(Row(checks.check_cells(item, system, self.cases), self._anchor(item)))
            elif worked:
                yield ledger.working(ledger.take(values_of(item)))
            elif isinstance(item, Publish):
                listed.append(item)
        some = any(worked for item, worked in zip(chapter.items, flags, strict=True) if isinstance(item, Check))
        if not some and (values := [each.value for each in listed if each.value is not None]):
            yield Working("", ledger.terms(values), [])
        if rows:
            yield checks.checks_grid("Checks that do not govern" if some else "", rows)
        if unmade:
            yield Remarks(list(dict.fromkeys(unmade)), bullets=False)
        yield from figures

    def _check(self, check: Check) -> Iterator[Block]:
        working = self.ledger.working(self.ledger.take(side for side in values_of(check) if side is not check.required))
        verdict = checks.verdict(check, self._anchor(check), self.ledger, self.cases, not self.full)
        if len(working.steps) >= _LONG_WORKING and check.run:
            working = working._replace(title=f"{check.title}, under {check.run}")
        yield working
        yield verdict
        if self.full and len(check.trials) > 1:
            yield checks.runs_grid(check, self.section.units)


def values_grid(entries: Sequence[Publish], section: SectionResult) -> Grid:
    """Published values, as the summary of an analysis that has no checks."""
    cases, ledger, rows = dict(section.heading.case_titles), Ledger((), (), section.units), []
    for id, value, case, _ in entries:
        if isinstance(value, Value):
            symbol = ledger.symbol(value) if is_named(value) else None
            cells = Cell(value.title), Cell(id, tone="quiet"), Cell(checks.case_title(case, cases)), Cell(maths=symbol)
            rows.append(Row([*cells, Cell(quantity(value, section.units))]))
    columns = [Column("Quantity", share=1), Column("Id"), Column("Case"), Column("Symbol")]
    return Grid("", [*columns, Column("Value", align="right")], rows)


def _joined(blocks: Sequence[Block]) -> list[Block]:
    """Without empty workings, and with neighbors as one."""
    kept: list[Block] = []
    for block in blocks:
        last = kept[-1] if kept else None
        if isinstance(block, Working) and not (block.terms or block.steps):
            continue
        if isinstance(block, Working) and isinstance(last, Working) and not block.title and not last.title:
            kept[-1] = Working("", [*last.terms, *block.terms], [*last.steps, *block.steps])
        else:
            kept.append(block)
    return kept
