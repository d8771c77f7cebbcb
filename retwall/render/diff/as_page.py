"""A diff as Markdown for a pull request comment, or as one HTML page with the sections overlaid."""

from functools import partial

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from retwall.render.diff import wording
from retwall.render.phrases import markdown_text, printable
from retwall.resources import ROOT
from retwall.results.diff import Diff, SectionChange

_LONGEST_COMMENT = 60_000  # GitHub refuses one over 65,536 characters


def page(diff: Diff, form: str) -> str:
    is_html = form == "html"
    environment = Environment(
        loader=FileSystemLoader(ROOT / "templates" / "diff"), undefined=StrictUndefined, trim_blocks=True,
        lstrip_blocks=True, keep_trailing_newline=True, autoescape=is_html,
        finalize=_for_html if is_html else lambda value: markdown_text(str(value)),
    )  # fmt: skip
    template = environment.get_template("diff.html" if is_html else "diff.md")
    render = partial(template.render, diff=diff, wording=wording, overlay=_overlay)
    crossings = wording.crossings(diff)
    sections = sorted(diff.sections, key=lambda section: not section.regressed)
    shown, rows = len(sections), len(crossings)
    while True:
        text = render(sections=sections[:shown], crossings=crossings[:rows], more_crossings=len(crossings) - rows)
        if is_html or len(text) <= _LONGEST_COMMENT or not (shown or rows):
            return text
        shown, rows = (shown * 2 // 3, rows) if shown else (0, rows * 2 // 3)


def _for_html(value: object) -> object:
    return value if isinstance(value, Markup) else printable(str(value))


def _overlay(section: SectionChange) -> Markup:
    from retwall.render.drawing import overlay

    drawings = section.draw() if section.draw and section.inputs else None
    title = printable(f"{section.label}: the new section over the old")
    return Markup(overlay(*drawings, section.units, title=title) if drawings else "")
