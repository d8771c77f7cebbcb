from collections.abc import Callable
from math import isfinite
from pathlib import Path

import click

from retwall.calc.units import System
from retwall.cli import options
from retwall.cli.output import Output
from retwall.cli.picking import one_section
from retwall.cli.terminal import say
from retwall.cli.watch import run_or_watch
from retwall.deck.files import Files
from retwall.deck.grading import is_whole
from retwall.deck.near import suggest
from retwall.deck.project import Project
from retwall.render.drawing import dxf, svg
from retwall.render.drawing.lettering import plain
from retwall.results.chapters import Figure, Table
from retwall.results.drawing import Diagram, Drawing
from retwall.results.messages import BadInput
from retwall.results.outcome import SectionResult, Status
from retwall.studies.run import Options, check_deck

_PAPER = click.FloatRange(80, 1200)


def _pick(wanted: str, names: list[str], noun: str) -> int:
    """By its whole name, its number from 1, or a part of its name that no other has."""
    found = [n for n, name in enumerate(names) if name == wanted]
    numbered = [n for n in range(len(names)) if str(n + 1) == wanted]
    found = found or numbered or [n for n, name in enumerate(names) if wanted.lower() in name.lower()]
    if len(found) == 1:
        return found[0]
    if found:
        choices = "; ".join(f"{n + 1} {names[n]}" for n in found)
        raise click.UsageError(plain(f"{wanted!r} fits more than one {noun}; give its number: {choices}"))
    raise click.UsageError(plain(f"no {noun} {wanted!r}; {suggest(wanted, names) if names else 'this wall has none'}"))


def _figures(section: SectionResult) -> list[tuple[str, Callable[[], Drawing | Diagram]]]:
    own = [("Section", section.draw)] if section.draw else []
    return [*own, *((item.title, item.make) for item in section.items() if isinstance(item, Figure))]


@click.command("draw")
@click.argument("deck")
@click.option("-o", "--output", type=options.FILE, help="A .svg or .dxf file. By default, SVG on standard output.")
@click.option("--section", "name", metavar="NAME", help="Which section, or in a whole wall any station.")
@click.option("--figure", default="1", metavar="TITLE", help="Another figure, by its number or a part of its title.")
@click.option("--table", "tables", multiple=True, metavar="TITLE", help="A table for a DXF; by default, the schedules.")
@click.option("--list", "listing", is_flag=True, help="List the figures and tables, and draw nothing.")
@click.option("--width", type=_PAPER, default=250, metavar="MM", show_default=True, help="Width of the paper.")
@click.option("--height", type=_PAPER, default=180, metavar="MM", show_default=True, help="The most height to use.")
@options.units
@options.settings
@options.watch
def command(
    deck: str, output: Path | None, name: str | None, figure: str, tables: tuple[str, ...], listing: bool,
    width: float, height: float, units: System | None, settings: tuple[str, ...], watching: bool,
) -> None:  # fmt: skip
    """Draw a wall's section, another of its figures, or a whole wall's elevation, as SVG or DXF."""
    target = Output(output, ("svg", "dxf"), by_name=True)
    if tables and target.form != "dxf":
        raise click.UsageError("--table places a table in a DXF; add -o FILE.dxf")
    if watching and (listing or target.path is None):
        raise click.UsageError("--watch draws to a file; give -o FILE.svg or -o FILE.dxf, and no --list")
    if not isfinite(width + height):
        raise click.UsageError("--width and --height are in millimetres, from 80 to 1200")

    def run(files: Files) -> Status:
        project = Project([deck], settings, files)
        if name is None and len(project) == 1 and is_whole(project.section(0).root):
            if tables or figure.lower() not in ("1", "elevation"):
                raise click.UsageError("a whole wall's only figure is its elevation; add --section for a station's")
            return _elevation(project, target, listing, width, height, units)
        picked = one_section(project, name, units)
        target.spare([deck, *project.files.asked])
        section = check_deck(picked, Options(units))
        if section.errors:
            raise BadInput(*section.errors)
        figures, known = _figures(section), [item for item in section.items() if isinstance(item, Table)]
        titles = {"figure": [title for title, _ in figures], "table": [table.title for table in known]}
        if listing:
            for noun, each in titles.items():
                for n, title in enumerate(each, 1):
                    say(f"{noun} {n}: {plain(title)}")
            return "pass"
        title, make = figures[_pick(figure, titles["figure"], "figure")]
        title = f"{section.heading.title or section.name}: {title}"
        title += f" ({name})" if name else ""
        if target.form == "dxf":
            placed = [known[_pick(wanted, titles["table"], "table")] for wanted in tables]
            if not tables and make is section.draw:
                placed = [table for table in known if table.title.endswith("schedule")]
            target.write(dxf(make(), section.units, width, height, title, placed))
        else:
            target.write(svg(make(), section.units, width, height, title))
        return _drawn(section.name, section.status)

    run_or_watch(run, watching, [deck], kept=output)


def _elevation(
    project: Project, target: Output, listing: bool, width: float, height: float, units: System | None
) -> Status:
    from retwall.render.drawing import elevation
    from retwall.render.drawing.svg_file import svg_text
    from retwall.render.drawing.tables import with_title
    from retwall.studies.sections import check_all

    sections = list(check_all(project.section(0), project.files, Options(units)))
    target.spare(list(project.files.asked))
    wall = sections[-1].wall
    if wall is None or wall.status == "error":
        raise BadInput(*dict.fromkeys(problem for section in sections for problem in section.errors))
    if listing:
        say("figure 1: Elevation")
        return "pass"
    title = f"{wall.title or wall.name}: Elevation"
    if target.form == "dxf":
        from retwall.render.drawing.dxf_file import dxf_bytes

        target.write(dxf_bytes(with_title(elevation.full_size(wall), title), wall.units))
    else:
        target.write(svg_text(elevation.figure(wall, width, height), width, height, title))
    return _drawn(wall.name, wall.status)


def _drawn(name: str, status: Status) -> Status:
    if status != "pass":
        verdict = "fails" if status == "fail" else "is incomplete"
        say(plain(f"warning: {name} is drawn, but it {verdict}; see retwall check"), err=True)
    return status
