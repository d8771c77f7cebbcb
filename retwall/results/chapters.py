"""A calculation as chapters of items. The report walks back from each item and prints each step once."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, TypeVar, overload

from retwall.calc.kinds import Value
from retwall.results.checks import Check

if TYPE_CHECKING:
    from retwall.results.drawing import Diagram, Drawing

T = TypeVar("T")


class Deferred(Sequence[T]):
    """Ts or rows that no check needs, worked out when they are first read."""

    def __init__(self, make: Callable[[], Sequence[T]]) -> None:
        self._make = make

    @cached_property
    def _items(self) -> Sequence[T]:
        return self._make()

    @overload
    def __getitem__(self, index: int) -> T: ...

    @overload
    def __getitem__(self, index: slice) -> Sequence[T]: ...

    def __getitem__(self, index: int | slice) -> T | Sequence[T]:
        return self._items[index]

    def __iter__(self) -> Iterator[T]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)


class Publish(NamedTuple):
    """A value with a lasting id. An undefined one is None, and `kind` still gives its unit."""

    id: str
    value: Value | None
    case: str | None = None
    kind: type[Value] = Value


class LoadClass(str):
    """A force's class, which a report prints as the basis's symbol for its action."""

    action: str

    def __new__(cls, action: str) -> "LoadClass":
        cell = super().__new__(cls, action.partition(".")[0])
        cell.action = action
        return cell


Cell = str | Value | None


class Table(NamedTuple):
    """A column's values print in the unit of its first one. Cells that are computed are steps too."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    case: str | None = None
    brief: bool = False  # a brief package has it too
    unpriced: "Table | None" = None  # what stands for it in a package with no prices


class Figure(NamedTuple):
    """A drawing or a diagram, made only when it is asked for."""

    title: str
    make: "Callable[[], Drawing | Diagram]"
    brief: bool = False


class Note(NamedTuple):
    """A sentence for the report: an assumption of the method, or something that the drawings must say."""

    text: str
    brief: bool = True  # false where it explains working that the brief package leaves out


Item = Publish | Check | Table | Figure | Note | Value


class Chapter(NamedTuple):
    title: str
    items: Sequence[Item]


def in_brief(items: Iterable[Item]) -> list[Item]:
    """The items, with their tables and figures marked for the brief package."""
    return [item._replace(brief=True) if isinstance(item, Table | Figure) else item for item in items]


def values_of(item: Item) -> Iterator[Value]:
    """The values that an item shows, from which its steps are found."""
    cells: Sequence[Cell] = ()
    if isinstance(item, Value):
        cells = (item,)
    elif isinstance(item, Publish):
        cells = (item.value,)
    elif isinstance(item, Check):
        cells = (item.demand, item.capacity, item.required)
    elif isinstance(item, Table):
        cells = [cell for row in item.rows for cell in row]
    return (cell for cell in cells if isinstance(cell, Value))


def checks_in(chapters: Iterable[Chapter]) -> list[Check]:
    return [item for chapter in chapters for item in chapter.items if type(item) is Check]
