"""The bending strength of a round section with its bars evenly on a circle, under no axial load."""

from retwall.calc.formula import formula, found, total
from retwall.calc.functions import acos, cos, pi, radians, sin
from retwall.calc.kinds import Angle, AnyMoment, Breadth, Ratio, Size, Stress, WholeArea, WholeForce, WholeMoment
from retwall.catalogs.bars import CountedBars
from retwall.mechanics import flexure
from retwall.mechanics.concrete.code import CRUSHING, ConcreteCode, block_factor
from retwall.mechanics.flexure import STEEL_MODULUS


@formula(WholeArea, "A_g")
def circle_area(D: Size) -> float:
    """Gross area."""
    return pi * D**2 / 4


@formula(Size, "r_s")
def bar_radius(D: Size, c_c: Size, d_b: Size) -> float:
    """Radius of the circle of bars."""
    return D / 2 - c_c - d_b / 2


@formula(Breadth, "b", "Whitney")
def whitney_width(D: Size) -> float:
    """Width of the equivalent rectangle."""
    return pi * D / 3.2


@formula(Size, "d", "Whitney")
def whitney_depth(D: Size) -> float:
    """Effective depth of the equivalent rectangle."""
    return 2 * D / 3


@formula(Angle, "theta")
def segment_angle(beta_1: Ratio, c: Size, D: Size) -> float:
    """Half the angle of the compressed segment."""
    return acos(1 - 2 * beta_1 * c / D)


@formula(WholeForce, "C_c")
def segment_force(fc: Stress, D: Size, theta: Angle) -> float:
    """Force in the concrete."""
    return 0.85 * fc * (D / 2) ** 2 * (radians(theta) - sin(theta) * cos(theta))


@formula(WholeMoment, "M_c")
def segment_moment(fc: Stress, D: Size, theta: Angle) -> float:
    """Moment of the concrete's force about the center."""
    return 0.85 * fc * 2 / 3 * (D / 2) ** 3 * sin(theta) ** 3


@formula(Ratio, "epsilon_t")
def deepest_strain(epsilon_u: Ratio, d_t: Size, c: Size) -> float:
    """Strain in the deepest bar."""
    return epsilon_u * (d_t - c) / c


def round_strength(
    code: ConcreteCode, D: Size, radius: Size, bars: CountedBars, fc: Stress, fy: Stress
) -> tuple[AnyMoment, WholeForce, WholeForce]:
    """The design moment, and the two forces that balance: in the concrete, and the net tension in the bars.

    It is the lesser of two positions of the cage: a bar at the extreme fiber, and turned half a pitch.
    """
    beta, yielding = block_factor(fc), flexure.yield_strain(fy, STEEL_MODULUS)
    count, behind = int(bars.number), (D, radius, bars.number, bars.area, fc, fy, STEEL_MODULUS, CRUSHING)

    def turned(share: float) -> tuple[AnyMoment, WholeForce, WholeForce]:
        arms = [radius * cos(360 * (index + share) / count) for index in range(count)]  # toward the tension side

        def pulls(c: float) -> list[float]:
            return [bars.area * max(-fy, min(STEEL_MODULUS * CRUSHING * (D / 2 + arm - c) / c, fy)) for arm in arms]

        low, high = 0.0, float(D)
        for _ in range(45):
            c = (low + high) / 2
            short = segment_force.plain(fc, D, segment_angle.plain(beta, c, D)) < sum(pulls(c))
            low, high = (c, high) if short else (low, c)
        axis = found(Size, high, "c", "Depth of the neutral axis", "by bisection, for no net force", behind)
        how, forces = "each bar's strain times Es, within fy, summed over the bars", pulls(high)
        tension = found(WholeForce, sum(forces), "T_s", "Net tension in the bars", how, (axis,))
        about = sum(force * arm for force, arm in zip(forces, arms, strict=True))
        steel = found(WholeMoment, about, "M_s", "Moment of the bars' forces about the center", how, (axis,))
        depth = found(Size, D / 2 + max(arms), "d_t", "Depth of the deepest bar", "on the circle of bars", (D, radius))
        theta, strain = segment_angle(beta, axis, D), deepest_strain(CRUSHING, depth, axis)
        nominal = total(WholeMoment, "M_n", "Nominal moment strength", (segment_moment(fc, D, theta), steel))
        phi = flexure.strain_factor(code.compression_factor, strain, yielding, code.tension_limit(yielding))
        return flexure.design_moment(phi, nominal), segment_force(fc, D, theta), tension

    return min(turned(0), turned(0.5), key=lambda strength: strength[0])
