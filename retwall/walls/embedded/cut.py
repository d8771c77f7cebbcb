"""One depth of excavation, with the anchors that are in place: its runs, each solved once."""

from collections.abc import Callable, Hashable, Sequence
from copy import copy
from functools import cached_property, lru_cache, partial
from typing import Any, NamedTuple, TypeVar

from retwall.calc.formula import DATUM, LEVEL, ONE, K, combined, formula, given, total
from retwall.calc.functions import tan
from retwall.calc.kinds import Angle, AnyForce, Length, Ratio
from retwall.mechanics.passive import takes_wedge
from retwall.mechanics.pushes import Push
from retwall.mechanics.seismic import Quake
from retwall.model.cases import Case, Purpose
from retwall.model.loads import Surcharge
from retwall.model.rules import Rules
from retwall.model.site import Site
from retwall.parts.patterns import Absent
from retwall.walls.embedded import balance
from retwall.walls.embedded.balance import Embedment, Forces, Hinged
from retwall.walls.embedded.net_load import Frame, NetLoad
from retwall.walls.embedded.posts import by_pole_formula
from retwall.walls.embedded.pressures import pressures, with_water_levels
from retwall.walls.embedded.wall import Wall

T = TypeVar("T")
_Known = dict[Hashable, Any]


@formula(Ratio, "F")
def inverse_resistance(phi: Ratio) -> float:
    """Factor that divides the passive pressure."""
    return 1 / phi


@formula(Ratio, "F", "EN 1997-1 2.4.2")
def with_the_thrust(gamma_R: Ratio, gamma_G: Ratio) -> float:
    """Factor that divides the passive pressure, which is of one source with the factored thrust."""
    return gamma_R / gamma_G


@formula(AnyForce, "P_T")
def downward_pull(T_h: AnyForce, alpha: Angle) -> float:
    """Downward force from a row of anchors."""
    return T_h * tan(alpha)


class Solved(NamedTuple):
    run: NetLoad
    forces: Forces
    axial: AnyForce

    def scaled(self, value: K, symbol: str) -> K:
        """A force at the level of the run's case."""
        scale = self.run.scale
        return combined(type(value), symbol, f"{value.title}, factored", (scale,), (value,)) if scale else value


def _axial(run: NetLoad, forces: Forces) -> AnyForce:
    pulls = [downward_pull(hold, a.angle) for a, hold in zip(run.frame.wall.anchors, forces.holds, strict=True)]
    factors = [*(1.0 for _ in pulls), *(f for _, f in run.verticals)]
    return combined(run.frame.force_kind, "P", "Axial load", factors, [*pulls, *(v.size for v, _ in run.verticals)])


def _design_divisor(case: Case, rules: Rules) -> Ratio:
    """Passive pressure that is part of the thrust's source takes the thrust's factor."""
    divisor = rules.maybe_factor("passive_divisor", "gamma_R,e", case) or ONE
    factor = case.runs("strength")[0].factors["EH.thrust"]
    if case.factored_passive or factor == 1:
        return divisor
    return with_the_thrust(divisor, given(Ratio, factor, "gamma_G", "Partial factor on the earth", rules.basis.name))


def _kept(known: _Known, what: Hashable, make: Callable[[], T]) -> T:
    value: T = known[what] if what in known else known.setdefault(what, make())
    return value


class Cut:
    def __init__(
        self, wall: Wall, site: Site, applied: Sequence[Push], quake: Quake | None, bottom: Length, rules: Rules,
        dug: Length | None = None,
    ) -> None:  # fmt: skip
        self.dug = dug  # how far this cut's floor lies below the deck's datum
        self.wall, self.rules, self.quake, self._applied = wall, rules, quake, applied
        self.factored = rules.settings.factored_embedment
        self.shown = True  # otherwise only its checks are wanted
        self._lasting: _Known = {}
        self._start(with_water_levels(site))
        ground, reach = self.site, None
        if site.ground.toe_slope_length and site.ground.toe_slope < 0:
            rules.warn("berm-ignored", "ground that rises in front for a limited length is taken as level")
            ground = self._on_level_ground()
        elif site.ground.toe_slope_length and site.ground.toe_slope and wall.method != "pole":
            reach = self._reach(applied, bottom) or site.ground.toe_slope_length
        self._follows_loads = reach is not None  # the passive pressure then depends on all of them
        self.frame = Frame(wall, ground, pressures(wall, ground, applied, quake, bottom, rules, reach), rules)
        self._without_live: dict[Hashable, _Known] = {}

    def _start(self, site: Site) -> None:
        rules, conditions = self.rules, site.conditions
        self.site = site
        self.service_cases = rules.cases("service", conditions)
        self.strength_cases = rules.cases("strength", conditions)
        # The cases in which the soil and the anchors are checked.
        self.ground_cases = self.strength_cases if self.factored else rules.cases("stability", conditions)
        self._with_live: dict[Hashable, _Known] = {}  # by a run's key
        self._known: dict[int, _Known] = {}  # the same and those without, by a run's id
        self._embedments: dict[Case, list[tuple[NetLoad, Embedment]]] = {}
        self._solved: dict[Case, list[Solved] | str] = {}
        self._runs: dict[Case, list[NetLoad]] = {}

    def without(self, absent: Absent) -> "Cut":
        """The cut for the checks of one pattern of the live load, which shares all that the pattern leaves as it was.

        A surcharge is part of the earth pressure, so that is worked out again without it.
        """
        loads = (load for load in self.site.loads if self._follows_loads or type(load) is Surcharge)
        in_the_earth = absent.intersection(load.name for load in loads)
        whole = self._rebuilt(in_the_earth) if in_the_earth else self
        cut = copy(whole)
        cut._start(whole.site.without(absent))
        cut.frame, cut.shown = whole.frame.without(cut.site, {name.text for name in absent}), False
        if cut.frame.spans is not whole.frame.spans:
            cut._without_live = {}
        return cut

    @cached_property
    def _rebuilt(self) -> Callable[[Absent], "Cut"]:
        """Only a few are kept, since each holds the steps of all its loads."""
        again = partial(
            Cut, self.wall, quake=self.quake, bottom=self.frame.pressures.bottom, rules=self.rules, dug=self.dug
        )
        site, applied = self.site, self._applied

        @lru_cache(maxsize=4)
        def rebuilt(absent: Absent) -> Cut:
            names = {name.text for name in absent}
            return again(site.without(absent), [push for push in applied if push.source.load not in names])

        return rebuilt

    def once(self, run: NetLoad, what: Hashable, make: Callable[[], T]) -> T:
        """A result of all the runs with these loads. Patterns share those of a run that has no live load."""
        return _kept(self._known[id(run)], what, make)

    def lasting(self, what: Hashable, make: Callable[[], T]) -> T:
        """A result that no load but a surcharge changes, which patterns share."""
        return _kept(self._lasting, what, make)

    def from_foot(self, foot: Length, what: Hashable, make: Callable[[], T]) -> T:
        """A result that the live load changes only by moving the pile's foot. It lasts if that is the datum."""
        return self.lasting(what, make) if foot is DATUM else make()

    @property
    def has_axial_load(self) -> bool:
        """From loads on the wall's top, or from anchors that slope."""
        return bool(self.frame.verticals) or any(anchor.angle for anchor in self.wall.anchors)

    def _on_level_ground(self) -> Site:
        return self.site._replace(ground=self.site.ground._replace(toe_slope=LEVEL, toe_slope_length=None))

    def _reach(self, applied: Sequence[Push], bottom: Length) -> Length | None:
        """A stated passive pressure is set against the slope averaged over the depth that level ground would need."""
        if all(takes_wedge(self.site, layer.soil) for layer in self.site.front_layers(DATUM, bottom)):
            return None
        trial = Cut(self.wall, self._on_level_ground(), applied, None, bottom, self.rules.quiet())
        first = trial._solve(trial.runs(self.rules.service_case)[0], self.rules.service_case)
        return None if isinstance(first, str) else first.balanced

    def from_the_datum(self, depth: Length) -> Length:
        """A depth below this cut's floor, as an embedment below the deck's datum."""
        return (
            total(Length, "D_req", "Embedment required, with the excavation", (depth, self.dug)) if self.dug else depth
        )

    def runs(self, case: Case) -> list[NetLoad]:
        if case not in self._runs:
            purpose: Purpose = "strength" if case in self.strength_cases else "service"
            self._runs[case] = list(self.frame.runs(case, purpose))
            for run in self._runs[case]:
                self._known[id(run)] = (self._with_live if run.is_live else self._without_live).setdefault(run.key, {})
        return self._runs[case]

    def _passive_factor(self, case: Case, assumption: str) -> Ratio:
        if self.rules.settings.partial_factors:
            return _design_divisor(case, self.rules)
        if self.factored and case in self.strength_cases:
            return inverse_resistance(self.rules.factor("passive_resistance", "phi_p", case))
        return self.rules.assumption(assumption, Ratio)

    def _hinged(self, run: NetLoad) -> Hinged | None:
        return self.once(run, "hinges", partial(balance.hinges, run)) if self.wall.apparent else None

    def _as_pole(self, run: NetLoad) -> tuple[Embedment, Forces | str]:
        return self.once(run, "pole", partial(by_pole_formula, run))

    def embedments(self, case: Case) -> list[tuple[NetLoad, Embedment]]:
        if case not in self._embedments:
            self._embedments[case] = [(run, self._embedment(run, case)) for run in self.runs(case)]
        return self._embedments[case]

    def _embedment(self, run: NetLoad, case: Case) -> Embedment:
        if self.wall.method == "pole":
            return self._as_pole(run)[0]
        F = self._passive_factor(case, "passive_safety_factor")
        return self.once(run, ("embedment", float(F)), lambda: balance.embedment(run, F, self._hinged(run)))

    def stands_at(self, case: Case, built: float) -> bool:
        F = self._passive_factor(case, "passive_safety_factor")
        return self.wall.method == "pole" or all(
            balance.stands_at(run, F, self._hinged(run), built) for run in self.runs(case)
        )

    def _solve(self, run: NetLoad, case: Case) -> Forces | str:
        if self.wall.method == "pole":
            return self._as_pole(run)[1]
        F = self._passive_factor(case, "member_passive_factor")
        what = "forces", float(F), self.factored and case in self.strength_cases
        return self.once(run, what, lambda: balance.forces(run, F, self._hinged(run), self.shown))

    def unbalanced(self, case: Case) -> str:
        """Why `embedment` has no solution under this case's kind of load; empty if it has one."""
        alike = [case] if case in self.ground_cases else [c for c in self.ground_cases if c.needs == case.needs]
        whys = (result.why for each in alike for _, result in self.embedments(each))
        return next((why for why in whys if why and why != balance.NEGATIVE_REACTION), "")

    def solved(self, case: Case) -> list[Solved] | str:
        """The forces in each run of a case, or why one of them has none."""
        if case not in self._solved:
            self._solved[case] = self._solve_runs(case)
        return self._solved[case]

    def _solve_runs(self, case: Case) -> list[Solved] | str:
        if why := self.unbalanced(case):
            return why
        results = []
        for run in self.runs(case):
            forces = self._solve(run, case)
            if isinstance(forces, str):
                return forces
            results.append(Solved(run, forces, self.once(run, ("axial", id(forces)), partial(_axial, run, forces))))
        return results

    def required(self) -> Length | None:
        """The greatest embedment that any case needs."""
        depths = [result.depth for case in self.ground_cases for _, result in self.embedments(case)]
        return None if None in depths else max(depth for depth in depths if depth is not None)
