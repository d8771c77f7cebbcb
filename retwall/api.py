"""What `import retwall` offers."""

from collections.abc import Sequence
from os import PathLike

from retwall.calc.units import System
from retwall.deck.deck import Deck
from retwall.deck.project import Project
from retwall.results.messages import BadInput
from retwall.results.outcome import RunResult
from retwall.studies.run import Options, check_deck

Source = str | PathLike[str]


def check(
    *paths: Source | Deck, units: System | None = None, settings: Sequence[str] = (), strict: bool = False
) -> RunResult:
    """Check the sections in files, folders and globs, as `retwall check` does, and then any decks from `load`.

    Bad input is not raised: its section has the status `error`.
    """
    project = Project([path for path in paths if not isinstance(path, Deck)], settings)
    decks = [*project, *(deck.with_settings(settings) for deck in paths if isinstance(deck, Deck))]
    sections = [check_deck(deck, Options(units, strict)) for deck in decks]
    return RunResult(sections, project.passed_over, list(project.files.contents))


def load(*paths: Source, settings: Sequence[str] = ()) -> list[Deck]:
    """A deck for each section, to edit with `replace` and pass to `check`. What cannot be read raises `BadInput`."""
    decks = list(Project(paths, settings))
    if problems := dict.fromkeys(problem for deck in decks for problem in deck.problems):
        raise BadInput(*problems)
    return decks
