"""What earlier probes showed. A step in one dimension does much the same to a wall nearby, whatever its bars."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from retwall.parts.sizing.variables import Variable
from retwall.studies.size.model import Outcome, Point

# Walls are near if each dimension is within so many steps (fewer on a short ladder), or this share of its place.
_STEPS, _SHARE = 3, 0.35
_SAME_CHECKS = 0.8  # the share of their checks that two walls must also have in common
_SHORTEST, _LONGEST = 0.4, 2  # the steps that a probe tells of, as multiples of its own


class _Probe(NamedTuple):
    start: Point
    step: int
    before: Outcome
    after: Outcome

    def applied(self, base: Outcome, step: int) -> Outcome:
        """Each step changes the cost by the same amount, and a utilization by the same factor."""
        times, usage = step / self.step, dict(base.usage)
        for check in self.before.usage.keys() - self.after.usage.keys():
            usage.pop(check, None)
        for check, after in self.after.usage.items():
            before = self.before.usage.get(check)
            if before and before < inf and check in usage:
                usage[check] *= (after / before) ** times
            elif after != before:
                usage[check] = after
        return Outcome(base.cost + (self.after.cost - self.before.cost) * times, usage)

    def is_reversible(self) -> bool:
        return all(0 < usage < inf for usage in self.after.usage.values())


class Probes:
    """For searches that judge walls alike, on the same ladders of dimensions. Their details' ladders may differ."""

    def __init__(self, variables: Sequence[Variable], prices: dict[int, float] | None = None) -> None:
        self.prices = {} if prices is None else prices  # by detail: what a unit of its size costs
        self._steps = {i: min(_STEPS, len(each.options) / 4) for i, each in enumerate(variables) if not each.serves}
        self._made: dict[int, list[_Probe]] = {i: [] for i in self._steps}

    def record(self, start: Point, index: int, step: int, before: Outcome, after: Outcome) -> None:
        self._made[index].insert(0, _Probe(start, step, before, after))

    def estimate(self, start: Point, index: int, step: int, base: Outcome, borrowing: bool) -> Outcome | None:
        """From this very step on a wall that differs only in its details.

        If `borrowing`, also from a like step on a wall nearby; and for a step up, from one down.
        """
        made = self._made[index]
        if not borrowing:
            probe = self._nearest([each for each in made if each.step == step], start, base, 0)
        else:
            probe = self._nearest([each for each in made if _SHORTEST <= step / each.step <= _LONGEST], start, base, 1)
        if borrowing and not probe and step > 0:
            down = self._nearest([each for each in made if _SHORTEST <= -step / each.step <= _LONGEST], start, base, 1)
            probe = down if down and down.is_reversible() else None
        return probe and probe.applied(base, step)

    def _nearest(self, probes: Sequence[_Probe], start: Point, base: Outcome, within: float) -> _Probe | None:
        def distance(probe: _Probe) -> float:
            pairs = ((start[i], probe.start[i], steps) for i, steps in self._steps.items())
            return max(abs(one - other) / max(steps, _SHARE * max(one, other)) for one, other, steps in pairs)

        for probe in sorted((each for each in probes if distance(each) <= within), key=distance):
            own, others = base.usage.keys(), probe.before.usage.keys()
            if len(own & others) >= _SAME_CHECKS * len(own | others):
                return probe
        return None
