"""The critical sliding block: a wedge in front, a middle along a boundary, and a wedge behind.

A block is its exit, its entry, a steepness from 0 to 1 for each wedge, and the number of its floor. At 0 a wedge is
the flattest that passes under every corner, and at 1 the steepest that can slide. So every limit is a face of a box.
"""

from collections.abc import Sequence
from math import inf, radians

import numpy as np

from retwall.mechanics.slip_circles.batches import clipped, repeated
from retwall.mechanics.slip_circles.floors import Floors
from retwall.mechanics.slip_circles.grids import coarse_ends, grid, last_start, nodes_between, ranked, separate
from retwall.mechanics.slip_circles.lockstep import Task, finished
from retwall.mechanics.slip_circles.methods import Method
from retwall.mechanics.slip_circles.model import TOUCH, Array, Indices
from retwall.mechanics.slip_circles.pattern import Pattern
from retwall.mechanics.slip_circles.sifting import every
from retwall.mechanics.slip_circles.surfaces import Polylines
from retwall.mechanics.slip_circles.trials import STEEPEST, Box, Critical, Trials, best_of

_ENDS, _STARTS = 12, 2
_FLATTEST = np.radians([2, 10])
_CLOSE = 1.15  # a block this near the least factor is refined again


def _ends(trials: Trials, nodes: Array) -> tuple[Array, Array, Array]:
    """The x and y of exit and entry, and the angle of the flattest wedge from each that clears every corner."""
    x, y = (each.T for each in trials.point(nodes.T[:2]))
    px, py = trials.passed_under[:, :, None, None]
    inward = (px - x.T) * [[1], [-1]]
    drop = y.T - py
    under = (inward >= -TOUCH).all(axis=1, keepdims=True) & (drop > TOUCH)
    angles = np.arctan2(drop, inward, out=np.zeros(drop.shape), where=under)
    return x, y, np.maximum(angles.max(axis=0, initial=0).T, _FLATTEST)


def _middle(floors: Floors, nodes: Array, x: Array, y: Array, flattest: Array) -> Array:
    """The x of its two ends. Wedges that would overlap are steepened until they meet."""
    least = floors.runs(nodes[:, 4], x, y, repeated(STEEPEST, len(x)))
    more = floors.runs(nodes[:, 4], x, y, flattest + nodes[:, 2:4] * (STEEPEST - flattest)) - least
    share = (x[:, 1] - x[:, 0] - least.sum(axis=1) - 10 * TOUCH) / np.maximum(more.sum(axis=1), TOUCH)
    return np.asarray(x + (least + more * clipped(share, 0, 1)[:, None]) * [1, -1])


def _steepness(angles: Array, flattest: Array) -> Array:
    return clipped((angles - flattest) / np.maximum(STEEPEST - flattest, 1e-9), 0, 1)


def _by_corners(trials: Trials, floors: Floors, nodes: Array) -> Array:
    """The same blocks, with the distances of the two ends of the middle in place of the steepness."""
    return np.hstack([nodes[:, :2], _middle(floors, nodes, *_ends(trials, nodes)), nodes[:, 4:]])


def _by_steepness(trials: Trials, floors: Floors, corners: Array) -> Array:
    x, y, flattest = _ends(trials, corners)
    angles = np.arctan2(y - floors.height(corners[:, 4], corners[:, 2:4]), (corners[:, 2:4] - x) * [1, -1])
    return np.hstack([corners[:, :2], _steepness(angles, flattest), corners[:, 4:]])


def blocks(trials: Trials, floors: Floors, nodes: Array, lowest: float) -> tuple[Polylines, Indices]:
    """The blocks of those nodes that have one, and their rows."""
    x, y, flattest = _ends(trials, nodes)
    middle = _middle(floors, nodes, x, y, flattest)
    over = y >= floors.height(nodes[:, 4], x) - TOUCH
    rows = np.flatnonzero((middle[:, 1] >= middle[:, 0]) & (over & (flattest <= STEEPEST)).all(axis=1))
    x, y, middle = x[rows], y[rows], floors.corners(nodes[rows, 4], middle[rows])
    level = floors.height(nodes[rows, 4], middle)
    lines = Polylines(np.hstack([x[:, :1], middle, x[:, 1:]]), np.hstack([y[:, :1], level, y[:, 1:]]))
    fits = trials.is_buried(lines) & (level >= lowest).all(axis=1)
    return lines.take(fits), rows[fits]


def _at_usual_angles(trials: Trials, friction_angle: float, nodes: Array) -> Array:
    """Wedges at the passive and active angles where a node has -1, and at 45 degrees where it has 0."""
    wanted = radians(45) + nodes[:, 2:3] * [1, -1] * radians(friction_angle / 2)
    return np.hstack([nodes[:, :2], _steepness(wanted, _ends(trials, nodes)[2]), nodes[:, 4:]])


def _under_marks(trials: Trials, floors: Floors, ranges: Sequence[Array], levels: Sequence[float]) -> Array:
    """Middles from one step in the weight to another, with wedges at 45 degrees. An even grid misses these cusps."""
    steps = np.unique(np.concatenate([trials.scope.marks, trials.held[:, 0]]))
    far = 0.9 * trials.point(np.array([ranges[0][0], ranges[1][1]]))[0]  # a shaken block may run on to one side
    steps = np.concatenate([steps[:: len(steps) // 10 + 1], far])
    middles = grid(steps, steps, list(levels))
    middles = middles[middles[:, 0] <= middles[:, 1]]
    x = ends = middles[:, :2]
    for _ in range(3):
        x = ends + np.maximum(np.interp(x, *trials.ground) - floors.height(middles[:, 2], ends), 0) * [-1, 1]
    along = np.clip(trials.along(x), *np.transpose(ranges))
    return _by_steepness(trials, floors, np.hstack([along, middles]))


def critical_block(
    trials: Trials, method: Method, floors: Floors, friction_angle: float, box: Box, seed: Array | None, to_beat: float
) -> Task[Critical | None]:
    """`seed` is a node on the limit of a narrower box."""
    scope = trials.scope

    def evaluate(nodes: Array, rough: bool = True, keep: bool = False) -> Task[Array]:
        def of(part: Array) -> Task[Array]:
            return trials.factors(*blocks(trials, floors, part, box.floor), len(part), method, keep, rough)

        return trials.in_parts(of, nodes)

    ranges, count = (trials.along(box.exit), trials.along(box.entry)), _ENDS * scope.density
    marks = np.sort(trials.along(scope.marks))
    ends = [nodes_between(each, count, marks) for each in ranges]
    if not (numbers := floors.reaching(box.floor)):
        return None
    step = np.array([*(max(np.ptp(each), scope.height) / (count - 1) for each in ranges), 0.3, 0.3, 0])
    apart, most = np.array([*step[:2], inf, inf, 0]), _STARTS * scope.density
    wedges = [-1.0, 0] if friction_angle > 0 else [0.0]
    even, under = grid(*ends, wedges, [0.0], numbers), _under_marks(trials, floors, ranges, numbers)
    at_marks = yield from evaluate(under, keep=True)

    def on_grid(nodes: Array) -> Task[Array]:
        factors, rows = np.full(len(nodes), inf), np.flatnonzero(nodes[:, 1] > nodes[:, 0])
        factors[rows] = yield from evaluate(_at_usual_angles(trials, friction_angle, nodes[rows]), keep=True)
        return factors

    def last(factors: Array) -> Array:
        return np.asarray(np.maximum(factors.min(axis=(0, 1, 2)), last_start(even, factors, apart, most)))

    coarse = [*coarse_ends(scope.density, ends, marks), every(1, len(wedges)), every(1, len(numbers))]
    nodes, factors = np.vstack([even, under]), np.concatenate([ranked(on_grid, even, coarse, last), at_marks])
    # The best few of all, and the best on each of the four worst levels.
    chosen = separate(nodes, factors, apart, most)
    chosen += separate(nodes, factors, np.array([inf, inf, inf, inf, 0]), 4 * scope.density)
    rows = np.array(list(dict.fromkeys(chosen)), np.intp)
    points = np.where(rows[:, None] < len(even), _at_usual_angles(trials, friction_angle, nodes[rows]), nodes[rows])
    steps = np.tile(step / 2, (len(points), 1))
    if seed is not None:
        points, steps = np.vstack([points, seed]), np.vstack([steps, [*[(seed[1] - seed[0]) / 16] * 2, 0.1, 0.1, 0]])
    if not len(points):
        return None

    low, high = ([float(ranges[0][i]), float(ranges[1][i]), i, i, (-inf, inf)[i]] for i in (0, 1))
    stops = [marks[:: len(marks) // 20 + 1].tolist()] * 2
    pattern = Pattern(evaluate, low, high, stops, together=2, to_beat=to_beat)
    points, factors = yield from pattern.refine(points, steps, scope.height / 10)

    # F has a cusp where an end of the middle is under a step in the weight, which only these coordinates can follow.
    # It takes all the slices, since a deep block is sensitive to theta, and theta to where each weight acts.
    close = separate(points, np.where(factors <= _CLOSE * min(factors.min(), to_beat), factors, inf), step / 20, 3)
    if close:
        corners, edges = _by_corners(trials, floors, points[close]), trials.columns.edges
        low[2:4], high[2:4] = [-inf] * 2, [inf] * 2
        pattern = Pattern(
            lambda nodes: evaluate(_by_steepness(trials, floors, nodes), rough=False),
            low,
            high,
            [*stops, *[edges[:: len(edges) // 40 + 1].tolist()] * 2],
            2,
        )
        steps = (corners[:, 1:2] - corners[:, :1]) / 24 * [1, 1, 1, 1, 0]
        corners, _ = yield from pattern.refine(corners, steps, scope.height / 100)
        points = np.vstack([points, _by_steepness(trials, floors, corners)])
    factors = finished(evaluate(points, rough=False))
    if not np.isfinite(factors.min()):
        return None
    for at in separate(points, factors, np.array([inf, inf, inf, inf, 0]), 3):
        trials.offer("block", points[at, 4], factors[at], blocks(trials, floors, points[[at]], box.floor)[0])
    best = points[[best_of(factors)]]
    return trials.critical(blocks(trials, floors, best, box.floor)[0], float(factors.min()), method, "block", best[0])
