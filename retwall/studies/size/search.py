"""The cheapest point that passes, on ladders of options. It knows no wall: only costs and utilizations.

Each round probes every dimension once each way, and takes the logarithm of each utilization to be a sum of those
effects. All the points between the probes are then rated at once, each with the least bars that it would need, and the
best are tried for real. The probes close in until no neighbor is better. Nothing is random.

A search with details is long, so on the way it borrows probes from walls nearby. An estimate only proposes: every point
that is kept has been analysed. The best wall is probed afresh before the search stops.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from math import inf, log

from retwall.calc.numbers import NOISE
from retwall.parts.sizing.variables import Option, Variable
from retwall.studies.size.model import WORST, Model, Outcome, Point, exponent
from retwall.studies.size.probes import Probes

Bounds = Sequence[tuple[int, int]]
_MOST_ROUNDS = 60
_NEAR = 0.025  # a coarse result that costs this much more than the best is still worth a fine search
# Walls analysed, past which no fresh start is made but from the one unlike design. With details, each costs far more.
_BUDGET, _BUDGET_WITH_DETAILS = 150, 40
_DEAR = 0.03  # a detail that is this share of the best wall's cost is priced again there
_RESCUE_BUDGET, _TRADES = 300, 3  # walls analysed from each start; and how many trades of one failure for another
# How far to probe, as a share of a dimension's place on its ladder and at the least; and how many guesses to try.
_REACHES, _REACHES_WITH_DETAILS = ((0.35, 3, 4), (0.15, 2, 8), (0, 1, 8)), ((0.35, 2, 4), (0, 1, 6))


def rank(outcome: Outcome | None) -> tuple[float, float]:
    return (inf, inf) if outcome is None else (round(outcome.excess, 9), round(log(outcome.cost + 1e-9), 9))


class Search:
    def __init__(
        self, variables: Sequence[Variable], evaluate: Callable[[Mapping[str, Option]], Outcome | None],
        probes: Probes | None = None,
    ) -> None:  # fmt: skip
        """`evaluate` gives None for a choice that is no wall."""
        self.variables, self._evaluate, self.probes = variables, evaluate, probes or Probes(variables)
        self.known: dict[Point, Outcome | None] = {}
        self.details = [i for i, variable in enumerate(variables) if variable.serves]
        self.reaches = _REACHES_WITH_DETAILS if self.details else _REACHES
        self.budget = _BUDGET_WITH_DETAILS if self.details else _BUDGET

    def outcome(self, point: Point) -> Outcome | None:
        if point not in self.known:
            self.known[point] = self._evaluate(self.choice(point))
        return self.known[point]

    def choice(self, point: Point) -> dict[str, Option]:
        return {variable.name: variable.options[at] for variable, at in zip(self.variables, point, strict=True)}

    def nearest(self, choice: Mapping[str, Option], at_least: bool = False) -> Point:
        """What the choice lacks is at its start."""
        sizes = (choice[each.name].size if each.name in choice else each.start for each in self.variables)
        return tuple(_nearest(each, size, at_least) for each, size in zip(self.variables, sizes, strict=True))

    def best(self, start: Mapping[str, Option] | None = None, thorough: bool = False) -> dict[str, Option]:
        """A part that may be left out makes a step in cost, so the wall is sized both without it and with it.

        A `thorough` search also starts again from unlike designs.
        """
        point = self.nearest(start or {})
        results: dict[Point, Bounds] = {}
        for bounds in product(*map(self._ranges, range(len(point)))):
            inside = tuple(min(max(at, low), high) for at, (low, high) in zip(point, bounds, strict=True))
            if not results or self._may_gain(self._best_of(*results), bounds):
                results[self._descend(inside, bounds)] = bounds
                point = next((each for each in results if rank(self.outcome(each))[0] == 0), point)
        best = self._best_of(*results)
        best = self._shaken(best, results[best]) if thorough else best
        best = best if self._excess(best) else self._confirmed(best)
        if self._excess(best) and not self._excess(seen := self._best_of(*self.known)):
            best = seen  # settling its bars can lose a wall that passed, even the start
        return self.choice(self._lightened(best))

    def refined(self, point: Point) -> Point:
        """A short search around a point, which keeps the parts that it has."""
        return self._descend(point, self._with_its_parts(point), first=len(self.reaches) - 1, sure=True)

    def rescued(self, *starts: Mapping[str, Option]) -> dict[str, Option]:
        """A wall that passes near one of the starts, or else the nearest. For when `best` has found none.

        A round probes a dimension with the bars held, so it misses a wall that needs both to change: a thicker stem
        makes the lap of heavy bars worse, though it would let lighter ones do. Here each neighbor gets its own bars.
        """
        for start in starts:
            point, budget = self.nearest(start), len(self.known) + _RESCUE_BUDGET
            while 0 < (excess := self._excess(point)) < inf and len(self.known) < budget:
                if self._excess(point := self._escaped(point, budget)) >= excess:
                    break
            if not self._excess(point):
                break
        return self.choice(self._best_of(*self.known))

    def _excess(self, point: Point) -> float:
        return rank(self.outcome(point))[0]

    def _escaped(self, point: Point, budget: int) -> Point:
        """The best neighbor. One that trades this failure for another is searched from, with its move held."""
        here, trades = self.outcome(point), dict[Point, Point]()
        assert here is not None
        failing, best = [check for check, usage in here.usage.items() if usage > 1 + NOISE], point
        for moved in self._neighbors(point, failing):
            best = self._best_of(best, moved, settled := self.settled(moved))
            if not self._excess(best) or len(self.known) >= budget:
                return best
            if (there := self.outcome(settled)) and all(there.usage.get(check, 0) <= 1 + NOISE for check in failing):
                trades.setdefault(settled, moved)
        for trade in sorted(trades, key=self._excess)[:_TRADES]:
            if self._excess(best) and len(self.known) < budget:
                ladders = zip(self.variables, point, trades[trade], strict=True)
                held = [(0, len(each.options) - 1) if at == was else (at, at) for each, was, at in ladders]
                best = self._best_of(best, self._descend(trade, held))
        return best

    def _neighbors(self, point: Point, failing: Sequence[str]) -> Iterator[Point]:
        """One or two steps each way in each dimension, in each detail at fault, and in all dimensions at once."""

        def stepped(step: int, *indices: int) -> Point:
            ladders = enumerate(zip(self.variables, point, strict=True))
            return tuple(min(max(at + step * (i in indices), 0), len(each.options) - 1) for i, (each, at) in ladders)

        free = [i for i in range(len(point)) if i not in self.details]
        tables = ((i, {**self.variables[i].serves, **self.variables[i].crowds}) for i in self.details)
        at_fault = [i for i, table in tables if any(exponent(check, table) for check in failing)]
        for step in (1, 2, -1, -2):
            for i in (*free, *at_fault):
                yield (moved := stepped(step, i))
                if self.outcome(moved) is None:  # such as a segment that is thicker than the one below
                    yield from (stepped(step, i, other) for other in free)
            yield stepped(step, *free)

    def _ranges(self, index: int) -> list[tuple[int, int]]:
        options = self.variables[index].options
        if len(options) > 1 and options[0].data is None and index not in self.details:
            return [(0, 0), (1, len(options) - 1)]
        return [(0, len(options) - 1)]

    def _with_its_parts(self, point: Point) -> Bounds:
        return [next(each for each in self._ranges(i) if each[0] <= at <= each[1]) for i, at in enumerate(point)]

    def _confirmed(self, point: Point) -> Point:
        """Probed afresh at the longest reach, and then at the shortest until that finds nothing better."""
        bounds, base, prices = self._with_its_parts(point), self.outcome(point), self.probes.prices
        assert base is not None
        for i in self.details:
            if abs(prices.get(i, 0)) * self.variables[i].options[point[i]].size > _DEAR * base.cost:
                del prices[i]
        if (moved := self._rounds(point, bounds, 0, borrowing=False)) != point:
            point = self._descend(moved, bounds)
        return self._descend(point, bounds, first=len(self.reaches) - 1, sure=True)

    def _may_gain(self, best: Point, bounds: Bounds) -> bool:
        """Whether each part that these bounds add to the best wall helps a check that is near its limit there."""
        if (outcome := self.outcome(best)) is None or outcome.excess:
            return True
        added = (
            each for each, at, (low, _) in zip(self.variables, best, bounds, strict=True) if at < low and each.helps
        )
        tight = [check for check, usage in outcome.usage.items() if usage > 0.93]
        return all(any(word in check for word in each.helps for check in tight) for each in added)

    def _lightened(self, point: Point) -> Point:
        """Options at one price, as grids are, tie. The estimate in `settled` is rough, so try each lighter one."""
        for i in self._with_room(point):
            while point[i] and rank(self.outcome(point))[0] == 0:
                if rank(self.outcome(lighter := _with(point, i, point[i] - 1))) > rank(self.outcome(point)):
                    break
                point = lighter
        return point

    def _with_room(self, point: Point) -> list[int]:
        """The details that might be lighter. One wall with all of them so rules out each that fails its own check."""
        lighter = [i for i in self.details if point[i]]
        if len(lighter) < 3 or self._excess(point):
            return lighter
        found = self.outcome(tuple(at - (i in lighter) for i, at in enumerate(point)))
        failing = [check for check, usage in found.usage.items() if usage > 1 + NOISE] if found else []
        at_fault = [[i for i in self.details if exponent(check, self.variables[i].serves)] for check in failing]
        return [i for i in lighter if [i] not in at_fault]

    def _shaken(self, best: Point, bounds: Bounds) -> Point:
        """A cheaper wall can hide behind a step in a code's rules, so start again from well below each dimension."""
        free, other = self._free(bounds), best
        for i in free:
            if (size := self.variables[i].other_start) is not None:
                other = _with(other, i, min(max(_nearest(self.variables[i], size), bounds[i][0]), bounds[i][1]))
        best = self._better_from(other, bounds, bounds, best) if other != best else best
        for i in sorted(free, key=lambda i: -self._worth(best, i)):
            if len(self.known) < self.budget and best[i] > bounds[i][0]:
                start = _with(best, i, max(best[i] - max(best[i] // 3, 3), bounds[i][0]))
                held = [(start[i], start[i]) if n == i else each for n, each in enumerate(bounds)]
                best = self._better_from(start, held, bounds, best)
        return best

    def _better_from(self, start: Point, held: Bounds, bounds: Bounds, best: Point) -> Point:
        """A coarse descent within `held`, and a full one if that comes near the best so far."""
        excess, cost = rank(self.outcome(best))
        found = self._descend(start, held, last=0, dearest=inf if excess else cost + 2 * _NEAR)
        near = rank(self.outcome(found)) < (excess, cost + _NEAR)
        return self._best_of(best, self._descend(found, bounds, first=1)) if near else best

    def _worth(self, point: Point, index: int) -> float:
        """What taking a dimension down by a third would save, going by the last step tried."""
        here, below = self.known.get(point), self.known.get(_with(point, index, point[index] - 1))
        return (here.cost - below.cost) * max(point[index] // 3, 3) if here and below else 0

    def _free(self, bounds: Bounds) -> list[int]:
        return [i for i, (low, high) in enumerate(bounds) if high > low and i not in self.details]

    def settled(self, point: Point) -> Point:
        """The point with each detail at the least option that passes its own checks."""
        failed = dict.fromkeys(self.details, -1)
        passed = {i: len(self.variables[i].options) for i in self.details}
        while (outcome := self.outcome(point)) is not None:
            moved = list(point)
            for i in self.details:
                options, serves, at = self.variables[i].options, self.variables[i].serves, point[i]
                needs = [u ** (1 / power) for check, u in outcome.usage.items() if (power := exponent(check, serves))]
                need = min(max(needs, default=0), WORST)
                failed[i], passed[i] = (at, passed[i]) if need > 1 + NOISE else (failed[i], at)
                # A little under the estimate, which is only proportional.
                wanted = next(
                    (n for n, each in enumerate(options) if each.size >= 0.985 * need * options[at].size), len(options)
                )
                moved[i] = min(max(wanted, failed[i] + 1), max(passed[i], failed[i] + 1), len(options) - 1)
            if tuple(moved) == point or (tuple(moved) in self.known and rank(self.known[tuple(moved)])[0] == inf):
                break
            point = tuple(moved)
        return point

    def _descend(
        self, point: Point, bounds: Bounds, first: int = 0, last: int = 2, sure: bool = False, dearest: float = inf
    ) -> Point:
        """`first` and `last` are the reaches to use. It gives up on a failing wall over `dearest`, a log of cost.

        It does not stop on borrowed probes if it is to be `sure`, or if its wall fails and no other is there to beat.
        """
        point = self.settled(self._sound(point, bounds, self._free(bounds)))
        level, finest, borrowing = first, len(self.reaches) - 1, bool(self.details)
        for _ in range(_MOST_ROUNDS):
            if level > min(last, finest) or (before := self.outcome(point)) is None:
                break
            start, point = point, self._rounds(point, bounds, level, borrowing)
            if borrowing and point == start and ((before.excess and dearest == inf) or (level == finest and sure)):
                point = self._rounds(point, bounds, level, borrowing=False)
            after = self.outcome(point) or before
            if after.excess and rank(after)[1] > dearest:
                break
            # A step that pays well earns another as long; one that pays nothing, a shorter one.
            if after.excess < before.excess - NOISE or after.cost < 0.97 * before.cost:
                level = max(level - (after.cost < 0.99 * before.cost), 0)
            elif level == 0 or after is before:
                level += 1
        return point

    def _sound(self, point: Point, bounds: Bounds, free: Sequence[int]) -> Point:
        """A start that is a wall and does not simply tip over: the given one, or one grown toward the largest."""
        grown = [
            tuple(round(at + share * (bounds[i][1] - at)) if i in free else at for i, at in enumerate(point))
            for share in (0, 0.15, 0.4, 1)
        ]
        for each in grown:
            if (outcome := self.outcome(each)) and max(outcome.usage.values(), default=0) < inf:
                return each
        return self._best_of(*grown)

    def _rounds(self, point: Point, bounds: Bounds, level: int, borrowing: bool) -> Point:
        """One round, or several if there are more dimensions than the nine that are rated together."""
        (share, least, tries), free = self.reaches[level], self._free(bounds)
        radius = {i: max(least, round(share * point[i])) for i in free}
        for at in range(0, max(len(free) - 4, 1), 5):
            point = self._round(point, {i: radius[i] for i in free[at : at + 9]}, bounds, borrowing, tries)
        return point

    def _round(self, point: Point, radius: Mapping[int, int], bounds: Bounds, borrowing: bool, tries: int) -> Point:
        base, prices = self.outcome(point), self.probes.prices
        assert base is not None
        probes: dict[int, dict[int, Outcome]] = {}
        for i, reach in radius.items():
            ats = max(point[i] - reach, bounds[i][0]), point[i], min(point[i] + reach, bounds[i][1])
            probes[i] = {at: found for at in ats if (found := self._probed(point, base, i, at, borrowing))}
        for i in self.details:
            options = self.variables[i].options
            other = point[i] + (1 if point[i] + 1 < len(options) else -1)
            if not prices.get(i) and other >= 0 and (found := self.outcome(_with(point, i, other))):
                prices[i] = (found.cost - base.cost) / (options[other].size - options[point[i]].size)
        model = Model(self.variables, point, base, probes, prices)
        probed = ((_with(point, i, at), found) for i in probes for at, found in probes[i].items())
        best = self._best_of(point, *(each for each, found in probed if rank(found) < rank(base)))
        for _ in range(tries):
            if (guess := model.guess(self.outcome(best) or base)) is None:
                break
            if (outcome := self.outcome(guess)) is not None:
                model.correct(outcome)
                if outcome.excess and rank(self.outcome(best)) < (0, rank(outcome)[1]):
                    continue  # mending it would only add to its cost
                mendable = all(u <= 1 + NOISE or self._is_served(check) for check, u in outcome.usage.items())
                best = self._best_of(best, self.settled(guess) if mendable or base.excess else guess)
        return self._best_of(best, self.settled(best))

    def _probed(self, point: Point, base: Outcome, index: int, at: int, borrowing: bool) -> Outcome | None:
        """With one dimension moved: as estimated from an earlier probe if one will do, and else as analysed."""
        step, moved = at - point[index], _with(point, index, at)
        if moved not in self.known and (estimate := self.probes.estimate(point, index, step, base, borrowing)):
            return estimate
        if (found := self.outcome(moved)) and step:
            self.probes.record(point, index, step, base, found)
        return found

    def _is_served(self, check: str) -> bool:
        return any(exponent(check, self.variables[i].serves) for i in self.details)

    def _best_of(self, *points: Point) -> Point:
        return min(points, key=lambda point: rank(self.outcome(point)))


def _nearest(variable: Variable, size: float, at_least: bool = False) -> int:
    if at_least:
        return next(
            (at for at, each in enumerate(variable.options) if each.size >= size - NOISE), len(variable.options) - 1
        )
    return min((abs(option.size - size), at) for at, option in enumerate(variable.options))[1]


def _with(point: Point, index: int, at: int) -> Point:
    return (*point[:index], at, *point[index + 1 :])
