"""Pressure on a wall from strip, line and point loads on the ground, by Boussinesq's elastic half-space."""

from collections.abc import Callable
from functools import cached_property, lru_cache
from itertools import pairwise
from math import hypot, inf, log
from typing import NamedTuple

from retwall.calc.formula import difference, formula, found
from retwall.calc.functions import atan, cos, pi, radians, sin, sqrt
from retwall.calc.kinds import Length, LineForce, LineMoment, Pressure, Ratio, WholeForce
from retwall.calc.numbers import NOISE
from retwall.mechanics.forces import Force
from retwall.mechanics.pushes import Push, Source
from retwall.model.loads import LineLoad, PointLoad, StripLoad

_GAUSS = (
    (0.0, 0.5688888888888889), (-0.5384693101056831, 0.4786286704993665), (0.5384693101056831, 0.4786286704993665),
    (-0.9061798459386640, 0.2369268850561891), (0.9061798459386640, 0.2369268850561891),
)  # fmt: skip


@formula(Pressure, "p", "Boussinesq")
def strip_pressure(n: Ratio, q: Pressure, x: Length, b: Length, z: Length) -> float:
    """Pressure from a strip load."""
    near = atan(x / z)
    far = atan((x + b) / z)
    return n * q / pi * (radians(far - near) - sin(far - near) * cos(near + far))


@formula(LineForce, "P", "Boussinesq")
def strip_force(n: Ratio, q: Pressure, x: Length, b: Length, h: Length) -> float:
    """Thrust from a strip load."""
    return n * q * h / pi * radians(atan((x + b) / h) - atan(x / h))


@formula(LineMoment, "M", "Boussinesq")
def strip_moment(n: Ratio, q: Pressure, x: Length, b: Length, h: Length) -> float:
    """Moment of the thrust from a strip load."""
    far = (h**2 + (x + b) ** 2) * radians(atan((x + b) / h))
    near = (h**2 + x**2) * radians(atan(x / h))
    return n * q / (2 * pi) * (far - near + b * h - pi * b * (2 * x + b) / 2)


@formula(Pressure, "p", "Boussinesq")
def line_pressure(n: Ratio, Q: LineForce, x: Length, z: Length) -> float:
    """Pressure from a line load."""
    return n * 2 * Q / pi * x**2 * z / (x**2 + z**2) ** 2


@formula(LineForce, "P", "Boussinesq")
def line_force(n: Ratio, Q: LineForce, x: Length, h: Length) -> float:
    """Thrust from a line load."""
    return n * Q / pi * h**2 / (x**2 + h**2)


@formula(LineMoment, "M", "Boussinesq")
def line_moment(n: Ratio, Q: LineForce, x: Length, h: Length) -> float:
    """Moment of the thrust from a line load."""
    return n * Q / pi * (h - x * radians(atan(h / x)))


@formula(Pressure, "p", "Boussinesq")
def point_pressure(n: Ratio, Q: WholeForce, x: Length, z: Length, nu: Ratio) -> float:
    """Pressure from a point load, on the section that faces it."""
    R = sqrt(x**2 + z**2)
    return max(0, n * Q / (2 * pi) * (3 * x**2 * z / R**5 - (1 - 2 * nu) / (R * (R + z))))


def integral(function: Callable[[float], float], edges: list[float]) -> float:
    """Five Gauss points between each pair of edges."""
    return sum(
        weight * (b - a) / 2 * function((a + b + node * (b - a)) / 2)
        for a, b in pairwise(edges)
        for node, weight in _GAUSS
    )


@lru_cache
def _pressing_depths(k: float) -> tuple[float, float]:
    """The depths, over its distance, between which a point load presses on the wall. `k` is 1 - 2 nu."""
    from retwall.mechanics.beam import zero_between

    if k <= NOISE:
        return 0.0, inf

    def excess(t: float) -> float:
        return 3 * t * (hypot(1, t) + t) / (1 + t * t) ** 2 - k

    return zero_between(excess, 0, 1), zero_between(excess, 1, 3 / k**0.5)


@lru_cache(maxsize=1 << 15)
def _strip_sums(*strip: float) -> tuple[float, float]:
    """Each pattern of the live load asks for the same depths again."""
    return strip_force.plain(*strip), strip_moment.plain(*strip)


def _point_sums(Q: float, x: float, h: float, k: float) -> tuple[float, float]:
    """The integrals of `point_pressure` down to a depth: its force, and its moment about that depth."""

    def primitives(t: float) -> tuple[float, float]:
        z = min(t * x, h)
        R = hypot(x, z)
        return k / (R + z) - x * x / R**3, (z / R) ** 3 + k / 2 * (z / (R + z) - log(R + z))

    (P_0, M_0), (P_1, M_1) = map(primitives, _pressing_depths(k))
    force, about_top = Q / (2 * pi) * (P_1 - P_0), Q / (2 * pi) * (M_1 - M_0)
    return force, force * h - about_top


class Curve(NamedTuple):
    """An elastic pressure by the depth below its load, on plain floats, so that it can key a cache."""

    pressure: Callable[..., float]
    before: tuple[float, ...]  # its arguments before the depth, and after it
    after: tuple[float, ...] = ()

    def at(self, z: float) -> float:
        pressure, before, after = self
        return pressure(*before, z, *after) if z > 0 else 0.0


class ElasticPush(Push):
    """Nothing acts above the load's own level. `x` is its distance from the loaded plane."""

    def __init__(self, source: Source, load: StripLoad | LineLoad | PointLoad, x: Length, n: Ratio) -> None:
        self.source, self.load, self.x, self.n = source, load, x, n

    def _depth(self, y: Length) -> Length:
        return difference(Length, "h", "Depth below the load", self.load.elevation, y)

    def moment_above(self, y: Length) -> LineMoment | None:
        load = self.load
        if load.elevation <= y + NOISE:
            return None
        if isinstance(load, StripLoad) and load.pressure:
            return self.source.as_moment(strip_moment(self.n, load.pressure, self.x, load.width, self._depth(y)))
        if isinstance(load, LineLoad) and load.force:
            return self.source.as_moment(line_moment(self.n, load.force, self.x, self._depth(y)))
        return super().moment_above(y)

    def above(self, y: Length) -> Force | None:
        load, x, n = self.load, self.x, self.n
        if load.elevation <= y + NOISE:
            return None
        h = self._depth(y)
        if isinstance(load, StripLoad):
            strip = n, load.pressure, x, load.width, h
            return self.source.resultant(strip_force(*strip), strip_moment(*strip))
        if isinstance(load, LineLoad):
            return self.source.resultant(line_force(n, load.force, x, h), line_moment(n, load.force, x, h))
        force, about = self.sums(y)
        how, behind = "Boussinesq's point load, integrated over the depth", (n, load.force, x, h, load.poisson_ratio)
        size = found(LineForce, force, "P", "Thrust", how, behind)
        return self.source.resultant(size, found(LineMoment, about, "M", "Moment", how, behind))

    def sums(self, y: float) -> tuple[float, float]:
        load, x, n, h = self.load, self.x, self.n, self.load.elevation - y
        if h <= NOISE:
            return 0.0, 0.0
        if isinstance(load, StripLoad):
            return _strip_sums(n, load.pressure, x, load.width, h)
        if isinstance(load, LineLoad):
            return line_force.plain(n, load.force, x, h), line_moment.plain(n, load.force, x, h)
        return _point_sums(n * load.force, x, h, 1 - 2 * load.poisson_ratio)

    def at(self, y: float) -> float:
        return self.curve.at(self.load.elevation - y)

    @cached_property
    def curve(self) -> Curve:
        load, n, x = self.load, float(self.n), float(self.x)
        if isinstance(load, StripLoad):
            return Curve(strip_pressure.plain, (n, float(load.pressure), x, float(load.width)))
        if isinstance(load, LineLoad):
            return Curve(line_pressure.plain, (n, float(load.force), x))
        return Curve(point_pressure.plain, (n, float(load.force), x), (float(load.poisson_ratio),))

    def breaks(self) -> list[float]:
        return [self.load.elevation]
