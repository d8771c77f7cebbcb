"""Running a command once, or again whenever a file that it reads is saved."""

import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NoReturn

import click

from retwall.cli.output import unwinding_on_termination
from retwall.cli.terminal import clear, error_line, say
from retwall.deck.files import MOST_BYTES, Files, Kind, name_of
from retwall.deck.project import find
from retwall.render.phrases import printable
from retwall.results.messages import BadInput
from retwall.results.outcome import EXIT_STATUS, Status

_PAUSE = 0.25  # seconds
Stamp = tuple[int, int, int] | None


class WatchedFiles(Files):
    """Stamps each file before reading it, so that a save during a run is not missed."""

    def __init__(self) -> None:
        super().__init__()
        self.stamps: dict[str, Stamp] = {}

    def fetch(self, name: str, most: int = MOST_BYTES) -> bytes:
        self.stamps[name] = _stamp(name)
        return super().fetch(name, most)

    def kind(self, name: str) -> Kind | None:
        if (kind := super().kind(name)) is None:
            self.stamps.setdefault(name, None)
        return kind


def run_or_watch(
    run: Callable[[Files], Status], watching: bool, paths: Sequence[str], others: Sequence[Path] = (),
    kept: Path | None = None, notice: Path | None = None,
) -> NoReturn:  # fmt: skip
    """A watch ends only with Ctrl-C. `others` are the inputs that `run` reads by itself, such as templates.

    `kept` is the output that bad input leaves as it was. If that is a page, it learns so from the script `notice`.
    """
    if not watching:
        raise SystemExit(EXIT_STATUS[run(Files())])
    with _removed_at_the_end(notice):
        while True:
            files, found = WatchedFiles(), _found(paths)
            files.stamps |= _stamps(map(str, others))
            clear()
            _tell(notice, "An input has changed, and the package is being written again.")
            errors = _errors_of(run, files)
            sys.stdout.flush()
            for error in errors:
                say(error, err=True)
            if errors and kept:
                say(printable(f"Nothing was written, so any earlier {kept} is OUT OF DATE."), err=True)
            _tell(notice, f"This is an earlier result. The decks now give:\n{errors[0]}" if errors else "")
            seen = _stamps(files.asked) | files.stamps
            say("Watching for changes; Ctrl-C stops.", err=True)
            while (now := _stamps(seen)) == seen and _found(paths) == found:
                time.sleep(_PAUSE)
            while now != seen:  # until the editor has finished writing
                time.sleep(_PAUSE / 2)
                seen, now = now, _stamps(seen)


def _errors_of(run: Callable[[Files], Status], files: Files) -> list[str]:
    try:
        run(files)
    except BadInput as error:
        return list(map(error_line, error.problems))
    except click.UsageError as error:  # such as a section whose name is half typed
        return [f"error: {error.format_message()}"]
    return []


def _tell(notice: Path | None, stale: str) -> None:
    """Why the page is out of date, or nothing if it is not."""
    if notice:
        from retwall.render.report.formats import staleness

        with suppress(OSError):  # the page cannot be written there either, which is reported
            notice.write_text(staleness(stale), encoding="ascii")


@contextmanager
def _removed_at_the_end(notice: Path | None) -> Iterator[None]:
    if notice is None:
        yield
        return
    with unwinding_on_termination():
        try:
            yield
        finally:
            with suppress(OSError):
                notice.unlink()


def _found(paths: Sequence[str]) -> list[str]:
    return [each.name for path in paths for each in find(name_of(path), Files())]


def _stamps(names: Iterable[str]) -> dict[str, Stamp]:
    return {name: _stamp(name) for name in names}


def _stamp(name: str) -> Stamp:
    try:
        status = os.stat(name)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
