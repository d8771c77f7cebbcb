"""A pile as a statically determinate beam, on plain floats. Shear and moment are summed from the top down.

Levels are elevations. Load, shear and moment are positive toward the excavation, and exact for straight pieces of load.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, count, islice, repeat
from math import ceil, sqrt
from operator import le, mul, neg, sub
from typing import NamedTuple

from retwall.calc.formula import packed
from retwall.calc.numbers import NOISE
from retwall.mechanics.wedge import peak

Ordinates = Sequence[float]  # the load at the top and then at the bottom of each span in turn


class State(NamedTuple):
    y: float
    load: float
    shear: float
    moment: float


def _carried(V: float, M: float, upper: float, lower: float, length: float) -> tuple[float, float]:
    """The shear and the moment at the foot of a straight piece of load, from those at its top."""
    return V + length * (upper + lower) / 2.0, M + length * (V + length * (upper + upper + lower) / 6.0)


class _Span(NamedTuple):
    top: float
    length: float
    load: float
    gradient: float
    shear: float
    moment: float

    def at(self, s: float) -> State:
        top, _, n, k, V, M = self
        load = n + k * s
        V, M = _carried(V, M, n, load, s)
        return packed(State, (top - s, load, V, M))

    def states(self, length: float, steps: int = 0) -> list[State]:
        """The two ends of its upper part, each turning point, and the points that divide it into `steps`."""
        inner = [*self.turning_points(), *(length * i / steps for i in range(1, steps))]
        return [self.at(s) for s in (0.0, *sorted(s for s in inner if s < length), length)]

    def bent(self, s: float, slope: float, sway: float) -> tuple[float, float]:
        """The slope and the sway, both times EI, from those at its top."""
        _, _, n, k, V, M = self
        turn = s * (M + s * (V / 2 + s * (n / 6 + k * s / 24)))
        return slope + turn, sway + s * (slope + s * (M / 2 + s * (V / 6 + s * (n / 24 + k * s / 120))))

    def turning_points(self) -> list[float]:
        """Where the load or the shear is 0."""
        _, length, n, k, V, _ = self
        roots = [-n / k] if k else []
        if (square := n * n - 2 * k * V) >= 0 and (q := -(n + (sqrt(square) if n >= 0 else -sqrt(square)))):
            roots += [2 * V / q, *([q / k] if k else [])]
        return [s for s in roots if 0 < s < length]


@dataclass(frozen=True)
class PileBeam:
    """`levels` run from the top down. Each force and couple acts at one of them. Made of tuples, it can key a cache."""

    levels: Sequence[float]
    ordinates: Ordinates
    forces: Sequence[tuple[float, float]] = ()
    couples: Sequence[tuple[float, float]] = ()

    @cached_property
    def _walk(self) -> tuple[list[float], list[float], Iterator[tuple[float, ...]]]:
        """The shears and the moments that are known, in the order of the ordinates, and the spans that remain."""
        levels, ordinates = self.levels, self.ordinates
        jumps = self._by_span(self.forces), self._by_span(self.couples)
        return [], [], zip(map(sub, levels, levels[1:]), ordinates[::2], ordinates[1::2], *jumps, strict=True)

    def _ends(self, spans: int) -> tuple[list[float], list[float]]:
        """The shears and the moments of at least so many spans. The toe is mostly far above the lowest."""
        shears, moments, remaining = self._walk
        if (more := spans - len(shears) // 2) > 0:
            V, M = (shears[-1], moments[-1]) if shears else (0.0, 0.0)
            for length, upper, lower, force, couple in islice(remaining, more):
                shears.append(V := V + force)
                moments.append(M := M + couple)
                V, M = _carried(V, M, upper, lower, length)
                shears.append(V)
                moments.append(M)
        return shears, moments

    def _by_span(self, loads: Sequence[tuple[float, float]]) -> list[float]:
        """Their sum at the top of each span."""
        sums = [0.0] * (len(self.levels) - 1)
        for y, size in loads:
            if 0 < (index := bisect_right(self.levels, NOISE - y, key=neg)) < len(self.levels):
                sums[index - 1] += size
        return sums

    def _span(self, index: int) -> _Span:
        (shears, moments), top, end = self._ends(index + 1), self.levels[index], 2 * index
        length, upper, lower = top - self.levels[index + 1], self.ordinates[end], self.ordinates[end + 1]
        return packed(_Span, (top, length, upper, (lower - upper) / length, shears[end], moments[end]))

    def _spans(self, first: int = 0) -> Iterator[_Span]:
        return map(self._span, range(first, len(self.levels) - 1))

    def held(self, pulls: Mapping[float, float]) -> "PileBeam":
        """The beam with anchor forces, by level."""
        forces = (*self.forces, *((float(y), -pull) for y, pull in pulls.items()))
        return PileBeam(self.levels, self.ordinates, forces, self.couples)

    def above(self, y: float) -> "PileBeam":
        """The part over one of its levels, which needs nothing of the rest."""
        count = self._index(y)
        return PileBeam(self.levels[: count + 1], self.ordinates[: 2 * count], self.forces, self.couples)

    def under(self, upper: "PileBeam") -> "PileBeam":
        """The part under another beam, with the shear and the moment that that one hands down."""
        count, top = len(upper.levels) - 1, upper.levels[-1]
        _, _, V, M = upper.at(top)
        return PileBeam(self.levels[count:], self.ordinates[2 * count :], (*self.forces, (top, V)), ((top, M),))

    def _index(self, y: float) -> int:
        return max(0, bisect_right(self.levels, NOISE - y, hi=len(self.levels) - 1, key=neg) - 1)

    def at(self, y: float) -> State:
        """At a jump, the state just below."""
        span = self._span(self._index(y))
        return span.at(span.top - y)

    def load_at(self, y: float) -> float:
        """That of `at`, which needs nothing of the spans above."""
        index = self._index(y)
        (top, foot), (upper, lower) = self.levels[index : index + 2], self.ordinates[2 * index : 2 * index + 2]
        return upper + (lower - upper) / (top - foot) * (top - y)

    def first_root(self, function: Callable[[State], float], start: float) -> float | None:
        """The first level below `start` at which a function that has been positive stops being so."""
        step, above = (start - self.levels[-1]) / 240, None
        for span in self._spans(self._index(start)):
            first = max(0.0, span.top - start)
            if first > span.length - NOISE:
                continue
            steps = ceil((span.length - first) / step - 1e-6) or 1
            for i in range(steps + 1):
                s = first + (span.length - first) * i / steps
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
        for span in self._spans():
            length = min(span.length, span.top - foot)
            if length <= NOISE:
                return
            yield from span.states(length, ceil(steps * length / (self.levels[0] - foot)))

    def peaks(self, foot: float) -> tuple[float, float, float]:
        """Down to a level: the size of the greatest moment, the first level that has it, and that of the shear.

        Both are greatest at an end of a span, unless the load or the shear changes sign in it.
        """
        last = max(0, bisect_left(self.levels, -foot - NOISE, hi=len(self.levels) - 1, key=neg) - 1)
        shears, moments = (each[: 2 * last] for each in self._ends(last))
        turning = map(self._span, {*_sign_changes(self.ordinates[: 2 * last]), *_sign_changes(shears)})
        lowest = self._span(last)
        inner = [span.at(s) for span in turning for s in span.turning_points()]
        inner += lowest.states(min(lowest.length, lowest.top - foot))
        sizes = list(map(abs, moments))
        peak = max(*(abs(state.moment) for state in inner), max(sizes, default=0.0))
        near = peak * (1 - NOISE)
        levels = [state.y for state in inner if abs(state.moment) >= near]
        levels += (self.levels[(end + 1) // 2] for end in reaching(near, sizes))
        return peak, max(levels), max(*(abs(state.shear) for state in inner), max(map(abs, shears), default=0.0))

    def sway(self, foot: float, anchor: float | None) -> Callable[[float], float]:
        """Deflection times EI, by level: fixed at the foot, or pinned there and at an anchor."""
        tops, spans = [(0.0, 0.0)], list(self._spans())
        for span in spans:
            tops.append(span.bent(span.length, *tops[-1]))

        def free(y: float) -> tuple[float, float]:
            span = spans[index := self._index(y)]
            return span.bent(span.top - y, *tops[index])

        slope, origin = free(foot)
        if anchor is not None:
            slope = (origin - free(anchor)[1]) / (anchor - foot)
        return lambda y: free(y)[1] - origin + slope * (y - foot)


def reaching(least: float, sizes: Sequence[float]) -> Iterator[int]:
    """The places of those that are at least so great."""
    return compress(count(), map(le, repeat(least), sizes))


def _sign_changes(ends: Sequence[float]) -> Iterator[int]:
    """The spans whose two ends are not both on one side of 0."""
    return compress(count(), map(le, map(mul, ends[::2], ends[1::2]), repeat(0.0)))


def greatest_size(function: Callable[[float], float], low: float, high: float) -> float:
    """The greatest size that a smooth function reaches between two bounds."""
    step = (high - low) / 40
    best = max((low + step * i for i in range(41)), key=lambda y: abs(function(y)))
    refined = peak(lambda y: abs(function(y)), max(low, best - step), min(high, best + step), 24)
    return max(abs(function(best)), abs(function(refined)))
