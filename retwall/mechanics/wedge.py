"""The trial wedge: the plane that gives the greatest active thrust under any ground line."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from math import atan2, ceil, degrees
from typing import TYPE_CHECKING, NamedTuple

from retwall.calc.formula import NO_RATIO, OutOfRange, formula, found
from retwall.calc.functions import cos, sin, tan
from retwall.calc.kinds import Angle, Length, Ratio, Surface, Value
from retwall.mechanics.coefficients import inertia_angle, rankine
from retwall.model.ground import FAR

if TYPE_CHECKING:
    from retwall.results.drawing import Point

_STEP = 0.5  # degrees between planes in the scan
_GOLDEN = (5**0.5 - 1) / 2


class Wedge(NamedTuple):
    coefficient: Ratio
    angle: Angle
    area: Surface


class Unbounded(OutOfRange):
    """Ever flatter planes give ever more thrust: the ground itself cannot stand."""


@formula(Ratio, "K_a", "trial wedge")
def static_wedge(A: Surface, H: Length, rho: Angle, phi: Angle, delta: Angle, omega: Angle) -> float:
    """Active pressure coefficient."""
    return 2 * A * sin(rho - phi) / (H**2 * cos(rho - phi - delta + omega))


@formula(Ratio, "K_ae", "trial wedge")
def seismic_wedge(
    A: Surface, H: Length, rho: Angle, phi: Angle, delta: Angle, omega: Angle, k_h: Ratio, k_v: Ratio
) -> float:
    """Seismic active pressure coefficient."""
    return 2 * A * (sin(rho - phi) + k_h / (1 - k_v) * cos(rho - phi)) / (H**2 * cos(rho - phi - delta + omega))


def critical_wedge(
    line: "Sequence[Point]",
    H: Length,
    phi: Angle,
    delta: Angle,
    omega: Angle,
    inputs: Sequence[Value] = (),
    kh: Ratio = NO_RATIO,
    kv: Ratio = NO_RATIO,
) -> Wedge:
    """`line` is the ground from the top of the face, and `inputs` are the values that it was made from."""
    angle, area = _search(tuple(line), *map(float, (H, phi, delta, omega, kh, kv)))
    behind = (H, phi, delta, omega, kh, kv, *inputs)
    rho = found(Angle, angle, "rho", "Failure plane, from horizontal", "search for the maximum thrust", behind)
    A = found(Surface, area, "A_w", "Area of the wedge", "between the face, that plane and the ground", (rho,))
    if kh is NO_RATIO:
        return Wedge(static_wedge(A, H, rho, phi, delta, omega), rho, A)
    return Wedge(seismic_wedge(A, H, rho, phi, delta, omega, kh, kv), rho, A)


@lru_cache(maxsize=256)
def friction_within_endless(line: "tuple[Point, ...]", H: float, phi: float, low: float, slope: float) -> float:
    """The least wall friction from `low` up at which a vertical plane takes no more than under an endless `slope`."""

    def excess(delta: float) -> float:
        rho, area = _search(line, H, phi, delta, 0.0, 0.0, 0.0)
        return static_wedge.plain(area, H, rho, phi, delta, 0) * cos(delta) - rankine.plain(phi, slope) * cos(slope)

    at_low = excess(low)
    if at_low <= 1e-9:
        return low
    high, at_high = slope, excess(slope)
    for _ in range(8):  # false position, on a curve that is nearly straight
        if at_high > -1e-8:
            break
        middle = high - at_high * (high - low) / (at_high - at_low)
        if (value := excess(middle)) > 1e-8:
            low, at_low = middle, value
        else:
            high, at_high = middle, value
    return high


@lru_cache(maxsize=256)
def _search(
    line: "tuple[Point, ...]", H: float, phi: float, delta: float, omega: float, kh: float, kv: float
) -> tuple[float, float]:
    theta = inertia_angle.plain(kh, kv)
    if phi + omega >= 90:
        raise OutOfRange("the friction angle and the batter add up to 90 deg or more, so the soil stands alone")
    if delta - omega + theta >= 90:
        raise OutOfRange("the wall friction less the batter, with any seismic angle, is 90 deg or more")
    flattest, steepest = phi - theta, 90 - omega
    endless = degrees(atan2(line[-1][1], line[-1][0])) if line[-1][0] > FAR / 2 else 0
    if flattest <= 0 or flattest < endless - 1e-9:
        raise Unbounded("the ground is steeper than the friction angle, less any seismic angle")
    foot = -H * tan(omega), -H
    ground = [(x - foot[0], y - foot[1]) for x, y in (*line, (line[-1][0] + 1e4 * FAR, line[-1][1]))]

    def thrust(rho: float) -> float:
        return seismic_wedge.plain(_area(ground, rho), H, rho, phi, delta, omega, kh, kv)

    count = ceil((steepest - flattest) / _STEP)
    step = (steepest - flattest) / count
    corners = (degrees(atan2(y, x)) + nudge for x, y in ground[1:] for nudge in (-1e-9, 1e-9))
    planes = sorted([*(flattest + step * i for i in range(1, count)), *(a for a in corners if flattest < a < steepest)])
    planes = [flattest, *planes, steepest]
    thrusts = [0.0, *map(thrust, planes[1:-1]), 0.0]
    peaks = [i for i in range(1, len(planes) - 1) if thrusts[i - 1] <= thrusts[i] >= thrusts[i + 1]]
    candidates = [angle for i in peaks for angle in (planes[i], peak(thrust, planes[i - 1], planes[i + 1]))]
    best = max(candidates, key=thrust, default=(flattest + steepest) / 2)
    return best, _area(ground, best)


def _area(ground: "Sequence[Point]", rho: float) -> float:
    """The wedge between the face, the plane and the ground up to where they first meet. The foot is the origin."""
    dx, dy, twice = cos(rho), sin(rho), 0.0
    for (x1, y1), (x2, y2) in pairwise(ground):
        over1, over2 = y1 * dx - x1 * dy, y2 * dx - x2 * dy
        if over2 <= 0:
            return (twice + (x2 * y1 - x1 * y2) * over1 / (over1 - over2)) / 2 if over1 > 0 else twice / 2
        twice += x2 * y1 - x1 * y2
    return twice / 2


def peak(function: Callable[[float], float], low: float, high: float, passes: int = 36) -> float:
    """Where a function with one hump between two bounds is greatest, by golden section."""
    left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
    at_left, at_right = function(left), function(right)
    for _ in range(passes):
        if at_left < at_right:
            low, left, at_left = left, right, at_right
            right = low + _GOLDEN * (high - low)
            at_right = function(right)
        else:
            high, right, at_right = right, left, at_left
            left = high - _GOLDEN * (high - low)
            at_left = function(left)
    return (low + high) / 2
