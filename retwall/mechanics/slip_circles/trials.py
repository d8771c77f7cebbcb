"""What the searches share: where surfaces may go, and the record of those tried."""

from collections import Counter
from collections.abc import Callable, Sequence
from math import inf
from typing import NamedTuple

import numpy as np

from retwall.mechanics.slip_circles.columns import Columns
from retwall.mechanics.slip_circles.lines import Line, heights
from retwall.mechanics.slip_circles.lockstep import Request, Task
from retwall.mechanics.slip_circles.methods import COMPLETE, Method, State, solve
from retwall.mechanics.slip_circles.model import TOUCH, Array, Indices, Mask, Point, Setup
from retwall.mechanics.slip_circles.surfaces import Arcs, Polylines, Surfaces, holds, lines_of

Range = tuple[float, float]
Evaluate = Callable[[Array], Task[Array]]  # the factors of some nodes
CLEAR = 5 * TOUCH  # of a firm base, so that a surface along it takes the strength above
# In front and behind. Steeper wedges cannot slide out, and give the equations roots that mean nothing.
STEEPEST = np.radians([50, 80])
_PAIRS = 400_000  # nodes times corners of the ground that are shaped at once
_ROUGH = 14  # slices, besides one for each corner and layer
BETTER = 1 - 1e-7  # a move must gain more than rounding could, so that a search is repeatable in any units


class Box(NamedTuple):
    """The limits of one search."""

    exit: Range
    entry: Range
    floor: float


class Scope(NamedTuple):
    """What a surface must pass under and keep clear of, and the places where F is likely to have a cusp."""

    height: float  # the scale of the problem
    held: Sequence[Point] = ()  # corners that stay in the mass
    avoided: Sequence[Point] = ()  # corners that stay out of it
    marks: Sequence[float] = ()  # distances: corners of the ground and edges of loads
    boundaries: Sequence[Line] = ()  # that a surface may run along: of few points, and of one if level
    density: int = 1  # multiplies the nodes along each side of the first grid
    base: Line = ()  # a firm one, likewise
    exits: Sequence[float] = ()  # distances: from the first of them back, a circle leaves only at these
    steepest: float = 90.0  # in degrees, of a circle that leaves at one


class Critical(NamedTuple):
    surface: Surfaces  # one
    factor: float
    method: Method
    near_steep: bool = False  # a surface next to it was dropped for its steep exit
    node: Array | None = None  # its coordinates in a search, from which a wider one starts
    shape: str = "circle"  # or `cut-off circle`, `block`, `free`, `surface`
    is_level: bool = False  # Janbu's factor stands in for a lower one whose side forces turn downward


class Trials:
    """Solves the surfaces of a search, and keeps count."""

    def __init__(self, columns: Columns, setup: Setup, scope: Scope) -> None:
        self.columns, self.setup, self.scope = columns, setup, scope
        self.held, self.avoided = (np.array(each, dtype=float).reshape(-1, 2) for each in (scope.held, scope.avoided))
        self._counts = np.zeros(len(State), np.intp)
        self.tried: list[tuple[Surfaces, Array]] = []  # the first grids, with their factors
        x, y = self.ground = columns.ground_x, columns.ground_y
        # Ends are placed by length along the ground, so that they can climb a vertical face.
        along = np.concatenate([[0], np.cumsum(np.hypot(np.diff(x), np.diff(y)))])
        self._along = along - along[np.argmin(np.abs(x))]
        self.corners = np.array([x[1:-1], y[1:-1]]).T
        self.passed_under = np.concatenate([self.corners, self.held]).T.copy()  # a row of x and one of y
        self.states = np.empty(0, np.intp)  # of the last batch
        self.angles = np.empty(0)
        # The best of each shape on each boundary, before any crack ends it.
        self.starts: dict[tuple[str, float], tuple[float, Surfaces]] = {}

    @property
    def counts(self) -> Counter[State]:
        return Counter(dict(zip(State, self._counts.tolist(), strict=True)))

    def offer(self, shape: str, boundary: float, factor: float, surface: Surfaces) -> None:
        if factor < self.starts.get((shape, boundary), (inf,))[0]:
            self.starts[shape, boundary] = factor, surface

    def in_parts(self, evaluate: Evaluate, nodes: Array) -> Task[Array]:
        """Under ground of many corners, a whole grid at once would take much memory."""
        size, factors = _PAIRS // (len(self.corners) + len(self.held) + 1), np.empty(len(nodes))
        for start in range(0, max(len(nodes), 1), size):
            factors[start : start + size] = yield from evaluate(nodes[start : start + size])
        return factors

    def is_buried(self, lines: Polylines) -> Mask:
        """Whether each passes under the corners of the ground between its ends."""
        beyond = (self.corners[:, 0] <= lines.x[:, :1]) | (self.corners[:, 0] >= lines.x[:, -1:])
        return np.asarray((beyond | holds(lines, self.corners)).all(axis=1))

    def critical(
        self, whole: Polylines, factor: float, method: Method, shape: str, node: Array | None = None
    ) -> Critical:
        surface = end_at_crack(whole, self.columns, self.setup)
        is_level = factor > solve(self.columns, surface, self.setup, (), method).factor[0] * (1 + 1e-6)
        return Critical(surface, factor, "janbu_simplified" if is_level else method, False, node, shape, is_level)

    def along(self, x: Array | Sequence[float]) -> Array:
        return np.asarray(np.interp(x, self.ground[0], self._along))

    def onto_exits(self, along: Array) -> tuple[Array, Mask]:
        """The places at which circles may leave, nearest to some; and which of them are on the face."""
        if not self.scope.exits:
            return along, np.zeros(len(along), bool)
        exits = self.along(self.scope.exits)
        on_face = along > exits[0] - self.scope.height / 1e4
        return np.where(on_face, exits[np.searchsorted((exits[1:] + exits[:-1]) / 2 + TOUCH, along)], along), on_face

    def point(self, along: Array) -> tuple[Array, Array]:
        return np.interp(along, self._along, self.ground[0]), np.interp(along, self._along, self.ground[1])

    def factors(
        self, surfaces: Surfaces, rows: Indices, count: int, method: Method, keep: bool = False, rough: bool = False,
        near: Array | None = None,
    ) -> Task[Array]:  # fmt: skip
        """The factors of `count` nodes, of which `rows` have these surfaces; infinite for each that is dropped.

        `rough` ones, of few slices, only serve to rank the nodes. `near` is as for `solve`.
        """
        setup = self.setup
        if rough:  # the chords of wide slices make a mass a little thinner
            setup = setup._replace(slices=min(_ROUGH, setup.slices), min_depth=0.97 * setup.min_depth)
        surfaces = end_at_crack(surfaces, self.columns, self.setup)
        sound = surfaces.entry > surfaces.exit + 10 * TOUCH
        if len(self.held):
            sound &= holds(surfaces, self.held, 10 * TOUCH).all(axis=1)
        if len(self.avoided):
            sound &= ~holds(surfaces, self.avoided, -10 * TOUCH).any(axis=1)
        if len(base := self.scope.base) > 1 and isinstance(surfaces, Polylines):
            sound &= (surfaces.y >= heights(base, surfaces.x) - TOUCH).all(axis=1)
            sound &= ~holds(surfaces, np.array(base), -TOUCH).any(axis=1)
        if not sound.all():
            surfaces, rows = surfaces.take(sound), rows[sound]
        [solution] = yield [Request(self.columns, setup, method, surfaces, None if near is None else near[sound])]
        if method in COMPLETE and isinstance(surfaces, Polylines) and len(down := np.flatnonzero(solution.angle < 0)):
            # Side shear that drives the mass is no state that soil slides in. In deep clay it takes off up to a third.
            [level] = yield [Request(self.columns, setup, "janbu_simplified", surfaces.take(down))]
            solution.factor[down] = np.fmax(solution.factor[down], level.factor)
        factors, self.angles = np.full(count, inf), np.zeros(count)
        self.states = np.full(count, State.INADMISSIBLE.value, np.intp)
        factors[rows] = np.where(solution.state == State.SOLVED.value, solution.factor, inf)
        self.states[rows], self.angles[rows] = solution.state, solution.angle
        self._counts += np.bincount(self.states, minlength=len(self._counts))
        if keep:
            self.tried.append((surfaces, factors[rows]))
        return factors


def end_at_crack(surfaces: Surfaces, columns: Columns, setup: Setup) -> Surfaces:
    """End each surface at its rearmost point that is as deep as the crack. One that is never so deep has no length."""
    if not setup.crack or not len(surfaces.exit):
        return surfaces
    x = surfaces.crossings(lines_of(columns.model.ground, setup.crack.depth))
    x = np.where(x <= surfaces.entry[:, None] + TOUCH, x, np.nan)
    end = np.fmax(np.fmax.reduce(x, axis=1), surfaces.exit)
    if isinstance(surfaces, Arcs):
        return surfaces._replace(entry=end)
    x = np.minimum(surfaces.x, end[:, None])
    return Polylines(x, surfaces.height(x))


def best_of(factors: Array) -> int:
    return int(np.argmax(factors * BETTER <= factors.min()))
