"""For the terminal: a line for each section, or with `detail` its checks."""

from retwall.render.batch import Style, label, remarks, totals
from retwall.render.colors import STYLES, painted
from retwall.render.console import in_full
from retwall.render.phrases import counts, is_missing, printable, ratio_text, with_case
from retwall.results.outcome import SectionResult, Status
from retwall.results.tally import Tally

BETWEEN, STREAMS = "", True
_CHECK_WIDTH = 27


def head(tally: Tally, style: Style) -> str:
    return (
        ""
        if style.detail or not style.headed
        else f"{'Section':{style.label_width}}  {'Governs':{_CHECK_WIDTH}}  Used  Status\n"
    )


def section(result: SectionResult, style: Style) -> str:
    if result.wall:
        from retwall.render.whole_wall.summary import summary

        before = in_full(result, style) + "\n" if style.detail and not result.errors else "\n" * style.headed
        lines = summary(result, result.wall, lambda status: _status(status, style), style.detail)
        return before + "".join(f"{line}\n" for line in lines) + "\n" * (style.detail or style.headed)
    if result.run is not None and not style.detail:
        return ""
    if style.detail and not result.errors:
        return in_full(result, style) + "\n" * (not style.alone)
    if style.alone:
        return ""
    check = result.governing
    governs = with_case(check.id, check.case and check.case.replace("strength_", "str_")) if check else ""
    missing = ", ".join(dict.fromkeys(each.id for each in result.checks if is_missing(each)))
    notes = ", ".join([_status(result.status, style), *counts(result)]) + (f"; missing {missing}" if missing else "")
    used = ratio_text(check.utilization) if check else "-"
    name = printable(label(result, style))
    return f"{name:{style.label_width}}  {printable(governs):{_CHECK_WIDTH}} {used:>5}  {notes}\n" + "\n" * style.detail


def tail(tally: Tally, style: Style) -> str:
    if style.alone and not tally.passed_over and not tally.shard:
        return ""
    lines = [] if style.detail else ["", *map(printable, remarks(tally))]
    if (top := tally.highest) and tally.count > 1:
        lines.append(printable(f"Highest: {top.check} {ratio_text(top.utilization)} in {label(top, style)}"))
    return "\n".join([*lines, f"{_status(tally.status, style)}. {totals(tally)}\n"])


def _status(status: Status, style: Style) -> str:
    return painted(status.upper(), STYLES[status], style.color)
