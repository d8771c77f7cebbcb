"""Stand-ins for the slow parts of an analysis, so that a search need run only the quick part.

A check that is worse under a doubt, or under part of the live load, is taken to stay worse by the same factor. One that
the quick part lacks, such as global stability, is taken to change in proportion to each dimension.
"""

from collections.abc import Callable, Mapping, Sequence
from math import exp, log
from typing import NamedTuple

from retwall.calc.numbers import NOISE
from retwall.parts.sizing.variables import Option, Variable
from retwall.studies.patterns import SUFFIX
from retwall.studies.size.model import WORST, Outcome, exponent

Choice = Mapping[str, Option]
Whole = Callable[[Choice, str], Outcome | None]  # the slow analysis, or as much of it as one check needs
_MOST_FACTOR = 3


class _Trend(NamedTuple):
    usage: float
    at: Choice
    slopes: Mapping[str, float]  # of its logarithm, by variable, for a unit of size
    powers: Mapping[str, float]  # of the bars that serve it

    def usage_at(self, choice: Choice) -> float:
        change = sum(slope * (choice[name].size - self.at[name].size) for name, slope in self.slopes.items())
        change -= sum(power * log(choice[name].size / self.at[name].size) for name, power in self.powers.items())
        return self.usage * exp(min(change, 10))


class Estimates(NamedTuple):
    factors: Mapping[str, float] = {}
    trends: Mapping[str, _Trend] = {}

    def applied(self, choice: Choice, quick: Outcome) -> Outcome:
        usage = {check: u * self.factors.get(check, 1) for check, u in quick.usage.items()}
        return Outcome(quick.cost, usage | {check: trend.usage_at(choice) for check, trend in self.trends.items()})

    def corrected(
        self, variables: Sequence[Variable], choice: Choice, quick: Outcome, whole: Whole, afresh: bool
    ) -> "Estimates":
        """Made exact at this choice. A trend keeps its slopes, unless they are to be taken `afresh`."""
        known, factors, trends = whole(choice, ""), dict[str, float](), dict[str, _Trend]()
        new: dict[str, float] = {}  # the checks whose trends are yet to be found
        assert known
        for check, usage in known.usage.items():
            plain = check.removesuffix(SUFFIX)
            if 0 < usage < _MOST_FACTOR * quick.usage.get(plain, 0):
                factors[plain] = max(factors.get(plain, 1), usage / quick.usage[plain])
            elif check in self.trends and not afresh:
                trends[check] = self.trends[check]._replace(usage=min(usage, WORST), at=choice)
            elif usage > 1 + NOISE or check in self.trends:
                new[check] = usage
        only = next(iter(new)) if len(new) == 1 else ""  # several share the whole analysis of each probe
        for check, usage in new.items():
            powers = {
                each.name: power for each in filter(is_bars, variables) if (power := exponent(check, each.serves))
            }
            slopes = _slopes(check, usage, variables, choice, lambda other: whole(other, only))
            trends[check] = _Trend(min(usage, WORST), choice, slopes, powers)
        return Estimates({**self.factors, **factors}, trends)


def is_bars(variable: Variable) -> bool:
    return variable.name.endswith(("bars", "dowels", "stirrups", "ties"))


def _slopes(
    check: str, usage: float, variables: Sequence[Variable], choice: Choice, whole: Callable[[Choice], Outcome | None]
) -> dict[str, float]:
    slopes = {}
    for name, options, *_ in (each for each in variables if not is_bars(each)):
        own = choice[name]
        above = [option for option in options if option.size > own.size + NOISE]
        stride = max((len(options) - len(above)) // 4, 2)
        other = above[:stride][-1] if above else options[-stride - 1 :][0]
        if abs(other.size - own.size) > NOISE and (found := whole({**choice, name: other})):
            there = min(max(found.usage.get(check, 0.9), 0.05), WORST)
            slopes[name] = log(there / min(max(usage, 0.05), WORST)) / (other.size - own.size)
    return slopes
