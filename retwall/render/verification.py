"""The comparison with the worked examples, for the terminal and as a report."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from retwall.calc.numbers import digits
from retwall.render.phrases import markdown_text
from retwall.render.sizing import columns
from retwall.resources import ROOT
from retwall.results.verification import Comparison, Example
from retwall.version import VERSION


class Line(NamedTuple):
    subject: str
    published: str
    computed: str
    ours: str
    difference: str
    holds: bool
    why: str


class Totals(NamedTuple):
    family: str
    examples: int
    published: int  # figures that stand as published
    corrected: int
    computed: int
    outcomes: int  # statuses, warnings and refusals
    differing: int


def _line(each: Comparison) -> Line:
    row, ours = each.row, each.ours
    text = f"{digits(ours)} {each.unit}".rstrip() if isinstance(ours, float) else "undefined" if ours is None else ours
    difference = "" if each.difference is None else f"{round(100 * each.difference, 1) + 0.0:+.1f}%"
    expected = row.get(
        "computed", "" if "published" in row else row.get("status", "given" if "warning" in row else "refused")
    )
    text = "refused" if "error" in row and each.holds else text
    return Line(each.subject, row.get("published", ""), expected, text, difference, each.holds, row.get("why", ""))


def _totals(name: str, examples: Sequence[Example]) -> Totals:
    every = [each for example in examples for each in example.comparisons]
    kinds = [("published" in each.row, "computed" in each.row) for each in every]
    counts = (kinds.count(kind) for kind in ((True, False), (True, True), (False, True), (False, False)))
    return Totals(name, len(examples), *counts, sum(not each.holds for each in every))  # type: ignore[call-arg]


def _summary(examples: Sequence[Example]) -> list[Totals]:
    families = groupby(examples, lambda example: example.family)
    return [*(_totals(name, list(members)) for name, members in families), _totals("all", examples)]


def table_lines(examples: Sequence[Example], everything: bool, brief: bool) -> Iterator[str]:
    for example in examples:
        lines = [_line(each) for each in example.comparisons]
        shown = [line for line in lines if not line.holds or (not brief and (everything or line.published))]
        if shown:
            yield f"{example.family}/{example.name}: {example.source}"
            rows = [
                (
                    f"  {line.subject}",
                    line.published,
                    line.computed and f"{line.computed}*",
                    line.ours,
                    line.difference,
                    "" if line.holds else "DIFFERS",
                )
                for line in shown
            ]
            yield from columns(
                [("", "Published", "Expected" * any(row[2] for row in rows), "Ours", "", ""), *rows], right=(1, 2, 3, 4)
            )
            yield ""
    if not brief:
        yield "* model-computed. Beside a published figure it corrects that one; `-o FILE.html` gives the reasons.\n"
    header = ("Family", "Examples", "Published", "Corrected", "Model-computed", "Outcomes", "Differ")
    yield from columns([header, *(tuple(map(str, row)) for row in _summary(examples))], right=range(1, 7))


def _rendered(name: str, examples: Sequence[Example], brief: bool) -> str:
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    environment = Environment(
        loader=FileSystemLoader(ROOT / "templates" / "verification"), undefined=StrictUndefined, trim_blocks=True,
        lstrip_blocks=True, keep_trailing_newline=True, autoescape=name.endswith(".html.j2"),
    )  # fmt: skip
    environment.filters["text"] = markdown_text
    listed = []
    for example in examples:
        lines = [_line(each) for each in example.comparisons]
        lines = [line for line in lines if not brief or not line.holds or (line.published and line.computed)]
        listed += [(example, lines)] if lines else []
    return environment.get_template(name).render(
        version=VERSION, totals=_summary(examples), examples=listed, brief=brief
    )


def markdown(examples: Sequence[Example], brief: bool = False) -> str:
    return _rendered("report.md.j2", examples, brief)


def html(examples: Sequence[Example], brief: bool = False) -> str:
    return _rendered("report.html.j2", examples, brief)
