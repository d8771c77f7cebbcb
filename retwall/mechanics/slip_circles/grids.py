"""The first grids of a search, and the nodes of them that are refined."""

from collections.abc import Callable, Sequence
from math import inf

import numpy as np

from retwall.mechanics.slip_circles.batches import some_rows
from retwall.mechanics.slip_circles.lockstep import finished
from retwall.mechanics.slip_circles.model import Array, Mask
from retwall.mechanics.slip_circles.sifting import every, sifted
from retwall.mechanics.slip_circles.trials import BETTER, Evaluate

_MAY_START = 1.1  # times the factor of the last start on a coarse grid


def grid(*axes: Array | Sequence[float]) -> Array:
    nodes = np.empty((len(axes), *map(len, axes)))
    for number, axis in enumerate(axes):
        nodes[number] = np.reshape(axis, (-1, *[1] * (len(axes) - number - 1)))
    return nodes.reshape(len(axes), -1).T


def nodes_between(ends: Array, count: int, extra: Array) -> Array:
    """Evenly spaced nodes, and as many of the extra ones as is affordable."""
    extra = np.sort(extra[(extra > ends[0]) & (extra < ends[1])])
    nodes = np.sort(np.concatenate([np.linspace(ends[0], ends[1], count), extra[:: len(extra) // count + 1]]))
    return nodes[np.diff(nodes, prepend=-inf) > 1e-6]


def separate(nodes: Array, factors: Array, steps: Array, count: int) -> list[int]:
    """The best nodes that are not next to a better one of them."""
    rows, chosen = np.isfinite(factors).nonzero()[0], list[int]()
    left, near = factors[rows], np.broadcast_to(1.6 * steps, nodes.shape)
    firsts, reaches = nodes[:, 0].take(rows), near[rows, 0]
    while len(chosen) < count and (least := left.min(initial=inf)) < inf:
        chosen.append(int(rows[np.argmax(left * BETTER <= least)]))
        close = (np.abs(firsts - nodes[chosen[-1], 0]) <= reaches).nonzero()[0]
        at = rows[close]
        left[close[(np.abs(nodes[at] - nodes[chosen[-1]]) <= near[at]).all(axis=1)]] = inf
    return chosen


def last_start(nodes: Array, factors: Array, steps: Array, count: int) -> float:
    """The factor that a node must beat to be one of the best separate ones."""
    best = separate(nodes, factors.ravel(), steps, count)
    return float(factors.flat[best[-1]]) if len(best) == count else inf


def coarse_ends(density: int, ends: Sequence[Array], marks: Array) -> list[Mask]:
    """The exits and entries of an ordinary search, among those of a denser one."""
    return [every(density, len(each), np.isin(each, marks).nonzero()[0]) for each in ends]


def ranked(evaluate: Evaluate, nodes: Array, coarse: Sequence[Mask], last: Callable[[Array], Array | float]) -> Array:
    """The factors on a grid; infinite for those between the `coarse` nodes that could not give a start.

    `last` gives the factor of the last start, from those so far.
    """
    if all(side.all() for side in coarse):
        return finished(evaluate(nodes))
    return sifted(lambda rows: finished(evaluate(some_rows(nodes, rows))), [coarse], lambda F: _MAY_START * last(F))
