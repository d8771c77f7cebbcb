"""Arrangements with a part of the load absent: any of the live load, or a dead load that stands only in one place."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, combinations
from typing import Literal, NamedTuple, TypeVar

from retwall.calc.formula import difference
from retwall.calc.kinds import LineForce, LineMoment
from retwall.mechanics.forces import (
    DOUBTFUL_WEIGHTS,
    HEAVY,
    LIGHT,
    LIVE_WEIGHTS,
    Force,
    Loading,
    Totals,
    push_helps,
    summed,
)
from retwall.model.cases import Case, Purpose, Run
from retwall.model.loads import Name
from retwall.results.checks import Check

T = TypeVar("T")
MOST_EXHAUSTED = 4  # loads of which every set is run
NOTICEABLE = 0.001  # the rise in a utilization for which a check is given again
_NEAR_FAILING = 0.9
Absent = frozenset[Name]
Worst = dict[str, Check]  # by id, over all cases
Side = Literal["toe", "heel"]
_LIVE = DOUBTFUL_WEIGHTS | {"LL.thrust", "LL.opposing", "LL.uplift"}


class Pattern(NamedTuple):
    name: str
    totals: Totals
    vertical: frozenset[str]
    bare: Side | None = None  # the side that has no live weight on it


def left_off(loads: Sequence[T]) -> list[tuple[T, ...]]:
    """Every choice of a few loads to leave off, starting with none. Of many: none, each one, all but each, and all."""
    count = len(loads)
    sizes = range(count + 1) if count <= MOST_EXHAUSTED else (0, 1, count - 1, count)
    return [off for size in sizes for off in combinations(loads, size)]


def search(loads: Sequence[Name], run: Callable[[Absent], Worst]) -> dict[Absent, Worst]:
    """The worst checks with each set of loads absent, the empty set first.

    Every set of a few loads is run. Of many: none, each alone, all but each, then for each check those that harm it.
    A check that then comes near failing is followed further, one load on or off at a time, while that makes it worse.
    """
    every = frozenset(loads)
    runs = {absent: run(absent) for absent in map(frozenset, left_off(loads))}
    if len(loads) <= MOST_EXHAUSTED:
        return runs

    def exceeds(id: str, one: Worst, other: Worst) -> bool:
        return id in one and is_worse(one[id], other.get(id), NOTICEABLE)

    whole, *parts = runs.values()
    bare, but_one = runs[every], {name: runs[frozenset((name,))] for name in loads}
    alone = {name: runs[every - {name}] for name in loads}
    for id in dict.fromkeys(chain(*parts)):
        helping = frozenset([name for name, worst in but_one.items() if exceeds(id, worst, whole)])
        harmless = frozenset([name for name, worst in alone.items() if not exceeds(id, worst, bare)])
        for absent in (helping, harmless):
            if absent not in runs:
                runs[absent] = run(absent)
    for id in dict.fromkeys(chain(*runs.values())):
        _follow(id, loads, runs, run)
    return runs


def _follow(id: str, loads: Sequence[Name], runs: dict[Absent, Worst], run: Callable[[Absent], Worst]) -> None:
    def severity(absent: Absent) -> float:
        """Rounded, or a load that has no part in the check would seem to move it."""
        return round(runs[absent][id].severity, 10) if id in runs[absent] else -1

    worst = max(runs, key=severity)
    if not _NEAR_FAILING < severity(worst) <= 1:
        return
    mildest = min(runs, key=severity)
    while _NEAR_FAILING < severity(worst) <= 1 and severity(worst) > severity(mildest) * (1 + NOTICEABLE):
        neighbors = [worst ^ {name} for name in loads]
        runs.update({absent: run(absent) for absent in neighbors if absent not in runs})
        if severity(step := max(neighbors, key=severity)) <= severity(worst):
            return
        worst = step


def worsened(before: Iterable[Check], after: Iterable[Check], tolerance: float) -> list[Check]:
    """The checks of `after` that are worse than those of the same id and case `before`."""
    earlier = {(check.id, check.case): check for check in before}
    return [check for check in after if is_worse(check, earlier.get((check.id, check.case)), tolerance)]


def is_worse(check: Check, other: Check | None, tolerance: float) -> bool:
    """A failure is worse than an essential check left unmade, and that is worse than a pass."""
    if other is None:
        return check.essential or check.severity > 0
    if check.status == other.status and (mine := check.utilization) and (theirs := other.utilization):
        return mine > theirs * (1 + tolerance)
    if _rank(check) != _rank(other):
        return _rank(check) > _rank(other)
    return check.severity > max(other.severity, 0) * (1 + tolerance)


def _rank(check: Check) -> int:
    return 2 if check.status == "fail" else int(check.essential)


def _without(run: Run, action: str, words: str) -> Run:
    off = (action, action.replace("thrust", "friction"))
    factors = {each: factor for each, factor in run.factors.items() if each not in off}
    return run._replace(name=f"{run.name}, {words}", factors=factors)


def patterns(
    loading: Loading, heel_unloaded: Loading | None, width: float, case: Case, purpose: Purpose
) -> Iterator[Pattern]:
    """`heel_unloaded` is the loading with no live weight on the heel."""
    if _LIVE.isdisjoint(loading.sums):
        return
    others = (
        {each.run.name: each for each in heel_unloaded._replace(width=None).runs(case, purpose)}
        if heel_unloaded
        else {}
    )
    for totals in loading.runs(case, purpose):
        run, ahead = totals.run, others.get(totals.run.name)
        runs, acting = [run], totals.acting(_LIVE)
        if "LL.thrust" in acting and push_helps(totals, width):
            runs.append(_without(run, "LL.thrust", "no lateral live load"))
        if "LL.uplift" in acting:
            runs += [_without(each, "LL.uplift", "no live uplift") for each in runs]
        for each in runs[1:]:
            lighter = Totals(each, totals.sums)
            yield from (Pattern(name, lighter, vertical) for name, vertical in lighter.arrangements())
        if ahead and totals.acting(LIVE_WEIGHTS):
            behind = _heel_only(totals, ahead)
            for each in runs:
                yield Pattern(f"{each.name}, heel unloaded", Totals(each, ahead.sums), HEAVY, "heel")
                yield Pattern(f"{each.name}, only the heel loaded", Totals(each, behind.sums), HEAVY, "toe")
    for totals in loading.runs(case, purpose, reversed=True):
        yield from (Pattern(name, totals, vertical) for name, vertical in totals.arrangements()[:-1])
        for action, words in (("LL.uplift", "no live uplift"), ("LL.opposing", "no lateral live load")):
            if totals.acting((action,)):
                lighter = Totals(_without(totals.run, action, words), totals.sums)
                yield Pattern(lighter.run.name, lighter, LIGHT)


def beside_load(totals: Totals, local: Sequence[Force]) -> Totals:
    """The run for the wall beside its concentrated dead loads, which hold it down only where they stand."""
    (V, M), (P, M_P) = totals.sums["DC.weight"], summed(local)["DC.weight"]
    rest = (
        difference(LineForce, "V_b", "Structure without the concentrated loads", V, P),
        difference(LineMoment, "M_b", "Its moment", M, M_P),
    )
    run = totals.run._replace(name=f"{totals.run.name}, beside the concentrated load")
    return Totals(run, totals.sums | {"DC.weight": rest})


def _heel_only(whole: Totals, ahead: Totals) -> Totals:
    sums = dict(whole.sums)
    for action in ahead.acting(LIVE_WEIGHTS):
        (V, M), (V_ahead, M_ahead) = whole.sums[action], ahead.sums[action]
        sums[action] = (
            difference(LineForce, "V_h", "Live weight on the heel", V, V_ahead),
            difference(LineMoment, "M_h", "Moment of the live weight on the heel", M, M_ahead),
        )
    return Totals(whole.run, sums)
