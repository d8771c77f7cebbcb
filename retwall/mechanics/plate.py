"""A thin elastic plate, fixed at its base, free at its top, and fixed or hinged at both sides, by Ritz's method.

The plate is 1 high and its load varies only with height. Moments are positive with tension on the loaded face.
"""

from collections.abc import Callable, Iterable
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.polynomial import Legendre, legendre
from numpy.typing import NDArray

Array = NDArray[np.float64]

POISSON, TERMS = 0.2, 16
LEVELS: Array = np.linspace(0, 1, 101)  # where the center line is read
# The corners are left out: where a fixed edge meets a free one the moments do not converge.
EDGE_LEVELS: Array = np.linspace(0.1, 0.9, 9)


class Response(NamedTuple):
    """For one load, or with a last axis for a unit of each load term."""

    vertical: Array  # My on the center line, at LEVELS
    horizontal: Array  # Mx there
    edge: Array  # Mx at a side, at EDGE_LEVELS
    base_shear: Array  # at the middle of the base

    def under(self, load: Array) -> "Response":
        return Response(*(influence @ load for influence in self))


class Shapes:
    """Legendre polynomials on 0 to 1, times the powers of s and 1 - s that hold the two ends."""

    def __init__(self, degrees: Iterable[int], start: int, end: int) -> None:
        s = Legendre([0.5, 0.5])
        series = [(s**start * (1 - s) ** end * Legendre.basis(degree)).coef for degree in degrees]
        columns = np.array([np.pad(each, (0, len(series[-1]) - len(each))) for each in series]).T
        self._series = [legendre.legder(columns, order, scl=2) for order in range(4)]
        nodes, weights = _gauss(len(columns) + 1)
        values = [self.at(nodes, order) for order in range(3)]
        self.products = [[(a.T * weights) @ b for b in values] for a in values]  # integrals, by order of derivative
        self.areas: Array = weights @ values[0]

    def at(self, s: Array | float, order: int = 0) -> Array:
        """A row of derivatives for each point."""
        series = self._series[order]
        values: Array = legendre.legvander(2 * np.atleast_1d(s) - 1, len(series) - 1) @ series
        return values


@cache
def _gauss(count: int) -> tuple[Array, Array]:
    nodes, weights = legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


@cache
def _across(hinged: bool, terms: int) -> Shapes:
    return Shapes(range(0, 2 * terms, 2), *[1 if hinged else 2] * 2)


@cache
def _up(terms: int, fixed_top: bool = False) -> Shapes:
    return Shapes(range(terms), 2, 2 if fixed_top else 0)


@lru_cache(maxsize=64)
def influences(span: float, hinged: bool, terms: int = TERMS, fixed_top: bool = False) -> Response:
    """What each load term gives a plate `span` wide. The stiffness is factored once, whatever the loads."""
    X, Y = _across(hinged, terms), _up(terms, fixed_top)
    A, B = X.products, Y.products
    mixed = POISSON * (np.kron(A[2][0], B[0][2]) + np.kron(A[0][2], B[2][0]))
    mixed += 2 * (1 - POISSON) * np.kron(A[1][1], B[1][1])
    stiffness = np.kron(A[2][2], B[0][0]) / span**4 + np.kron(A[0][0], B[2][2]) + mixed / span**2
    scale = 1 / np.sqrt(np.diag(stiffness))[:, None]
    loads = np.kron(X.areas[:, None], np.eye(terms))
    amounts = (scale * np.linalg.solve(scale * stiffness * scale.T, scale * loads)).reshape(terms, terms, terms)

    def w(x: float, in_x: int, y: Array | float, in_y: int) -> Array:
        derivative: Array = Y.at(y, in_y) @ np.tensordot(X.at(x, in_x)[0], amounts, 1) / span**in_x
        return derivative

    w_xx, w_yy = w(0.5, 2, LEVELS, 0), w(0.5, 0, LEVELS, 2)
    edge = w(0, 2, EDGE_LEVELS, 0) * (not hinged)
    return Response(w_yy + POISSON * w_xx, w_xx + POISSON * w_yy, edge, -(w(0.5, 0, 0, 3) + w(0.5, 2, 0, 1))[0])


def pressure_terms(
    pressure: Callable[[float], float], breaks: Iterable[float] = (), terms: int = TERMS, fixed_top: bool = False
) -> Array:
    """The load terms of a pressure that is smooth between its `breaks`."""
    edges = tuple(sorted({0.0, 1.0, *(float(y) for y in breaks if 0 < y < 1)}))
    levels, lengths, shapes = _sampled(edges, terms, fixed_top)
    load: Array = (lengths * [pressure(y) for y in levels]) @ shapes
    return load


@lru_cache(maxsize=64)
def _sampled(edges: tuple[float, ...], terms: int, fixed_top: bool) -> tuple[list[float], Array, Array]:
    """Gauss's points between the edges: their levels, their weights, and the shapes there."""
    nodes, weights = _gauss(terms)
    levels = np.concatenate([a + (b - a) * nodes for a, b in pairwise(edges)])
    lengths = np.concatenate([(b - a) * weights for a, b in pairwise(edges)])
    return levels.tolist(), lengths, _up(terms, fixed_top).at(levels)


@lru_cache(maxsize=64)
def _on_line(level: float) -> tuple[Array, Array]:
    """The shapes at a level, and their slopes."""
    shapes = _up(TERMS, False)
    return shapes.at(level)[0], shapes.at(level, 1)[0]


def line_terms(level: float, force: float, couple: float = 0.0) -> Array:
    """The load terms of a line load, and of a couple that turns the way a load above it would."""
    shapes, slopes = _on_line(float(level))
    load: Array = force * shapes + couple * slopes
    return load
