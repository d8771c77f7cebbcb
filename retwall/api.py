"""What `import retwall` offers."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from retwall.calc.units import System
from retwall.results.outcome import RunResult
from retwall.studies.run import Options, check_file


def check(
    *paths: str | PathLike[str], units: System | None = None, settings: Sequence[str] = (), strict: bool = False
) -> RunResult:
    """Check decks, as `retwall check` does. Bad input is not raised: its section has the status `error`."""
    return RunResult([check_file(Path(path), Options(units, strict, settings)) for path in paths])
