"""For a resubmittal: a page of what changed, and change bars beside the inputs and checks that moved."""

from collections.abc import Iterator, Sequence

from retwall.render.diff import wording
from retwall.render.report.blocks import (
    Block,
    Cell,
    Column,
    Grid,
    Package,
    Part,
    Remark,
    Remarks,
    Row,
    Section,
    Tone,
    Verdict,
)
from retwall.results.diff import Diff, SectionChange
from retwall.results.outcome import SectionResult

_TONES: dict[str, Tone] = {"bad": "fail", "good": "pass", "": ""}
_KEY = "Figures are utilizations. In the rest of this package, a bar marks each input and check that moved."


def with_changes(package: Package, results: Sequence[SectionResult], diff: Diff) -> Package:
    changes = {(change.deck, change.name): change for change in diff.sections if change.new}
    sections = [
        _barred(section, change) if (change := changes.get((result.deck, result.name))) else section
        for section, result in zip(package.sections, results, strict=True)
    ]
    page = Part("changes", "", f"Changes since {diff.old}", "changes", list(_page(diff)))
    return package._replace(front=[page, *package.front], sections=sections)


def _page(diff: Diff) -> Iterator[Block]:
    lead = Remark(f"{wording.summary(diff)}.", f"{wording.headline(diff)}.", "fail" if diff.status != "pass" else "")
    yield Remarks([lead, Remark(_KEY, tone="quiet")], bullets=False)
    for section in sorted(diff.sections, key=lambda section: not section.regressed):
        status = wording.status_text(section).replace("->", "→")
        yield Remarks(
            [Remark(". ".join([status, *wording.warning_notes(section)]), f"{section.label}:")], bullets=False
        )
        if inputs := [Row([*map(Cell, texts)]) for texts in wording.input_rows(section)]:
            yield Grid("", [Column("Input", share=2), Column("Before", share=1), Column("After", share=1)], inputs)
        if checks := [
            Row([Cell(row.name), Cell(row.old), Cell(row.new), Cell(row.note, tone=_TONES[row.tone]), Cell(row.why)])
            for row in map(wording.check_row, section.checks)
        ]:
            sides = Column("Before", align="right"), Column("After", align="right")
            yield Grid("", [Column("Check"), *sides, Column(""), Column("Why", share=1)], checks)


def _barred(section: Section, change: SectionChange) -> Section:
    """In a section that is new, everything has a bar."""
    moved: set[object] = {*(each.path for each in change.inputs), *((each.id, each.case) for each in change.checks)}

    def has_moved(item: Row | Verdict) -> bool:
        return any(change.old is None or subject in moved for subject in item.about)

    def marked(block: Block) -> Block:
        if isinstance(block, Grid):
            return block._replace(rows=[row._replace(changed=has_moved(row)) for row in block.rows])
        return block._replace(changed=has_moved(block)) if isinstance(block, Verdict) else block

    return section._replace(parts=[part._replace(blocks=[*map(marked, part.blocks)]) for part in section.parts])
