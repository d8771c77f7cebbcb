"""The comparison with the worked examples, for the terminal and as a report."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from retwall.calc.numbers import digits
from retwall.render.phrases import counted, markdown_text
from retwall.render.sizing import columns
from retwall.resources import ROOT
from retwall.results.verification import Comparison, Example
from retwall.version import VERSION

_HEADER = ("Family", "Examples", "Published", "Second-hand", "Corrected", "Model-computed", "Outcomes", "Differ")
_CHAPTERS = (
    "Out of tolerance",
    "Published figures that are corrected",
    "Published examples",
    "Published examples, second-hand",
    "Model-computed examples",
)
_SUFFIXES = {"markdown": "md", "html": "html", "pdf": "typ"}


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
    second_hand: int  # of those
    corrected: int
    computed: int
    outcomes: int  # statuses, warnings and refusals
    differing: int

    @property
    def compared(self) -> int:
        return self.published + self.corrected + self.computed + self.outcomes


def _credit(example: Example) -> str:
    return example.source + " (second-hand)" * example.second_hand


def _line(each: Comparison) -> Line:
    row, ours = each.row, each.ours
    text = f"{digits(ours)} {each.unit}".rstrip() if isinstance(ours, float) else "undefined" if ours is None else ours
    difference = "" if each.difference is None else f"{round(100 * each.difference, 1) + 0.0:+.1f}%"
    expected = row.get(
        "computed", "" if "published" in row else row.get("status", "given" if "warning" in row else "refused")
    )
    text = "refused" if "error" in row and each.holds else text
    note = ": ".join(filter(None, (f"Within {row['tolerance']}" if "tolerance" in row else "", row.get("why"))))
    subject = "warning " * ("warning" in row) + "error: " * ("error" in row) + each.subject
    return Line(subject, row.get("published", ""), expected, text, difference, each.holds, note)


def _totals(name: str, examples: Sequence[Example]) -> Totals:
    every = [each for example in examples for each in example.comparisons]
    kinds = [("published" in each.row, "computed" in each.row) for each in every]
    published, corrected, computed, outcomes = map(
        kinds.count, ((True, False), (True, True), (False, True), (False, False))
    )
    quoted = [each.row for example in examples if example.second_hand for each in example.comparisons]
    second_hand = sum("published" in row and "computed" not in row for row in quoted)
    differing = sum(not each.holds for each in every)
    return Totals(name, len(examples), published, second_hand, corrected, computed, outcomes, differing)


def _summary(examples: Sequence[Example]) -> list[Totals]:
    families = groupby(examples, lambda example: example.family)
    return [*(_totals(name, list(members)) for name, members in families), _totals("all", examples)]


def table_lines(examples: Sequence[Example], everything: bool, brief: bool) -> Iterator[str]:
    for example in examples:
        lines = [_line(each) for each in example.comparisons]
        shown = [line for line in lines if not line.holds or (not brief and (everything or line.published))]
        if shown:
            yield f"{example.family}/{example.name}: {_credit(example)}"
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
    totals = _summary(examples)
    yield from columns([_HEADER, *(tuple(map(str, row)) for row in totals)], right=range(1, len(_HEADER)))
    yield f"\n{_verdict(totals[-1])}"


def _verdict(totals: Totals) -> str:
    if totals.differing:
        return f"NOT VERIFIED: {counted(totals.differing, 'comparison')} of {totals.compared:,} out of tolerance."
    return (
        f"All {totals.compared:,} comparisons hold: {totals.published:,} with published figures "
        f"({totals.second_hand:,} second-hand), {totals.corrected + totals.computed:,} with model-computed figures "
        f"({totals.corrected:,} in place of a published one), and {totals.outcomes:,} of outcomes."
    )


def _installation(families: Sequence[str]) -> list[tuple[str, str]]:
    """What was run, and blanks for the office to fill in."""
    import platform
    from importlib.metadata import version

    return [
        ("Program", f"retwall {VERSION}"),
        ("Run with", f"Python {platform.python_version()}, numpy {version('numpy')}"),
        ("System", f"{platform.system()} {platform.machine()}"),
        ("Examples", f"only {', '.join(families)}" if families else "all that come with the program"),
        *((label, "") for label in ("Computer", "Run by, date", "Reviewed by, date")),
    ]


def _chapters(examples: Sequence[Example], brief: bool) -> list[tuple[str, list[tuple[Example, list[Line]]]]]:
    """What differs comes first."""
    chapters: dict[str, list[tuple[Example, list[Line]]]] = {title: [] for title in _CHAPTERS}
    differing, errors, first_hand, second_hand, computed = chapters.values()
    for example in examples:
        lines = [_line(each) for each in example.comparisons]
        differing.append((example, [line for line in lines if not line.holds]))
        if brief:
            errors.append((example, [line for line in lines if line.published and line.computed]))
        else:
            chapter = second_hand if example.second_hand else first_hand if example.is_published else computed
            chapter.append((example, lines))
    return [(title, listed) for title, own in chapters.items() if (listed := [each for each in own if each[1]])]


def document(form: str, examples: Sequence[Example], brief: bool = False, families: Sequence[str] = ()) -> str | bytes:
    """As `markdown`, `html` or `pdf`. `families` are those asked for, if not all."""
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    from retwall.render.maths.typst import string

    environment = Environment(
        loader=FileSystemLoader(ROOT / "templates" / "verification"), undefined=StrictUndefined, trim_blocks=True,
        lstrip_blocks=True, keep_trailing_newline=True, autoescape=form == "html",
    )  # fmt: skip
    environment.filters.update(text=markdown_text, string=lambda value: string(str(value)), credit=_credit)
    totals = _summary(examples)
    text = environment.get_template(f"report.{_SUFFIXES[form]}.j2").render(
        version=VERSION, header=_HEADER, totals=totals, verdict=_verdict(totals[-1]), brief=brief,
        chapters=_chapters(examples, brief), installation=_installation(families),
    )  # fmt: skip
    if form != "pdf":
        return text
    from retwall.render.report.formats import Office
    from retwall.render.report.typesetting import compiled

    return compiled(text, Office(), lambda _: None)
