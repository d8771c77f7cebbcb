"""The net load of one run: as a beam for the searches, and as traced sums at any level."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from copy import copy
from itertools import chain
from math import inf
from typing import NamedTuple, cast

from retwall.calc.formula import DATUM, combined, difference, formula, greatest, least
from retwall.calc.kinds import (
    AnyForce,
    AnyMoment,
    Length,
    LineForce,
    LineMoment,
    Ratio,
    WholeForce,
    WholeMoment,
)
from retwall.calc.numbers import NOISE, digits
from retwall.mechanics.apparent_pressure import APPARENT
from retwall.mechanics.forces import moment
from retwall.mechanics.loads import axial_action, axial_size
from retwall.mechanics.pile_beam import PileBeam
from retwall.mechanics.pushes import LinePush
from retwall.mechanics.seismic import increment_share
from retwall.model.cases import Case, Purpose, Run
from retwall.model.loads import Axial
from retwall.model.rules import Rules
from retwall.model.site import Site
from retwall.model.soils import margin_floor
from retwall.results.chapters import Cell, Deferred
from retwall.walls.embedded.above import Above, Moments, times_width
from retwall.walls.embedded.ordinates import Factored, Halves, Marks, Spans, levels_of, marks_of
from retwall.walls.embedded.pressures import Pressures, Resistance, Term, on_wall
from retwall.walls.embedded.wall import Wall


@formula(AnyForce, "P_pm")
def mobilized_force(P_p: AnyForce, F: Ratio) -> float:
    """Passive force counted on."""
    return P_p / F


@formula(AnyMoment, "M_pm")
def mobilized_moment(M_p: AnyMoment, F: Ratio) -> float:
    """Passive moment counted on."""
    return M_p / F


class Vertical(NamedTuple):
    """A load on top of one pile, or of a unit length of sheets."""

    name: str
    action: str
    size: AnyForce
    couple: AnyMoment | None


class Sums(NamedTuple):
    """What acts above a level, anchors apart, and its moment about that level."""

    shear: AnyForce
    moment: AnyMoment
    rows: Sequence[Sequence[Cell]]


_Row = tuple[Term | str, float, AnyForce | None, AnyMoment]  # the load or its title, factor, force and moment
SUM_COLUMNS = ("Load", "Factor", "Force", "Moment")


class Frame:
    """The loads on the wall at one depth of excavation, and what its runs share of them."""

    def __init__(self, wall: Wall, site: Site, pressures: Pressures, rules: Rules) -> None:
        self.wall, self.site, self.pressures, self.rules = wall, site, pressures, rules
        self.height = site.ground.retained_height
        self.force_kind: type[AnyForce] = WholeForce if wall.spacing else LineForce
        self.moment_kind: type[AnyMoment] = WholeMoment if wall.spacing else LineMoment
        self.verticals = [self._vertical(load) for load in site.loads if isinstance(load, Axial)]
        others = [*pressures.relief]
        for resistance in (pressures.static, *pressures.seismic):
            others += (*resistance.front, *resistance.behind, *resistance.loads)
        supports = Marks((float(self.height), 0.0, *(float(anchor.elevation) for anchor in wall.anchors)))
        self._other_marks = frozenset((supports, *(marks_of(term.push, self.height) for term in others)))
        self._marks = {term: marks_of(term.push, self.height) for term in pressures.loads}
        self.spans = Spans(self._levels(), pressures.loads)
        self._actions = {"EH.thrust", *(term.source.action for term in (*pressures.loads, *others))}
        self._actions.update(load.action for load in self.verticals)
        self._driving: dict[Factored, Halves] = {}
        # Each holds its level, which keeps that id its own.
        self._above = {id(DATUM): Above(DATUM, None)}
        self._at_rows = {id(anchor.elevation): Moments(anchor.elevation) for anchor in wall.anchors}
        self._arms: dict[int, Sequence[Length]] = {}

    def without(self, site: Site, names: Collection[str]) -> "Frame":
        """The frame less some loads on which no other depends. What is known of those that stay is shared."""
        frame = copy(self)
        loads = [term for term in self.pressures.loads if term.source.load not in names]
        frame.site, frame.pressures = self.site._replace(loads=site.loads), self.pressures._replace(loads=loads)
        frame.verticals = [load for load in self.verticals if load.name not in names]
        frame._driving, frame._above = {}, {id(DATUM): self.above(DATUM)}
        if (levels := frame._levels()) != self.spans.levels:
            frame.spans = Spans(levels, loads)
        return frame

    def _levels(self) -> tuple[float, ...]:
        marks = self._other_marks.union(map(self._marks.__getitem__, self.pressures.loads))
        return levels_of(marks, float(self.height), float(self.pressures.bottom))

    def _vertical(self, load: Axial) -> Vertical:
        if isinstance(load.force, tuple):
            load = load._replace(force=on_wall(load.force, self.wall, DATUM if load.force.width else self.height))
        size = times_width(axial_size(load, self.height, DATUM), self.wall.spacing)
        couple = moment(size, load.eccentricity) if load.eccentricity else None
        return Vertical(load.name.text, axial_action(load), size, couple)

    def driving(self, loads: tuple[tuple[Term, float], ...]) -> Halves:
        """A run's own ordinates, which it sets against several passive pressures."""
        return self._driving.get(loads) or self._driving.setdefault(loads, self.spans.summed(loads))

    def above(self, y: Length) -> Above:
        """Runs share these steps, so they print once."""
        if id(y) not in self._above:
            self._above[id(y)] = Above(y, self.above(DATUM) if y < -NOISE else None)
        return self._above[id(y)]

    def arms(self, y: Length) -> Sequence[Length]:
        """About a level, of each row of anchors above it, from the top down. Runs share those about a hinge."""
        if (arms := self._arms.get(id(y))) is None:
            rows = [anchor.elevation for anchor in reversed(self.wall.anchors)]
            arms = [difference(Length, "a", "Height of the row", row, y) for row in rows if row > y + NOISE]
            if y is DATUM or id(y) in self._at_rows:
                self._arms[id(y)] = arms
        return arms

    def moments(self, y: Length) -> Moments:
        return self._at_rows[id(y)] if id(y) in self._at_rows else Moments(y)

    def runs(self, case: Case, purpose: Purpose) -> Iterator["NetLoad"]:
        pressures, rules = self.pressures, self.rules
        scale = rules.maybe_factor("strength_scale", "gamma") if purpose == "strength" else None
        helpful = self._helpful()
        for run in case.runs(purpose, pressures.earth.at_rest):
            if "EH.thrust" not in run.factors:  # the soil is always there
                continue
            for resistance in (
                pressures.seismic if case.needs == "seismic" and pressures.seismic else [pressures.static]
            ):
                full = self._net_load(run, case, resistance, scale)
                yield full
                if helpful and "LL.thrust" in run.factors:
                    yield full.without(helpful)

    def _helpful(self) -> Collection[str]:
        """The live loads that can ease some check. On a cantilever, no push toward the excavation can."""
        anchored = bool(self.wall.anchors)
        names = [term.source.load for term in self.pressures.loads if anchored and term.source.action == "LL.thrust"]
        for name, action, _, couple in self.verticals:
            if action == "LL.uplift" or (action.startswith("LL") and couple and (anchored or couple < 0)):
                names.append(name)
        return dict.fromkeys(names)

    def _net_load(self, run: Run, case: Case, resistance: Resistance, scale: Ratio | None) -> "NetLoad":
        earth = self.pressures.earth
        if case.half_thrust and resistance.increment:
            static = (push.above(DATUM) for push in earth.pushes if push.source.action in ("EH.thrust", "ES.thrust"))
            run = run.scaled(increment_share([f.size for f in static if f], resistance.increment.force), "AE")
        apparent = self.rules.maybe_factor("apparent_load", "gamma_ap", case)
        factors = {action: run.factors.get(action, 0) / (scale or 1) for action in self._actions}
        loads = [
            (term, f)
            for term in (*self.pressures.loads, *resistance.loads)
            if (f := float(apparent) if apparent and term.source is APPARENT else factors[term.source.action])
        ]
        earth_factor = factors["EH.thrust"]
        return NetLoad(
            self, f"{run.name}, kv {resistance.kv:+g}" if resistance.kv else run.name,
            tuple(loads), resistance,
            tuple((load, f) for load in self.verticals if (f := factors[load.action])), earth_factor, scale,
            None if case.needs else min(earth_factor, apparent if apparent and self.wall.apparent else inf),
        )  # fmt: skip


class NetLoad(NamedTuple):
    """One run. In a strength run the factors have been divided by `scale`, which multiplies the forces found."""

    frame: Frame
    name: str
    loads: tuple[tuple[Term, float], ...]
    resistance: Resistance
    verticals: tuple[tuple[Vertical, float], ...]
    earth_factor: float
    scale: Ratio | None
    static_factor: float | None  # the least on the earth pressure; None with wind, earthquake or impact

    @property
    def key(self) -> tuple[object, ...]:
        """Runs with one key have one solution."""
        return self.loads, id(self.resistance), self.static_factor, tuple((id(load), f) for load, f in self.verticals)

    @property
    def is_live(self) -> bool:
        actions = chain((term.source.action for term, _ in self.loads), (load.action for load, _ in self.verticals))
        return any(action.startswith("LL") for action in actions)

    def without(self, names: Collection[str]) -> "NetLoad":
        return self._replace(
            name=f"{self.name}, without {', '.join(names)}",
            loads=tuple([each for each in self.loads if each[0].source.load not in names]),
            verticals=tuple(each for each in self.verticals if each[0].name not in names),
        )

    def at_least(self, F: Ratio, included: Ratio | None) -> Ratio:
        """A static run counts on no more passive pressure than the soils report allows."""
        if not self.static_factor or self.frame.rules.without_margins:
            return F
        floor = margin_floor(included, self.static_factor)
        return greatest(Ratio, "F", "Factor on passive pressure", (F, floor)) if floor and floor > F else F

    def divisor(self, term: Term, F: Ratio) -> Ratio:
        """A passive pressure that the earthquake has already reduced needs less of a margin."""
        rules = self.frame.rules
        if not term.shaken or rules.settings.factored_embedment:
            return self.at_least(F, term.included)
        return least(Ratio, "F", "Factor on passive pressure", (F, rules.factor("seismic_passive_safety", "F_E")))

    def _beam(self, terms: Factored, halves: Halves, couple: float = 0.0) -> PileBeam:
        frame, forces = self.frame, []
        for term, f in terms:
            if type(push := term.push) is LinePush:
                forces.append((float(push.elevation), f * push.sums(push.elevation - 1)[0] * (term.width or 1)))
        couples = ((float(frame.height), couple),) if couple else ()
        return PileBeam(frame.spans.levels, (*halves[0], *halves[1]), tuple(forces), couples)

    def beam(self, F: Ratio) -> PileBeam:
        return self._against([(term, -1 / self.divisor(term, F)) for term in self.resistance.front])

    def unresisted(self) -> PileBeam:
        """With no passive pressure, which serves above the excavation line."""
        return self._against(())

    def _against(self, passive: Factored) -> PileBeam:
        couple = sum(f * load.couple for load, f in self.verticals if load.couple)
        return self._beam(self.loads, self.frame.spans.summed(passive, self.frame.driving(self.loads)), couple)

    def kick_back(self, F: Ratio) -> PileBeam:
        """The load near the toe of a cantilever, where it moves into the retained soil."""
        passive = [(term, 1 / self.divisor(term, F)) for term in self.resistance.behind]
        water = [(term, f) for term, f in self.loads if term.source.action.startswith("WA")]
        terms = [*passive, *water, *((term, -self.earth_factor) for term in self.frame.pressures.relief)]
        return self._beam(terms, self.frame.spans.summed(terms))

    def _couples(self, y: Length) -> list[tuple[float, AnyMoment]]:
        return [(f, load.couple) for load, f in self.verticals if load.couple and y < self.frame.height + NOISE]

    def moments(self, levels: Iterable[Length]) -> Iterator[AnyMoment]:
        """That of `sums`, with no force or table, about each of some levels that are not below the excavation line."""
        frame, datum = self.frame, self.frame.above(DATUM)
        acting = [each for each in self.loads if datum[each[0]]]
        factors, terms = [f for _, f in acting], [term for term, _ in acting]
        for y in levels:
            moments, own = list(map(frame.moments(y).__getitem__, terms)), factors
            if self.verticals or None in moments:
                rows = [(f, M) for f, M in zip(factors, moments, strict=True) if M is not None] + self._couples(y)
                own, moments = [f for f, _ in rows], [M for _, M in rows]
            yield combined(frame.moment_kind, "M_d", "Driving moment", own, cast("list[AnyMoment]", moments))

    def driving(self, y: Length) -> Sums:
        """What acts above a level, anchors and passive pressure apart."""
        above = self.frame.above(y)
        loads: list[_Row] = [(term, f, *part) for term, f in self.loads if (part := above[term])]
        loads += (("Eccentric axial load", f, None, couple) for f, couple in self._couples(y))
        return self._side(loads, "d", "Driving")

    def sums(self, y: Length, F: Ratio) -> Sums:
        """The table shows the two sides apart, since at equilibrium their difference is only noise."""
        above, driving = self.frame.above(y), self.driving(y)
        passive: list[_Row] = []
        for term in self.resistance.front:
            if part := above[term]:
                divisor = self.divisor(term, F)
                title = f"{term.source.title} / {digits(divisor)}"
                passive.append((title, 1, mobilized_force(part[0], divisor), mobilized_moment(part[1], divisor)))
        if not passive:
            return driving
        resisting, frame = self._side(passive, "r", "Resisting"), self.frame
        shear = difference(frame.force_kind, "V", "Net force", driving.shear, resisting.shear)
        about = difference(frame.moment_kind, "M", "Net moment", driving.moment, resisting.moment)
        return Sums(shear, about, Deferred(lambda: [*driving.rows, *resisting.rows]))

    def _side(self, rows: Sequence[_Row], tag: str, word: str) -> Sums:
        forces, frame = [(f, force) for _, f, force, _ in rows if force is not None], self.frame
        size = combined(frame.force_kind, f"P_{tag}", f"{word} force", [f for f, _ in forces], [p for _, p in forces])
        about = combined(frame.moment_kind, f"M_{tag}", f"{word} moment", [r[1] for r in rows], [r[3] for r in rows])

        def table() -> list[Sequence[Cell]]:
            each = ((_title(load), digits(f), *sizes) for load, f, *sizes in rows)
            return [*each, (f"{word}, in all", "", size, about)]

        return Sums(size, about, Deferred(table))


def _title(term: Term | str) -> str:
    if isinstance(term, str):
        return term
    return term.source.title + ("" if term.part == "whole" else f", {term.part}")
