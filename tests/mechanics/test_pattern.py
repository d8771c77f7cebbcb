"""A pattern search repeats no work, and searches that share batches each find what they would alone."""

import numpy as np
from pytest import approx

from retwall.mechanics.slip_circles import FAR, Columns, Earth, Model, Region, Setup, Stratum, lockstep, solve
from retwall.mechanics.slip_circles.lockstep import finished, together
from retwall.mechanics.slip_circles.pattern import Pattern
from retwall.mechanics.slip_circles.search import Blocks, Limits, search
from retwall.mechanics.slip_circles.trials import Scope, Trials


def refined(factor, starts, step, to_beat=np.inf):
    batches = []

    def evaluate(nodes):
        batches.append(nodes)
        yield []
        return factor(*nodes.T)

    pattern = Pattern(evaluate, [0.0, 0, 0], [10.0, 10, 1], [], to_beat=to_beat)
    return *finished(pattern.refine(np.array(starts, float), np.ones(3) * step, 0.002)), batches


def test_a_long_valley_takes_few_batches_and_no_node_is_solved_twice():
    points, factors, batches = refined(
        lambda x, y, t: 1 + 50 * (x - y) ** 2 + (x + y - 16) ** 2 / 100 + t, [[0, 0, 0]], 0.04
    )
    assert (points[0], factors[0]) == (approx([8, 8, 0], abs=0.02), approx(1, abs=1e-4))
    assert len(batches) < 30  # 200 steps away
    nodes = np.vstack(batches).round(7)
    assert len(nodes) == len(np.unique(nodes, axis=0))


def test_a_start_in_the_track_of_another_ends_where_it_does_and_a_second_basin_is_kept():
    def basins(x, y, t):
        return np.minimum(1.05 + (x - 2.1) ** 2, 1 + (x - 8.2) ** 2) + (y - 5) ** 2 + t

    points, factors, _ = refined(basins, [[2, 5, 0], [3.5, 5, 0], [7, 5, 0]], 0.5)
    assert points[:, 0] == approx([2.1, 2.1, 8.2], abs=0.01)
    assert factors == approx([1.05, 1.05, 1], abs=1e-4)
    assert (points[0] == points[1]).all()


def test_a_start_does_not_end_in_the_track_of_one_that_was_dropped_in_its_favor():
    """Both come to x = 5. The one with the shorter step is dropped, and the other then shortens its own to that."""
    starts, steps = [[3.5, 5, 0], [4.5, 5, 0]], np.array([[1.5], [0.5]])
    _, factors, _ = refined(lambda x, y, t: 1 + (x - 5.2) ** 2 + (y - 5) ** 2 + t, starts, steps, to_beat=2)
    assert factors.min() == approx(1, abs=1e-4)


def test_searches_side_by_side_find_what_each_does_alone_in_fewer_batches(monkeypatch):
    ground = [(-FAR, 0.0), (-10.0, 0.0), (0.0, 5.0), (FAR, 5.0)]
    strata = Stratum(Earth(19e3, 19e3, 30, 5e3), -1), Stratum(Earth(18e3, 18e3, 12, 4e3))
    columns = Columns(Model(ground, [Region([*ground, (FAR, -FAR), (-FAR, -FAR)], strata)]))
    batches = []
    monkeypatch.setattr(lockstep, "solve", lambda *arguments: batches.append(1) or solve(*arguments))

    def searches():
        for base, kh in ((-2, 0), (-3, 0), (-3, 0.1)):
            trials = Trials(columns, Setup(kh=kh, min_depth=0.25), Scope(5, marks=[-10, 0]))
            limits = Limits((-10, 0), 0, (-np.inf, 0), (-10, np.inf), base)
            yield search(trials, limits, "bishop", Blocks([[(0.0, base + 1e-3)]], 30))

    alone = [finished(each).factor for each in searches()]
    count = len(batches)
    assert [each.factor for each in finished(together(list(searches())))] == approx(alone, rel=1e-9)
    assert len(set(alone)) == 3
    assert len(batches) - count < 0.85 * count
