"""The critical plane through the face of a cut. On a plane, the balance of forces needs no side forces."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from retwall.mechanics.slip_circles.columns import Columns
from retwall.mechanics.slip_circles.grids import separate
from retwall.mechanics.slip_circles.model import Array, Indices, Point, Setup
from retwall.mechanics.slip_circles.slices import Slices, cut
from retwall.mechanics.slip_circles.surfaces import Polylines
from retwall.mechanics.slip_circles.trials import best_of

FLATTEST, SHORT_OF_FACE, STEP = 5.0, 1.0, 0.5  # degrees
_ROUGH = 8  # slices of the first grid; only the floor on friction tells them from more
_STARTS, _FINE = 2, 41


class Wedge(NamedTuple):
    surface: Polylines  # one
    angle: float
    factor: float
    setup: Setup


def strength_and_drive(s: Slices) -> tuple[Array, Array]:
    """Of each slice, along the plane."""
    normal = s.down * s.cos - s.push * s.sin - s.pore * s.length
    return s.cohesion * s.length + np.maximum(normal, 0) * s.friction, s.down * s.sin + s.push * s.cos


def critical_plane(columns: Columns, setup: Setup, exits: Sequence[Point], crest: Point) -> Wedge | None:
    """Of the planes from some points of a straight face to the ground behind its crest. None if none is driven."""
    starts = np.array(exits, dtype=float)
    steepest = float(np.degrees(np.arctan2(crest[1] - starts[0, 1], crest[0] - starts[0, 0]))) - SHORT_OF_FACE
    even = np.append(np.arange(FLATTEST, steepest - 1e-6, STEP), steepest)
    # F jumps where a plane takes in a line load.
    loads = np.array([force[:2] for force in columns.forces if force.down]).reshape(-1, 2)
    behind = np.degrees(np.arctan2(loads[:, 1] - starts[:, 1:], loads[:, 0] + 1e-5 - starts[:, :1]))
    angles = np.hstack([np.tile(even, (len(starts), 1)), np.clip(behind, FLATTEST, steepest)])
    nodes = np.column_stack([np.repeat(np.arange(len(starts)), angles.shape[1]), angles.ravel()])

    def factors(nodes: Array, setup: Setup) -> Array:
        planes, rows = _planes(columns, starts[nodes[:, 0].astype(np.intp)], nodes[:, 1], crest[0])
        found = np.full(len(nodes), np.inf)
        if len(rows):
            slices = cut(columns, planes, setup)
            strength, drive = (each.sum(axis=1) for each in strength_and_drive(slices))
            driven = drive > 1e-9 * slices.weight.sum(axis=1)
            found[rows[driven]] = strength[driven] / drive[driven]
        return found

    rough = factors(nodes, setup._replace(slices=_ROUGH))
    if not (chosen := separate(nodes, rough, np.array([0, STEP]), _STARTS)):
        return None
    nodes = np.repeat(nodes[chosen], _FINE, axis=0)
    nodes[:, 1] = np.clip(nodes[:, 1] + np.tile(np.linspace(-STEP, STEP, _FINE), len(chosen)), FLATTEST, steepest)
    fine = factors(nodes, setup)
    start, angle = nodes[best := best_of(fine)]
    plane, _ = _planes(columns, starts[[int(start)]], np.array([angle]), crest[0])
    return Wedge(plane, float(angle), float(fine[best]), setup)


def _planes(columns: Columns, starts: Array, angles: Array, crest: float) -> tuple[Polylines, Indices]:
    """Those that come out of the ground, each to where it first does; and their rows."""
    behind, slope = columns.ground_x >= crest, np.tan(np.radians(angles))
    x, y = columns.ground_x[behind], columns.ground_y[behind]
    cover = y - starts[:, 1:] - slope[:, None] * (x - starts[:, :1])
    rows = np.flatnonzero((cover <= 0).any(axis=1))
    out = np.argmax(cover[rows] <= 0, axis=1)
    before, after = cover[rows, out - 1], cover[rows, out]
    entry = x[out - 1] + (x[out] - x[out - 1]) * before / (before - after)
    x0, y0 = starts[rows].T
    return Polylines(np.column_stack([x0, entry]), np.column_stack([y0, y0 + slope[rows] * (entry - x0)])), rows
