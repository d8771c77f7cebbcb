"""A pile as a statically determinate beam, on plain floats. Shear and moment are summed from the top down.

Levels are elevations. Load, shear and moment are positive toward the excavation, and exact for straight pieces of load.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from math import ceil, sqrt
from typing import NamedTuple

from retwall.calc.numbers import NOISE
from retwall.mechanics.wedge import peak

Ordinates = Sequence[tuple[float, float]]  # the load at the top and the bottom of each span


class State(NamedTuple):
    y: float
    load: float
    shear: float
    moment: float


class _Span(NamedTuple):
    top: float
    length: float
    load: float
    gradient: float
    shear: float
    moment: float
    slope: float  # these two are times EI, from 0 at the top of the beam
    sway: float

    def at(self, s: float) -> State:
        top, _, n, k, V, M, _, _ = self
        return State(top - s, n + k * s, V + s * (n + k * s / 2), M + s * (V + s * (n / 2 + k * s / 6)))

    def bent(self, s: float) -> tuple[float, float]:
        _, _, n, k, V, M, slope, sway = self
        turn = s * (M + s * (V / 2 + s * (n / 6 + k * s / 24)))
        return slope + turn, sway + s * (slope + s * (M / 2 + s * (V / 6 + s * (n / 24 + k * s / 120))))

    def turning_points(self) -> list[float]:
        """Where the load or the shear is 0."""
        _, length, n, k, V, *_ = self
        roots = [-n / k] if k else []
        if (square := n * n - 2 * k * V) >= 0 and (q := -(n + (sqrt(square) if n >= 0 else -sqrt(square)))):
            roots += [2 * V / q, *([q / k] if k else [])]
        return sorted(s for s in roots if 0 < s < length)


class PileBeam:
    """`levels` run from the top down. Each force and couple acts at one of them."""

    def __init__(
        self,
        levels: Sequence[float],
        ordinates: Ordinates,
        forces: Sequence[tuple[float, float]] = (),
        couples: Sequence[tuple[float, float]] = (),
    ) -> None:
        self.levels, self.ordinates, self.forces, self.couples = levels, ordinates, forces, couples
        self._depths = [-y for y in levels[:-1]]
        self._spans: list[_Span] = []
        V = M = slope = sway = 0.0
        for (top, bottom), (upper, lower) in zip(pairwise(levels), ordinates, strict=True):
            V += sum(size for y, size in forces if bottom + NOISE < y <= top + NOISE)
            M += sum(size for y, size in couples if bottom + NOISE < y <= top + NOISE)
            length = top - bottom
            span = _Span(top, length, upper, (lower - upper) / length, V, M, slope, sway)
            self._spans.append(span)
            (_, _, V, M), (slope, sway) = span.at(length), span.bent(length)

    def held(self, pulls: Mapping[float, float]) -> "PileBeam":
        """The beam with anchor forces, by level."""
        forces = [*self.forces, *((y, -pull) for y, pull in pulls.items())]
        return PileBeam(self.levels, self.ordinates, forces, self.couples)

    def _span(self, y: float) -> _Span:
        return self._spans[max(0, bisect_right(self._depths, NOISE - y) - 1)]

    def at(self, y: float) -> State:
        """At a jump, the state just below."""
        span = self._span(y)
        return span.at(span.top - y)

    def first_root(self, function: Callable[[State], float], start: float) -> float | None:
        """The first level below `start` at which a function that has been positive stops being so."""
        step, above = (start - self.levels[-1]) / 240, None
        for span in self._spans:
            first = max(0.0, span.top - start)
            if first > span.length - NOISE:
                continue
            count = ceil((span.length - first) / step - 1e-6) or 1
            for s in (first + (span.length - first) * i / count for i in range(count + 1)):
                if function(span.at(s)) > 0:
                    above = span.top - s
                elif above is not None:
                    low, high = max(0.0, span.top - above), s
                    for _ in range(44):
                        middle = (low + high) / 2
                        low, high = (middle, high) if function(span.at(middle)) > 0 else (low, middle)
                    return span.top - high
        return None

    def states(self, foot: float, steps: int = 0) -> Iterator[State]:
        """Both sides of every jump and every turning point down to a level, and about `steps` more for a curve."""
        height = self.levels[0] - foot
        for span in self._spans:
            length = min(span.length, span.top - foot)
            if length <= NOISE:
                return
            count = ceil(steps * length / height) or 1
            inner = [s for s in span.turning_points() if s < length]
            yield from map(span.at, sorted([*(length * i / count for i in range(count + 1)), *inner]))

    def sway(self, foot: float, anchor: float | None) -> Callable[[float], float]:
        """Deflection times EI, by level: fixed at the foot, or pinned there and at an anchor."""

        def free(y: float) -> tuple[float, float]:
            span = self._span(y)
            return span.bent(span.top - y)

        slope, origin = free(foot)
        if anchor is not None:
            slope = (origin - free(anchor)[1]) / (anchor - foot)
        return lambda y: free(y)[1] - origin + slope * (y - foot)


def greatest_size(function: Callable[[float], float], low: float, high: float) -> float:
    """The greatest size that a smooth function reaches between two bounds."""
    step = (high - low) / 40
    best = max((low + step * i for i in range(41)), key=lambda y: abs(function(y)))
    refined = peak(lambda y: abs(function(y)), max(low, best - step), min(high, best + step), 24)
    return max(abs(function(best)), abs(function(refined)))
