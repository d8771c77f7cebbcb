"""Estimates of cost and utilization around one design, from a probe of each dimension each way."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from math import log
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from retwall.calc.numbers import NOISE
from retwall.parts.sizing.variables import Variable

Point = tuple[int, ...]  # the place of each variable's option
Array = NDArray[np.float64]
_SLACK, WORST = 0.05, 20.0  # the range within which a utilization tells the search anything
_OVER = 1 + NOISE
_PENALTY = 8.0  # what the logarithm of an excess weighs against that of the cost
_STERNER = 2.5  # how much more it weighs after each guess that fails
_HOPE = 0.01  # an estimate this far over its limit is still worth a try, until a guess has failed that check
_MOST_RATED, _MOST_KEPT = 17_000, 600


class Outcome(NamedTuple):
    cost: float
    usage: Mapping[str, float]  # utilization over its target, by check

    @property
    def excess(self) -> float:
        return sum([log(min(u, WORST)) for u in self.usage.values() if u > _OVER])


def exponent(check: str, table: Mapping[str, float]) -> float:
    """A name that ends in a dot stands for every check that begins with it. A check stands for its variants."""
    for name in _names(check):
        if power := table.get(name):
            return power
    return 0


@lru_cache(maxsize=4096)
def _names(check: str) -> tuple[str, ...]:
    """Those by which a table may list it: its own, and then its beginnings."""
    check = check.removesuffix("_patterned").removesuffix("_above").removesuffix("_keyed")
    check = check.replace("crack_width", "crack_control")  # the same bars settle either
    return check, *(check[: end + 1] for end in reversed(range(len(check))) if check[end] == ".")


class _Detail(NamedTuple):
    place: int  # among the variables
    sizes: Array  # logarithms, over the present option's
    girths: Array
    costs: Array  # over the present option's
    own: NDArray[np.intp]  # the checks that it serves
    serves: Array  # their exponents, as a column
    tight: NDArray[np.intp]  # those that it crowds
    crowds: Array


class Model:
    """The logarithm of each utilization, and of the cost, is taken as a sum of one effect for each dimension."""

    def __init__(
        self, variables: Sequence[Variable], point: Point, base: Outcome, probes: Mapping[int, Mapping[int, Outcome]],
        prices: Mapping[int, float],
    ) -> None:  # fmt: skip
        """`prices` is what each detail costs for a unit of its size."""
        self.point, self.dimensions = point, list(probes)
        seen = [base, *(outcome for each in probes.values() for outcome in each.values())]
        self.checks = sorted({check for outcome in seen for check, u in outcome.usage.items() if u > 0.3})
        self.details = [self._detail(i, v, prices.get(i, 0)) for i, v in enumerate(variables) if v.serves]
        self.absent = [min(base.usage.get(check, 0.5), 0.9) for check in self.checks]
        self.penalty, self.hopes = _PENALTY, np.full((len(self.checks), 1), _HOPE)
        start = self._logs(base)
        each_way = max(int(_MOST_RATED ** (1 / max(len(probes), 1))) - 1, 2) // 2
        self.table, levels = start[:, None], []
        for i, found in probes.items():
            ats = sorted(found)
            shares = [n / each_way for n in range(each_way + 1)]
            levels.append(sorted({round(point[i] + (end - point[i]) * s) for end in (ats[0], ats[-1]) for s in shares}))
            effects = np.array([self._logs(found[at]) - start for at in ats])
            weights = np.array([np.interp(levels[-1], ats, column) for column in np.eye(len(ats))])
            self.table = (self.table[:, :, None] + (effects.T @ weights)[:, None, :]).reshape(len(start), -1)
        self.places = np.array([grid.ravel() for grid in np.meshgrid(*levels, indexing="ij")]).reshape(
            len(levels), self.table.shape[1]
        )
        self.spans = np.array([max(each[-1] - each[0], 1) for each in levels], dtype=float)[:, None]
        if self.table.shape[1] > _MOST_KEPT:
            self._keep(np.sort(np.argsort(np.round(self._rated()[0], 9), kind="stable")[:_MOST_KEPT]))

    def _detail(self, index: int, variable: Variable, price: float) -> _Detail:
        logs, at = np.log([option[1:3] for option in variable.options]), self.point[index]
        sizes, girths = (logs - logs[at]).T
        serves, crowds = (np.array([exponent(c, table) for c in self.checks], dtype=float) for table in variable[4:6])
        own, tight = np.flatnonzero(serves), np.flatnonzero(crowds)
        costs = price * variable.options[at].size * np.expm1(sizes)
        return _Detail(index, sizes, girths, costs, own, serves[own, None], tight, crowds[tight, None])

    def _logs(self, outcome: Outcome) -> Array:
        """The cost, then each utilization. A check that is absent here is taken as it was, if it passed."""
        figures = np.clip([0, *map(outcome.usage.get, self.checks, self.absent)], _SLACK, WORST)
        figures[0] = outcome.cost + NOISE
        logs: Array = np.log(figures)
        return logs

    def _keep(self, columns: NDArray[np.intp]) -> None:
        self.table, self.places = self.table[:, columns], self.places[:, columns]

    def _rated(self) -> tuple[Array, Array, list[NDArray[np.intp]]]:
        """Each point's score and estimates, with the least details that it would need; and those details."""
        estimates, picks = self.table.copy(), []
        cost, logs = np.exp(estimates[0]), estimates[1:]
        for _, sizes, girths, costs, own, serves, tight, crowds in self.details:
            needs = logs[own] / serves - self.hopes[own] / 2
            need = needs.max(axis=0, initial=-np.inf if len(own) else -NOISE)
            picks.append(pick := np.minimum(np.searchsorted(sizes, need), len(sizes) - 1))
            logs[own] -= serves * sizes[pick]
            logs[tight] += crowds * girths[pick]
            cost += costs[pick]
        estimates[0] = np.log(np.maximum(cost, NOISE))
        return estimates[0] + self.penalty * np.maximum(logs - self.hopes, 0).sum(axis=0), estimates, picks

    def guess(self, to_beat: Outcome) -> Point | None:
        """The best point not yet guessed; None if it does not promise to be better."""
        if not self.table.shape[1]:
            return None
        score, estimates, picks = self._rated()
        best = int(np.argmin(np.round(score, 9)))
        if not to_beat.excess and score[best] > log(to_beat.cost + NOISE) - 1e-4:
            return None
        point = list(self.point)
        for index, at in zip(self.dimensions, self.places[:, best], strict=True):
            point[index] = int(at)
        for detail, pick in zip(self.details, picks, strict=True):
            point[detail.place] = int(pick[best])
        self._last = self.places[:, best : best + 1], estimates[:, best]
        self._keep(np.flatnonzero(np.arange(len(score)) != best))
        return tuple(point)

    def correct(self, outcome: Outcome) -> None:
        """Shift the estimates by what they missed at the last guess: fully there, and not at all at the base."""
        place, expected = self._last
        here = np.array([self.point[i] for i in self.dimensions], dtype=float)[:, None]
        to_base, to_guess = ((((self.places - at) / self.spans) ** 2).sum(axis=0) for at in (here, place))
        known = [True, *(_SLACK < outcome.usage.get(check, 0) for check in self.checks)]
        self.table += np.outer((self._logs(outcome) - expected) * known, to_base / (to_base + to_guess + NOISE))
        self.hopes[[outcome.usage.get(check, 0) > 1 + NOISE for check in self.checks]] = 1e-6
        self.penalty *= _STERNER if outcome.excess else 1
