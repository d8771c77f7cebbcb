"""Sets a package through the templates. Whatever a template prints is escaped for its format, unless it is markup."""

import json
import re
import traceback
from base64 import b64encode
from collections.abc import Callable, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

import jinja2
from markupsafe import Markup

from retwall.render.maths import typst
from retwall.render.maths.latex import LaTeX
from retwall.render.maths.layout import Maths, Notation, typeset
from retwall.render.maths.mathml import MathML
from retwall.render.report.blocks import Package, Part, Picture, Section
from retwall.resources import ROOT
from retwall.results.messages import BadInput, Problem

TEMPLATES = ROOT / "templates" / "report"
SHEET_TEMPLATES = ROOT / "templates" / "sheets"
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_MARKDOWN = re.compile(r"[\\`*_\[\]<>|#~&!]|^[-+=]|:(?=\S)|(?<=www)\.", re.MULTILINE)
_IMAGES = {"png": b"\x89PNG", "jpg": b"\xff\xd8\xff"}
_LOGOS = ("logo.svg", "logo.png", "logo.jpg", "logo.jpeg")
# A page on disk cannot ask whether it has changed, but it can load a script. The browser keeps the reader's place.
_RELOAD = """
<script>var stale = "MAY BE OUT OF DATE. The watch has ended. Write the copy that you issue without --watch."</script>
<script src="NOTICE"></script>
<script>
if (stale) {
  const banner = Object.assign(document.createElement("div"), {role: "alert", textContent: stale})
  banner.style.cssText = "position: sticky; top: 0; z-index: 9; padding: 1em; background: #b3261e; color: white;"
    + "font: bold 16px sans-serif; white-space: pre-wrap"
  document.documentElement.append(banner)
}
addEventListener("load", () => setInterval(() => document.hidden || String(getSelection()) || location.reload(), 2000))
</script>"""
Headings = list[tuple[Section | Part, float]]  # those of one page, each with its points below the top margin


class Logo(NamedTuple):
    data: bytes
    suffix: str  # png, jpg or svg
    path: Path

    @property
    def name(self) -> str:
        return f"logo.{self.suffix}"

    @property
    def uri(self) -> str:
        kind = {"svg": "svg+xml", "jpg": "jpeg"}.get(self.suffix, self.suffix)
        return f"data:image/{kind};base64,{b64encode(self.data).decode()}"


class Office(NamedTuple):
    """An office's own templates, which replace the built-in ones of the same name, and its logo."""

    templates: Path | None = None
    logo: Logo | None = None


def office_files(templates: Path | None, logo: Path | None) -> list[Path]:
    """Every file that an office's document may be made from, whether or not it exists."""
    builtin = [each for folder in (TEMPLATES, SHEET_TEMPLATES) for each in folder.iterdir()]
    own = [templates / name for name in (*(each.name for each in builtin), *_LOGOS)] if templates else []
    return [*builtin, *own, *filter(None, [logo])]


def office(templates: Path | None, logo: Path | None) -> Office:
    if templates and not logo:
        logo = next((path for name in _LOGOS if (path := templates / name).is_file()), None)
    known = sorted(each.name for folder in (TEMPLATES, SHEET_TEMPLATES) for each in folder.iterdir())
    if templates and not logo and not any((templates / name).exists() for name in known):
        names = ", ".join(known)
        raise BadInput(
            Problem(str(templates), None, None, "", f"holds no logo and no template; their names are {names}")
        )
    return Office(templates, _logo(logo) if logo else None)


def _logo(path: Path) -> Logo:
    data = path.read_bytes() if path.is_file() else b""  # it may be taken away during a watch
    suffix = next((end for end, start in _IMAGES.items() if data.startswith(start)), "svg" * (b"<svg" in data[:4096]))
    if not suffix:
        raise BadInput(Problem(str(path), None, None, "", "is not a PNG, JPEG or SVG image; save the logo as one"))
    return Logo(data, suffix, path)


def _markdown(text: str) -> str:
    # GitHub looks for mathematics after it has undone backslashes, so a dollar sign needs an element of its own.
    escaped = _MARKDOWN.sub(lambda match: "\\" + match[0], text).replace("$", "<span>$</span>")
    return re.sub(r"^(\d+)([.)])(?= |$)", r"\1\\\2", escaped).replace("\n", "<br>")


def _fenced(text: str) -> Markup:
    fence = "`" * max(3, 1 + max(map(len, re.findall("`+", text)), default=0))
    return Markup(f"{fence}yaml\n{_CONTROL.sub('', text)}\n{fence}")


def _render(
    name: str, notation: Notation, escaped: Callable[[str], str], package: Package, own: Office, **more: object
) -> str:
    def printed(value: object) -> Markup:
        if isinstance(value, Markup):
            return value
        if isinstance(value, Maths):
            return Markup(typeset(value, notation))
        return Markup(escaped(_CONTROL.sub("", "" if value is None else str(value))))

    builtin = jinja2.FileSystemLoader(TEMPLATES)
    loaders = [builtin, jinja2.PrefixLoader({"builtin": builtin})]
    environment = jinja2.Environment(
        loader=jinja2.ChoiceLoader([jinja2.FileSystemLoader(own.templates), *loaders] if own.templates else loaders),
        autoescape=True, finalize=printed, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True,
        keep_trailing_newline=True,
    )  # fmt: skip
    environment.filters["fenced"] = _fenced
    environment.globals.update(package=package, logo=own.logo, **more)
    try:
        return environment.get_template(name).render()
    except Exception as error:
        if own.templates is None:
            raise
        raise BadInput(blame(error, own.templates)) from None


def blame(error: Exception, folder: Path) -> Problem:
    """The line of an office's template at which it went wrong. Jinja puts those in the traceback."""
    frames = [each for each in traceback.extract_tb(error.__traceback__) if Path(each.filename).is_relative_to(folder)]
    file, line = (frames[-1].filename, frames[-1].lineno) if frames else (str(folder), None)
    cause = f"no template {error}" if isinstance(error, jinja2.TemplateNotFound) else getattr(error, "message", error)
    return Problem(file, line, None, "", f"the template fails: {cause}")


def html(package: Package, own: Office) -> str:
    return _render("report.html", MathML(), escape, package, own)


def reloading(page: str, notice: str) -> str:
    """`notice` names the file beside the page that holds its `staleness`.

    The scripts stand early in the head, since the page's own policy forbids any that follows it.
    """
    scripts = _RELOAD.replace("NOTICE", quote(notice, errors="surrogateescape"))
    return re.sub(r"(?i)<head\b[^>]*>(\s*<meta charset[^>]*>)?|\Z", lambda head: head[0] + scripts, page, count=1)


def staleness(why: str) -> str:
    """The script that tells a reloading page why it is out of date, if it is."""
    return f"stale = {json.dumps(why and f'OUT OF DATE. {why}')}\n"


def markdown(package: Package, own: Office, folder: str) -> tuple[str, dict[str, bytes]]:
    """The text, and the images that it expects in `folder` beside it: GitHub shows none that is embedded."""
    text = _render("report.md", LaTeX(), _markdown, package, own, folder=Markup(quote(folder)))
    blocks = (block for section in package.sections for part in section.parts for block in part.blocks)
    images = {block.name: block.svg.encode() for block in blocks if isinstance(block, Picture)}
    return re.sub(r"\n{3,}(?=[#|*!<_])", "\n\n", text), images | ({own.logo.name: own.logo.data} if own.logo else {})


def typst_source(
    package: Package, own: Office, bare: Sequence[str] = (), kept: Mapping[str, Sequence[Headings]] = {}
) -> str:
    """For a batch, `bare` has the anchors to locate. For the whole, `kept` has the pages that stand in for sections."""
    return _render("report.typ", typst.Typst(), typst.string, package, own, bare=bare, kept=kept)
