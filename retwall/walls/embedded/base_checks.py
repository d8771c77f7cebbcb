"""The floor of the excavation: piping under sheet piles, and heave of clay."""

from collections.abc import Iterator

from retwall.calc.formula import DATUM, combined, difference, formula, least, negated, total
from retwall.calc.functions import sqrt
from retwall.calc.kinds import Length, Pressure, Ratio, UnitWeight
from retwall.calc.numbers import NOISE
from retwall.mechanics.stresses import effective_weight, head
from retwall.model.loads import Surcharge
from retwall.model.rules import CheckKind, Rules
from retwall.results.checks import Check
from retwall.walls.embedded.cut import Cut

PIPING = CheckKind("piping", "Piping", "drive the sheets deeper, or lower the water behind")
HEAVE = CheckKind("basal_heave", "Basal heave", "dig less deep, unload the ground behind, or improve the clay")


@formula(Ratio, "i")
def exit_gradient(Delta_h: Length, d_f: Length, d_b: Length) -> float:
    """Hydraulic gradient where the water comes out."""
    return Delta_h / (d_f + sqrt(d_f * d_b))


@formula(Ratio, "i_c")
def critical_gradient(gamma_b: UnitWeight, gamma_w: UnitWeight) -> float:
    """Gradient at which the soil boils."""
    return gamma_b / gamma_w


@formula(Pressure, "q_u")
def clay_bearing(S_u: Pressure) -> float:
    """Bearing capacity of the clay."""
    return 5.14 * S_u


def base_checks(cut: Cut, built: Length | None, rules: Rules) -> Iterator[Check]:
    yield from _piping(cut, built, rules)
    yield from _heave(cut, rules)


def _piping(cut: Cut, built: Length | None, rules: Rules) -> Iterator[Check]:
    site, water, case = cut.site, cut.site.water, cut.service_cases[0]
    if cut.wall.spacing or not water or water.behind is None or water.front is None:
        return
    if water.behind <= water.front + NOISE:
        return
    if built is None:
        yield rules.skip(PIPING, "the wall has no toe, since it cannot be balanced: see `embedment`", case)
    elif water.front <= -built + NOISE:
        yield rules.skip(PIPING, "the water in front is below the toe, so none rises in front of the wall", case)
    else:
        surface = least(Length, "y_f", "Top of the submerged soil in front", (water.front, DATUM))
        d_f = total(Length, "d_f", "Submerged soil in front of the sheets", (surface, built))
        d_b = total(Length, "d_b", "Submerged soil behind the sheets", (water.behind, built))
        drop = difference(Length, "Delta h", "Difference in head", water.behind, water.front)
        capacity = critical_gradient(effective_weight(site.soil_under(0), water, rules), water.unit_weight)
        yield rules.check(PIPING, exit_gradient(drop, d_f, d_b), capacity, case)


def _heave(cut: Cut, rules: Rules) -> Iterator[Check]:
    site, water = cut.site, cut.site.water
    layers = site.front_layers(DATUM, negated(site.ground.retained_height))
    strengths = [soil.cohesion for soil, _, _ in layers if soil.friction_angle == 0 and soil.cohesion]
    if not strengths:
        return
    behind: list[Pressure] = [cut.frame.pressures.earth.column[-1].lower, head(water, water and water.behind, DATUM)]
    front = [head(water, water and water.front, DATUM)]
    for load in site.loads:
        if isinstance(load, Surcharge) and (load.name.permanent or not load.front):
            (front if load.front else behind).append(load.pressure)
    behind, front = [p for p in behind if p], [p for p in front if p]
    signs = [*(1 for _ in behind), *(-1 for _ in front)]
    demand = combined(Pressure, "Delta sigma_v", "Total vertical stress behind, less in front", signs, behind + front)
    capacity = clay_bearing(least(Pressure, "S_u", "Least undrained strength below the cut", strengths))
    yield rules.check(HEAVE, demand, capacity, cut.service_cases[0])
