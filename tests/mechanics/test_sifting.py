"""A sifted grid has the low factors of the whole one."""

import numpy as np
import pytest

from retwall.mechanics.slip_circles.sifting import every, sifted

X, Y = np.meshgrid(np.linspace(0, 1, 61), np.linspace(0, 1, 40), indexing="ij")


def sift(whole, marks=None):
    asked = []

    def evaluate(places):
        asked.extend(places.tolist())
        return whole.flat[places]

    coarse = [[every(step, 61, marks), every(step, 40)] for step in (8, 4, 2)]
    found = sifted(evaluate, coarse, lambda factors: 1.05 * factors.min()).reshape(whole.shape)
    assert len(asked) == len(set(asked))
    return found, len(asked) / whole.size


@pytest.mark.parametrize("seed", range(10))
def test_the_low_factors_of_two_basins_are_all_found(seed):
    basins = np.random.default_rng(seed).uniform(0, 1, (2, 3))
    whole = np.min([1 + more / 20 + 12 * ((X - x) ** 2 + (Y - y) ** 2) for x, y, more in basins], axis=0)
    found, share = sift(whole)
    low = whole <= 1.02 * whole.min()
    assert (found[low] == whole[low]).all()
    assert ((found == whole) | (found == np.inf)).all()
    assert share < 0.35


def test_a_lone_surface_among_those_with_no_factor_is_found():
    whole = np.where(X < 0.3, 1.5, np.inf)
    whole[45, 21] = 0.9
    assert sift(whole)[0].min() == 0.9


def test_a_narrow_dip_is_found_at_a_mark():
    whole = 1.5 + 2 * X
    whole[45] = 0.9
    assert sift(whole, np.array([45]))[0].min() == 0.9
