"""The pattern search that refines the best nodes of a grid.

All the starts share each batch, no node is solved twice, and a start moves on for as long as its neighbors are known.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import chain, compress, count, islice, product
from math import inf
from typing import NamedTuple

import numpy as np

from retwall.mechanics.slip_circles.lockstep import Task
from retwall.mechanics.slip_circles.model import Array
from retwall.mechanics.slip_circles.trials import BETTER, Evaluate

Node = tuple[float, ...]
_FEW = 6  # starts, which are kept even beside a better one
_AHEAD = 3  # starts, up to which a batch also has the neighbors that each will need if it does not move
_STREAK = 3  # moves in a row, after which a start is creeping along a valley
_LEAPS = 1, 3, 9  # times its stride
_MOST_TURNS = 150
_HOPELESS = 1.15  # times the factor to beat


@cache
def _allowed(choices: tuple[int, ...], together: int) -> list[bool]:
    """Which of all the moves change few enough coordinates."""
    return [len(move) - move.count(0) <= together for move in product(*map(range, choices))]


class _Known:
    """The nodes of one refinement, numbered as they are first wanted, and their factors."""

    def __init__(self) -> None:
        self.factors: list[float] = []
        self._numbers = defaultdict[Node, int](count().__next__)
        self._values: dict[int, float] = {}

    def same(self, value: float) -> float:
        """A step forth and back ends where it began, whatever the rounding."""
        return self._values.setdefault(round(value * 1e9), value)

    def has(self, nodes: Iterable[Node]) -> bool:
        return all(map(self._numbers.__contains__, nodes))

    def numbers(self, nodes: Iterable[Node]) -> list[int]:
        return list(map(self._numbers.__getitem__, nodes))

    def unsolved(self, coordinates: int) -> Array:
        nodes = islice(self._numbers, len(self.factors), None)
        return np.fromiter(chain.from_iterable(nodes), float).reshape(-1, coordinates)


class _Start:
    def __init__(self, point: Node, step: Node) -> None:
        self.path, self.step, self.factor = [point], step, inf
        self.scale, self.streak = 1.0, 0
        self.nodes: list[Node] = []  # those that it tries next, itself first
        self.leader: _Start | None = None  # one that was here before it, and whose moves it would only repeat

    def end(self) -> "_Start":
        return self.leader.end() if self.leader else self

    def reach(self, shortened: float = 1.0) -> Node:
        return tuple([self.scale / shortened * each for each in self.step])

    def move(self, factors: Sequence[float]) -> None:
        least = min(factors)
        best = next((at for at, factor in enumerate(factors) if factor * BETTER <= least), 0)
        self.path.append(self.nodes[best])
        self.factor = factors[best]
        # A move that gains next to nothing is taken, but it must not keep the search creeping along a valley.
        if self.factor < factors[0] * (1 - 1e-5):
            self.streak += 1
        else:
            self.scale, self.streak = self.scale / 3, 0

    def is_too_fine(self, reach: Node, finest: float) -> bool:
        """A long surface needs its ends placed less finely."""
        exit, entry, *_ = self.path[-1]
        return max(reach[:2]) <= 0.4 * max(finest, (entry - exit) / 3000)

    def is_beside(self, other: "_Start") -> bool:
        for here, there, own, theirs in zip(self.path[-1], other.path[-1], self.step, other.step, strict=True):
            if abs(here - there) > self.scale * own / 2 or self.scale * own > 3.001 * other.scale * theirs:
                return False
        return True


class Pattern(NamedTuple):
    """A pattern search in a box. A coordinate with no step stays as it is."""

    evaluate: Evaluate
    low: Sequence[float]
    high: Sequence[float]
    stops: Sequence[Sequence[float]]  # for the first coordinates: values that a step does not pass over
    together: int = 3  # the most coordinates that one move changes
    to_beat: float = inf  # a start that stays far above this factor is given up

    def around(self, point: Node, steps: Node, same: Callable[[float], float] = float) -> list[Node]:
        """A point and its neighbors."""
        axes = []
        for axis, (at, step) in enumerate(zip(point, steps, strict=True)):
            axes.append(values := [at])
            if not step:
                continue
            down, up = max(at - step, self.low[axis]), min(at + step, self.high[axis])
            if axis < len(self.stops):
                stops = self.stops[axis]
                if before := bisect_left(stops, at - step / 100):
                    down = max(down, stops[before - 1])
                if (after := bisect_left(stops, at + step / 100)) < len(stops):
                    up = min(up, stops[after])
            for each in (same(down), same(up)):
                if each != at:
                    values.append(each)
        return list(compress(product(*axes), _allowed(tuple(map(len, axes)), self.together)))

    def _leaps(self, start: _Start, same: Callable[[float], float]) -> list[Node]:
        """Moves zigzag along a valley, and the last two together point down it."""
        if start.streak < _STREAK:
            return []
        axes = list(zip(start.path[-1], start.path[-3], self.low, self.high, strict=True))
        return [tuple(same(min(max(at + n * (at - was), low), high)) for at, was, low, high in axes) for n in _LEAPS]

    def refine(self, points: Array, steps: Array, finest: float) -> Task[tuple[Array, Array]]:
        """Move each start to its best neighbor, shortening its steps when it has none, until the first is `finest`."""
        known, passed = _Known(), dict[tuple[Node, Node], _Start]()

        def leads(start: _Start) -> bool:
            point, reach = start.path[-1], start.reach()
            if (leader := passed.setdefault((point, reach), start).end()) is start:
                start.nodes = self.around(point, reach, known.same) + self._leaps(start, known.same)
            else:
                start.leader = leader
            return leader is start

        def goes_on(start: _Start, least: float) -> bool:
            hopeless = start.scale < 1 / 6 and start.factor > _HOPELESS * least
            return not (hopeless or start.is_too_fine(start.reach(), finest) or len(start.path) > _MOST_TURNS)

        pairs = zip(points.tolist(), np.broadcast_to(steps, points.shape).tolist(), strict=True)
        starts = [_Start(tuple(map(known.same, point)), tuple(step)) for point, step in pairs]
        active = list(filter(leads, starts))
        while active:
            ready = {start: known.numbers(start.nodes) for start in active}
            for start in active if len(active) <= _AHEAD else ():
                if not start.is_too_fine(reach := start.reach(3), finest):
                    known.numbers(self.around(start.path[-1], reach, known.same))
            known.factors += (yield from self.evaluate(known.unsolved(points.shape[1]))).tolist()
            while ready:
                for start, numbers in ready.items():
                    start.move([known.factors[each] for each in numbers])
                least = min(self.to_beat, *(start.factor for start in starts))
                active = [start for start in active if start not in ready or (goes_on(start, least) and leads(start))]
                ready = {start: known.numbers(start.nodes) for start in active if known.has(start.nodes)}
            if len(starts) > _FEW or self.to_beat < inf:
                active.sort(key=lambda start: round(start.factor, 7))
                if dropped := {start for at, start in enumerate(active) if any(map(start.is_beside, active[:at]))}:
                    active = [start for start in active if start not in dropped]
                    # Their tracks break off short of a minimum, so no other start may follow them.
                    passed = {place: start for place, start in passed.items() if start.end() not in dropped}
        ends = [start.end() for start in starts]
        return np.array([end.path[-1] for end in ends]), np.array([end.factor for end in ends])
