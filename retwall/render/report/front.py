"""What a reviewer reads before the calculation: the verdict, the summary, the inputs and the reservations."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence

from retwall.calc.kinds import Value
from retwall.calc.numbers import feet_and_inches
from retwall.calc.tree import Symbol
from retwall.calc.units import IN, System
from retwall.calc.walk import is_step
from retwall.render.maths.layout import Maths, Side
from retwall.render.maths.names import in_notation
from retwall.render.phrases import in_feet_and_inches, ratio_text
from retwall.render.report.blocks import Block, Cell, Column, Grid, Outcome, Remark, Remarks, Row
from retwall.render.report.calculation import values_grid
from retwall.render.report.checks import case_title, check_cells, checks_grid
from retwall.render.report.scope import families, governing
from retwall.render.report.wording import cited, sentence, without_keys
from retwall.render.report.working import is_named, quantity
from retwall.results.chapters import Note, values_of
from retwall.results.checks import Check
from retwall.results.outcome import Input, Override, SectionResult, Setting

NO_RESERVATIONS = "There are no warnings, and no check was left out."
_ASSUMPTIONS = "assumptions."
_SOIL = re.compile(r"soils\.\w+(\.\d+)?")
_STATED_ELSEWHERE = ("type", "basis", "units", "accept", "extends", "sections", "partial")


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


def outcome(section: SectionResult) -> Outcome:
    made = {check.id for check in section.checks if check.status != "not_checked"}
    failed = {check.id for check in section.checks if check.status == "fail"}
    unmade = {check.id for check in section.checks if check.omitted}
    warnings = sum(not warning.accepted for warning in section.warnings)
    if failed:
        said = [f"{len(failed)} of {counted(len(made), 'check')} {'fails' if len(failed) == 1 else 'fail'}."]
    elif made:
        said = ["The one check made passes." if len(made) == 1 else f"All {len(made)} checks made pass."]
    else:
        said = ["This analysis makes no checks."]
    if section.status == "incomplete":
        missing = [check.title for check in section.checks if check.essential and not check.accepted]
        missing += [f"the warning {each.code}" for each in section.warnings if each.essential and not each.accepted]
        said.insert(0, f"This is not a pass until these are settled: {'; '.join(dict.fromkeys(missing))}.")
    if worst := section.governing:
        case = case_title(worst.case, dict(section.heading.case_titles))
        used = f", at a utilization of {ratio_text(worst.utilization)}" if worst.utilization is not None else ""
        said.append(f"{worst.title}{f' ({case})' if case else ''} governs{used}.")
    counts = [f"{len(unmade)} not checked"] * bool(unmade) + [counted(warnings, "warning")] * bool(warnings)
    counts += [counted(len(section.overrides), "override")] * bool(section.overrides)
    if counts:
        said.append(f"To note: {', '.join(counts)}.")
    if section.status == "pass" and not made:
        return Outcome("none", "NO CHECKS", " ".join(said))
    return Outcome(section.status, section.status.upper(), " ".join(said))


def summary(section: SectionResult, anchors: Mapping[tuple[str, str | None], str]) -> Iterator[Block]:
    cases, leading = dict(section.heading.case_titles), governing(section.checks)
    family = families(check.id for check in section.checks if check.status != "not_checked")
    rows = []
    for check in governing(section.checks, by_family=False):
        leads = any(check is each for each in leading)
        if leads or check.status == "fail":
            rank = f"worst of {len(family[check.id])}" if leads and len(family[check.id]) > 1 else ""
            note = "; ".join(filter(None, (rank, cited(check.reference))))
            key = check.id, check.case
            rows.append(Row(check_cells(check, section.units, cases, note, anchors.get(key, "")), about=[key]))
    if rows:
        note = "Each check in its governing case. Utilization is demand times the required factor, over capacity."
        yield checks_grid("", rows, f"{note} It passes at 1 or less.")
    else:
        yield values_grid(section.values, section)
    yield from flagged(section)


def flagged(section: SectionResult) -> Iterator[Block]:
    """What cures each failure, and every override."""
    failures = (check for check in governing(section.checks) if check.status == "fail" and check.remedy)
    fixes = [Remark(sentence(check.remedy), f"{check.title} fails.", "fail") for check in failures]
    fixes += [Remark(override_text(each), "Override.", "incomplete") for each in section.overrides]
    if fixes:
        yield Remarks(fixes)


def override_text(override: Override) -> str:
    return f"{override.path} = {in_feet_and_inches(override.text)} ({override.instead_of})"


def codes(section: SectionResult) -> Iterator[Block]:
    heading = section.heading
    entries = [("Design basis", f"{heading.basis_title} ({section.basis})"), *heading.codes]
    rows = [Row([Cell(subject), Cell(code)]) for subject, code in entries]
    loads = "; ".join(f"{name} {meaning}" for name, meaning in heading.abbreviations)
    yield Grid("", [Column("Subject"), Column("Code and edition", share=1)], rows, loads and f"Loads: {loads}.")


def setting_text(setting: Setting, system: System) -> str:
    if isinstance(setting, Value):
        inches = setting / IN
        if setting.units[system] == "ft" and abs(inches * 8 - round(inches * 8)) < 1e-3 and round(inches * 8) % 96:
            return feet_and_inches(setting)
        named = setting.title.partition(", class ")[2]
        return f"{named} ({quantity(setting, system, 5)})" if named else quantity(setting, system, 5)
    if isinstance(setting, bool):
        return "yes" if setting else "no"
    if isinstance(setting, tuple):
        parts = (setting_text(each, system) for each in setting)
        nested = any(isinstance(each, tuple) for each in setting)
        return ", ".join(f"({part})" if nested else part for part in parts) or "none"
    return setting


def group_title(path: str) -> str:
    """`Soils: retained` for `soils.retained.unit_weight`, and `Stem 1` for `wall.stem.1.height`."""
    first, *rest = path.split(".")[:-1] or ["general"]
    if first == "wall" and rest:
        return re.sub(r"(?<!s)s(?= \d)", "", " ".join(rest)).replace("_", " ").capitalize()
    return first.replace("_", " ").capitalize() + (f": {' '.join(rest).replace('_', ' ')}" if rest else "")


def _input_cells(entry: Input, section: SectionResult) -> list[Cell]:
    value = entry.value
    symbol = None
    if isinstance(value, Value) and is_named(value):
        symbol = Maths((Side(Symbol(in_notation(value.symbol, dict(section.heading.notation)))),))
    if any(override.path == entry.path for override in section.overrides):
        source = Cell("override", tone="incomplete")
    elif entry.path in section.unused:
        source = Cell("not used", tone="quiet")
    else:
        source = Cell(entry.source or "deck", tone="" if entry.default else "quiet")
    title = entry.title.partition(": ")[0]
    note = entry.path.partition(".")[2] if entry.path.startswith("criteria.") else ""
    shown = Cell(setting_text(value, section.units), tone="" if entry.default else "strong")
    return [Cell(title, note=note), Cell(maths=symbol), shown, source]


def _input_columns(rows: Sequence[Row]) -> list[Column]:
    value, source = (max(len(row.cells[index].text) for row in rows) for index in (-2, -1))
    return [Column("Symbol"), Column("Value", share=1 + (value > 28)), Column("From", share=1 + (source > 24))]


def input_groups(section: SectionResult, switches: bool = False) -> dict[str, list[Input]]:
    groups: dict[str, list[Input]] = {}
    for entry in section.inputs:
        block = entry.path.partition(".")[0]
        if block not in _STATED_ELSEWHERE and (switches or not entry.path.startswith(_ASSUMPTIONS)):
            groups.setdefault(group_title(entry.path), []).append(entry)
    return groups


def lacks_source(entry: Input, section: SectionResult) -> bool:
    """Whether this is a key of a soil whose values come from no named report."""
    block = entry.path.rpartition(".")[0]
    stated = any(each.path.endswith(".source") and f"{block}.".startswith(each.path[:-6]) for each in section.inputs)
    return bool(_SOIL.fullmatch(block)) and not stated and "soils_report" not in dict(section.heading.project)


def inputs(section: SectionResult, wanted: Callable[[Input], bool] = lambda _: True) -> Iterator[Block]:
    rows = []
    for title, every in input_groups(section).items():
        entries = list(filter(wanted, every))
        for entry in entries:
            first = entry is entries[0]
            rows.append(
                Row(
                    [Cell(title * first, tone="strong"), *_input_cells(entry, section)], ruled=first, about=[entry.path]
                )
            )
        if entries and lacks_source(entries[0], section):
            rows.append(Row([Cell(), Cell("Source of these values"), Cell(), Cell("not stated"), Cell()], ruled=False))
    if rows:
        note = "Values in bold are stated in the deck. The others are defaults, or come from the source named."
        yield Grid("", [Column("Block"), Column("Input", share=4), *_input_columns(rows)], rows, note)


def notes(section: SectionResult) -> Iterator[Block]:
    if entries := [Remark(note.strip()) for note in section.heading.notes if note.strip()]:
        yield Remarks(entries, bullets=len(entries) > 1)


def method_notes(section: SectionResult, brief: bool = False) -> list[Remark]:
    """A note that holds for only one stage or tier names it."""
    said: dict[str, Remark] = {}
    for chapter in section.chapters:
        alone = all(isinstance(item, Note) or not any(map(is_step, values_of(item))) for item in chapter.items)
        title = chapter.title.rpartition(": ")[0] if alone else chapter.title
        lead = title and f"{in_feet_and_inches(title)}."
        for item in chapter.items:
            if isinstance(item, Note) and (item.brief or not brief):
                shared = alone and item.text in said and said[item.text].lead != lead
                if shared or item.text not in said:
                    said[item.text] = Remark(without_keys(item.text), "" if shared else lead)
    return sorted(said.values(), key=lambda remark: bool(remark.lead))


def assumptions(
    section: SectionResult, wanted: Callable[[Input], bool] = lambda _: True, known: Sequence[Remark] = ()
) -> Iterator[Block]:
    if said := [each for each in method_notes(section) if each not in known]:
        yield Remarks(said)
    switches = [entry for entry in section.inputs if entry.path.startswith(_ASSUMPTIONS) and wanted(entry)]
    if rows := [Row(_input_cells(entry, section), about=[entry.path]) for entry in switches]:
        yield Grid("", [Column("Choice of method", share=5), *_input_columns(rows)], rows)


def reservations(section: SectionResult) -> Iterator[Block]:
    if rows := reservation_rows(section):
        yield Grid("", [Column("State"), Column("Subject", share=1), Column("Reason", share=3)], rows)
    else:
        yield Remarks([Remark(NO_RESERVATIONS)], bullets=False)


def reservation_rows(section: SectionResult) -> list[Row]:
    rows, cases = [], dict(section.heading.case_titles)

    def add(state: Cell, subject: str, text: str, accepted: str) -> None:
        text = sentence(text) + (f" Accepted by the engineer: {accepted}" if accepted else "")
        rows.append(Row([Cell("Accepted", tone="strong") if accepted else state, Cell(subject), Cell(text)]))

    for code, message, essential, accepted in section.warnings:
        add(Cell("Unsettled" if essential else "Warning", tone="incomplete"), code, message, accepted)
    unmade: dict[tuple[str, bool, str], list[Check]] = {}
    for check in section.checks:
        if check.omitted:
            unmade.setdefault((check.reason, check.essential, check.accepted), []).append(check)
    for (reason, essential, accepted), alike in sorted(unmade.items(), key=lambda pair: not pair[0][1]):
        state = Cell("Missing", tone="incomplete") if essential else Cell("Not checked")
        titles = dict.fromkeys(check.title for check in alike)
        apart = sum(any(check.title in titles for check in others) for others in unmade.values()) > 1
        named = ", ".join(dict.fromkeys(case_title(check.case, cases) for check in alike if check.case and apart))
        add(
            state,
            "; ".join(titles) + (named and f" ({named})"),
            f"not checked: {reason}" if accepted else reason,
            accepted,
        )
    return rows
