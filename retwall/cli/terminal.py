"""Standard output and standard error. Whatever a command prints passes through here."""

import os
import re
import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, TextIO

from retwall.render.phrases import printable
from retwall.results.messages import Problem

if TYPE_CHECKING:
    from rich.console import Console

_WINDOWS = os.name == "nt"
# A CI runner obeys a line that starts with `::`, and `##[` or `##vso[` anywhere in one.
_AT_THE_START = re.compile(r"(?:^|(?<=[\r\n]))([^\S\r\n]*):(:[^,\r\n]*)")
_ANYWHERE = re.compile(r"##(?=(?:vso)?\[)", re.IGNORECASE)
_ENTITIES = r"\1&#58;\2", "#&#35;"
_ESCAPES = {
    "csv": (r'"\1:\2"', "## "), "json": (r"\g<0>", r"#\\u0023"), "junit": _ENTITIES, "html": _ENTITIES,
    "svg": _ENTITIES, "markdown": _ENTITIES,
}  # fmt: skip


def inert(text: str, form: str = "table") -> str:
    """Text that holds no workflow command. A format that has escapes reads back as it was."""
    start, anywhere = _ESCAPES.get(form, (r"\1: \2", "## "))
    text = _AT_THE_START.sub(start, text) if "::" in text else text
    return _ANYWHERE.sub(anywhere, text) if "##" in text else text


def terminal(file: TextIO) -> "Console":
    """A file or a pipe gets 80 columns, so that the same input gives the same bytes."""
    from rich.console import Console

    return Console(file=file, width=None if file.isatty() else 80, highlight=False, markup=False, emoji=False)


def show(stream: TextIO, text: str, form: str = "table") -> None:
    """On Windows color goes through rich, which knows the consoles that print its codes raw."""
    text = inert(text, form)
    if not _WINDOWS or "\x1b" not in text or not stream.isatty():
        stream.write(text)
        return
    from rich.text import Text

    console = terminal(stream)
    console.print(Text("\n").join(map(Text.from_ansi, text.split("\n"))), soft_wrap=True, end="")


def say(text: str, err: bool = False) -> None:
    """Whole lines, at once."""
    stream = sys.stderr if err else sys.stdout
    show(stream, text + "\n")
    stream.flush()


def error_line(problem: Problem) -> str:
    return printable(f"error: {problem}")


def print_problems(problems: Iterable[Problem]) -> None:
    for problem in problems:
        say(error_line(problem), err=True)


def has_color(stream: TextIO) -> bool:
    return stream.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def clear() -> None:
    if sys.stdout.isatty():
        console = terminal(sys.stdout)
        if console.legacy_windows:  # rich cannot clear it, and would write over the last run
            console.rule()
        else:
            console.clear()
