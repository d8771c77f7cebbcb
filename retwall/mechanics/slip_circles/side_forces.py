"""The equilibrium of both forces and moments, with side forces that are parallel (Spencer) or follow a half sine.

The unknowns are k = 1/F and theta, the slope of the steepest side force.
"""

from collections.abc import Callable, Iterable
from math import pi, radians
from typing import NamedTuple

import numpy as np

from retwall.mechanics.slip_circles.batches import clipped, dot, row_sums
from retwall.mechanics.slip_circles.model import Array, Mask
from retwall.mechanics.slip_circles.slices import Slices

LEAST_M_ALPHA = 0.2  # Whitman and Bailey
_LEAST_THETA = radians(-10)


class Balance(NamedTuple):
    """What is left over, and its rates of change with k and with theta."""

    force: Iterable[Array]
    moment: Iterable[Array]  # if it was asked for; else the force has no rate with theta either
    divisors: Callable[[], tuple[Array, Array]]  # m on each slice, and tan(phi) sin(alpha - theta)


def _terms(s: Slices) -> tuple[Array, Array, Array]:
    """What a slice needs of its neighbors, along its base, is the first less k times the second and k² the third."""
    normal = s.down * s.cos - s.push * s.sin - s.pore * s.length
    linear = s.cohesion * s.length + normal * s.friction + s.hold * s.cos
    return s.down * s.sin + s.push * s.cos, linear, s.hold * s.sin * s.friction


def _half_sine(s: Slices) -> tuple[Array, Array]:
    """At the side of each slice toward the exit, and at that toward the entry."""
    far = np.cumsum(s.width, axis=1)
    return np.sin(pi * (far - s.width) / far[:, -1:]), np.sin(pi * far / far[:, -1:])


def _march(ratio: Array, gain: Array) -> Array:
    """E2 = ratio E1 + gain on each slice in turn, from E = 0 at the exit; `ratio` is the running product."""
    return np.asarray(ratio * np.cumsum(gain / ratio, axis=1))


def _before(thrust: Array) -> Array:
    return np.concatenate([np.zeros((1, len(thrust))), thrust.T[:-1]]).T


def net_side_force(slices: Slices, varying: bool, k: float, theta: float) -> tuple[Array, Array]:
    """On each slice: horizontal, away from the exit, and upward."""
    constant, linear, square = _terms(slices)
    t1, t2 = (np.tan(theta) * each for each in (_half_sine(slices) if varying else (np.ones(slices.x.shape),) * 2))
    a, s = slices.cos + k * slices.friction * slices.sin, slices.sin - k * slices.friction * slices.cos
    E2 = _march(np.cumprod((a + t1 * s) / (a + t2 * s), axis=1), (k * (linear + k * square) - constant) / (a + t2 * s))
    E1 = _before(E2)
    return E1 - E2, t1 * E1 - t2 * E2


def _parallel(data: Array, k: Array, theta: Array, with_moment: bool) -> Balance:
    """The last two of the `data` are x and y. Q is the force that a slice has to spare."""
    constant, linear, square, sin_a, cos_a, friction = (each.T for each in data[:6])
    sin, cos, spare = np.sin(theta), np.cos(theta), np.empty((3, *data.shape[1:]))
    K, sin_t, cos_t = k[:, None], sin[:, None], cos[:, None]
    along, across = cos_a * cos_t, sin_a * cos_t
    along += sin_a * sin_t
    across -= cos_a * sin_t
    tilt, more = friction * across, K * square
    divisor = K * tilt
    divisor += along
    rate = linear + more
    Q, by_k, by_theta = spare[0].T, spare[1].T, spare[2].T
    np.divide(K * rate - constant, divisor, out=Q)
    rate += more
    rate -= Q * tilt
    np.divide(rate, divisor, out=by_k)
    if not with_moment:
        return Balance(-spare[:2].sum(axis=1), (), lambda: (divisor, tilt))
    along *= friction
    along *= K
    along -= across
    along *= Q
    np.divide(along, divisor, out=by_theta)
    x, y = np.einsum("asn,bsn->abn", data[6:], spare)
    moment = y * cos - x * sin
    moment[2] -= y[0] * sin + x[0] * cos
    return Balance(-spare.sum(axis=1), moment, lambda: (divisor, tilt))


def _varying(data: Array, k: Array, theta: Array, with_moment: bool) -> Balance:
    """The moment is summed by parts, so x and y here are the steps from each base's middle to the next."""
    constant, linear, square, sin_a, cos_a, friction, x, y, f1, f2 = (each.T for each in data)
    K, scale = k[:, None], np.tan(theta)[:, None]
    t1, t2, a_k, s_k = scale * f1, scale * f2, friction * sin_a, -friction * cos_a
    a, s = cos_a + K * a_k, sin_a + K * s_k
    m1, m2 = a + t1 * s, a + t2 * s
    ratio = np.cumprod(m1 / m2, axis=1, dtype=np.float64)
    E2 = _march(ratio, (K * (linear + K * square) - constant) / m2)
    E1 = _before(E2)
    by_k = _march(ratio, (linear + 2 * K * square + E1 * (a_k + t1 * s_k) - E2 * (a_k + t2 * s_k)) / m2)

    def divisors() -> tuple[Array, Array]:
        sides = [(m / np.sqrt(1 + t * t), a_k + t * s_k) for m, t in ((m1, t1), (m2, t2))]
        return np.hstack([sides[0][0], sides[1][0]]), np.hstack([sides[0][1], sides[1][1]])

    if not with_moment:
        return Balance((-E2[:, -1], -by_k[:, -1]), (), divisors)
    by_scale, turning, arm = _march(ratio, s * (E1 * f1 - E2 * f2) / m2), 1 + scale[:, 0] ** 2, t2 * x - y
    force = -E2[:, -1], -by_k[:, -1], -by_scale[:, -1] * turning
    return Balance(force, (dot(E2, arm), dot(by_k, arm), (dot(by_scale, arm) + dot(E2, f2 * x)) * turning), divisors)


def equilibrium(
    slices: Slices, varying: bool, start: Array, live: Mask, is_arc: bool, near: Array | None = None
) -> tuple[Array, Array, Mask]:
    """F and theta in degrees, by Newton's method; and which roots have too low an m.

    On an arc the start is Bishop's factor, which is near the root. From any other start the forces are first balanced
    alone, and theta is kept from turning far downward: there the equations have other roots, in which the side forces
    drive the mass. `near` has rows of F and theta to start from instead.
    """
    factors, angles = np.full((2, len(start)), np.nan)
    bad = np.zeros(len(start), bool)
    span, scale = row_sums(slices.length), row_sums(np.abs(slices.down))
    x, y = (slices.x - slices.x[:, :1]) / span[:, None], (slices.y - slices.y[:, :1]) / span[:, None]
    friction = slices.friction * (slices.width > 0)
    if varying:
        x, y = (np.diff(each, axis=1, append=each[:, -1:]) for each in (x, y))
    parts = [*_terms(slices), slices.sin, slices.cos, friction, x, y, *(_half_sine(slices) if varying else ())]
    data, balance = np.array([each.T for each in parts]), _varying if varying else _parallel
    turn, hold_turn = row_sums(slices.turn) / span, row_sums(slices.hold_turn) / span
    rows, k, theta = np.arange(len(start)), 1 / np.maximum(start, 0.01), np.full(len(start), radians(15))
    turns = 30 if len(start) == 1 else 14  # in a batch, the few that never settle would take most time
    if near is not None:
        k, theta = 1 / near[:, 0], np.radians(near[:, 1])
    elif not is_arc:
        t = np.tan(theta[0])
        steepest = (friction * (t * slices.cos - slices.sin) / (slices.cos + t * slices.sin)).max(axis=1)
        k = np.minimum(k, 0.8 / np.maximum(steepest, 1e-9))
        for _ in range(2):
            force, a = balance(data, k, theta, False).force
            k = k + clipped(-force / a, -k / 2, k)
        turns -= 2
    for _ in range(turns):
        if 4 * np.count_nonzero(live) <= 3 * len(live):
            if not live.any():
                break
            k, theta, turn, hold_turn, scale = (each[live] for each in (k, theta, turn, hold_turn, scale))
            kept = live.nonzero()[0]
            rows, data, live = rows[kept], data.take(kept, axis=2), live[kept]
        (force, a, b), (moment, c, d), divisors = balance(data, k, theta, True)
        moment, c = moment - turn + k * hold_turn, c + hold_turn
        determinant, left = a * d - b * c, (np.abs(force) + np.abs(moment)) / scale
        # With no side forces, as on a plane in sand, theta is free.
        d_theta = np.where(np.abs(determinant) > 1e-14 * scale**2, (c * force - a * moment) / determinant, 0)
        # Convergence is quadratic, so after a step this short the error left is only rounding.
        done = live & ((left < 1e-10) | ((left < 1e-5) & (np.abs(d_theta) < 1e-4) & (d_theta != 0)))
        d_theta = clipped(d_theta, -0.25, 0.25) * (left >= 1e-10)
        if not is_arc:
            live = live & ~((theta <= _LEAST_THETA + 1e-9) & (d_theta < 0) & (np.abs(force) < 1e-4 * scale))
            d_theta = np.maximum(d_theta, _LEAST_THETA - theta)
        k = k + clipped(-(force + b * d_theta) / a, -k / 2, k)
        theta = theta + d_theta
        if np.count_nonzero(done):
            m, tilt = divisors()
            least = m.min(axis=1)
            sound = (done & (least > 0)).nonzero()[0]
            factors[rows[sound]], angles[rows[sound]] = 1 / k[sound], np.degrees(theta[sound])
            if len(low := sound[least[sound] < LEAST_M_ALPHA]):
                bad[rows[low]] = ((m[low] < LEAST_M_ALPHA) & (tilt[low] < 0)).any(axis=1)
        live = live & ~done & (np.abs(theta) < 1.5) & np.isfinite(k)
    return factors, angles, bad
