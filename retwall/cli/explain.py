import sys
from collections.abc import Sequence

import click

from retwall import api
from retwall.calc.units import System
from retwall.cli import options
from retwall.cli.picking import one_section
from retwall.cli.terminal import print_problems, say, terminal
from retwall.deck.near import suggest
from retwall.deck.project import Project
from retwall.results.chapters import Publish
from retwall.results.checks import Check
from retwall.results.outcome import SectionResult
from retwall.results.whole_wall import LAYOUT
from retwall.studies.run import Options, check_deck

_OF_LAYOUT = ("layout.", "count.", "total.")


def _section(sections: Sequence[SectionResult], name: str | None) -> SectionResult:
    names = [section.name for section in sections]
    if name is None and len(sections) > 1:
        raise click.UsageError(f"there are {len(names)} sections, so add --section; {suggest('', names)}")
    if name is not None and name not in names:
        raise click.UsageError(f"there is no section {name}; {suggest(name, names, 3)}")
    return sections[0 if name is None else names.index(name)]


def _subject(section: SectionResult, id: str, case: str | None) -> Check | Publish:
    """With no case, a check's governing one, and a value's static one or else its first."""
    checks = sorted(section.checks, key=lambda check: -check.severity)
    values = sorted(section.values, key=lambda value: value.case not in (None, "static"))
    known: list[Check | Publish] = [*checks, *values]
    found = [each for each in known if each.id == id]
    if not found:
        ids = sorted({each.id for each in known})
        raise click.UsageError(f"there is no check or value {id}; {suggest(id, ids, 5)}")
    if subject := next((each for each in found if case in (None, each.case)), None):
        return subject
    cases = [each.case for each in found if each.case]
    raise click.UsageError(f"{id} has no case {case}; {suggest(case or '', cases) if cases else 'leave out --case'}")


@click.command("explain")
@click.argument("deck")
@click.argument("id")
@click.option("--case", help="By default a check's governing case, and a value's static one.")
@click.option("--section", "name", help="Which section, or in a whole wall any station.")
@click.option("--depth", type=click.IntRange(min=1), help="Go only this many steps back.")
@options.units
@options.settings
def command(
    deck: str, id: str, case: str | None, name: str | None, depth: int | None, units: System | None,
    settings: tuple[str, ...],
) -> None:  # fmt: skip
    """Show how one check or value came about, back to the inputs."""
    from retwall.render.explain import explanation

    project = Project([deck], settings)
    if project.whole_walls == len(project) == 1 and name != LAYOUT and not (name is None and id.startswith(_OF_LAYOUT)):
        sections: Sequence[SectionResult] = [check_deck(one_section(project, name, units), Options(units))]
        name = None
    else:
        sections = api.check(deck, units=units, settings=settings).sections
        name = LAYOUT if project.whole_walls == len(project) == 1 else name
    unread = all(section.errors for section in sections)
    section = None if unread else _section(sections, name)
    if section is None or section.errors:
        print_problems(dict.fromkeys(error for each in ([section] if section else sections) for error in each.errors))
        raise SystemExit(2)
    console = terminal(sys.stdout)
    with console.capture() as captured:  # rich itself would end with status 1 on a closed pipe
        console.print(explanation(section, _subject(section, id, case), console.width, depth), soft_wrap=True)
    say(captured.get().removesuffix("\n"))
