"""The shell as a curved cantilever from the floor's edge, with the deck's reaction where one holds it."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from math import radians
from operator import mul
from typing import NamedTuple

from retwall.calc.formula import DATUM, LEVEL, combined, difference, formula, found, given
from retwall.calc.functions import asin, cos, sin
from retwall.calc.kinds import Angle, Length, LineForce, LineMoment, Size
from retwall.mechanics import beam
from retwall.mechanics.forces import moment
from retwall.walls.pool.loads import Cut, Load, cove_level
from retwall.walls.pool.wall import Pool

FLOOR = given(Angle, 90, "theta", "Angle of the section at the floor", "the shell's shape")
PIECES = 120  # of the plumb part, and again of the cove


@formula(LineForce, "V")
def shear_across(F_x: LineForce, F_v: LineForce, theta: Angle) -> float:
    """Shear."""
    return F_x * cos(theta) - F_v * sin(theta)


@formula(LineForce, "N")
def tension_along(F_x: LineForce, F_v: LineForce, theta: Angle) -> float:
    """Axial tension."""
    return -(F_x * sin(theta) + F_v * cos(theta))


@formula(LineMoment, "M_u")
def with_tension(M: LineMoment, N: LineForce, t: Size) -> float:
    """Moment, with an allowance for axial tension."""
    return max(0, M + max(N, 0) * t / 2)


class Station(NamedTuple):
    cut: Cut
    M: float
    V: float
    N: float


class Shell:
    def __init__(self, wall: Pool, loads: Sequence[Load], breaks: Sequence[float], pieces: int = PIECES) -> None:
        self.wall, self.loads = wall, loads
        height, R = float(wall.shell.height), float(wall.radius)
        self.deck = deck = wall.support.elevation if wall.support else None
        levels = [*breaks, *([deck] if deck else [])]
        plumb = beam.distinct(levels, R, height) if height > R else []
        turns = beam.distinct([asin(1 - y / R) for y in levels if 0 < y < R], 0.0, 90.0) if R else []
        spans = [[(y, 0.0) for y in beam.divided(a, b, height / pieces)[::-1]] for a, b in pairwise(plumb)][::-1]
        spans += ([self._on_cove(t) for t in beam.divided(a, b, 90 / pieces)] for a, b in pairwise(turns))
        spans += [] if R else [[(0.0, 90.0)]]
        self.cuts = [  # from the top down; a span's ends are both in it, so the deck has a section on each side
            Cut(y, theta, deck is not None and (span[0][0] + span[-1][0]) / 2 < deck)
            for span in spans
            for y, theta in span
        ]
        self.effects = [[load.effect(cut) for cut in self.cuts] for load in loads]
        self.reactions = [] if deck is None else self._reactions(deck, plumb, turns)

    def _on_cove(self, theta: float) -> tuple[float, float]:
        return cove_level.plain(self.wall.radius, theta), theta

    def _reactions(self, deck: Length, plumb: Sequence[float], turns: Sequence[float]) -> list[LineForce]:
        shell, R = self.wall.shell, self.wall.radius
        points = [(Cut(y, 0.0), ds) for y, ds in beam.gauss_points(plumb, shell.height / 12)]
        points += ((Cut(*self._on_cove(t)), R * radians(dt)) for t, dt in beam.gauss_points(turns, 7.5))
        solver, how = beam.Beam([deck], [(cut.y, ds) for cut, ds in points], True), "no deflection at the deck"
        reactions = []
        for load in self.loads:
            size = solver.reactions([load.effect(cut)[2] for cut, _ in points], 0.0)[0]
            behind = *load.effect(Cut(DATUM, FLOOR)), deck, R
            reactions.append(found(LineForce, size, "R_d", f"{load.title}, deck's reaction", how, behind))
        return reactions

    def cut_at(self, y: float) -> Cut:
        """The section at an elevation; at the deck's own, that just below it."""
        R = self.wall.radius
        return Cut(y, asin(1 - y / R) if y < R else 0.0, self.deck is not None and y <= self.deck + 1e-9)

    def traced(self, cut: Cut) -> Cut:
        R, how = self.wall.radius, "where the demand is greatest"
        if cut.theta > 90 - 1e-9:
            return Cut(DATUM, FLOOR, cut.held)
        if cut.theta > 0:
            theta = found(Angle, cut.theta, "theta", "Angle of the section", how, (R,))
            return Cut(cove_level(R, theta), theta, cut.held)
        y = found(Length, cut.y, "y", "Elevation of the section", how, (self.wall.shell.height,)) if cut.y else DATUM
        return Cut(y, LEVEL, cut.held)


class Condition:
    """The pool empty or full, with a signed factor for each role of load."""

    def __init__(self, name: str, shell: Shell, by_role: Mapping[str, float]) -> None:
        self.name, self.shell = name, shell
        self.acting = [index for index, load in enumerate(shell.loads) if by_role.get(load.role)]
        self.factors = [float(by_role[shell.loads[index].role]) for index in self.acting]
        parts = [shell.reactions[index] for index in self.acting] if shell.reactions else []
        self.reaction = combined(LineForce, "R_d", "Deck's reaction", self.factors[: len(parts)], parts)
        self.stations = list(map(self._station, shell.cuts, zip(*(shell.effects[i] for i in self.acting), strict=True)))
        self._sections: dict[Cut, tuple[LineMoment, LineForce, LineForce]] = {}

    def _station(self, cut: Cut, effects: Sequence[Sequence[float]]) -> Station:
        F_x, F_v, M = (sum(map(mul, self.factors, column)) for column in zip(*effects, strict=True))
        if cut.held and self.shell.deck is not None:
            F_x, M = F_x - self.reaction, M - self.reaction * (self.shell.deck - cut.y)
        return Station(cut, M, shear_across.plain(F_x, F_v, cut.theta), tension_along.plain(F_x, F_v, cut.theta))

    def at(self, cut: Cut) -> Station:
        return self._station(cut, [self.shell.loads[index].effect(cut) for index in self.acting])

    def section(self, plain: Cut) -> tuple[LineMoment, LineForce, LineForce]:
        """M, V and N as traced values."""
        if plain not in self._sections:
            cut, deck = self.shell.traced(plain), self.shell.deck
            effects = [self.shell.loads[index].effect(cut) for index in self.acting]
            columns = [
                [(f, each[i]) for f, each in zip(self.factors, effects, strict=True) if each[i]] for i in range(3)
            ]
            if cut.held and deck is not None:
                arm = difference(Length, "a", "Depth below the deck", deck, cut.y)
                columns[0].append((-1, self.reaction))
                columns[2].append((-1, moment(self.reaction, arm).named("M_d", "Moment of the deck's reaction")))
            across, down, about = (([f for f, _ in column], [term for _, term in column]) for column in columns)
            F_x = combined(LineForce, "F_x", "Force toward the pool", *across)
            F_v = combined(LineForce, "F_v", "Downward force", *down)
            M = combined(LineMoment, "M", "Moment", *about)
            self._sections[plain] = M, shear_across(F_x, F_v, cut.theta), tension_along(F_x, F_v, cut.theta)
        return self._sections[plain]
