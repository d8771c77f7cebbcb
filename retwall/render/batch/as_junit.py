"""JUnit XML: a test case for each section. Whatever makes the exit status other than 0 is a failure or an error."""

from html import escape

from retwall.render.batch import Style
from retwall.render.phrases import finding, is_missing, printable, ratio_text, with_case
from retwall.results.outcome import SectionResult
from retwall.results.tally import Tally

BETWEEN, STREAMS = "", False


def head(tally: Tally, style: Style) -> str:
    failures, errors = tally.statuses["fail"] + tally.statuses["incomplete"], tally.statuses["error"]
    counts = f'name="retwall" tests="{tally.count}" failures="{failures}" errors="{errors}"'
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<testsuites {counts}>\n <testsuite {counts} skipped="0">\n'


def section(result: SectionResult, style: Style) -> str:
    file, line = result.locate("") if result.locate else (result.deck, 1)
    names = f'classname="{_xml(result.deck)}" name="{_xml(result.name)}" file="{_xml(file)}" line="{line}"'
    warnings = [(warning, f"{warning.code}: {warning.message}") for warning in result.warnings if not warning.accepted]
    faults = [
        *map(str, result.errors),
        *(finding(check) for check in result.checks if check.status == "fail" or is_missing(check)),
        *(text for warning, text in warnings if warning.essential or result.strict),
    ]
    shown = result.checks if style.detail else [result.governing] if result.governing else []
    said = [f"{with_case(check.id, check.case)} {ratio_text(check.utilization)} {check.status}" for check in shown]
    said += (f"warning {text}" for _, text in warnings)
    said += (f"override {each.path} = {each.text}" for each in result.overrides)
    parts = [f"  <testcase {names}>\n"]
    if result.status != "pass":
        tag = "error" if result.errors else "failure"
        parts.append(f'   <{tag} type="{result.status}" message="{_xml(faults[0])}">{_lines(faults)}</{tag}>\n')
    if said:
        parts.append(f"   <system-out>{_lines(said)}</system-out>\n")
    return "".join(parts) + "  </testcase>\n"


def tail(tally: Tally, style: Style) -> str:
    return " </testsuite>\n</testsuites>\n"


def _lines(texts: list[str]) -> str:
    return "\n".join(map(_xml, texts))


def _xml(text: str) -> str:
    return escape(printable(text)).encode("ascii", "xmlcharrefreplace").decode()
