from pathlib import Path

import click

from retwall import api
from retwall.calc.units import System
from retwall.cli import options
from retwall.cli.output import Output
from retwall.cli.picking import every_section
from retwall.cli.terminal import say
from retwall.cli.watch import run_or_watch
from retwall.deck.files import Files
from retwall.deck.project import Project
from retwall.render.report.blocks import Detail
from retwall.results.assessment import Capacity
from retwall.results.messages import BadInput
from retwall.results.outcome import RunResult, Status


@click.command("report")
@options.paths
@click.option("-o", "--output", type=options.FILE, required=True, help="The file to write: .html, .md or .pdf.")
@click.option(
    "--detail",
    type=click.Choice(["summary", "brief", "standard", "full"]),
    default="standard",
    show_default=True,
    help="No calculation, a few pages for a submittal, the governing cases, or every case.",
)
@click.option(
    "--templates",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    help="A folder of templates that replace the built-in ones of the same name.",
)
@click.option(
    "--logo", type=click.Path(exists=True, dir_okay=False, path_type=Path), help="A PNG, JPEG or SVG for the title."
)
@click.option(
    "--paper", type=click.Choice(["letter", "a4"], case_sensitive=False), help="By default, as the units suggest."
)
@click.option("--costs/--no-costs", default=None, help="Show prices. By default, only if the deck gives any.")
@click.option(
    "--deck/--no-deck",
    default=None,
    help="Quote the deck. By default, at standard and full detail.",
)
@click.option(
    "--since", metavar="EARLIER", help="List and mark what changed since a git revision, deck, folder or saved result."
)
@click.option(
    "--condensed/--no-condensed",
    default=None,
    help="In a summary, tables of all sections and pages for only the worst. By default, beyond 200 sections.",
)
@click.option("--capacity", is_flag=True, help="Add the table of `retwall capacity` to each section.")
@options.units
@options.settings
@options.watch
def command(
    paths: tuple[str, ...], output: Path, detail: Detail, templates: Path | None, logo: Path | None,
    paper: str | None, costs: bool | None, deck: bool | None, since: str | None, capacity: bool,
    condensed: bool | None, units: System | None, settings: tuple[str, ...], watching: bool,
) -> None:  # fmt: skip
    """Write the calculation package for some decks."""
    from retwall.render.report import formats
    from retwall.render.report.package import package

    target = Output(output, ("html", "markdown", "pdf"), by_name=True)
    if target.path is None:
        raise click.UsageError("a report goes to a file, whose name must end in .html, .md or .pdf")
    if condensed and (capacity or detail != "summary"):
        raise click.UsageError("--condensed is for --detail summary, without --capacity")
    own = formats.office_files(templates, logo)
    notice = output.with_name(f"{output.name}.watch.js") if watching and target.form == "html" else None

    def run(files: Files) -> Status:
        office = formats.office(templates, logo)
        result = every_section(project := Project(paths, settings, files), units)
        target.spare([*paths, *result.files, *own])
        content = package(result.sections, detail, paper, costs, deck, False if capacity else condensed)
        if capacity:
            from retwall.render.report.capacity import with_capacity

            content = with_capacity(content, _capacities(project, result, units))
        if since is not None:
            from retwall.render.report.changes import with_changes
            from retwall.studies.diff import since_earlier
            from retwall.studies.run import Options

            diff = since_earlier(since, paths, Options(units, False, settings), api.TOLERANCE)
            target.spare(diff.files)
            if diff.status == "error":
                raise BadInput(*dict.fromkeys(problem for section in diff.sections for problem in section.errors))
            content = with_changes(content, diff)
        if target.form == "pdf":
            from retwall.render.report.pdf import pdf

            target.write(pdf(content, office, lambda text: say(f"warning: {text}", err=True)))
        elif target.form == "markdown":
            folder = output.with_name(f"{output.stem}-figures")
            text, images = formats.markdown(content, office, folder.name)
            target.write(text, {folder / name: data for name, data in images.items()})
        else:
            page = formats.html(content, office)
            target.write(formats.reloading(page, notice.name) if notice else page)
        say(f"Wrote {output}: {content.outcome.word}", err=True)
        return result.status

    run_or_watch(run, watching, paths, [*own, Path(since)] if since and Path(since).is_file() else own, output, notice)


def _capacities(project: Project, result: RunResult, units: System | None) -> list[Capacity | None]:
    from retwall.cli.progress import progress_bar
    from retwall.studies.capacity import capacity

    if result.walls:
        raise click.UsageError("--capacity is not for a whole wall; use `retwall capacity DECK --section STATION`")
    pairs = zip(project, result.sections, strict=True)
    with progress_bar("inputs") as progress:
        found = iter(capacity([deck for deck, section in pairs if section.checks], units, progress=progress))
    return [next(found) if section.checks else None for section in result.sections]
