from pathlib import Path

import click

from retwall import api
from retwall.calc.units import System
from retwall.cli import options
from retwall.cli.output import destination, print_problems, refuse_overwriting
from retwall.results.outcome import EXIT_STATUS


@click.command("check")
@options.paths
@click.option(
    "--format", "form", type=click.Choice(["table", "json"]), help="By default a table, or JSON to a .json file."
)
@click.option("--steps", is_flag=True, help="Show every step of the calculation.")
@click.option("--strict", is_flag=True, help="Fail on warnings that are not accepted.")
@options.units
@options.settings
@options.output
def command(
    paths: tuple[str, ...], form: str | None, steps: bool, strict: bool, units: System | None,
    settings: tuple[str, ...], output: Path | None,
) -> None:  # fmt: skip
    """Check the walls in some decks."""
    refuse_overwriting(output, paths)
    result = api.check(*paths, units=units, settings=settings, strict=strict)
    print_problems(problem for section in result.sections for problem in section.errors)
    sound = [section for section in result.sections if not section.errors]
    if form == "json" or (form is None and output and output.suffix == ".json"):
        from retwall.render.json_result import document, section_json

        with destination(output) as file:
            file.write(document((section_json(section, steps) for section in result.sections), result.status))
    elif sound:
        from retwall.render.console import print_section, terminal

        with destination(output) as file:
            for section in sound:
                file.write("" if section is sound[0] else "\n")
                print_section(terminal(file), section, steps)
    raise SystemExit(EXIT_STATUS[result.status])
