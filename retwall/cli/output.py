"""Where a command's results go. Every command writes through `Output`, so these hold for all:

- a file gets the format that its name says;
- no input is replaced, nor any deck or station table, save a deck that the command shows to be its own;
- a file is written whole or not at all.
"""

import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path
from typing import NoReturn

import click

from retwall.cli.formats import format_of
from retwall.cli.terminal import has_color, show
from retwall.results.messages import BadInput, Problem

_NO_ROOM = "check that its folder exists and has room"


class Output:
    """A file, or standard output. Make it before the work, so that a refusal comes at once."""

    def __init__(
        self, path: Path | None, offered: Sequence[str], asked: str | None = None, *, by_name: bool = False,
        bom: bool = False, owns: Callable[[Path], bool] | None = None,
    ) -> None:  # fmt: skip
        """See `format_of` for the format. `owns` says whether an existing deck is this command's to replace."""
        self.path = None if str(path) == "-" else path
        self.bom, self.owns = bom, owns
        _refuse_a_loss(self.path, owns)
        self.form = format_of(self.path, offered, asked, by_name)
        if bom and self.form != "csv":
            raise click.UsageError("--bom is for CSV; add --format csv, or -o FILE.csv")

    @property
    def color(self) -> bool:
        return self.path is None and has_color(sys.stdout)

    def spare(self, inputs: Iterable[str | Path]) -> None:
        """Refuses to replace any of these, whatever they hold."""
        if (path := self.path) and path.exists() and any(Path(e).exists() and path.samefile(e) for e in inputs):
            _refuse(path, "is one of the inputs; write to another file")

    @contextmanager
    def text(self) -> Iterator[Callable[[str], object]]:
        """A function that writes whole lines. All but a table is UTF-8 in a pipe too, whatever the console's code."""
        if self.path:
            encoding = "utf-8-sig" if self.bom else "utf-8"
            with self._scratch() as path, path.open("w", encoding=encoding, errors="replace", newline="") as file:
                yield file.write
            return
        stream = sys.stdout
        if self.form != "table" and isinstance(stream, io.TextIOWrapper) and not stream.isatty():
            stream.reconfigure(encoding="utf-8", errors="replace", newline="")
        stream.write("\ufeff" * self.bom)
        yield lambda text: show(stream, text, self.form)

    def write(self, data: str | bytes, beside: Mapping[Path, bytes] = {}) -> None:
        """The whole of it, with any files that it refers to. Only a format of text may go to standard output."""
        if self.path is None or (isinstance(data, str) and not beside):
            with self.text() as write:
                write(data if isinstance(data, str) else data.decode())
            return
        for other in beside:
            _refuse_a_loss(other)
        with self._scratch() as path:
            path.write_bytes(data if isinstance(data, bytes) else data.encode(errors="replace"))
            for other, content in beside.items():
                other.parent.mkdir(exist_ok=True)
                with _replacing(other) as scratch:
                    scratch.write_bytes(content)

    def _scratch(self) -> AbstractContextManager[Path]:
        assert self.path
        _refuse_a_loss(self.path, self.owns)  # again: the work may have taken minutes
        return _replacing(self.path)


def _refuse_a_loss(path: Path | None, owns: Callable[[Path], bool] | None = None) -> None:
    if path is None or not path.is_file():
        return
    from retwall.cli.protected import held_in

    held = held_in(path)
    if held == "deck" and owns:
        if not owns(path):
            _refuse(path, "may be another wall's deck; write to another file, or delete this one first")
    elif held:
        _refuse(path, f"may be a {held}; write to another file, or delete this one first")


def _refuse(path: Path, message: str) -> NoReturn:
    raise BadInput(Problem(str(path), None, None, "", message))


@contextmanager
def unwinding_on_termination() -> Iterator[None]:
    """A cancelled CI job sends SIGTERM, and a closed terminal SIGHUP. An exception lets a scratch file be removed."""
    import signal

    before = {}
    with suppress(ValueError):  # not the main thread
        for number in (signal.SIGTERM, getattr(signal, "SIGHUP", None)):
            if number and signal.getsignal(number) == signal.SIG_DFL:  # nohup must still work
                before[number] = signal.signal(number, lambda sent, _: sys.exit(128 + sent))
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


@contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of `path` once it is complete."""
    target = Path(os.path.realpath(path))
    special = path.exists() and not path.is_file()  # a device or a pipe cannot be replaced
    scratch = path if special else target.with_name(f".{target.name[:100]}.{os.getpid()}.tmp")
    if path.is_file() and not os.access(target, os.W_OK):  # a rename would get past its protection
        _refuse(path, "is read-only; write to another file, or allow writing")
    try:
        with unwinding_on_termination():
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
