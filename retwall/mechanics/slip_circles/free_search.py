"""Free-form surfaces: the best arcs and blocks, refined point by point.

Each pass tries every point's moves at once, and then the best of them alone and together.
"""

from collections.abc import Sequence
from math import inf, radians

import numpy as np

from retwall.mechanics.slip_circles.lines import heights, main_corners
from retwall.mechanics.slip_circles.lockstep import finished
from retwall.mechanics.slip_circles.methods import Method
from retwall.mechanics.slip_circles.model import FAR, TOUCH, Array, Point
from retwall.mechanics.slip_circles.surfaces import Arcs, Polylines, Surfaces
from retwall.mechanics.slip_circles.trials import CLEAR, STEEPEST, Box, Critical, Trials, best_of

_FIRST, _LAST = 7, 13  # points
_SHARPEST = radians(70)
_GAIN = 1e-5
_BLOCKS = 3
_PENALTY = 100.0  # for each radian past a limit of shape, so that a start that is outside them moves in
_PASSES = 80


def _hull(points: Sequence[Point]) -> list[Point]:
    """The line that is concave upward, and passes through or under them all."""
    kept: list[Point] = []
    for x, y in sorted(points):
        while len(kept) > 1:
            (x1, y1), (x2, y2) = kept[-2:]
            if (x2 - x1) * (y - y1) - (y2 - y1) * (x - x1) > TOUCH * (x - x1):
                break
            kept.pop()
        if not kept or x > kept[-1][0] + 10 * TOUCH:
            kept.append((x, y))
    return kept


def _outline(surface: Surfaces, trials: Trials) -> list[Point]:
    """A start of few points. Chords would cut off a corner that an arc only just clears."""
    x = surface.divisions(_FIRST - 1) if isinstance(surface, Arcs) else surface.x
    points = _hull(list(zip(x[0].tolist(), surface.height(x)[0].tolist(), strict=True)))
    points = [points[at] for at in main_corners(points, _FIRST)]
    corners = np.concatenate([trials.held, trials.corners]).tolist()
    return _hull([*points, *((x, y) for x, y in corners if points[0][0] < x < points[-1][0])])


def _split(points: list[Point], count: int) -> list[Point]:
    """With the longest pieces halved, until there are so many points."""
    while len(points) < count:
        at = best_of(1 / np.hypot(*np.diff(points, axis=0).T))
        (x1, y1), (x2, y2) = points[at : at + 2]
        points = [*points[: at + 1], ((x1 + x2) / 2, (y1 + y2) / 2), *points[at + 1 :]]
    return points


class _Refinement:
    """A shape is rows of x and y, save that the x of each end is its length along the ground."""

    def __init__(self, trials: Trials, method: Method, box: Box) -> None:
        self.trials, self.method, self.box = trials, method, box
        self.low, self.high = np.array([trials.along(box.exit), trials.along(box.entry)]).T

    def shapes(self, lines: Polylines) -> Array:
        shapes = np.stack([lines.x, lines.y], axis=2)
        shapes[:, [0, -1], 0] = self.trials.along(lines.x[:, [0, -1]])
        return shapes

    def lines(self, shapes: Array) -> Polylines:
        """A point that would pass a limit stops on it."""
        x, y = shapes[:, :, 0].copy(), np.maximum(shapes[:, :, 1], self.box.floor + CLEAR)
        if base := self.trials.scope.base:
            y = np.maximum(y, heights(base, x) + CLEAR)
        x[:, [0, -1]], y[:, [0, -1]] = self.trials.point(np.clip(x[:, [0, -1]], self.low, self.high))
        return Polylines(x, y)

    def excess(self, lines: Polylines) -> Array:
        """How far each is outside the limits of shape."""
        run = np.diff(lines.x)
        angles = np.arctan2(np.diff(lines.y), run)
        bends = np.diff(angles)
        over = np.hstack([-bends, bends - _SHARPEST, -angles[:, :1] - STEEPEST[0], angles[:, -1:] - STEEPEST[1]])
        return np.where((run > 10 * TOUCH).all(axis=1), np.where(over > 1e-7, over, 0).sum(axis=1), inf)

    def scores(self, shapes: Array, allowed: Array, near: Array | None = None) -> tuple[Array, Array]:
        """For some shapes in place of each start: F with its penalty; and rows of F, theta and the excess."""
        starts, each = shapes.shape[:2]
        lines = self.lines(shapes.reshape(starts * each, -1, 2))
        excess = self.excess(lines)
        fits = np.isfinite(excess) & (excess <= np.repeat(allowed, each)) & self.trials.is_buried(lines)
        rows = np.flatnonzero(fits)
        guess = None if near is None else np.repeat(near, each, axis=0)[rows]
        task = self.trials.factors(lines.take(rows), rows, len(fits), self.method, rough=near is not None, near=guess)
        F = finished(task)
        states = np.column_stack([F, self.trials.angles, excess]).reshape(starts, each, 3)
        return (F + _PENALTY * excess).reshape(starts, each), states

    def moves(self, shapes: Array, steps: Array) -> Array:
        """By start, point and way: vertically, horizontally and along each adjoining piece, forth and back."""
        lines = self.lines(shapes)
        pieces = np.stack([np.diff(lines.x), np.diff(lines.y)], axis=2)
        pieces /= np.hypot(pieces[:, :, :1], pieces[:, :, 1:])
        ways = np.zeros((*shapes.shape[:2], 4, 2))
        ways[:, :, 0, 0] = ways[:, 1:-1, 1, 1] = 1
        ways[:, 1:-1, 2], ways[:, 1:-1, 3] = pieces[:, :-1], pieces[:, 1:]
        # On a straight run these would only repeat the surface.
        ways[:, 1:-1, 2:] *= (np.abs(np.diff(pieces, axis=1)).sum(axis=2) > 1e-6)[:, :, None, None]
        return np.asarray(np.concatenate([ways, -ways], axis=2) * steps[:, None, None, None])

    def candidates(self, shapes: Array, steps: Array, states: Array, before: Array) -> Array:
        """Each point's best move, in several combinations. `before` is what the last pass did."""
        (starts, count, _), moves = shapes.shape, self.moves(shapes, steps)
        tried = shapes[:, None, None] + moves[:, :, :, None] * np.eye(count)[:, None, :, None]
        tried[~moves.any(axis=3), 1, 0] = -FAR  # no move: it is made to overhang, so that it is not solved
        tried = np.concatenate([shapes[:, None], tried.reshape(starts, -1, count, 2)], axis=1)
        scores = self.scores(tried, states[:, 2], states[:, :2])[0]
        gains = np.round(np.nan_to_num(scores[:, :1] - scores[:, 1:], nan=-1), 9).reshape(starts, count, -1)
        best = np.take_along_axis(moves, gains.argmax(axis=2)[:, :, None, None], 2)[:, :, 0]
        gain = gains.max(axis=2)
        rank, odd = np.argsort(np.argsort(-gain, kind="stable"), kind="stable"), np.arange(count) % 2
        every = np.ones((starts, count))
        shares = [rank < 1, rank < 2, rank < 4, every * odd, every * (1 - odd), every / 2, every, 2 * every]
        combined = np.stack(shares, axis=1)[..., None] * (best * (gain > 0)[..., None])[:, None]
        onward = np.stack([combined[:, 6] + before, combined[:, 0] + before, 2 * before], axis=1)
        return np.asarray(shapes[:, None] + np.concatenate([combined, onward], axis=1))

    def round(self, lines: Polylines, first: float, last: float) -> tuple[Polylines, Array]:
        """Steps halve from one share of each surface's size to another."""
        shapes, size = self.shapes(lines), np.hypot(lines.entry - lines.exit, lines.y[:, -1] - lines.y[:, 0]) / 2
        scores, states = (each[:, 0] for each in self.scores(shapes[:, None], np.full(len(size), inf)))
        steps, finest = first * size, last * np.minimum(size, self.trials.scope.height)
        active, before = np.flatnonzero(np.isfinite(scores)), np.zeros_like(shapes)
        for _ in range(_PASSES):
            if not len(active):
                break
            tried = self.candidates(shapes[active], steps[active], states[active], before[active])
            found, reached = self.scores(tried, states[active, 2])
            each, best = np.arange(len(active)), np.argmin(np.round(found, 9), axis=1)
            gain = scores[active] - found[each, best]
            moved, rows = active[gain > _GAIN], (each[gain > _GAIN], best[gain > _GAIN])
            new = self.shapes(self.lines(tried[rows]))
            before[active] = 0
            before[moved] = new - shapes[moved]
            shapes[moved], scores[moved], states[moved] = new, found[rows], reached[rows]
            # A move that gains next to nothing is taken, but it must not keep the search creeping along a valley.
            steps[active[gain < 10 * _GAIN * states[active, 0]]] /= 2
            behind = scores[active] > scores.min() * (1 + 8 * steps[active] / size[active] + 0.02)
            active = active[(steps[active] >= finest[active]) & ~(behind & (steps[active] < first * size[active] / 3))]
        return self.lines(shapes), np.where(states[:, 2] > 0, inf, scores)


def critical_free(trials: Trials, method: Method, box: Box) -> Critical | None:
    """From the starts that the other searches have left."""
    ranked = sorted(trials.starts.items(), key=lambda each: each[1][0])
    blocks = [surface for (shape, _), (_, surface) in ranked if shape == "block"][:_BLOCKS]
    others = [surface for (shape, _), (_, surface) in ranked if shape != "block"]
    if not (outlines := [each for each in (_outline(surface, trials) for surface in others + blocks) if each[1:]]):
        return None
    count, refinement = max(_FIRST, *map(len, outlines)), _Refinement(trials, method, box)
    lines = Polylines(*np.array([_split(each, count) for each in outlines]).transpose(2, 0, 1))
    with np.errstate(invalid="ignore", over="ignore"):
        lines, factors = refinement.round(lines, 1 / 10, 1 / 200 if count < _LAST else 1 / 1000)
        if count < _LAST and np.isfinite(factors.min()):
            close = np.argsort(np.round(factors, 7), kind="stable")[:2]
            lines = lines.take(close[factors[close] <= 1.03 * factors.min()])
            halves = np.arange(2 * count - 1) / 2
            lines = Polylines(*(np.array([np.interp(halves, np.arange(count), row) for row in each]) for each in lines))
            lines, factors = refinement.round(lines, 1 / 40, 1 / 1000)
    if not np.isfinite(factors.min()):
        return None
    best = lines.take(np.array([best_of(factors)]))
    trials.offer("free", 0, float(factors.min()), best)
    return trials.critical(best, float(factors.min()), method, "free")
