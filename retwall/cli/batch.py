"""One run of `retwall check`: sections in, text out, with progress and errors on the side."""

import io
import os
import sys
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple, TextIO

import click

from retwall.cli.output import destination, has_color, print_problems, refuse_overwriting, refuse_replacing_a_deck
from retwall.cli.progress import bar
from retwall.deck.project import Project
from retwall.render.batch import Style, format_named, label_of, passed_over
from retwall.render.phrases import counted
from retwall.results.messages import Problem
from retwall.results.outcome import SectionResult, Status
from retwall.results.tally import Tally, Verdict, verdict_of
from retwall.studies.batch import checked, shard_of
from retwall.studies.run import Options

_HELD_IN_MEMORY = 200  # sections whose text waits for the head
_WIDEST_LABEL = 40
_MOST_ALIKE = 20  # errors with one cause in one column
_MOST_ERRORS = 100  # of one section
_MOST_ANNOTATIONS = 500


class Request(NamedTuple):
    form: str
    options: Options
    detail: bool = False
    steps: bool = False
    jobs: int | None = None
    shard: tuple[int, int] | None = None
    output: Path | None = None


def run(project: Project, request: Request) -> Status:
    refuse_overwriting(request.output, project.files.asked)
    refuse_replacing_a_deck(request.output)
    form, indices = format_named(request.form), shard_of(len(project), *request.shard or (1, 1))
    tally = Tally(project.passed_over, "/".join(map(str, request.shard or ())))
    workspace = os.environ.get("GITHUB_WORKSPACE", ".") if os.environ.get("GITHUB_ACTIONS") == "true" else None
    with destination(request.output, portable=request.form != "table") as file:
        style = _style(project, request, file)
        digest = partial(_digest, request.form, style, workspace)
        with (
            _body(file, form.STREAMS, len(indices)) as body,
            closing(Messages(len(indices))) as messages,
            closing(checked(project, indices, request.options, digest, request.jobs)) as results,
        ):
            body.write(form.head(tally, style) if form.STREAMS else "")
            shares_terminal = body is file and file.isatty()
            for verdict, text, marks in results:
                messages.about(verdict, marks, clear=shares_terminal)
                body.write(form.BETWEEN + text if tally.count else text)
                tally.add(verdict)
                messages.progress(tally.count)
            messages.close()
            if body is not file:
                file.write(form.head(tally, style))
                body.seek(0)
                file.writelines(iter(partial(body.read, 1 << 16), ""))
        file.write(form.tail(tally, style))
    if tally.passed_over and (request.output or request.form not in ("table", "markdown")):
        click.echo(passed_over(tally), err=True)
    return tally.status


def _digest(form: str, style: Style, workspace: str | None, result: SectionResult) -> tuple[Verdict, str, list[str]]:
    marks: list[str] = []
    if workspace is not None:
        from retwall.render.batch.annotations import annotations

        marks += annotations(result, workspace)
    return verdict_of(result), format_named(form).section(result, style), marks


def _style(project: Project, request: Request, file: TextIO) -> Style:
    decks = project.longest_names
    stems = {label_of(deck, "", True, "stem") for deck in decks}
    naming = "none" if len(decks) == 1 else "stem" if len(stems) == len(decks) else "path"
    widths = [len(label_of(deck, name, listed, naming)) for deck, (name, listed) in decks.items()]
    alone, terminal = len(project) == 1, file.isatty()
    return Style(
        detail=request.detail or (request.form == "table" and (alone or request.steps)),
        steps=request.steps,
        color=has_color(file),
        ascii_only=not (file.encoding or "utf").lower().startswith("utf"),
        columns=_columns(file) if terminal else 80,
        label_width=min(_WIDEST_LABEL, max(len("Section"), *widths)),
        naming=naming,
        alone=alone,
    )


def _columns(terminal: TextIO) -> int:
    try:
        return os.get_terminal_size(terminal.fileno()).columns or 80
    except (OSError, ValueError):
        return 80


@contextmanager
def _body(file: TextIO, streams: bool, count: int) -> Iterator[IO[str]]:
    """Where the sections' text goes: straight out, or aside until the head can be written."""
    if streams or count <= _HELD_IN_MEMORY:
        yield file if streams else io.StringIO(newline="")
        return
    from tempfile import TemporaryFile

    with TemporaryFile("w+", encoding="utf-8", errors="replace", newline="") as scratch:
        yield scratch


class Messages:
    """Standard error during a batch. An error in a shared file is told once, not for every section."""

    def __init__(self, total: int) -> None:
        self.total, self.shown = total, 0
        self.next_at = time.monotonic() + 0.2 if total > 1 and sys.stderr.isatty() else float("inf")
        self.told: set[Problem] = set()
        self.alike: Counter[tuple[object, ...]] = Counter()
        self.marks: dict[bool, set[str]] = {True: set(), False: set()}  # warnings must not crowd out errors
        self.untold = 0

    def about(self, verdict: Verdict, marks: list[str], clear: bool = False) -> None:
        if clear or verdict.errors or marks:
            self._erase()
        self.untold += len(verdict.errors[_MOST_ERRORS:])
        for problem in verdict.errors[:_MOST_ERRORS]:
            if problem in self.told:
                continue
            cause = problem.file, problem.column, problem.path, problem.message
            self.alike[cause] += 1
            if self.alike[cause] > _MOST_ALIKE:
                self.untold += 1
                continue
            self.told.add(problem)
            where = f" (in section {verdict.name})" if verdict.listed else ""
            print_problems([problem._replace(message=problem.message + where)])
        for mark in marks:
            made = self.marks[mark.startswith("::error")]
            if mark not in made and len(made) < _MOST_ANNOTATIONS:
                made.add(mark)
                click.echo(mark, err=True)

    def progress(self, done: int) -> None:
        if (now := time.monotonic()) < self.next_at and not (done == self.total and self.next_at < float("inf")):
            return
        self.next_at, text = now + 0.1, bar(done, self.total, "sections")
        click.echo(f"\r{text}", err=True, nl=False)
        self.shown = len(text)

    def close(self) -> None:
        self._erase()
        if self.untold:
            click.echo(f"error: and {counted(self.untold, 'more error')} like those above", err=True)
            self.untold = 0

    def _erase(self) -> None:
        if self.shown:
            click.echo(f"\r{' ' * self.shown}\r", err=True, nl=False)
            self.shown = 0
