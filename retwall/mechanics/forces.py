"""Forces, their sums by action, and the factored totals of a run. Sum once per action, then factor the sums."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from retwall.calc.formula import combined, formula, total
from retwall.calc.kinds import AnyForce, AnyMoment, Length, LineForce, LineMoment, Ratio, Value
from retwall.model.cases import HORIZONTAL, PERMANENT, TRANSIENT, Case, Purpose, Run
from retwall.model.loads import Name
from retwall.results.chapters import Cell, LoadClass, Table


class Force(NamedTuple):
    """One horizontal or vertical force; its role says which. The arm is its height, or its distance from the toe."""

    title: str
    action: str
    size: LineForce
    arm: Length
    moment: LineMoment
    load: Name | None = None  # the deck's load whose weight it is
    local: bool = False  # a concentrated axial load, which stands on only a short length of the wall


Sums = dict[str, tuple[LineForce, LineMoment]]  # by action


def actions(roles: Iterable[str], classes: Sequence[str] = PERMANENT + TRANSIENT) -> frozenset[str]:
    return frozenset(f"{load_class}.{role}" for role in roles for load_class in classes)


PUSHES = actions(HORIZONTAL)
REVERSING = actions(("opposing", "inertia"))
DEAD_WEIGHTS, LIVE_WEIGHTS = actions(("weight",), PERMANENT), actions(("weight",), TRANSIENT)
# Weights that may be absent: a base is checked with them on and with them off.
OVERHANGS = actions(("overhang",))
DOUBTFUL_WEIGHTS = LIVE_WEIGHTS | OVERHANGS | actions(("never_resists",))
FRICTION = actions(("friction",))
UPLIFT, DEAD_UPLIFT = actions(("uplift",)), actions(("uplift",), PERMANENT)
HEAVY, LIGHT = DEAD_WEIGHTS | DOUBTFUL_WEIGHTS | DEAD_UPLIFT, DEAD_WEIGHTS | UPLIFT
_OPTIONAL, _ALWAYS = HEAVY ^ LIGHT, HEAVY & LIGHT

CLASS_TITLES = {
    "DC": "structure", "EV": "soil", "EH": "earth pressure", "ES": "dead surcharge", "WA": "water", "LL": "live load",
    "W": "wind", "CT": "impact", "EQ": "seismic load", "AE": "seismic increment", "IR": "inertia",
}  # fmt: skip


@formula(AnyMoment, "M")
def moment(P: AnyForce, a: Length) -> float:
    """Moment."""
    return P * a


@formula(Length, "a")
def lever_arm(M: AnyMoment, P: AnyForce) -> float:
    """Arm of the resultant."""
    return M / P


def vertical_force(
    title: str, action: str, tag: str, size: LineForce, x: Length, load: Name | None = None, local: bool = False
) -> Force:
    size, x = size.named(f"W_{tag}", title), x.named(f"x_{tag}", f"{title}, arm")
    return Force(title, action, size, x, moment(size, x).named(f"M_{tag}", f"{title}, moment"), load, local)


def local_dead_weights(forces: Iterable[Force]) -> list[Force]:
    """Those that hold the wall down where they stand, and not beside that."""
    return [force for force in forces if force.local and force.action == "DC.weight"]


@lru_cache
def _labels(action: str) -> tuple[str, str, str, str]:
    load_class, _, role = action.partition(".")
    words, sideways = CLASS_TITLES[load_class], role in HORIZONTAL
    tag = load_class + {"thrust": "", "weight": "", "inertia": ""}.get(role, f",{role[0]}")
    force, turning = ("P", "M_o,") if sideways else ("V", "M_r,")
    noun = "Horizontal force" if sideways else "Vertical force"
    return f"{force}_{tag}", f"{noun} from {words}", turning + tag, f"Moment from {words}"


def summed(forces: Iterable[Force]) -> Sums:
    groups: dict[str, list[Force]] = {}
    for force in forces:
        groups.setdefault(force.action, []).append(force)
    sums: Sums = {}
    for action, group in groups.items():
        if len(group) == 1:
            sums[action] = group[0].size, group[0].moment
            continue
        symbol, title, moment_symbol, moment_title = _labels(action)
        sums[action] = (
            total(LineForce, symbol, title, [force.size for force in group]),
            total(LineMoment, moment_symbol, moment_title, [force.moment for force in group]),
        )
    return sums


class Totals:
    """The factored totals of one run. The same total, asked for twice, is one step."""

    __slots__ = ("_known", "run", "sums", "twin")

    def __init__(self, run: Run, sums: Sums) -> None:
        self.run, self.sums = run, sums
        self._known: dict[object, Any] = {}  # by the actions asked for, and by the terms that those give
        self.twin: Callable[[Case], Totals] | None = None  # gives `characteristic`, where the sums hold factors

    def characteristic(self, case: Case) -> "Totals":
        """The same loads without their partial factors."""
        return self.twin(case) if self.twin else Totals(case.characteristic(self.run), self.sums)

    def acting(self, among: Collection[str]) -> list[str]:
        factors = self.run.factors
        return [action for action in self.sums if action in among and action in factors]

    def force(self, among: frozenset[str], symbol: str, title: str) -> LineForce:
        force: LineForce | None = self._known.get(among)
        if force is None:
            force = self._known[among] = self._total(0, LineForce, among, (), symbol, title)
        return force

    def moment(
        self, among: frozenset[str], symbol: str, title: str, against: frozenset[str] = frozenset()
    ) -> LineMoment:
        """The moments of the actions `among`, less those of the actions `against`."""
        about: LineMoment | None = self._known.get(key := (among, against))
        if about is None:
            about = self._known[key] = self._total(1, LineMoment, among, against, symbol, title)
        return about

    def _total(
        self, index: int, kind: type[Value], among: Collection[str], against: Collection[str], symbol: str, title: str
    ) -> Any:
        factors, signed, terms = self.run.factors, [], []
        for action, pair in self.sums.items():
            if action in among:
                if action in factors:
                    signed.append(factors[action])
                    terms.append(pair[index])
            elif action in against and action in factors:
                signed.append(-factors[action])
                terms.append(pair[index])
        key = index, *signed, *map(id, terms)
        known = self._known.get(key)
        if known is None:
            known = self._known[key] = combined(kind, symbol, title, signed, terms)
        return known

    def arrangements(self) -> list[tuple[str, frozenset[str]]]:
        """The run's name and its vertical actions, with the weights that may be absent on and then off."""
        name = self.run.name
        if not self.acting(_OPTIONAL):
            return [(name, HEAVY)]
        return [(f"{name}, live weight on", HEAVY), (f"{name}, live weight off", LIGHT)]


def push_helps(totals: Totals, width: float) -> bool:
    """Whether the resultant could lie behind the middle without the live push. If not, the push only harms."""
    behind, factors = 0.0, totals.run.factors
    for action in totals.acting(totals.sums):
        force, about = totals.sums[action]
        if action in PUSHES:
            behind -= 0 if action == "LL.thrust" else factors[action] * about
        else:
            turning = factors[action] * (about - force * width / 2)
            behind += turning if action in _ALWAYS else max(turning, 0)
    return behind > 0


class Shaking(NamedTuple):
    """The forces under one sign of the vertical seismic coefficient."""

    kv: float
    sums: Sums
    increment_share: Ratio | None  # what a case that takes half the seismic thrust keeps of the increment


class Loading(NamedTuple):
    """All the forces on one body or section."""

    sums: Sums
    at_rest: bool = False
    shakings: Sequence[Shaking] = ()
    local: Sequence[Force] = ()  # the dead weights in `sums` that stand on only a short length of the wall
    width: float | None = None  # of the footing that they stand on
    known: dict[tuple[Case, int, float | None], tuple[Sums, list[Totals]]] | None = None  # for `_distinct`

    @property
    def increment_shares(self) -> list[Ratio]:
        return [shaking.increment_share for shaking in self.shakings if shaking.increment_share]

    def runs(self, case: Case, purpose: Purpose, reversed: bool = False) -> Iterator[Totals]:
        """Each run of a case. There are reversed ones only if something can act toward the heel."""
        if reversed and REVERSING.isdisjoint(self.sums):
            return iter(())
        if reversed or not case.sets or case.needs:
            return self._every(case, purpose, reversed)
        known, key = {} if self.known is None else self.known, (case, id(self.sums), self.width)
        if key not in known:
            known[key] = self.sums, self._distinct(case)  # holding the sums keeps their id their own
        return iter(known[key][1])

    def _distinct(self, case: Case) -> list[Totals]:
        """The arrangements of an ultimate case that differ here, less those that only lack a push that does harm."""
        sums, found = self.sums, dict[tuple[float | None, ...], Totals]()
        telling = list(sums) if self.width is None else [*sums, "WA.thrust"]  # by which `Case.takes` knows a run
        for run in case.runs("strength", self.at_rest):
            totals = Totals(run, sums)
            calm = "LL.thrust" in sums and "LL.thrust" not in run.factors and "LL.weight" in run.factors
            if calm and (PUSHES.issuperset(sums) or (self.width is not None and not push_helps(totals, self.width))):
                continue
            found.setdefault(tuple(map(run.factors.get, telling)), totals)
        return list(found.values())

    def _every(self, case: Case, purpose: Purpose, reversed: bool) -> Iterator[Totals]:
        for run in case.runs(purpose, self.at_rest, reversed):
            if reversed and not Totals(run, self.sums).acting(REVERSING):
                continue
            if case.needs != "seismic" or not self.shakings:
                yield Totals(run, self.sums)
                continue
            for kv, sums, share in self.shakings:
                shaken = run.scaled(share, "AE") if case.half_thrust and share is not None else run
                if kv and purpose == "stability":
                    lighter = 1 - abs(run.factors.get("EQ.thrust", run.factors.get("EQ.opposing", 0))) * kv
                    shaken = shaken.scaled(lighter, "DC.weight", "EV.weight", "ES.weight", "ES.never_resists")
                yield Totals(shaken._replace(name=f"{run.name}, kv {kv:+g}") if kv else shaken, sums)


_class_cell = cache(LoadClass)


def force_table(title: str, forces: Sequence[Force], arm: str, brief: bool = False) -> Table:
    rows: list[Sequence[Cell]] = [(f.title, _class_cell(f.action), f.size, f.arm, f.moment) for f in forces]
    return Table(title, ("Load", "Class", "Force", arm, "Moment"), rows, None, brief)
