"""Probes that are borrowed save analyses, and never stand in for one."""

from math import inf

import pytest

from retwall.parts.sizing.variables import Option, Variable
from retwall.studies.size.model import Outcome
from retwall.studies.size.probes import Probes
from retwall.studies.size.search import Search

LADDER = [Option(n, float(n)) for n in range(1, 41)]
VARIABLES = [
    Variable("width", LADDER, 30),
    Variable("depth", LADDER, 30),
    Variable("bars", LADDER, 9, None, {"bend": 1}),
]
BASE = Outcome(200, {"slide": 0.6, "bend": 0.9})


def probed(after=None):
    probes = Probes(VARIABLES)
    probes.record(
        (20, 20, 5), 0, -2, Outcome(100, {"slide": 0.5, "bend": 1}), after or Outcome(90, {"slide": 0.605, "bend": 1})
    )
    return probes


def test_a_step_does_the_same_with_other_bars():
    found = probed().estimate((20, 20, 30), 0, -2, BASE, borrowing=False)
    assert (found.cost, found.usage) == (190, pytest.approx({"slide": 0.726, "bend": 0.9}))


@pytest.mark.parametrize(("step", "cost", "slide"), [(-1, 195, 0.66), (2, 210, 0.6 / 1.21)])
def test_a_wall_nearby_borrows_a_step_in_proportion_unless_it_is_to_be_sure(step, cost, slide):
    found = probed().estimate((21, 18, 5), 0, step, BASE, borrowing=True)
    assert (found.cost, found.usage["slide"]) == pytest.approx((cost, slide))
    assert probed().estimate((21, 18, 5), 0, step, BASE, borrowing=False) is None


def test_nothing_is_borrowed_from_afar_or_from_a_wall_with_other_checks_or_one_that_tipped():
    assert probed().estimate((20, 5, 5), 0, -2, BASE, borrowing=True) is None
    assert probed().estimate((20, 20, 5), 0, -9, BASE, borrowing=True) is None
    assert probed().estimate((20, 20, 5), 0, -2, Outcome(200, {"slide": 0.6, "pullout": 1}), borrowing=True) is None
    assert probed(Outcome(90, {"slide": inf, "bend": 1})).estimate((20, 20, 5), 0, 2, BASE, borrowing=True) is None


def wall(choice):
    width, depth, bars = (choice[name].size for name in ("width", "depth", "bars"))
    return Outcome(width + 2 * depth + bars, {"slide": 150 / (width * depth), "bend": 60 / (depth * bars)})


def test_a_second_search_on_the_same_probes_analyses_fewer_walls_and_finds_as_cheap_a_one():
    probes = Probes(VARIABLES)
    first, second = Search(VARIABLES, wall, probes), Search(VARIABLES, wall, probes)
    costs = [wall(search.best()).cost for search in (first, second)]
    assert costs[1] <= costs[0] <= 42  # the least of all 64,000 is 41
    assert len(second.known) < len(first.known)


def test_probes_that_lie_cannot_make_a_failing_wall_the_best():
    probes = Probes(VARIABLES)
    for index in (0, 1):
        for step in (-10, -4, -2, -1):
            for at in range(0, 40, 3):
                probes.record((at, at, 0), index, step, BASE, Outcome(190, {"slide": 0.01, "bend": 0.01}))
    assert not wall(Search(VARIABLES, wall, probes).best()).excess
