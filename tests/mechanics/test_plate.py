"""The plate solver against published coefficients and closed forms."""

import numpy as np
import pytest
from pytest import approx

from retwall.mechanics import plate

LOADS = {"triangle": lambda y: 1 - y, "uniform": lambda y: 1.0}


def solve(span, load="triangle", hinged=False, terms=16, fixed_top=False):
    return plate.influences(span, hinged, terms, fixed_top).under(
        plate.pressure_terms(LOADS[load], (), terms, fixed_top)
    )


def peaks(response):
    My, Mx, edge, shear = response
    return [edge.max(), -Mx.min(), My[0], -My.min(), shear]


# Moody, Moments and Reactions for Rectangular Plates, figure 21, on the center line: Mx at y/b = 1.0, 0.8, 0.6 and
# 0.4, then My and the reaction at the base. The span is 2a.
MOODY = {
    1 / 4: ([0.0065, 0.0081, 0.0108, 0.0117], 0.0199, 0.2754),
    3 / 8: ([0.0160, 0.0170, 0.0183, 0.0162], 0.0353, 0.3538),
    1 / 2: ([0.0252, 0.0244, 0.0231, 0.0176], 0.0535, 0.4130),
    3 / 4: ([0.0337, 0.0299, 0.0246, 0.0152], 0.0871, 0.4816),
    1: ([0.0317, 0.0270, 0.0204, 0.0103], 0.1129, 0.5090),
}


@pytest.mark.parametrize("a", MOODY)
def test_hinged_sides_match_moody(a):
    across, base, reaction = MOODY[a]
    My, Mx, _, shear = solve(2 * a, hinged=True)
    assert -Mx[[100, 80, 60, 40]] == approx(across, abs=1e-3)
    assert -Mx.min() == approx(max(across), rel=0.03)
    assert shear == approx(reaction, rel=0.03)
    assert base <= My[0] <= 1.11 * base  # the table's coarse grid is low at a fixed edge


@pytest.mark.parametrize(
    ("span", "load", "expected"),
    [  # model-computed; the moments also by a mesh of plate elements
        (0.5, "triangle", [0.01244, 0.00591, 0.01145, 0.00323, 0.198]),
        (0.75, "triangle", [0.02161, 0.00985, 0.02264, 0.00670, 0.271]),
        (1, "triangle", [0.02979, 0.01321, 0.03498, 0.01042, 0.328]),
        (0.5, "uniform", [0.0209, 0.01086, 0.01422, 0.00371, 0.232]),
        (0.75, "uniform", [0.0483, 0.02462, 0.03194, 0.00834, 0.347]),
        (1, "uniform", [0.0867, 0.04313, 0.05646, 0.01423, 0.461]),
    ],
)
def test_fixed_sides(span, load, expected):
    support, *others = peaks(solve(span, load))
    assert support == approx(expected[0], rel=0.035 if load == "uniform" else 0.005)
    assert others == approx(expected[1:], rel=0.006)


def test_a_clamped_square_gives_the_classical_edge_moment():
    My, _, edge, _ = solve(1, "uniform", fixed_top=True)
    assert [My[0], edge[4]] == approx([0.0513] * 2, abs=1e-4)


def test_a_wide_panel_tends_to_the_cantilever():
    moments = [solve(span).vertical[0] for span in (1, 2, 4, 10)]
    assert moments == sorted(moments) and moments[2:] == approx([0.149, 0.1665], abs=1e-3)


def test_a_narrow_panel_spans_one_way():
    _, Mx, edge, _ = solve(0.1, "uniform")
    assert [edge[4], -Mx[50]] == approx([0.01 / 12, 0.01 / 24], rel=0.01)


@pytest.mark.parametrize("span", [0.3, 1, 2])
def test_hinges_raise_the_span_and_base_moments(span):
    assert (np.array(peaks(solve(span, hinged=True))[1:3]) > peaks(solve(span))[1:3]).all()


@pytest.mark.parametrize("span", [0.1, 0.6, 4])
def test_more_terms_change_little(span):
    assert peaks(solve(span, terms=24)) == approx(peaks(solve(span)), rel=0.03)


def test_line_loads_and_couples_on_a_wide_panel_are_the_cantilevers():
    wide = plate.influences(10, False)
    assert wide.under(plate.line_terms(1, 1)).vertical[[0, 50]] == approx([1, 0.5], rel=0.01)
    assert wide.under(plate.line_terms(1, 0, 1)).vertical[[0, 50, 100]] == approx([1, 1, 1], rel=0.02)


@pytest.mark.parametrize("span", [0.5, 1, 2])
def test_hinged_sides_match_levys_exact_series(span):
    y, My, Mx = np.array([0, 0.2, 0.4, 0.6, 0.8, 1]), 0, 0
    for m in range(1, 400, 2):
        k, load = m * np.pi / span, 4 / (m * np.pi)

        def terms(y, n, k=k, load=load):
            """The nth derivatives of four free solutions, and of the one for the triangle of load."""
            up, down = (-k) ** n * np.exp(-k * y), k**n * np.exp(-k * (1 - y))
            forced = load / k**4 * [1 - y, -1 + 0 * y, 0 * y, 0 * y][n]
            return np.array([up, (k * y - n) * up, down, (k * (1 - y) - n) * down, forced])

        free_top = [terms(1, 2) - 0.2 * k**2 * terms(1, 0), terms(1, 3) - 1.8 * k**2 * terms(1, 1)]
        edges = np.array([terms(0, 0), terms(0, 1), *free_top])
        amounts = np.append(np.linalg.solve(edges[:, :4], -edges[:, 4]), 1) * np.sin(m * np.pi / 2)
        w_xx, w_yy = -(k**2) * amounts @ terms(y, 0), amounts @ terms(y, 2)
        My, Mx = My + w_yy + 0.2 * w_xx, Mx + w_xx + 0.2 * w_yy
    response = solve(span, hinged=True)
    assert response.vertical[::20] == approx(My, abs=3e-5) and response.horizontal[::20] == approx(Mx, abs=3e-5)
