"""The search for the critical surface: its limits, which widen when the minimum lies on one."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

import numpy as np

from retwall.mechanics.slip_circles.block_search import critical_block
from retwall.mechanics.slip_circles.circle_search import critical_circle
from retwall.mechanics.slip_circles.methods import Method
from retwall.mechanics.slip_circles.surfaces import Arcs, Surfaces, lines_of
from retwall.mechanics.slip_circles.trials import Box, Critical, Range, Trials


class Limits(NamedTuple):
    base: Range  # of the bodies, or a slope's face: the default limits are measured from it
    lowest: float  # of the same
    exit_room: Range  # where exits and entries can be at all; these ends are not limits of the search
    entry_room: Range
    firm_base: float = -inf
    exit: Range | None = None  # the user's
    entry: Range | None = None
    floor: float | None = None


class Blocks(NamedTuple):
    levels: Sequence[float]
    friction_angle: float


class Found(NamedTuple):
    critical: Critical | None
    box: Box | None  # the one that held it; None if the limits leave no room
    on_limits: tuple[str, ...] = ()  # of `exit`, `entry` and `lowest`


def lowest_point(surface: Surfaces) -> float:
    if isinstance(surface, Arcs):
        return float(surface.height(np.clip(surface.xc, surface.exit, surface.entry)[:, None])[0, 0])
    return float(surface.y.min())


def search(trials: Trials, limits: Limits, method: Method, blocks: Blocks | None = None) -> Found:
    H = trials.scope.height
    reach = {"exit": 3 * H, "entry": 3 * H, "lowest": 2 * H}
    found = _widening(trials, limits, method, blocks, reach)
    # A low wall on a high slope fails with the slope.
    (front, back), marks = limits.base, trials.scope.marks
    if found.box and any(not front - 3 * H <= x <= back + 3 * H for x in marks):
        first, last = min(front, *marks), max(back, *marks)
        ground = np.interp([first, last, *marks], *trials.ground)
        bottom = min(float(ground.min()), limits.lowest)
        relief = max(float(ground.max()) - bottom, H)
        reach = {
            "exit": front - first + relief,
            "entry": last - back + relief,
            "lowest": limits.lowest - bottom + relief,
        }
        found = _lower(found, _widening(trials, limits, method, blocks, reach, found.box))
    return found


def _lower(first: Found, second: Found) -> Found:
    """The later, wider search wins a tie, since it shows that the earlier one's limits did not matter."""
    if first.critical and not (second.critical and second.critical.factor <= first.critical.factor * (1 + 1e-4)):
        return first
    return second if second.box else first


def _widening(
    trials: Trials,
    limits: Limits,
    method: Method,
    blocks: Blocks | None,
    reach: dict[str, float],
    done: Box | None = None,
) -> Found:
    """Search a box, doubling each default limit once if the minimum lies on it."""
    found, widened = Found(None, None), set[str]()
    while (box := _box(trials, limits, reach)) and box != done:
        candidates = [critical_circle(trials, box, method), critical_block(trials, box, *blocks) if blocks else None]
        critical = min(filter(None, candidates), key=lambda each: each.factor, default=None)
        found = _lower(found, Found(critical, box, _touched(critical, box, limits, trials) if critical else ()))
        # Bodies as wide as they are deep, or a thin pile, may leave no circle in the first box.
        more = set(found.on_limits if critical else reach) - widened
        if not more:
            break
        reach, done = {name: 2 * size if name in more else size for name, size in reach.items()}, box
        widened |= more
    return found


def _box(trials: Trials, limits: Limits, reach: dict[str, float]) -> Box | None:
    (front, back), (exit_room, entry_room) = limits.base, limits[2:4]
    # A terrace is searched from end to end, however wide it is.
    first = exit_room[0] if exit_room[0] > -inf else front - reach["exit"]
    last = back + reach["entry"]
    exit = _within(limits.exit or (first, last), exit_room)
    entry = _within(limits.entry or (first, last), entry_room)
    if exit[0] > exit[1] or entry[0] > entry[1]:
        return None
    floor = limits.floor
    if floor is None:  # a toe slope may fall below the usual floor
        floor = min(limits.lowest - reach["lowest"], float(np.interp(exit[0], *trials.ground)) - reach["lowest"] / 4)
    return Box(exit, entry, max(floor, limits.firm_base))


def _within(wanted: Range, room: Range) -> Range:
    return max(wanted[0], room[0]), min(wanted[1], room[1])


def _touched(critical: Critical, box: Box, limits: Limits, trials: Trials) -> tuple[str, ...]:
    surface, near, names = critical.surface, trials.scope.height / 200, []
    entry = float(surface.entry[0])
    if trials.setup.crack:  # the limit is on the point at which the surface would have met the ground
        entry = _uncracked_entry(surface, trials)
    for name, x, ends, room in (
        ("exit", float(surface.exit[0]), box.exit, limits.exit_room),
        ("entry", entry, box.entry, limits.entry_room),
    ):
        if any(abs(x - end) < near and abs(end - bound) > 1e-9 for end, bound in zip(ends, room, strict=True)):
            names.append(name)
    if box.floor > limits.firm_base and lowest_point(surface) < box.floor + near:
        names.append("lowest")
    return tuple(names)


def _uncracked_entry(surface: Surfaces, trials: Trials) -> float:
    if isinstance(surface, Arcs):
        x = surface.crossings(lines_of(trials.columns.model.ground))[0]
        return float(np.min(x[x > surface.entry[0]], initial=inf))
    assert trials.setup.crack
    (x1, x2), (y1, y2) = surface.x[0, -2:], surface.y[0, -2:]
    return float(x2 + trials.setup.crack.depth * (x2 - x1) / (y2 - y1)) if y2 > y1 else float(x2)
