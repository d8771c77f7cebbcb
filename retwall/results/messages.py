"""Errors and warnings."""

from typing import NamedTuple


class Problem(NamedTuple):
    """Bad input: where it is, and the cause with the likely fix."""

    file: str
    line: int | None
    column: int | None
    path: str
    message: str

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part)
        return ": ".join(part for part in (place, self.path, self.message) if part)


class BadInput(Exception):
    """Input that cannot be used, with everything that is wrong with it."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class Caution(NamedTuple):
    """A warning."""

    code: str
    message: str
    essential: bool = False  # the section is incomplete until it is accepted
    accepted: str = ""
