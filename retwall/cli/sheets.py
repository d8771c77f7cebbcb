import re
from fractions import Fraction
from pathlib import Path

import click

from retwall.calc.units import System
from retwall.cli import options
from retwall.cli.output import Output
from retwall.cli.picking import every_section
from retwall.cli.terminal import say
from retwall.cli.watch import run_or_watch
from retwall.deck.files import Files
from retwall.deck.project import Project
from retwall.render.drawing.lettering import plain
from retwall.render.phrases import counted
from retwall.results.messages import BadInput, Problem
from retwall.results.outcome import Status

_RATIO = re.compile(r"(?:1\s*:\s*)?(\d{1,4})")
_INCHES = re.compile(r"""(?:(\d)[ -])?(\d{1,2}/[1-9]\d?|\d)\s*(?:"|in)?(?:\s*=\s*1\s*(?:'(?:-0")?|ft))?""")
_VERDICTS = {
    "fail": ", marked as failing",
    "incomplete": ", marked as incomplete",
}


def _scale(_context: click.Context, _option: click.Parameter, text: str | None) -> float | None:
    if text is None:
        return None
    scale = 0.0
    if ratio := _RATIO.fullmatch(text.strip()):
        scale = float(ratio[1])
    elif (found := _INCHES.fullmatch(text.strip())) and (inches := int(found[1] or 0) + Fraction(found[2])):
        scale = float(12 / inches)
    if scale < 4:
        raise click.BadParameter("give a ratio from 1:4, such as 1:25, or inches to a foot, such as 1/2 or 1in")
    return scale


@click.command("sheets")
@options.paths
@click.option(
    "-o", "--output", type=options.FILE, required=True, help="A .pdf or .dxf; for .svg, a file for each sheet."
)
@click.option(
    "--paper", type=click.Choice(["tabloid", "a3"], case_sensitive=False), help="By default, as the units suggest."
)
@click.option("--scale", callback=_scale, help="Of the sections, as 1:25 or 1/2. By default, the largest that fits.")
@click.option(
    "--templates",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A folder whose notes.txt replaces the general notes.",
)
@click.option(
    "--logo",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="A PNG, JPEG or SVG for the title block.",
)
@options.units
@options.settings
@options.watch
def command(
    paths: tuple[str, ...], output: Path, paper: str | None, scale: float | None, templates: Path | None,
    logo: Path | None, units: System | None, settings: tuple[str, ...], watching: bool,
) -> None:  # fmt: skip
    """Draw the construction sheets for some decks."""
    from retwall.render.report import formats
    from retwall.render.sheets import Setup, sheet_set
    from retwall.render.sheets.files import pdf, svg

    def warn(text: str) -> None:
        say(plain(f"warning: {text}"), err=True)

    target = Output(output, ("pdf", "dxf", "svg"), by_name=True)
    if target.path is None:
        raise click.UsageError("sheets go to a file, whose name must end in .pdf, .dxf or .svg")
    own = formats.office_files(templates, logo)

    def run(files: Files) -> Status:
        office = formats.office(templates, logo)
        result = every_section(Project(paths, settings, files), units)
        unbuilt = [section for section in result.sections if section.detail is None and not section.wall]
        why = "has no wall to build; `retwall draw` gives its figure"
        if len(unbuilt) == len(result.sections):
            raise BadInput(
                *dict.fromkeys(Problem(each.deck, None, None, "type", f"{each.type} {why}") for each in unbuilt)
            )
        for section in unbuilt:
            warn(f"{section.name} is left out: it {why}")
        if target.form == "dxf" and len({each.units for each in result.sections if each.detail or each.wall}) > 1:
            raise click.UsageError("a DXF has one unit, and these decks are in both US and SI; add --units")
        pages = sheet_set(
            result.sections, Setup(paper, scale, templates, bool(office.logo) and target.form != "dxf"), warn
        )
        inputs: list[str | Path] = [*paths, *result.files, *own]
        target.spare(inputs)
        written = str(output)
        if target.form == "pdf":
            heading = result.sections[0].heading
            target.write(pdf(pages, dict(heading.project).get("name") or heading.title, office, warn))
        elif target.form == "dxf":
            from retwall.render.sheets.dxf_file import dxf

            if office.logo:
                warn("a DXF cannot hold an image, so the logo is left out")
            target.write(dxf(pages))
        else:
            each = [Output(output.with_stem(f"{output.stem}-{n}"), ("svg",)) for n in range(1, len(pages) + 1)]
            for one in each:
                one.spare(inputs)
            for one, page in zip(each, pages, strict=True):
                one.write(svg(page, office.logo))
            written = f"{each[0].path} to {each[-1].path}"
            if (stale := output.with_stem(f"{output.stem}-{len(pages) + 1}")).exists():
                warn(f"{stale} is not of this set; delete it if it is left from a longer one")
        say(plain(f"Wrote {written}: {counted(len(pages), 'sheet')}{_VERDICTS.get(result.status, '')}"), err=True)
        return result.status

    run_or_watch(run, watching, paths, own, output)
