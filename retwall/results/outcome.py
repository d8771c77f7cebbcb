"""The result of one section, and of a run over many."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from operator import attrgetter
from typing import TYPE_CHECKING, Literal, NamedTuple

from retwall.calc.kinds import Value
from retwall.calc.numbers import show
from retwall.calc.origins import Given
from retwall.calc.units import System
from retwall.calc.walk import ancestry
from retwall.results.chapters import Chapter, Item, Publish, values_of
from retwall.results.checks import Check
from retwall.results.messages import Caution, Problem

if TYPE_CHECKING:
    from retwall.results.bars import Rebar
    from retwall.results.detail import Detail
    from retwall.results.drawing import Drawing
    from retwall.results.whole_wall import WholeWall

Status = Literal["pass", "incomplete", "fail", "error"]
STATUSES: tuple[Status, ...] = ("pass", "incomplete", "fail", "error")
EXIT_STATUS: dict[Status, int] = {"pass": 0, "incomplete": 1, "fail": 1, "error": 2}

Setting = Value | str | bool | tuple["Setting", ...]
DESCRIPTIVE = ("soils.", "materials.", "products.")  # shared by many walls, so any one may leave some unused
_TIER = re.compile(r"^wall\.tiers\.\d+\.")  # a tier may have soils of its own
_LABELS = (".name", ".source", ".maker", ".description", ".type")


class Input(NamedTuple):
    """One key of the deck, as stated or by default."""

    path: str
    value: Setting
    title: str
    source: str = ""  # empty when stated; else "default", or the basis or table that gave it
    file: str = ""  # `--set` for the command line
    line: int | None = None
    read: bool = True  # whether this wall asked for the key at all

    @property
    def default(self) -> bool:
        return bool(self.source)


class Override(NamedTuple):
    """A departure from the basis or from the deck's file, to be kept in plain sight."""

    path: str
    text: str
    instead_of: str


class Revision(NamedTuple):
    revision: str
    date: str
    description: str


class Comment(NamedTuple):
    """A plan reviewer's comment."""

    number: str
    comment: str
    response: str


class Heading(NamedTuple):
    """What a report says about a section besides the calculation."""

    title: str = ""
    project: tuple[tuple[str, str], ...] = ()  # by key; the soils report is one line
    revisions: tuple[Revision, ...] = ()
    notes: tuple[str, ...] = ()
    type_title: str = ""
    basis_title: str = ""
    codes: tuple[tuple[str, str], ...] = ()  # subject, and the code with its edition
    case_titles: tuple[tuple[str, str], ...] = ()
    files: tuple[tuple[str, str], ...] = ()  # name and text of each file that the deck was read from
    abbreviations: tuple[tuple[str, str], ...] = ()  # of the symbols in combinations
    comments: tuple[Comment, ...] = ()
    load_symbols: tuple[tuple[str, str], ...] = ()  # an action or a load class, and the basis's symbol for it
    subscripts: tuple[tuple[str, str], ...] = ()  # words for the load classes that the basis does not know by name
    notation: tuple[tuple[str, str], ...] = ()  # the basis's own symbols, by the usual ones
    metric: bool = False  # its sheets follow European practice


def no_bars() -> "Rebar":
    from retwall.results.bars import Rebar

    return Rebar()


@dataclass(frozen=True)
class SectionResult:
    """The checks and the calculation of one section, or the errors in its input."""

    name: str
    deck: str
    type: str | None = None
    basis: str | None = None
    units: System = "us"
    chapters: Sequence[Chapter] = ()
    checks: Sequence[Check] = ()
    warnings: Sequence[Caution] = ()
    errors: Sequence[Problem] = ()
    overrides: Sequence[Override] = ()
    strict: bool = False  # warnings fail
    # Made on request, so that a batch does not pay for them.
    describe: Callable[[], Heading] = field(default=Heading, repr=False)
    list_inputs: Callable[[], Sequence[Input]] = field(default=tuple, repr=False)
    draw: "Callable[[], Drawing] | None" = field(default=None, repr=False)
    # The file and line that best stand for a check's id; None where the deck could not be read.
    locate: Callable[[str], tuple[str, int]] | None = field(default=None, repr=False)
    listed: bool = False  # one of a deck's `sections`
    detail: "Callable[..., Detail] | None" = field(default=None, repr=False)  # None where there is no wall to build
    list_bars: "Callable[[], Rebar]" = field(default=no_bars, repr=False)
    # In a whole wall: the station as the plans have it, in metres; the run's number; and its design.
    station: float | None = None
    run: int | None = None
    design: str | None = None
    wall: "WholeWall | None" = field(default=None, repr=False)  # only its `layout` section has it

    @cached_property
    def status(self) -> Status:
        if self.errors:
            return "error"
        warnings = [warning for warning in self.warnings if not warning.accepted]
        if "fail" in [check.status for check in self.checks] or (self.strict and warnings):
            return "fail"
        missing = [check for check in self.checks if check.essential and not check.accepted]
        return "incomplete" if missing or any(warning.essential for warning in warnings) else "pass"

    @cached_property
    def governing(self) -> Check | None:
        """The highest check of strength or stability. One of detailing governs only where it alone fails."""
        made = [check for check in self.checks if check.status == "fail"]
        made = made or [check for check in self.checks if check.status == "pass"]
        ranked = sorted(made, key=attrgetter("severity"), reverse=True)
        return next((check for check in ranked if not check.detailing), ranked[0]) if ranked else None

    @cached_property
    def heading(self) -> Heading:
        return self.describe()

    @cached_property
    def inputs(self) -> Sequence[Input]:
        return self.list_inputs()

    @cached_property
    def rebar(self) -> "Rebar":
        return self.list_bars()

    @cached_property
    def values(self) -> Sequence[Publish]:
        return [item for item in self.items() if isinstance(item, Publish)]

    @cached_property
    def unused(self) -> frozenset[str]:
        """Stated properties of soils, materials and products on which no figure of this section depends."""
        stated = (e for e in self.inputs if not e.default and _TIER.sub("", e.path).startswith(DESCRIPTIVE))
        idle = [entry for entry in stated if not entry.path.endswith(_LABELS)]
        sides = (side for c in self.checks for trial in c.trials for side in trial[1:3] if isinstance(side, Value))
        seen: set[int] = set()
        for roots in chain([sides], map(_shown, self.chapters)):
            if not idle:  # the last chapters may be worked out only when they are read
                break
            given = {value.origin for value in ancestry(roots, seen) if isinstance(value.origin, Given)}
            used = {origin.path for origin in given}
            tabled = (origin.path for origin in given if origin.source not in ("", "default"))
            used |= {f"{path.rpartition('.')[0]}.class" for path in tabled}
            idle = [entry for entry in idle if _is_idle(entry, used)]
        return frozenset(entry.path for entry in idle)

    def items(self) -> Iterator[Item]:
        return (item for chapter in self.chapters for item in chapter.items)

    def check(self, id: str, case: str | None = None) -> Check:
        """A check by id; with no case, the governing one."""
        found = [check for check in self.checks if check.id == id and case in (None, check.case)]
        if not found:
            raise KeyError(id)
        return max(found, key=lambda check: check.severity)

    def value(self, id: str, case: str | None = None) -> Value | None:
        """A published value by id, in SI base units; with no case, the static one or else the first."""
        found = [item for item in self.values if item.id == id and case in (None, item.case)]
        if not found:
            raise KeyError(id)
        return min(found, key=lambda item: item.case not in (None, "static")).value


def _shown(chapter: Chapter) -> Iterator[Value]:
    for item in chapter.items:
        yield from values_of(item)


def _is_idle(entry: Input, used: set[str]) -> bool:
    # A class acts through its table's values, save that rock also sets a limit on the eccentricity.
    traced = entry.path.endswith(".class") and not str(entry.value).endswith("rock")
    return entry.path not in used if traced or isinstance(entry.value, Value) else not entry.read


class RunResult(NamedTuple):
    sections: Sequence[SectionResult]
    passed_over: Sequence[tuple[str, str]] = ()  # each file that is `partial`, a `basis` or `not a deck`, and which
    files: Sequence[str] = ()  # every deck and table that was read

    @property
    def status(self) -> Status:
        return worst(section.status for section in self.sections)

    @property
    def walls(self) -> "list[WholeWall]":
        """The whole walls among the decks."""
        return [section.wall for section in self.sections if section.wall]


def worst(statuses: Iterable[Status]) -> Status:
    """A run with no section at all is an error, never a pass."""
    return max(statuses, key=STATUSES.index, default="error")


def spelled(setting: Setting, system: System) -> str:
    """An input as a deck would have it."""
    if isinstance(setting, tuple):
        return f"[{', '.join(spelled(each, system) for each in setting)}]"
    if isinstance(setting, bool):
        return str(setting).lower()
    return show(setting, system, 5) if isinstance(setting, Value) else setting
