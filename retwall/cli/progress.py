"""A progress bar on standard error, for a terminal and only once a run turns out to be long."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click


def bar(done: int, whole: int, noun: str) -> str:
    return f"[{'#' * (30 * done // whole):.<30}] {done:,} of {whole:,} {noun}"


@contextmanager
def progress_bar(noun: str) -> Iterator[Callable[[int, int], None]]:
    next_at, shown = time.monotonic() + 0.4 if sys.stderr.isatty() else float("inf"), 0

    def update(done: int, whole: int) -> None:
        nonlocal next_at, shown
        if (now := time.monotonic()) >= next_at:
            text = bar(done, whole, noun)
            next_at, shown = now + 0.1, len(text)
            click.echo(f"\r{text}", err=True, nl=False)

    try:
        yield update
    finally:
        if shown:
            click.echo(f"\r{' ' * shown}\r", err=True, nl=False)
