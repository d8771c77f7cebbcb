"""Markdown, for a pull request or a CI job's summary."""

from retwall.render.batch import Style, label, remarks, totals
from retwall.render.phrases import counts, finding, is_missing, markdown_text, ratio_text, with_case
from retwall.results.outcome import SectionResult
from retwall.results.tally import Tally

BETWEEN, STREAMS = "", False


def head(tally: Tally, style: Style) -> str:
    title = f"## retwall: {tally.status.upper()}\n\n{totals(tally)}.\n\n"
    return title if style.detail else title + "| Section | Status | Governs | Used | Notes |\n|---|---|---|--:|---|\n"


def section(result: SectionResult, style: Style) -> str:
    name, status = markdown_text(label(result, style)), _status(result.status)
    if style.detail:
        return _in_full(result, f"### {name}: {', '.join([status, *counts(result)])}\n\n")
    check = result.governing
    governs = markdown_text(with_case(check.id, check.case)) if check else ""
    failed = ", ".join({each.id: None for each in result.checks if each.status == "fail"})
    missing = ", ".join({each.id: None for each in result.checks if is_missing(each)})
    notes = [", ".join(counts(result)), failed and f"fails {failed}", missing and f"missing {missing}"]
    text = markdown_text("; ".join(filter(None, [*notes, *map(str, result.errors)])))
    return f"| {name} | {status} | {governs} | {ratio_text(check.utilization) if check else ''} | {text} |\n"


def tail(tally: Tally, style: Style) -> str:
    return "" if style.detail else "".join(f"\n{markdown_text(line)}\n" for line in remarks(tally))


def _status(status: str) -> str:
    return {"pass": "PASS", "not_checked": "not checked"}.get(status, f"**{status.upper()}**")


def _in_full(result: SectionResult, title: str) -> str:
    rows = [
        f"| {markdown_text(c.id)} | {c.case or ''} | {ratio_text(c.utilization)} | {_status(c.status)} |\n"
        for c in result.checks
    ]
    notes = [
        *map(str, result.errors),
        *(finding(check) for check in result.checks if check.status == "fail" or is_missing(check)),
        *(f"Accepted {check.id}: {check.accepted}" for check in result.checks if check.accepted),
        *(f"{'Accepted' if w.accepted else 'Warning'} {w.code}: {w.accepted or w.message}" for w in result.warnings),
        *(f"Override: {each.path} = {each.text}" for each in result.overrides),
    ]
    table = "".join(["| Check | Case | Used | Status |\n|---|---|--:|---|\n", *rows, "\n"]) if rows else ""
    return title + table + "".join(f"- {markdown_text(note)}\n" for note in dict.fromkeys(notes)) + "\n" * bool(notes)
