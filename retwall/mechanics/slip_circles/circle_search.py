"""The critical circle.

A circle is its exit, its entry, a depth t from 0 to 1 and the number of a floor. At t = 0 it is the shallowest that
passes under every corner, and at 1 the deepest that neither overhangs nor cuts the floor. So every limit is a face of a
box.
"""

from collections.abc import Sequence
from functools import partial
from math import pi, radians

import numpy as np

from retwall.mechanics.slip_circles.batches import some_rows
from retwall.mechanics.slip_circles.floors import Floors, deepest_angle, tangent_angle
from retwall.mechanics.slip_circles.grids import coarse_ends, grid, last_start, nodes_between, ranked, separate
from retwall.mechanics.slip_circles.lines import heights, raised
from retwall.mechanics.slip_circles.lockstep import Task, finished
from retwall.mechanics.slip_circles.methods import COMPLETE, Method, State
from retwall.mechanics.slip_circles.model import TOUCH, Array, Indices, Mask
from retwall.mechanics.slip_circles.pattern import Pattern
from retwall.mechanics.slip_circles.sifting import every
from retwall.mechanics.slip_circles.surfaces import Arcs, Polylines, cut_off
from retwall.mechanics.slip_circles.trials import CLEAR, Box, Critical, Trials, best_of, end_at_crack

_ENDS, _DEPTHS, _STARTS = 16, 6, 4
_ENDS_ON_SLOPE = 24  # its ranges also span the face
_FLATTEST = radians(1)
_CUT_ENDS, _CHORDS, _ROUGH_CHORDS = 12, 30, 8  # of cut-off circles


def _chords(trials: Trials, floors: Floors, nodes: Array, dipping: bool) -> tuple[Array, Mask]:
    """Rows of each chord's ends, half length and slope, of the limits of its arcs' angles; and whether it has any."""
    exits, on_face = trials.onto_exits(nodes[:, 0])
    (xa, ya), (xb, yb) = trials.point(exits), trials.point(nodes[:, 1])
    floor = np.maximum(floors.levels, floors.levels[0])[nodes[:, 3].astype(np.intp)]
    half, psi = np.hypot(xb - xa, yb - ya) / 2, np.arctan2(yb - ya, xb - xa)
    px, py = trials.passed_under[:, :, None]
    ax, ay, bx, by = xa - px, ya - py, xb - px, yb - py
    cross = bx * ay - ax * by
    under = (ax <= TOUCH) & (bx >= -TOUCH) & (cross > 2 * TOUCH * half)
    with np.errstate(divide="ignore", invalid="ignore"):
        cotangent = np.where(under, (ax * bx + ay * by) / cross, -np.inf).max(axis=0, initial=-np.inf)
        shallowest = np.maximum(np.arctan2(1, -cotangent), _FLATTEST)
        D, cos = ((ya + yb) / 2 - floor) / half, np.cos(psi)
        if not len(trials.held):  # and it must be as deep as min_depth, with any ground that stands above its chord
            above = np.where((ax < 0) & (bx > 0), -cross, 0).max(axis=0, initial=0) / (xb - xa)
            shallowest = np.fmax(shallowest, 2 * np.arctan((1.005 * trials.setup.min_depth - above) * cos / half))
        tangent = tangent_angle(D, psi)
        if len(base := trials.scope.base) > 1:
            over_base = deepest_angle(base, xa, ya, xb, yb)
            tangent = over_base if dipping else np.minimum(tangent, over_base)
        for number, line in floors.dipping:
            if len(on := np.flatnonzero(nodes[:, 3] == number)):
                tangent[on] = np.minimum(tangent[on], deepest_angle(line, xa[on], ya[on], xb[on], yb[on]))
    deepest = pi / 2 - np.abs(psi)
    steepest = np.where(on_face, radians(trials.scope.steepest), np.inf)
    if not trials.setup.crack:
        deepest = np.minimum(deepest, steepest - psi)
    if dipping:
        shallowest = np.maximum(shallowest, tangent)
    else:
        deepest = np.minimum(deepest, tangent)
    fits = (xb > xa + 10 * TOUCH) & (deepest >= shallowest) & (np.minimum(ya, yb) >= floor - TOUCH)
    return np.array([xa, ya, xb, yb, half, psi, shallowest, deepest, steepest]), fits


def circles(trials: Trials, floors: Floors, nodes: Array, dipping: bool = False) -> tuple[Arcs, Indices]:
    """The arcs of those nodes that have one, and their rows. No floor lets an arc under the first.

    `dipping` arcs go on from the one that touches the firm base.
    """
    differs, is_new = nodes[1:] != nodes[:-1], np.ones(len(nodes), bool)
    is_new[1:] = differs[:, 0] | differs[:, 1] | differs[:, 3]  # most differ from the last only in depth
    chords, fits = _chords(trials, floors, some_rows(nodes, is_new.nonzero()[0]), dipping)
    chord = is_new.cumsum() - 1
    rows = fits[chord].nonzero()[0]
    xa, ya, xb, yb, half, psi, shallowest, deepest, steepest = chords.take(chord[rows], axis=1)
    w = shallowest + nodes[:, 2].take(rows) * (deepest - shallowest)
    radius = half / np.sin(w)
    rise = radius * np.cos(w)
    arcs = Arcs((xa + xb) / 2 - rise * np.sin(psi), (ya + yb) / 2 + rise * np.cos(psi), radius, xa, xb)
    if trials.setup.crack and trials.scope.exits:  # the crack cuts off the steepest part
        reach = end_at_crack(arcs, trials.columns, trials.setup).entry - arcs.xc
        flat = np.arcsin(np.clip(reach / radius, -1, 1)) <= steepest
        return arcs.take(flat), rows[flat]
    return arcs, rows


def _stretches(trials: Trials, marks: Array) -> Array:
    """From each mark to the next; and with no wall, a few least depths around the front edge of each load."""
    model, depth = trials.columns.model, max(trials.setup.min_depth, trials.scope.height / 200)
    edges = [each.start for each in model.spreads] + [each.x for each in model.forces if each.down]
    around = trials.along([] if model.solids else edges)[:, None] + [-3 * depth, depth]
    return np.vstack([np.array([marks[:-1], marks[1:]]).T, around])


def _on_each_stretch(ranges: tuple[Array, Array], stretches: Array) -> tuple[Array, Array]:
    """Nodes and their steps for slides within one layer of a face, or under one load, which a wide grid steps over."""
    shares = np.linspace(0, 1.25, 6)
    unit = grid(shares[:4], shares[1:], [0, 0.15, 0.4, 0.8], [0.0])
    unit = unit[unit[:, 1] > unit[:, 0]]
    starts, lengths = stretches[:, :1, None], np.diff(stretches)[:, :, None]
    along = np.array([1.0, 1, 0, 0])
    nodes = (starts * along + unit * (lengths * along + 1 - along)).reshape(-1, 4)
    steps = np.repeat(lengths[:, 0] * along / 4 + [0, 0, 0.2, 0], len(unit), axis=0)
    within = [(nodes[:, axis] >= low) & (nodes[:, axis] <= high) for axis, (low, high) in enumerate(ranges)]
    return nodes[within[0] & within[1]], steps[within[0] & within[1]]


def critical_circle(
    trials: Trials, method: Method, box: Box, seed: Array | None, to_beat: float
) -> Task[Critical | None]:
    """With side shear the search is by Bishop's method, refined again; it stays Bishop's if there is no root.

    `seed` is a node on the limit of a narrower box, which the coarser grid of this one might step over.
    """
    scope = trials.scope
    first: Method = "bishop" if method in COMPLETE else method
    # F has a cusp where a circle touches a boundary, which a floor just above that boundary puts on a face.
    lines = Floors([[(0.0, box.floor)], *(raised(line, 1e-6 * scope.height) for line in scope.boundaries)])
    floors = lines.reaching(box.floor + 2e-6 * scope.height)

    def evaluate(nodes: Array, by: Method = first, keep: bool = False) -> Task[Array]:
        return trials.in_parts(
            lambda part: trials.factors(*circles(trials, lines, part), len(part), by, keep, keep), nodes
        )

    ranges, marks = (trials.along(box.exit), trials.along(box.entry)), np.sort(trials.along(scope.marks))
    count = (_ENDS if scope.held else _ENDS_ON_SLOPE) * scope.density
    depths = np.linspace(0, 1, _DEPTHS * scope.density)
    # A short face needs nodes of its own.
    extra = np.concatenate([marks, (marks[1:] + marks[:-1]) / 2]) if not scope.held else marks
    exits, entries = (nodes_between(ends, count, extra) for ends in ranges)
    exits = np.unique(trials.onto_exits(exits)[0]) if scope.exits else exits
    step = np.array([*(np.ptp(ends) / (count - 1) for ends in ranges), depths[1], 0])
    coarse = coarse_ends(scope.density, (exits, entries), marks)

    def starts(depths: Array, floors: Sequence[float], most: int) -> Array:
        nodes, sides = grid(exits, entries, depths, floors), [every(scope.density, len(depths)), every(1, len(floors))]
        last = partial(last_start, nodes, steps=step, count=most * scope.density)
        factors = ranked(partial(evaluate, keep=True), nodes, coarse + sides, last)
        return nodes[separate(nodes, factors, step, most * scope.density)]

    points = starts(depths, [0.0], _STARTS)
    if floors:
        points = np.concatenate([points, starts(depths[-1:], floors, 3)])
    steps = np.tile(step, (len(points), 1))
    if not scope.held:
        local, sizes = _on_each_stretch(ranges, _stretches(trials, marks))
        chosen = separate(local, (yield from evaluate(local)), sizes, 2 * scope.density)
        points, steps = np.concatenate([points, local[chosen]]), np.concatenate([steps, sizes[chosen]])
    if seed is not None:
        nodes = grid(seed[:1], seed[1:2], np.linspace(0, 1, 25), [0.0])
        nodes = np.concatenate([nodes, grid(seed[:1], seed[1:2], [1.0], floors)])
        size = np.array([*[(seed[1] - seed[0]) / 8] * 2, 0.1, 0])
        chosen = separate(nodes, (yield from evaluate(nodes)), size, 1)
        points, steps = (
            np.concatenate([points, nodes[chosen]]),
            np.concatenate([steps, np.tile(size, (len(chosen), 1))]),
        )
    if not len(points):
        return None

    low, high = ([float(ranges[0][i]), float(ranges[1][i]), i, (-np.inf, np.inf)[i]] for i in (0, 1))
    stops = [marks[:: len(marks) // 20 + 1].tolist()] * 2
    pattern, finest = Pattern(evaluate, low, high, stops, to_beat=to_beat), scope.height / 500
    points, factors = yield from pattern.refine(points, steps / 2, finest)
    if not np.isfinite(factors.min()):
        return None
    used: Method = first
    best = points[[best_of(factors)]]
    if method in COMPLETE and np.isfinite(finished(evaluate(best, method))[0]):
        pattern, used = pattern._replace(evaluate=lambda nodes: evaluate(nodes, method)), method
        close = factors <= 1.1 * factors.min()
        points, factors = yield from pattern.refine(points[close], steps[close] / 4, finest)
        best = points[[best_of(factors)]]
    yield from pattern.evaluate(np.array(pattern.around(tuple(best[0]), tuple(step / 16))))
    whole, factor = circles(trials, lines, best)[0], float(factors.min())
    trials.offer("circle", 0, factor, whole)
    surface = end_at_crack(whole, trials.columns, trials.setup)
    return Critical(surface, factor, used, bool((trials.states == State.STEEP).any()), best[0])


def critical_cut_off(
    trials: Trials, method: Method, box: Box, seed: Array | None, to_beat: float
) -> Task[Critical | None]:
    """The critical one of the circles that would dip under the firm base, and follow it instead."""
    scope = trials.scope
    floors, base = Floors([[(0.0, box.floor)]]), raised(scope.base, CLEAR)
    if box.floor > max(y for _, y in scope.base):
        return None

    def shaped(nodes: Array, chords: int) -> tuple[Polylines, Indices]:
        arcs, rows = circles(trials, floors, nodes, dipping=True)
        lines = cut_off(arcs, base, chords)
        ends = lines.x[:, [0, -1]]
        fits = (arcs.height(ends) >= heights(scope.base, ends) - CLEAR).all(axis=1) & (lines.y >= box.floor).all(axis=1)
        return lines.take(np.flatnonzero(fits)), rows[fits]

    def evaluate(nodes: Array, rough: bool = False) -> Task[Array]:
        chords = _ROUGH_CHORDS if rough else _CHORDS
        return trials.in_parts(
            lambda part: trials.factors(*shaped(part, chords), len(part), method, rough=rough), nodes
        )

    ranges, marks = (trials.along(box.exit), trials.along(box.entry)), np.sort(trials.along(scope.marks))
    count = _CUT_ENDS * scope.density
    nodes = grid(*(nodes_between(ends, count, marks) for ends in ranges), [0.1, 0.5, 1.0], [0.0])
    nodes = nodes if seed is None else np.vstack([nodes, seed])
    step = np.array([*(np.ptp(ends) / (count - 1) for ends in ranges), 0.4, 0])
    factors = finished(evaluate(nodes, True))
    if not (chosen := separate(nodes, np.where(factors < 1.3 * to_beat, factors, np.inf), step, 2 * scope.density)):
        return None
    low, high = ([float(ranges[0][i]), float(ranges[1][i]), i, 0] for i in (0, 1))
    pattern = Pattern(
        partial(evaluate, rough=True), low, high, [marks[:: len(marks) // 20 + 1].tolist()] * 2, 2, to_beat
    )
    points, factors = yield from pattern.refine(nodes[chosen], step / 2, scope.height / 10)
    points = points[[best_of(factors)]]
    if factors.min() < 1.06 * to_beat:
        points, _ = yield from pattern._replace(evaluate=evaluate).refine(points, step / 8, scope.height / 100)
    if not np.isfinite(factor := float(finished(evaluate(points))[0])):
        return None
    whole = shaped(points, _CHORDS)[0]
    trials.offer("cut-off circle", 0, factor, whole)
    return trials.critical(whole, factor, method, "cut-off circle", points[0])
