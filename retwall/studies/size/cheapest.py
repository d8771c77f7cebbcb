"""The cheapest wall that passes and keeps to good practice, for one section or for several that share a design.

The wall is first sized on its own checks. Doubts, load patterns and global stability, which are slow, join the search
only if that wall fails them. Its bars are then matched to the dowels.
"""

from collections.abc import Iterator, Sequence
from math import inf, log

from retwall.calc.numbers import NOISE
from retwall.parts.sizing.steps import is_matched
from retwall.parts.sizing.variables import Option, Variable
from retwall.results.messages import BadInput
from retwall.studies.size.candidates import Candidates, Scope, stated_option
from retwall.studies.size.estimates import Choice, Estimates
from retwall.studies.size.findings import GEOMETRY, SLIPS, worsen
from retwall.studies.size.model import Outcome
from retwall.studies.size.probes import Probes
from retwall.studies.size.search import Search, rank

Ladders = Sequence[Variable]
_MOST_ESTIMATES = 8
_CLOSE = 0.003  # how much a finer search may save on a wall whose bars have just been matched


def roughly(members: Sequence[Candidates], start: Choice | None = None) -> Choice:
    """A short search on the wall's own checks, to compare layouts by or to start from."""
    return _Sizer(members).best(_shared(members), start, Scope(), thorough=False)[0]


def cheapest(members: Sequence[Candidates], start: Choice | None = None, thorough: bool = True) -> Choice:
    """One choice for all the members. If nothing passes, it is the nearest."""
    sizer, free = _Sizer(members), _shared(members)
    choice, scope = sizer.best(free, start, Scope(), thorough)
    choice, scope = sizer.completed(free, choice, scope)
    for _ in range(2):
        if not sizer.passes(choice, scope.whole):
            break
        matched, ladders = sizer.matched(free, choice, scope)
        if ladders is free:
            break
        if found := sizer.by_estimates(ladders, matched, scope):
            return found[0]
        scope = scope.whole
    return choice


def unmet(section: Candidates, choice: Choice) -> Iterator[str]:
    """The rules of practice that gave way, apart from those that the wall's own warnings tell."""
    found, edits = section.findings(choice, Scope().whole), section.edits(choice)
    for name, ratio in found.practice.items() if found else ():
        if name == SLIPS and ratio > 1 + NOISE:
            yield f"global stability, which the deck does not ask for, is at {ratio:.2f}; set `global_stability: true`"
        elif ratio > 1 + NOISE and name.rpartition(".")[2] not in GEOMETRY:
            yield f"{name} is at {ratio:.2f}"
    for variable in section.variables if section.draft.steps.matched_bars and not section.revising else ():
        name, dowels = variable.name, variable.follows
        if dowels and edits.get(name) and not is_matched(choice[name].spacing, choice[dowels].spacing):
            yield f"{name} do not keep to the dowels' spacing"


def _shared(members: Sequence[Candidates]) -> list[Variable]:
    """The members' variables, each within the limits of all."""
    named = {variable.name: variable for each in reversed(members) for variable in each.variables}
    for name in list(named):
        limited = [v for each in members for v in each.variables if v.name == name and name in each.bounds]
        if limited:
            common = [option for option in limited[0].options if all(option in v.options for v in limited)]
            if not common:
                cause = f"the sections' limits on {name} conflict; use more groups"
                raise BadInput(members[0].original.problem("sizing", cause))
            alike = all(len(v.options) == len(common) for v in limited)
            named[name] = limited[0]._replace(options=common, spaced=limited[0].spaced if alike else None)
    return list(named.values())


class _Sizer:
    def __init__(self, members: Sequence[Candidates]) -> None:
        self.members = members
        self._prices: dict[int, float] = {}
        self._latest: tuple[Scope, Probes] | None = None

    def outcome(self, choice: Choice, scope: Scope) -> Outcome | None:
        cost, usage = 0.0, dict[str, float]()
        for member in self.members:
            if (outcome := member.outcome(choice, scope)) is None:
                return None
            cost += outcome.cost
            worsen(usage, outcome.usage.items())
        return scope.estimates.applied(choice, Outcome(cost, usage)) if scope.estimates else Outcome(cost, usage)

    def passes(self, choice: Choice, scope: Scope) -> bool:
        return rank(self.outcome(choice, scope))[0] == 0

    def _search(self, variables: Ladders, scope: Scope) -> Search:
        """It goes on from the probes of those before it, as long as they had the same scope."""
        if self._latest is None or self._latest[0] != scope:
            self._latest = scope, Probes(variables, self._prices)
        return Search(variables, lambda choice: self.outcome(choice, scope), self._latest[1])

    def _broken(self, choice: Choice, scope: Scope) -> list[str]:
        """The rules of practice that a wall breaks, the worst first."""
        ratios: dict[str, float] = {}
        for found in filter(None, (member.findings(choice, scope) for member in self.members)):
            worsen(ratios, found.practice.items())
        return sorted((name for name in ratios if ratios[name] > 1 + NOISE), key=lambda name: -ratios[name])

    def best(self, variables: Ladders, start: Choice | None, scope: Scope, thorough: bool) -> tuple[Choice, Scope]:
        """The wall, and the scope that it meets: a rule of practice is waived where no wall is found that keeps it."""
        choice, lax = self._search(variables, scope).best(start, thorough), scope._replace(practice=False)
        if not thorough and not self.passes(choice, scope):
            choice = self._search(variables, scope).best(choice, thorough=True)
        if self.passes(choice, scope):
            return choice, scope
        in_the_way = not self.passes(choice, lax)
        if in_the_way:
            choice = self._search(variables, lax).best(choice, thorough=True)
            if not self.passes(choice, lax):
                stated = {each.name: own for each in variables if (own := stated_option(self.members[0], each))}
                choice = self._search(variables, lax).rescued(choice, {**choice, **stated})
            if not self.passes(choice, lax):
                return choice, lax
        broken = self._broken(choice, scope)
        kept = scope._replace(waived=scope.waived | set(broken))
        for name in (name for name in broken if in_the_way and name not in scope.waived):
            stricter = kept._replace(waived=kept.waived - {name})
            if self.passes(other := self._search(variables, stricter).best(choice), stricter):
                choice, kept = other, stricter
        return self._search(variables, kept).best(choice), kept

    def completed(self, variables: Ladders, choice: Choice, scope: Scope) -> tuple[Choice, Scope]:
        """Grown until it also passes under its doubts and in global stability."""
        if not self.passes(choice, scope):
            return choice, scope
        if found := self.by_estimates(variables, choice, scope):
            return found
        if self.passes(choice, scope.whole._replace(practice=False)):
            waived = scope._replace(waived=scope.waived | set(self._broken(choice, scope.whole)))
            return choice, waived
        return self.best(variables, choice, scope.whole, thorough=False)

    def by_estimates(self, variables: Ladders, choice: Choice, scope: Scope) -> tuple[Choice, Scope] | None:
        """The same by quick searches, with the slow parts analysed only between them. None if that finds no wall."""
        quick, slow = scope._replace(doubts=False, slips=False, estimates=None), scope.whole

        def whole(choice: Choice, only: str) -> Outcome | None:
            return self.outcome(choice, slow._replace(only=only))

        estimates, passing, tried = scope.estimates or Estimates(), list[tuple[float, Choice, Scope]](), list[Choice]()
        # Until a wall passes, an earlier one is worth another turn: the estimates have changed since it was tried.
        while len(tried) < _MOST_ESTIMATES and choice not in (tried if passing else tried[-1:]):
            known, own = whole(choice, ""), self.outcome(choice, quick)
            if not known or not own:
                break
            if not known.excess and not tried:
                return choice, scope
            afresh = len(tried) % 3 == 2 and not passing and bool(known.excess)
            estimates = estimates.corrected(variables, choice, own, whole, afresh)
            scope = quick._replace(estimates=estimates)
            if not known.excess:
                passing.append((known.cost, choice, scope))
                if len(passing) > 1 or all(trend.usage > 0.98 for trend in estimates.trends.values()):
                    break
            tried.append(choice)
            choice = self._search(variables, scope).best(choice)
        return min(passing, key=lambda each: each[0])[1:] if passing else None

    def matched(self, variables: Ladders, choice: Choice, scope: Scope) -> tuple[Choice, Ladders]:
        """Each spacing of the dowels is tried, with the bars that follow them. Also gives the ladders of the best."""
        if not all(member.draft.steps.matched_bars for member in self.members):
            return choice, variables
        for dowels in dict.fromkeys(variable.follows for variable in variables if variable.follows):
            trials = []
            for ladders in self._spaced(variables, dowels):
                search = self._search(ladders, scope)
                point = search.settled(search.nearest(choice, at_least=True))
                excess, cost = rank(search.outcome(point))
                trials.append((cost + excess / 10, search, point))
            lowest = inf
            for hope, search, point in sorted(trials, key=lambda trial: trial[0]):
                if hope - _CLOSE >= lowest:
                    break
                outcome = search.outcome(point := search.refined(point))
                if outcome and not outcome.excess and log(outcome.cost + NOISE) < lowest:
                    lowest, choice, variables = log(outcome.cost + NOISE), search.choice(point), search.variables
        return choice, variables

    def _spaced(self, variables: Ladders, name: str) -> Iterator[Ladders]:
        dowels = next(variable for variable in variables if variable.name == name)
        followers = [variable for variable in variables if variable.follows == name and variable.spaced]
        usual = self.members[0].draft.steps.spacings
        for spacing in dowels.spacings if dowels.spaced else dict.fromkeys(each.spacing for each in dowels.options):
            own = dowels.spaced([spacing]) if dowels.spaced else [o for o in dowels.options if o.spacing == spacing]
            ladders: dict[str, Sequence[Option]] = {name: own}
            for bars in followers:
                matching = [each for each in bars.spacings or usual if is_matched(each, spacing)]
                matching = matching or [spacing] * (not dowels.spaced and spacing <= max(usual))
                ladders[bars.name] = bars.spaced(matching) if matching and bars.spaced else []
            if all(ladders.values()):
                yield [
                    variable._replace(options=ladders.get(variable.name, variable.options)) for variable in variables
                ]
