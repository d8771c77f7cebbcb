"""Basal heave: the ground behind, as a load on each layer below the excavation line."""

from collections.abc import Iterator, Sequence
from functools import partial

from retwall.calc.formula import DATUM, combined, difference, formula, least, negated, total, zero
from retwall.calc.functions import sin, tan
from retwall.calc.kinds import Angle, Length, Pressure, Ratio, UnitWeight
from retwall.calc.numbers import NOISE
from retwall.mechanics.bearing import bearing_factors
from retwall.mechanics.stresses import NO_PRESSURE, Stressed, column, effective_weight, head
from retwall.model.cases import Case
from retwall.model.loads import Surcharge
from retwall.model.rules import Rules
from retwall.model.site import Site
from retwall.model.soils import Layer
from retwall.model.strength import design_bearing
from retwall.parts.excavation import HEAVE, clay_bearing, on_block
from retwall.results.checks import Check, Trial
from retwall.walls.embedded.cut import Cut
from retwall.walls.embedded.wall import BOTTOMLESS

_LISTED_FROM = 0.5  # the utilization; sand is far below it
_NO_FRICTION = zero(Angle, "phi", "Friction angle, where the soil gives none")


@formula(Pressure, "q_phi")
def frictional_bearing(sigma: Pressure, N_q: Ratio, gamma: UnitWeight, L: Length, N_gamma: Ratio) -> float:
    """Net bearing capacity from friction, under a load as wide as the wall is long."""
    return sigma * (N_q - 1) + gamma * L * N_gamma / 2


@formula(Pressure, "q_v")
def side_shear(c: Pressure, phi: Angle, sigma_1: Pressure, sigma_2: Pressure, h: Length, H: Length) -> float:
    """Shear on the side of a block as wide as the cut is deep, through soil that covers the layer."""
    return (c + (1 - sin(phi)) * tan(phi) * (sigma_1 + sigma_2) / 2) * h / H


def heave_checks(cut: Cut, built: Length | None, temporary: bool, rules: Rules) -> Iterator[Check]:
    design = [case for case in cut.ground_cases if case.sets and "stability" in case.purposes]
    for case in design if rules.settings.partial_factors else [cut.rules.service_case]:
        yield from _heave(cut, built, temporary, case, rules)


def _heave(cut: Cut, built: Length | None, temporary: bool, case: Case, rules: Rules) -> Iterator[Check]:
    """The weakest layer governs, whatever its depth or friction angle, so that the check is continuous in both."""
    site, H = cut.site, cut.site.ground.retained_height
    layers = [
        layer
        for layer in site.front_layers(DATUM, BOTTOMLESS)
        if layer.soil.friction_angle is not None or layer.soil.cohesion
    ]
    if not layers:
        return
    demand, margin = _demand(cut, case), rules.maybe_factor("temporary_heave_margin", "FS") if temporary else None

    def checked(among: Sequence[Layer]) -> Check:
        weakest = partial(_weakest, site, among, built or DATUM, rules)
        # Unless the deck states it, the toe moves with the live load.
        capacity = cut.lasting((case, *(layer.top for layer in among)), weakest) if cut.wall.embedment else weakest()
        if divisor := rules.maybe_factor("bearing_divisor", "gamma_R,v", case):
            capacity = design_bearing(capacity, divisor)
        return rules.governing(HEAVE, [Trial("", demand, capacity)], case, margin=margin)

    known = [layer for layer in layers if layer.soil.friction_angle is not None]
    check = checked(known) if known else None
    for layer in layers if check is None or check.status != "fail" else ():
        if layer.soil.friction_angle is None and checked([layer]).status == "fail":
            reason = f"cohesion alone does not hold the floor; add {layer.soil.key('friction_angle')}, or `accept` this"
            yield rules.skip(HEAVE, reason, case, essential=True)
            return
    clay = any(layer.soil.friction_angle == 0 and layer.top > -H for layer in known)
    if check and (clay or check.severity >= _LISTED_FROM):
        yield check


def _demand(cut: Cut, case: Case) -> Pressure:
    """Under partial factors, each part takes that of its action."""
    site, water, factors = cut.site, cut.site.water, case.runs("stability")[0].factors

    def factor(load_class: str, role: str = "thrust") -> float:
        return factors.get(f"{load_class}.{role}", 0) if case.sets else 1 if role == "thrust" else -1

    behind = [
        (factor("EH"), cut.frame.pressures.earth.column[-1].lower),
        (factor("WA"), head(water, water and water.behind, DATUM)),
    ]
    front = [(factor("WA", "opposing"), head(water, water and water.front, DATUM))]
    for load in site.loads:
        if isinstance(load, Surcharge) and load.front:
            front += [(factor(load.name.load_class, "opposing"), load.pressure)] * load.name.permanent
        elif isinstance(load, Surcharge):
            behind.append((factor(load.name.load_class), load.pressure))
        elif (spread := on_block(load, site.ground.retained_height)) and spread > 0:
            behind.append((factor(load.name.load_class), spread))
    parts, title = [(f, p) for f, p in behind + front if f and p], "Total vertical stress behind, less in front"
    return combined(Pressure, "Delta sigma_v", title, [f for f, _ in parts], [p for _, p in parts])


def _weakest(site: Site, layers: Sequence[Layer], built: Length, rules: Rules) -> Pressure:
    capacities = [_capacity(site, layer, built, rules.quiet()) for layer in layers]
    return least(Pressure, "q_u", "Bearing capacity of the weakest layer", capacities)


def _in_front(site: Site, top: Length, bottom: Length, rules: Rules, stress: Pressure = NO_PRESSURE) -> list[Stressed]:
    return column(site.front_layers(top, bottom), site.water, site.water and site.water.front, rules, stress)


def _capacity(site: Site, layer: Layer, built: Length, rules: Rules) -> Pressure:
    """The soil must pass under the toe. Cover within H of the floor adds no shear, as in the published rule."""
    (soil, top, bottom), H, water = layer, site.ground.retained_height, site.water
    factors = bearing_factors(soil.friction_angle or _NO_FRICTION)
    parts = [clay_bearing(soil.cohesion, factors.nc)] if soil.cohesion else []
    if soil.friction_angle:
        level = least(Length, "y_h", "Top of the layer, or the toe if that is lower", (top, negated(built)))
        cover, length = _in_front(site, DATUM, level, rules), total(Length, "L", "Length of the wall", (H, built))
        wet = water is not None and water.front is not None and water.front > max(bottom, level - length) + NOISE
        weight = effective_weight(soil, water if wet else None, rules)
        parts.append(
            frictional_bearing(cover[-1].lower if cover else NO_PRESSURE, factors.nq, weight, length, factors.ngamma)
        )
    if top < -H - NOISE:
        start = negated(H).named("y", "Level where the cover starts to count")
        for band, upper, lower in _in_front(site, start, top, rules, _in_front(site, DATUM, start, rules)[-1].lower):
            c, phi = band.soil.cohesion or NO_PRESSURE, band.soil.friction_angle or _NO_FRICTION
            h = difference(Length, "h", "Height of soil", band.top, band.bottom)
            parts.append(side_shear(c, phi, upper, lower, h, H))
    return total(Pressure, "q_u", "Bearing capacity of the layer", parts)
