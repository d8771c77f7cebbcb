"""The moment that axial load adds as the pile bends."""

from functools import partial
from itertools import pairwise

from retwall.calc.formula import combined, difference, formula, given, greatest
from retwall.calc.functions import pi
from retwall.calc.kinds import AnyForce, AnyMoment, AnyStiffness, Length, Ratio, Size, Stress, WholeStiffness
from retwall.calc.numbers import NOISE
from retwall.model.cases import Case
from retwall.model.rules import Rules
from retwall.parts.members.concrete import concrete_code
from retwall.walls.embedded.cut import Cut, Solved

_BUCKLES = "the axial load is over the pile's buckling load"
_FREE_TOP = 2.1  # the effective length factor
_FACTORED, _WORKING = (given(Ratio, alpha, "alpha", "Load level factor", "AISC 360") for alpha in (1, 1.6))
_DESIGN = given(Ratio, 1, "alpha", "Load level factor", "the loads are design values")


@formula(AnyForce, "P_e")
def buckling_load(EI: AnyStiffness, L_c: Length) -> float:
    """Elastic buckling load."""
    return pi**2 * EI / L_c**2


@formula(AnyMoment, "M_2")
def amplified_moment(M: AnyMoment, alpha: Ratio, P: AnyForce, P_e: AnyForce) -> float:
    """Moment with second-order effects."""
    return M / (1 - alpha * P / P_e)


@formula(WholeStiffness, "EI")
def cracked_stiffness(E_c: Stress, D: Size) -> float:
    """Stiffness of a cracked shaft under sustained load."""
    return 0.2 * E_c * pi * D**4 / 64


def effective_length(cut: Cut, solved: Solved) -> Length:
    forces = solved.forces
    foot = forces.level if cut.wall.method == "pole" else forces.foot
    return cut.from_foot(foot, ("length", bool(cut.frame.verticals)), partial(_longest_span, cut, foot))


def _longest_span(cut: Cut, foot: Length) -> Length:
    levels = [foot, *(anchor.elevation for anchor in cut.wall.anchors), cut.frame.height]
    spans = [difference(Length, "l", "Span", upper, lower) for lower, upper in pairwise(levels)]
    if cut.frame.verticals or not cut.wall.anchors:
        spans[-1] = combined(Length, "L_c", "Effective length of the cantilever", (_FREE_TOP,), spans[-1:])
    return greatest(Length, "L_c", "Longest span", spans)


def _stiffness(cut: Cut, rules: Rules) -> AnyStiffness | None:
    pile = cut.wall.pile
    if pile.stiffness is None and pile.shaft and (code := concrete_code(rules)):
        return cracked_stiffness(code.modulus(pile.shaft.fc), pile.shaft.diameter)
    return pile.stiffness


def design_moment(cut: Cut, solved: Solved, case: Case, rules: Rules) -> tuple[AnyMoment, str]:
    """The moment, and why it has no bound if so. The published methods are first order, so the rest is a doubt."""
    M = solved.scaled(solved.forces.moment, "M_u")
    if solved.axial <= NOISE or (EI := _stiffness(cut, rules)) is None:
        return M, ""
    if not rules.assumption("second_order", bool):
        rules.doubt("second-order", "the moment that axial load adds as the pile bends", "second_order", True)
        return M, ""
    P, P_e = solved.scaled(solved.axial, "P_u"), buckling_load(EI, effective_length(cut, solved))
    alpha = _FACTORED if case in cut.strength_cases else _WORKING
    alpha = _DESIGN if cut.wall.pile.reduced else alpha
    if alpha * P >= P_e:
        return M, _BUCKLES
    return amplified_moment(M, alpha, P, P_e), ""
