"""One section's result for the terminal: one screen at 80 columns for a usual wall, and readable without color."""

import re
from collections.abc import Iterator, Sequence

from retwall.calc.kinds import Value
from retwall.calc.numbers import digits, show
from retwall.render.batch import Style
from retwall.render.colors import STYLES, painted
from retwall.render.phrases import counted, counts, printable, ratio_text
from retwall.results.checks import Check
from retwall.results.outcome import SectionResult

_BAR = 10  # cells up to a utilization of 1
_ACTION = re.compile(r"flexure|shear(?!_friction)")
Line = list[tuple[str, str]]  # its parts, each with a style


def in_full(section: SectionResult, style: Style) -> str:
    return "".join("".join(painted(*part, style.color) for part in line) + "\n" for line in _lines(section, style))


def _lines(section: SectionResult, style: Style) -> Iterator[Line]:
    """`style.every` gives each check a row in each of its cases, and says why any was not made."""
    title = section.heading.title
    title = f"{title}: {section.name}" if title and section.listed else title or section.name
    yield [(printable(title), "bold"), (f"  {section.type}, {section.basis}", "dim")]
    if style.steps:
        yield from _steps(section, style.columns)
    made = [check for check in section.checks if check.status != "not_checked"]
    rows = made if style.every else _rows(made)
    yield from _checks(section, rows, style.ascii_only) if section.checks else _values(section)
    if hidden := len({check.id for check in made} - {check.id for check in rows}):
        yield [(f"--detail shows {counted(hidden, 'more passing check')}, and every case", "dim")]
    for remark in _remarks(section, style.every):
        yield from _wrapped(*remark, style.columns)
    closing = "".join(f", {count}" for count in counts(section))
    if governing := section.governing:
        case = f" ({governing.case})" if governing.case else ""
        closing += f". Governs: {governing.id}{case} {ratio_text(governing.utilization)}".removesuffix(" -")
    yield [(section.status.upper(), STYLES[section.status]), (printable(closing), "")]


def _bar(check: Check, ascii_only: bool) -> Line:
    full, empty = "#." if ascii_only else "█·"
    if check.status == "fail":
        return [(full * _BAR + " FAIL", "red")]
    if check.utilization == 0:
        return [("no demand", "dim")]
    cells = min(_BAR, round(check.severity * _BAR))
    return [(full * cells, "yellow" if check.severity > 0.95 else "green"), (empty * (_BAR - cells), "dim")]


def _wrapped(text: str, style: str, width: int) -> Iterator[Line]:
    from textwrap import wrap

    return ([(part, style)] for part in wrap(printable(text), width, subsequent_indent="    ", break_on_hyphens=False))


def _rows(checks: Sequence[Check]) -> list[Check]:
    """The highest check of each group, in its governing case."""
    worst: dict[tuple[str, ...], Check] = {}
    for check in checks:
        if (key := _group(check)) not in worst or check.severity > worst[key].severity:
            worst[key] = check
    return sorted(worst.values(), key=lambda check: check.detailing)


def _group(check: Check) -> tuple[str, ...]:
    """A part has a row for flexure, one for shear and one for the rest; a wall has one for detailing that passes."""
    part, _, name = check.id.rpartition(".")
    if check.status == "pass" and check.detailing:
        return ()
    if check.status == "fail" or not part:
        return (check.id,)
    return part, action[0] if (action := _ACTION.search(name)) else ""


def _used(check: Check) -> str:
    """`0.00` would read as a check that was forgotten."""
    text = ratio_text(check.utilization)
    return text if text != "0.00" else "<.01" if check.utilization else "-"


def _checks(section: SectionResult, rows: Sequence[Check], ascii_only: bool) -> Iterator[Line]:
    system = section.units
    cells: list[tuple[str, ...]] = [("Check", "Case", "Demand", "Capacity", "", "Used")]
    for check in rows:
        sides = (
            "-" if side is None else digits(check.kind(side).number(system), 3)
            for side in (check.demand, check.capacity)
        )
        margin = check.required is not None and check.required != 1 and check.factor is not None
        unit = f"FS {check.factor:.2f}" if margin and check.factor and check.factor < 100 else check.kind.units[system]
        cells.append((check.id, (check.case or "").replace("strength_", "str_"), *sides, unit, _used(check)))
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for shown, row in zip((None, *rows), cells, strict=True):
        text = " ".join(f"{cell:{align}{width}}" for cell, align, width in zip(row, "<<>><>", widths, strict=True))
        if shown is None:
            yield [(text, "dim")]
        else:
            yield [(printable(text), "bold" if shown is section.governing else ""), (" ", ""), *_bar(shown, ascii_only)]


def _values(section: SectionResult) -> Iterator[Line]:
    width = max((len(entry.id) for entry in section.values), default=0)
    for id, value, case, _ in section.values:
        figure = "-" if value is None else show(value, section.units)
        yield [(printable(f"{id:{width}}  {case or '':8} {figure}"), "")]


def _remarks(section: SectionResult, every: bool) -> Iterator[tuple[str, str]]:
    for check in _rows([check for check in section.checks if check.status == "fail"]):
        short = f"needs a factor of {digits(check.required)}" if check.required and check.required != 1 else ""
        yield f"Fix {check.id}: " + "; ".join(filter(None, (check.reason or short, check.remedy))), "red"
    unmade = {check.id: check for check in section.checks if check.omitted}.values()
    for check in unmade:
        if check.accepted:
            yield f"Accepted {check.id}: {check.accepted}", ""
        elif check.essential:
            yield f"Missing {check.id}: {check.reason}", "yellow"
        elif every:
            yield f"Not checked {check.id}: {check.reason}", "dim"
    if every:
        idle = {check.id: check.reason for check in section.checks if not check.applies}
        yield from ((f"Does not apply {id}: {reason}", "dim") for id, reason in idle.items())
    if not every and (others := [check.id for check in unmade if not check.essential and not check.accepted]):
        yield f"Not checked: {', '.join(others)}", "dim"
    for code, message, _, accepted in section.warnings:
        yield (f"Accepted {code}: {accepted} ({message})", "") if accepted else (f"Warning {code}: {message}", "yellow")
    if section.overrides:
        yield "Overrides: " + "; ".join(f"{each.path} = {each.text}" for each in section.overrides), "cyan"
    if section.unused:
        yield f"Not used: {', '.join(sorted(section.unused))}", "dim"


def _worked(value: Value, section: SectionResult) -> str:
    """A step on one line: symbol, formula, numbers, result."""
    from retwall.calc.lines import line
    from retwall.calc.tree import python
    from retwall.render.maths.names import in_notation

    notation = dict(section.heading.notation)
    symbol, *others = (in_notation(each.symbol, notation) for each in (value, *value.args))
    printed, result = line(value, section.units, others), show(value, section.units)
    forms = [python(form) for form in printed.formula] if printed else []
    return " = ".join(dict.fromkeys([symbol, *(form for form in forms if form != result.partition(" ")[0]), result]))


def _steps(section: SectionResult, width: int) -> Iterator[Line]:
    from retwall.results.steps import reference, steps

    for id, case, value in steps(section):
        notes = ", ".join(filter(None, (id, case, reference(value))))
        yield from _wrapped(value.title + (f" [{notes}]" if notes else ""), "dim", width)
        yield from _wrapped(f"  {_worked(value, section)}", "", width)
