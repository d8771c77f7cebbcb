"""How a value came about."""

from collections.abc import Callable
from typing import NamedTuple


class Given(NamedTuple):
    """An input. `source` is empty when the deck states it; else it names the default, table or code."""

    path: str
    source: str = ""


class Formula(NamedTuple):
    """A function whose source the report prints."""

    body: Callable[..., float]
    reference: str


class Combination(NamedTuple):
    """The sum of the arguments, each times its factor. No factors means a plain sum."""

    factors: tuple[float, ...] = ()


class Extreme(NamedTuple):
    """The `min` or `max` of the arguments."""

    function: str


class Found(NamedTuple):
    """The answer of a search, a numerical solution or a table look-up."""

    how: str


Origin = Given | Formula | Combination | Extreme | Found
