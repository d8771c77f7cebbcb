"""The beam's short cuts against a walk down all of it."""

import random

import pytest
from pytest import approx

from retwall.mechanics.pile_beam import PileBeam


def random_beam(chance):
    levels = sorted({0.0, *(chance.uniform(-6, 9) for _ in range(chance.randint(3, 9))), 10.0, -7.0}, reverse=True)
    ordinates = [chance.choice([0, chance.uniform(-5, 9)]) for _ in range(2 * len(levels) - 2)]
    forces = [(y, chance.uniform(-30, 10)) for y in chance.sample(levels, 3)]
    return PileBeam(levels, ordinates, forces, [(10.0, chance.uniform(-9, 9))])


@pytest.mark.parametrize("seed", range(40))
def test_peaks_are_those_of_a_fine_walk(seed):
    chance = random.Random(seed)
    beam, foot = random_beam(chance), chance.choice([0.0, -7.0, chance.uniform(-7, 0)])
    moment, level, shear = beam.peaks(foot)
    states = list(beam.states(foot, 200))
    assert moment == approx(max(abs(state.moment) for state in states))
    assert shear == approx(max(abs(state.shear) for state in states))
    assert foot - 1e-9 <= level and any(abs(s.y - level) < 1e-9 and abs(s.moment) == approx(moment) for s in states)


@pytest.mark.parametrize("seed", range(20))
def test_a_beam_in_two_parts_is_the_whole(seed):
    chance = random.Random(seed)
    beam = random_beam(chance)
    upper = beam.above(0)
    lower = beam.under(upper)
    for y in (0.0, *(chance.uniform(-7, 10) for _ in range(9))):
        assert (upper if y > 0 else lower).at(y) == approx(beam.at(y))
        assert beam.load_at(y) == approx(beam.at(y).load)
