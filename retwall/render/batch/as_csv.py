"""CSV: a row for each section with its governing check, or with `detail` a row for each check."""

import csv
import io
from collections.abc import Iterable
from math import isfinite

from retwall.render.batch import Style
from retwall.render.phrases import is_missing, printable
from retwall.results.checks import Check
from retwall.results.outcome import SectionResult
from retwall.results.tally import Tally

BETWEEN, STREAMS = "", True
_SECTION = ("name", "deck", "type", "basis", "status")
_CHECK = ("check", "case", "utilization", "demand", "capacity", "unit", "factor", "required")
_SUMMARY = ("failed", "missing", "not_checked", "warnings", "errors")
_DETAIL = ("check_status", "reason", "warnings", "errors")
_STARTS_A_FORMULA = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def head(tally: Tally, style: Style) -> str:
    return _written([_SECTION + _CHECK + (_DETAIL if style.detail else _SUMMARY)])


def section(result: SectionResult, style: Style) -> str:
    start = [*map(as_text, (result.name, result.deck, result.type or "", result.basis or "")), result.status]
    warnings = " ".join({warning.code: None for warning in result.warnings if not warning.accepted})
    end = [warnings, as_text("; ".join(map(str, result.errors)))]
    if style.detail:
        rows = [[*start, *_figures(c, result), c.status, as_text(c.reason), *end] for c in result.checks]
        return _written(rows or [[*start, *_figures(None, result), "", "", *end]])
    others = [check for check in result.checks if check.status != "pass"]
    failed = _ids(check for check in others if check.status == "fail")
    unmade = _ids(check for check in others if check.status == "not_checked")
    figures = _figures(result.governing, result)
    return _written([[*start, *figures, failed, _ids(filter(is_missing, others)), unmade, *end]])


def tail(tally: Tally, style: Style) -> str:
    return ""


def as_text(text: str) -> str:
    """Text that no spreadsheet will run: what starts like a formula gets the apostrophe that marks text."""
    text = printable(text)
    return f"'{text}" if text.lstrip().startswith(_STARTS_A_FORMULA) else text


def _ids(checks: Iterable[Check]) -> str:
    return as_text(" ".join({check.id: None for check in checks}))


def _figures(check: Check | None, result: SectionResult) -> list[str]:
    if check is None:
        return [""] * len(_CHECK)
    scale, unit = check.kind.scales[result.units], check.kind.units[result.units]
    sides = [_number(None if side is None else side / scale) for side in (check.demand, check.capacity)]
    margin = [_number(check.factor), _number(check.required)]
    return [as_text(check.id), check.case or "", _number(check.utilization), *sides, unit, *margin]


def _number(number: float | None) -> str:
    return "" if number is None or not isfinite(number) else f"{number + 0.0:.12g}"


def _written(rows: Iterable[Iterable[str]]) -> str:
    file = io.StringIO()
    csv.writer(file, lineterminator="\n").writerows(rows)
    return file.getvalue()
