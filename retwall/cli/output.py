"""Where a command's results and errors go. A file is written whole or not at all."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

import click

from retwall.results.messages import BadInput, Problem


def print_problems(problems: Iterable[Problem]) -> None:
    for problem in problems:
        click.echo("error: " + "".join(char if char.isprintable() else " " for char in str(problem)), err=True)


def refuse_overwriting(path: Path | None, inputs: Iterable[str | Path]) -> None:
    if path and path.exists() and any(Path(each).exists() and path.samefile(each) for each in inputs):
        raise BadInput(Problem(str(path), None, None, "", "is one of the inputs; write to another file"))


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of `path` once it is complete."""
    target = Path(os.path.realpath(path))
    special = path.exists() and not path.is_file()  # a device or a pipe cannot be replaced
    scratch = path if special else target.with_name(f".{target.name[:100]}.{os.getpid()}.tmp")
    try:
        yield scratch
        if not special:
            if target.exists():
                scratch.chmod(target.stat().st_mode)
            scratch.replace(target)
    except BrokenPipeError:
        raise
    except OSError as error:
        message = f"cannot be written: {error.strerror}; check that its folder exists and has room"
        raise BadInput(Problem(str(path), None, None, "", message)) from None
    finally:
        if not special:
            with suppress(OSError):
                scratch.unlink()


def write_bytes(path: Path, data: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(data)


@contextmanager
def destination(path: Path | None) -> Iterator[TextIO]:
    """Standard output, or a UTF-8 file."""
    if path is None or str(path) == "-":
        yield sys.stdout
        return
    with replacing(path) as scratch, scratch.open("w", encoding="utf-8", errors="replace", newline="") as file:
        yield file
