"""Where a command's results and errors go. A file is written whole or not at all."""

import io
import os
import signal
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

import click

from retwall.results.messages import BadInput, Problem

_NO_ROOM = "check that its folder exists and has room"


def print_problems(problems: Iterable[Problem]) -> None:
    for problem in problems:
        click.echo("error: " + "".join(char if char.isprintable() else " " for char in str(problem)), err=True)


def has_color(file: TextIO) -> bool:
    return file.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def refuse_overwriting(path: Path | None, inputs: Iterable[str | Path]) -> None:
    if path and path.exists() and any(Path(each).exists() and path.samefile(each) for each in inputs):
        raise BadInput(Problem(str(path), None, None, "", "is one of the inputs; write to another file"))


def refuse_replacing_a_deck(path: Path | None) -> None:
    """For results. `-o *.yaml`, or `-o` with its name left out, would put them in place of the first deck."""
    if path and path.suffix.lower() in (".yaml", ".yml") and path.is_file():
        raise BadInput(Problem(str(path), None, None, "", "may be a deck; write the results to another file"))


@contextmanager
def _unwinding_on_termination() -> Iterator[None]:
    """A cancelled CI job sends SIGTERM. Ending by an exception lets the scratch file be removed."""
    try:
        before = signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))
    except ValueError:  # not the main thread
        before = None
    try:
        yield
    finally:
        if before is not None:
            signal.signal(signal.SIGTERM, before)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of `path` once it is complete."""
    target = Path(os.path.realpath(path))
    special = path.exists() and not path.is_file()  # a device or a pipe cannot be replaced
    scratch = path if special else target.with_name(f".{target.name[:100]}.{os.getpid()}.tmp")
    if path.is_file() and not os.access(target, os.W_OK):  # a rename would get past its protection
        raise BadInput(Problem(str(path), None, None, "", "is read-only; write to another file, or allow writing"))
    try:
        with _unwinding_on_termination():
            yield scratch
        if not special:
            if target.exists():
                scratch.chmod(target.stat().st_mode)
            scratch.replace(target)
    except BrokenPipeError:
        raise
    except OSError as error:
        denied = isinstance(error, PermissionError)
        fix = "close it in other programs, and check its folder's permissions" if denied else _NO_ROOM
        message = f"cannot be written: {error.strerror}; {fix}"
        raise BadInput(Problem(str(path), None, None, "", message)) from None
    finally:
        if not special:
            with suppress(OSError):
                scratch.unlink()


def write_bytes(path: Path, data: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(data)


@contextmanager
def destination(path: Path | None, portable: bool = False) -> Iterator[TextIO]:
    """Standard output, or a UTF-8 file. `portable` text is UTF-8 in a pipe too, whatever the console's encoding."""
    if path is None or str(path) == "-":
        if portable and isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
            sys.stdout.reconfigure(encoding="utf-8", errors="replace", newline="")
        yield sys.stdout
        return
    with replacing(path) as scratch, scratch.open("w", encoding="utf-8", errors="replace", newline="") as file:
        yield file
