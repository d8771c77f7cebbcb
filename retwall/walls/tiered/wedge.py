"""The share of the tiers above that reaches a wall, by Culmann's trial wedge carrying their reactions."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from math import atan2, ceil, degrees
from typing import NamedTuple

from retwall.calc.formula import NO_RATIO, formula, found, total
from retwall.calc.functions import tan
from retwall.calc.kinds import Angle, Length, LineForce, Pressure, Ratio, UnitWeight, Value
from retwall.mechanics.coefficients import inertia_angle, rankine_level
from retwall.mechanics.wedge import peak

_STEP = 1.0  # degrees between planes in the scan, whose best is then refined
_NUDGE = 1e-6  # degrees: enough to tell which way the thrust rises


class Fill(NamedTuple):
    """The soil behind the lower tier's pressure plane."""

    gamma: UnitWeight
    phi: Angle
    H: Length


class Carried(NamedTuple):
    """A higher tier on the wedge."""

    q: Pressure
    Ps: LineForce
    a: Length
    B: Length
    kept: Ratio  # the part that it has not already handed to a tier between


@formula(Length, "x")
def wedge_width(H: Length, rho: Angle) -> float:
    """Width of the wedge at the terrace."""
    return H / tan(rho)


@formula(Ratio, "m")
def thrust_per_weight(rho: Angle, phi: Angle, k_h: Ratio, k_v: Ratio) -> float:
    """Thrust for each unit of weight on the wedge."""
    if k_h == 0 and k_v == 0:
        return tan(rho - phi)
    return (1 - k_v) * tan(rho - phi) + k_h


@formula(LineForce, "P_g")
def soil_thrust(gamma: UnitWeight, H: Length, x: Length, m: Ratio) -> float:
    """Thrust of the wedge's own soil."""
    return gamma * H * x / 2 * m


@formula(LineForce, "P_t")
def tier_thrust(k: Ratio, q: Pressure, P_s: LineForce, a: Length, B: Length, x: Length, m: Ratio) -> float:
    """Thrust from a tier that stands on the wedge."""
    return k * (q * max(0, x - max(a, 0)) * m + P_s * min(1, max(0, (x - a) / B)))


@formula(LineForce, "P_q")
def whole_tier(q: Pressure, P_s: LineForce, x: Length, m: Ratio) -> float:
    """Thrust from the next tier, were all of it on the wedge."""
    return q * x * m + P_s


@formula(Ratio, "f")
def static_share(P_1: LineForce, K_a: Ratio, gamma: UnitWeight, H: Length, q: Pressure, P_s: LineForce) -> float:
    """Share of the upper tier that reaches this one."""
    return (P_1 - K_a * gamma * H**2 / 2) / (K_a * q * H + P_s)


@formula(Ratio, "f_E")
def seismic_share(P_1: LineForce, P_0: LineForce, P_all: LineForce) -> float:
    """Share of the upper tier that reaches this one in the earthquake."""
    return (P_1 - P_0) / (P_all - P_0)


def _greatest(thrust: Callable[[float], float], flattest: float, corners: Sequence[float]) -> float:
    """The plane of the greatest thrust. It is smooth between corners, and may peak in each stretch or at its ends."""
    ends = sorted({flattest, 90 - _NUDGE, *(rho for rho in corners if flattest < rho < 90 - _NUDGE)})
    peaks = []
    for low, high in pairwise(ends):
        count = ceil((high - low) / _STEP)
        step = (high - low) / count
        best = max([*(low + step * i for i in range(count)), high], key=thrust)
        peaks.append(best)
        if thrust(best) <= max(thrust(min(max(best + way, low + _NUDGE), high - _NUDGE)) for way in (-_NUDGE, _NUDGE)):
            peaks.append(peak(thrust, max(best - step, low), min(best + step, high)))
    return max(peaks, key=thrust)


def _critical_plane(
    fill: Fill, carried: Sequence[Carried], whole: Carried | None, kh: float, kv: float
) -> tuple[float, float]:
    """Its angle and its thrust."""
    gamma, phi, H = fill

    def thrust(rho: float) -> float:
        x, m = wedge_width.plain(H, rho), thrust_per_weight.plain(rho, phi, kh, kv)
        tiers = sum(tier_thrust.plain(k, q, Ps, a, B, x, m) for q, Ps, a, B, k in carried)
        return soil_thrust.plain(gamma, H, x, m) + tiers + (whole_tier.plain(whole.q, whole.Ps, x, m) if whole else 0)

    corners = [degrees(atan2(H, x)) for each in carried for x in (each.a, each.a + each.B)]
    angle = _greatest(thrust, phi - inertia_angle.plain(kh, kv), corners)
    return angle, thrust(angle)


def added_thrust(fill: Fill, carried: Sequence[Carried], kh: float, kv: float) -> float:
    """What the tiers above add to the greatest thrust."""
    if min(each.a for each in carried) >= wedge_width.plain(fill.H, fill.phi - inertia_angle.plain(kh, kv)):
        return 0.0
    loaded, bare = (_critical_plane(fill, each, None, kh, kv)[1] for each in (carried, ()))
    return loaded - bare if loaded > bare * (1 + 1e-9) else 0.0


def _peak_thrust(
    fill: Fill, carried: Sequence[Carried], whole: Carried | None, kh: Ratio, kv: Ratio, symbol: str, title: str
) -> LineForce:
    (gamma, phi, H), angle = fill, _critical_plane(fill, carried, whole, kh, kv)[0]
    inputs: list[Value] = [*fill, *(value for each in carried for value in each)]
    rho = found(Angle, angle, "rho", "Failure plane, from horizontal", "search for the maximum thrust", inputs)
    x, m = wedge_width(H, rho), thrust_per_weight(rho, phi, kh, kv)
    terms = [soil_thrust(gamma, H, x, m), *(tier_thrust(k, q, Ps, a, B, x, m) for q, Ps, a, B, k in carried)]
    return total(LineForce, symbol, title, terms + ([whole_tier(whole.q, whole.Ps, x, m)] if whole else []))


def _none(P_1: LineForce) -> Ratio:
    return found(
        Ratio,
        0.0,
        "f",
        "Share of the upper tier that reaches this one",
        "no wedge gives more with it than without",
        (P_1,),
    )


def share(fill: Fill, carried: Sequence[Carried]) -> Ratio:
    """The first of `carried` is the next tier. With farther ones the share can be over 1."""
    P_1 = _peak_thrust(fill, carried, None, NO_RATIO, NO_RATIO, "P_1", "Maximum thrust with the tiers above")
    Ka = rankine_level(fill.phi).named("K_a", "Active coefficient under the level terrace")
    q, Ps, *_ = carried[0]
    if P_1 <= Ka * fill.gamma * fill.H**2 / 2 * (1 + 1e-9):
        return _none(P_1)
    return static_share(P_1, Ka, fill.gamma, fill.H, q, Ps)


def shaken_share(fill: Fill, carried: Sequence[Carried], kh: Ratio, kv: Ratio) -> Ratio:
    P_0 = _peak_thrust(fill, (), None, kh, kv, "P_0", "Maximum seismic thrust with no tier above")
    P_1 = _peak_thrust(fill, carried, None, kh, kv, "P_1", "Maximum seismic thrust with the tiers above")
    if P_1 <= P_0 * (1 + 1e-9):
        return _none(P_1)
    P_all = _peak_thrust(fill, (), carried[0], kh, kv, "P_all", "Maximum seismic thrust with all of the next tier")
    return seismic_share(P_1, P_0, P_all)
