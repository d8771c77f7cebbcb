"""How one check or value came about: its steps, last first, down to the inputs."""

from collections.abc import Iterator, Sequence
from textwrap import wrap

from rich.text import Text

from retwall.calc.kinds import Value
from retwall.calc.numbers import digits, show
from retwall.calc.origins import Given
from retwall.calc.tree import python
from retwall.calc.walk import ancestry, is_step
from retwall.render.maths.names import Names, in_notation, restates
from retwall.render.phrases import printable, ratio_text
from retwall.results.chapters import Publish, values_of
from retwall.results.checks import Check
from retwall.results.outcome import SectionResult
from retwall.results.steps import reference

Lines = Iterator[tuple[str, str]]  # text and style


def explanation(section: SectionResult, subject: Check | Publish, width: int, depth: int | None = None) -> Text:
    roots = list(values_of(subject))
    lines = [*(_check(subject, section) if isinstance(subject, Check) else _value(subject, section))]
    lines += _chain(roots, section, depth)
    parts: list[Text] = []
    for text, style in lines:
        hanging = " " * (len(text) - len(text.lstrip()) + 4)
        wrapped = wrap(
            printable(text), width, subsequent_indent=hanging, break_on_hyphens=False, break_long_words=False
        )
        parts += (Text(part, style) for part in wrapped or [""])
    return Text("\n").join(parts)


def _name(subject: Check | Publish) -> str:
    return subject.id + (f" ({subject.case})" if subject.case else "")


def _value(subject: Publish, section: SectionResult) -> Lines:
    shown = "undefined" if subject.value is None else show(subject.value, section.units)
    yield f"{_name(subject)} = {shown}", "bold"
    if others := [each.case or "none" for each in section.values if each.id == subject.id and each is not subject]:
        yield f"  Other cases, for --case: {', '.join(others)}", "dim"


def _check(check: Check, section: SectionResult) -> Lines:
    color = {"pass": "green", "fail": "red", "not_checked": "yellow"}[check.status]
    yield f"{_name(check)}: {check.title}, {check.status.replace('_', ' ').upper()}", f"bold {color}"
    sides = [None if side is None else check.kind(side) for side in (check.demand, check.capacity)]
    for name, side in zip(("Demand", "Capacity"), sides, strict=True):
        if side is not None:
            yield f"  {name:12}{show(side, section.units)}", ""
    if check.utilization is not None and sides[0] is not None and sides[1] is not None:
        demand, capacity = (digits(side.number(section.units)) for side in sides if side is not None)
        margin = f"{digits(check.required)} * " if check.required and check.required != 1 else ""
        worked = f"{margin}{demand} / {capacity} = " if check.utilization else ""
        yield f"  {'Utilization':12}{worked}{ratio_text(check.utilization)}", ""
    remedy = check.remedy if check.status == "fail" else ""
    facts = {"Run": check.run, "Reference": check.reference, "Reason": check.reason, "Remedy": remedy}
    yield from ((f"  {name:12}{text}", "") for name, text in (facts | {"Accepted": check.accepted}).items() if text)
    for trial in check.trials:
        if trial.run != check.run:
            used = trial.why or ratio_text(trial.ratio * (check.required or 1))
            yield f"  {'Also run':12}{trial.run}: {used}", "dim"
    others = [each for each in section.checks if each.id == check.id and each is not check]
    if listed := ", ".join(f"{each.case} {ratio_text(each.utilization)}" for each in others):
        yield f"  Other cases, for --case: {listed}", "dim"


def _within(roots: Sequence[Value], depth: int | None) -> list[Value]:
    """The values behind the roots, results before their arguments."""
    every = list(ancestry(reversed(roots), set()))[::-1]
    levels = dict.fromkeys(map(id, roots), 1)
    for value in every:
        for argument in value.args:
            levels[id(argument)] = min(levels.get(id(argument), len(every)), levels[id(value)] + 1)
    return [value for value in every if depth is None or levels[id(value)] <= depth + (not is_step(value))]


def _chain(roots: Sequence[Value], section: SectionResult, depth: int | None) -> Lines:
    names, system, values = Names(roots, notation=section.heading.notation), section.units, _within(roots, depth)
    steps = [value for value in values if is_step(value) and not restates(value)]
    numbers = {id(value): number for number, value in enumerate(steps, 1)}
    for value in reversed(values):
        if restates(value) and id(value.args[0]) in numbers:
            numbers[id(value)] = numbers[id(value.args[0])]
    for value in steps:
        printed, result, source = names.line(value, system), show(value, system), reference(value)
        yield "", ""
        yield f"[{numbers[id(value)]}] {value.title}" + (f" ({source})" if source else ""), "cyan"
        forms = [form for form in map(python, printed.formula if printed else ()) if form != result.partition(" ")[0]]
        yield "    " + " = ".join(dict.fromkeys([names.of(value), *forms, result])), ""
        for symbolic, numeric in printed.conditions if printed else ():
            yield f"    since {python(symbolic)}: {python(numeric)}", "dim"
        if uses := dict.fromkeys(
            f"{names.of(each)} [{numbers[id(each)]}]" for each in value.args if id(each) in numbers
        ):
            yield f"    from {', '.join(uses)}", "dim"
    yield from _inputs([value for value in values if isinstance(value.origin, Given)], section)


def _inputs(values: Sequence[Value], section: SectionResult) -> Lines:
    entries, lines = {entry.path: entry for entry in section.inputs}, dict[tuple[str, str], None]()
    for value in values:
        assert isinstance(value.origin, Given)
        path, source = value.origin
        if not value.symbol[:1].isdigit():
            entry = entries.get(path)
            place = ":".join(str(part) for part in (entry.file, entry.line) if part) if entry else ""
            whence = ", ".join(filter(None, (path or value.title, source or place)))
            symbol = in_notation(value.symbol, dict(section.heading.notation))
            lines[f"{symbol} = {show(value, section.units, 5)}", whence] = None
    if lines:
        yield from (("", ""), ("Inputs", "bold"))
        widest = max(len(stated) for stated, _ in lines)
        yield from (
            (f"    {stated:{widest}}  {whence}", "") for stated, whence in sorted(lines, key=lambda pair: pair[1])
        )
