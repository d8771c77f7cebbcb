"""A diff for the terminal. What crossed its limit comes first."""

from collections.abc import Iterator, Sequence

from retwall.render.colors import painted
from retwall.render.diff import wording
from retwall.render.diff.stations import groups
from retwall.render.diff.wording import CheckRow
from retwall.render.phrases import printable
from retwall.render.whole_wall.summary import aligned
from retwall.results.diff import Diff, SectionChange

_STYLES = {"bad": "red", "good": "green", "title": "bold", "aside": "dim", "": ""}
Line = tuple[str, str]  # text and tone


def table(diff: Diff, color: bool) -> str:
    return "".join(painted(printable(text.rstrip()), _STYLES[tone], color) + "\n" for text, tone in _lines(diff))


def _lines(diff: Diff) -> Iterator[Line]:
    yield f"{diff.old} -> {diff.new}", "aside"
    if note := wording.version_note(diff):
        yield note, ""
    if crossed := wording.crossings(diff):
        yield from (("", ""), ("Crossed a limit", "title"))
        width = max(len(section) for section, _ in crossed)
        yield from _checks([row._replace(name=f"{section:{width}}  {row.name}", causes=[]) for section, row in crossed])
    for section, stations in groups(diff):
        yield from (("", ""), (f"{section.label}: {wording.status_text(section)}", "title"))
        yield from _section(section)
        if rows := wording.station_rows(stations, every=False):
            width = max(len(name) for name, _ in rows)
            yield "", ""
            yield from _checks([row._replace(name=f"{name:{width}}  {row.name}") for name, row in rows])
    yield "", ""
    yield f"{wording.headline(diff)}. {wording.summary(diff)}.", "title" if diff.status == "pass" else "bad"


def _section(section: SectionChange) -> Iterator[Line]:
    inputs = wording.input_rows(section)
    width = max((len(path) for path, _, _ in inputs), default=0)
    yield from ((f"  {path:{width}}  {old} -> {new}", "") for path, old, new in inputs)
    if stretches := [each[:3] for each in section.stretches]:
        yield from (("", ""),) * bool(inputs)
        yield from ((f"  {line}", "") for line in aligned(stretches))
    yield from ((f"  {note}", "") for note in wording.warning_notes(section))
    if section.checks:
        yield from (("", ""),) * bool(inputs or stretches)
        yield from _checks([wording.check_row(check) for check in section.checks])
    if amounts := wording.quantity_rows(section):
        width = max(len(id) for id, _, _ in amounts)
        yield from (("", ""), *((f"  {id:{width}}  {old} -> {new}", "") for id, old, new in amounts))


def _checks(rows: Sequence[CheckRow]) -> Iterator[Line]:
    width = max(len(row.name) for row in rows)
    for row in rows:
        start = f"  {row.name:{width}}  {row.old:>5} -> {row.new:5}  "
        lone = f"from {row.why}" if len(row.causes) == 1 else ""
        yield f"{start}{row.move:>6}  {', '.join(filter(None, (row.note, lone)))}", row.tone
        for inputs, share in () if lone else row.causes:
            yield f"{' ' * len(start)}{share:>6}    {inputs}", "aside"
