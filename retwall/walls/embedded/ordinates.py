"""The loads on an embedded wall as straight pieces between levels, on plain floats, for its beams."""

from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import chain, groupby, pairwise, repeat
from operator import itemgetter, neg
from typing import NamedTuple

from retwall.calc.numbers import NOISE
from retwall.mechanics.elastic import Curve, ElasticPush
from retwall.mechanics.pile_beam import Ordinates
from retwall.mechanics.pushes import Diagram, LinePush, Piece, Push, Source
from retwall.walls.embedded.pressures import Term

Halves = tuple[Ordinates, Ordinates]  # above and below the excavation line; a load's is empty where it has none
Factored = Sequence[tuple[Term, float]]
_GROUP = 8  # terms


class Spans:
    """The levels from the top down, and the ordinates between them of each load that has been asked for.

    Neighbors among the `loads` are summed in groups, most of which recur in the next pattern of the live load.
    """

    def __init__(self, levels: tuple[float, ...], loads: Sequence[Term]) -> None:
        self.levels, self._count = levels, bisect_right(levels, NOISE, key=neg) - 1  # of the spans above
        self._groups = {term: place // _GROUP for place, term in enumerate(loads)}
        self._terms: dict[Term, Halves] = {}
        self._sums: dict[tuple[Term, ...], Halves] = {}

    def summed(self, terms: Factored, start: Halves | None = None) -> Halves:
        """The factored ordinates of some loads, added to those of others."""
        upper, lower = start or ((), ())
        for f, alike in groupby(terms, itemgetter(1)):
            groups = groupby(map(itemgetter(0), alike), self._groups.get)
            uppers, lowers = zip(*chain.from_iterable(self._of(tuple(group)) for _, group in groups), strict=True)
            upper, lower = _added(upper, f, uppers), _added(lower, f, lowers)
        return upper or (0.0, 0.0) * self._count, lower or (0.0, 0.0) * (len(self.levels) - 1 - self._count)

    def _of(self, terms: tuple[Term, ...]) -> Sequence[Halves]:
        """Each one's ordinates, or their sum if they are a whole group or no pattern parts them."""
        if terms in self._sums:
            return (self._sums[terms],)
        each = [self._terms.get(term) or self._terms.setdefault(term, self._halves(term)) for term in terms]
        if len(terms) < _GROUP and terms[0] in self._groups:
            return each
        uppers, lowers = zip(*each, strict=True)
        return (self._sums.setdefault(terms, (_together(uppers), _together(lowers))),)

    def _halves(self, term: Term) -> Halves:
        push, width = term.push, float(term.width or 1)
        if isinstance(push, ElasticPush):
            along = partial(_elastic_ordinates, push.curve, float(push.load.elevation), width)
        elif isinstance(push, Diagram):
            along = partial(_diagram_ordinates, tuple(Piece._make(map(float, piece)) for piece in push.pieces), width)
        else:
            assert isinstance(push, LinePush)
            return (), ()
        upper = () if term.part == "below" else along(self.levels[: self._count + 1])
        return upper, () if term.part == "above" else along(self.levels[self._count :])


def _together(loads: Iterable[Ordinates]) -> Sequence[float]:
    acting = list(filter(None, loads))
    return acting[0] if len(acting) == 1 else list(map(sum, zip(*acting, strict=True)))


def _added(start: Ordinates, f: float, loads: Iterable[Ordinates]) -> Ordinates:
    if f == 1:
        return _together((start, *loads))
    together = _together(loads)
    return [a + f * p for a, p in zip(start or repeat(0.0), together, strict=False)] if together else start


class Marks(NamedTuple):
    """What one load asks of the levels."""

    breaks: tuple[float, ...]  # where it jumps or kinks; of an elastic pressure, its top
    size: float | None = None  # of an elastic load: the least of its distance, its width and the wall's height


def marks_of(push: Push, H: float) -> Marks:
    size = float(min(H, push.x or H, getattr(push.load, "width", H))) if isinstance(push, ElasticPush) else None
    return Marks(tuple(map(float, push.breaks())), size)


@lru_cache(maxsize=256)
def levels_of(marks: frozenset[Marks], H: float, bottom: float) -> tuple[float, ...]:
    """From the top down: each break, and enough more to follow each elastic pressure."""
    levels = {y for breaks, _ in marks for y in breaks}
    finest: dict[float, float] = {}  # elastic loads at one elevation share their levels
    for breaks, size in marks:
        if size is not None:
            finest[breaks[0]] = min(finest.get(breaks[0], H), size)
    for top, size in finest.items():
        levels.update(_samples(top, max(size, H / 1000) / 50, bottom))
    ordered = [*sorted((y for y in levels if y > bottom + 1e-6), reverse=True), bottom]
    return ordered[0], *(y for above, y in pairwise(ordered) if above - y > NOISE)


def _samples(top: float, least_step: float, bottom: float) -> Iterator[float]:
    """Levels so close that straight lines between them follow an elastic pressure within 0.1%."""
    depth = 0.0
    while top - depth > bottom:
        yield top - depth
        depth += max(least_step, depth / 30)


def _third_points(levels: Sequence[float]) -> list[float]:
    """Those of each span in turn, which are clear of any jump."""
    return [y for top, foot in pairwise(levels) for y in ((2 * top + foot) / 3, (top + 2 * foot) / 3)]


def _ordinates(at: Callable[[float], float], points: Sequence[float], width: float) -> Ordinates:
    """In each span, the line through the pressures at its third points."""
    ordinates, pressures = list[float](), map(at, points)
    for upper, lower in zip(pressures, pressures, strict=True):
        ordinates += (upper + upper - lower) * width, (lower + lower - upper) * width
    return array("d", ordinates) if any(ordinates) else ()


@lru_cache(maxsize=128)
def _depths(top: float, levels: tuple[float, ...]) -> Sequence[float]:
    """Of the third points. They are rounded so that the stages, whose datums differ, have the same ones."""
    return [round(top - y, 12) for y in _third_points(levels)]


@lru_cache(maxsize=64)
def _by_depth(curve: Curve) -> Callable[[float], float]:
    return lru_cache(maxsize=1024)(curve.at)


@lru_cache(maxsize=2048)
def _elastic_ordinates(curve: Curve, top: float, width: float, levels: tuple[float, ...]) -> Ordinates:
    """Each trial of a sizing asks for them again, as does each pattern of the live load that has other levels."""
    return _ordinates(_by_depth(curve), _depths(top, levels), width)


@lru_cache(maxsize=1024)
def _diagram_ordinates(pieces: tuple[Piece, ...], width: float, levels: tuple[float, ...]) -> Ordinates:
    """The pieces hold plain floats."""
    return _ordinates(Diagram(Source("", "", ""), pieces).at, _third_points(levels), width)
