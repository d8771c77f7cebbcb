"""The search for the critical surface: its limits, which widen when the minimum lies on one."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import inf, radians, tan
from typing import NamedTuple

import numpy as np

from retwall.mechanics.slip_circles.block_search import critical_block
from retwall.mechanics.slip_circles.circle_search import critical_circle, critical_cut_off
from retwall.mechanics.slip_circles.floors import Floors
from retwall.mechanics.slip_circles.free_search import critical_free
from retwall.mechanics.slip_circles.lines import Line
from retwall.mechanics.slip_circles.lockstep import Task
from retwall.mechanics.slip_circles.methods import Method, for_any_shape
from retwall.mechanics.slip_circles.model import FAR, Array, Stratum
from retwall.mechanics.slip_circles.surfaces import Arcs, Surfaces, lines_of
from retwall.mechanics.slip_circles.trials import Box, Critical, Range, Trials

DOUBLINGS = 4  # of each default limit
_NEAR = 0.02
Reach = dict[str, float]  # how far each default limit is from the base: `exit`, `entry` and `lowest`
Find = Callable[[Box, Array | None, float], Task[Critical | None]]  # from a box, a seed and the factor to beat


class Limits(NamedTuple):
    base: Range  # of the bodies, or a slope's face: the default limits are measured from it
    lowest: float  # of the same
    exit_room: Range  # where exits and entries can be at all; these ends are not limits of the search
    entry_room: Range
    firm_base: float = -inf  # its lowest point
    exit: Range | None = None  # the user's
    entry: Range | None = None
    floor: float | None = None
    nested: bool = True  # within the user's limits the default boxes are searched first, as a wide grid is coarse


class Blocks(NamedTuple):
    floors: Sequence[Line]
    friction_angle: float
    refined: bool = False  # the best surfaces are then freed of their shapes


class Found(NamedTuple):
    critical: Critical | None
    box: Box | None  # the widest that was searched; None if the limits leave no room
    on_limits: tuple[str, ...] = ()  # of `exit`, `entry` and `lowest`
    reach: Reach | None = None

    @property
    def factor(self) -> float:
        return self.critical.factor if self.critical else inf


def lowest_point(surface: Surfaces) -> float:
    if isinstance(surface, Arcs):
        return float(surface.height(np.clip(surface.xc, surface.exit, surface.entry)[:, None])[0, 0])
    return float(surface.y.min())


def search(trials: Trials, limits: Limits, method: Method, blocks: Blocks | None = None) -> Task[Found]:
    circle = yield from _widening(trials, limits, partial(critical_circle, trials, method), sinks=True)
    if not blocks:
        return circle
    other, found = for_any_shape(method), [circle]
    finds: list[Find] = [partial(critical_block, trials, other, Floors(blocks.floors), blocks.friction_angle)]
    finds += [partial(critical_cut_off, trials, other)] if trials.scope.base else []
    for find in finds:
        to_beat = min(each.factor for each in found)
        found.append((yield from _widening(trials, limits, find, sinks=False, to_beat=to_beat)))
    best = min(found, key=lambda each: each.factor)
    if not (blocks.refined and best.critical):
        return best
    reaches = [each.reach for each in found if each.reach]
    return _refined(trials, limits, other, best, {name: max(each[name] for each in reaches) for name in reaches[0]})


def _refined(trials: Trials, limits: Limits, method: Method, best: Found, reach: Reach) -> Found:
    """A limit that held the minimum of the other shapes still counts, since the refinement started there."""
    held = best.on_limits
    for _ in range(DOUBLINGS + 1):
        box = _box(trials, limits, reach)
        free = critical_free(trials, method, box) if box else None
        if not (box and free and free.factor < best.factor * (1 - 1e-6)):
            break
        touched = _touched(free, box, limits, trials, reach, _NEAR)
        best = Found(free, box, tuple(dict.fromkeys(held + touched)), reach)
        wider = {name: 2 * size if name in touched and name not in held else size for name, size in reach.items()}
        if _box(trials, limits, wider) == box:
            break
        reach = wider
    return best


def _widening(trials: Trials, limits: Limits, find: Find, sinks: bool, to_beat: float = inf) -> Task[Found]:
    """Search ever wider boxes for one shape. Blocks do not sink, and take fewer boxes."""
    found, H = Found(None, None), trials.scope.height

    def searched(reach: Reach, share: float = _NEAR, inner: bool = False) -> Task[Found]:
        box, best = _box(trials, limits, reach), found.critical
        if box and inner and limits.nested:
            box = _overlap(box, _box(trials, limits._replace(exit=None, entry=None, floor=None), reach))
        if box is None:
            return found
        if box != found.box:
            new = yield from find(box, best.node if best and found.on_limits else None, min(found.factor, to_beat))
            best = new if new and new.factor < found.factor * (1 - 1e-6) else best
        return Found(best, box, _touched(best, box, limits, trials, reach, share) if best else (), reach)

    reach = {"exit": 3 * H, "entry": 3 * H, "lowest": 2 * H}
    found = yield from searched(reach, inner=True)
    depths = list(_weak_depths(trials, found.factor))
    boxes = list(_wider(trials, limits, depths))
    for wider in boxes if sinks else boxes[-1:]:
        reach = {name: max(size, wider[name]) for name, size in reach.items()}
        found = yield from searched(reach, inner=True)
    found = yield from searched(reach)
    bottomless = -inf in depths and limits.floor is None and limits.firm_base == -inf
    if bottomless if sinks else trials.setup.kh and depths:
        # F may fall for ever with a circle's depth or a shaken block's length. A small slide can hide that, and it
        # falls too slowly to draw the search onto a limit.
        return (yield from searched({name: size * 2**DOUBLINGS for name, size in reach.items()}, share=0.5))
    doubled = Counter[str]()
    # Bodies as wide as they are deep, or a thin pile, may leave no surface in the first box.
    while more := [name for name in reach if name in found.on_limits or not (found.critical or doubled[name])]:
        if not (more := [name for name in more if doubled[name] < DOUBLINGS]):
            break
        doubled.update(more)
        reach = {name: 2 * size if name in more else size for name, size in reach.items()}
        found = yield from searched(reach)
    return found


def _weak_depths(trials: Trials, factor: float) -> Iterator[float]:
    """The elevations to which weak layers may draw a surface down; -inf for a soft one with no bottom.

    A layer is soft if its strength grows with depth no faster than the shear that an earthquake puts on it: with no
    friction, always. Any other is weak if it has less friction or cohesion, or more pore pressure, than one above it.
    """
    model, shaking = trials.columns.model, trials.setup.kh * min(factor, 1e3) / (1 - trials.setup.kv)
    beds = [Stratum(bed.earth, bed.bottom) for bed in model.beds]
    for strata in (*(region.strata for region in model.regions), beds):
        for number, (earth, bottom) in enumerate(strata):
            ru, above = earth.pore_pressure_ratio, [each.earth for each in strata[:number]]
            effective = 1 - ru if ru is not None else 0.45 if model.water else 1
            if tan(radians(earth.friction_angle)) * effective <= shaking:
                yield bottom
            elif above and (
                ru
                or earth.head
                or any(earth.friction_angle < e.friction_angle or earth.cohesion < e.cohesion for e in above)
            ):
                top = min((each.bottom for each in strata[:number] if each.bottom > -inf), default=0.0)
                yield bottom if bottom > -inf else top - trials.scope.height / 2


def _wider(trials: Trials, limits: Limits, depths: Sequence[float]) -> Iterator[Reach]:
    """The boxes that the ground, the loads and the layers call for. A plain section has none."""
    (front, back), marks, H = limits.base, trials.scope.marks, trials.scope.height
    first, last = min([front, *marks]), max([back, *marks])
    ground = np.interp([first, last, *marks], *trials.ground)
    top, bottom = float(ground.max()), min(float(ground.min()), limits.lowest)

    def reach(past: float, floor: float) -> Reach:
        return {"exit": front - first + past, "entry": last - back + past, "lowest": limits.lowest - floor}

    floor = limits.lowest - 2 * H
    if first < front - 3 * H or last > back + 3 * H:  # a low wall on a high slope fails with the slope
        relief = max(top - bottom, H)
        floor = min(floor, bottom - relief)
        yield reach(relief, floor)
    strips = [each.end - each.start for each in trials.columns.model.spreads if max(-each.start, each.end) < FAR]
    # A little under a layer's bottom, so that a surface along it is not on the limit.
    levels = [y - (top - y) / 10 for y in (max(each, limits.firm_base) for each in depths) if -inf < y < limits.lowest]
    if max(strips, default=0) > (0 if depths else 2 * H) or min(levels, default=inf) < limits.lowest - H:
        floor = min([floor, *levels, *(bottom - width for width in strips)])
        floor = max(floor, limits.firm_base)
        yield reach(2 * (top - floor), floor)


def _box(trials: Trials, limits: Limits, reach: Reach) -> Box | None:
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


def _overlap(stated: Box, default: Box | None) -> Box:
    """The part of the stated box that is in the default one; all of it if they do not meet."""
    if default is None:
        return stated
    both = Box(
        _within(stated.exit, default.exit), _within(stated.entry, default.entry), max(stated.floor, default.floor)
    )
    return both if both.exit[0] <= both.exit[1] and both.entry[0] <= both.entry[1] else stated


def _within(wanted: Range, room: Range) -> Range:
    return max(wanted[0], room[0]), min(wanted[1], room[1])


def _touched(
    critical: Critical, box: Box, limits: Limits, trials: Trials, reach: Reach, share: float
) -> tuple[str, ...]:
    """The limits that a surface lies on: a user's closely, and a default one to within a share of its reach."""
    surface, close, names = critical.surface, trials.scope.height / 200, []
    entry = float(surface.entry[0])
    if trials.setup.crack:  # the limit is on the point at which the surface would have met the ground
        entry = _uncracked_entry(surface, trials)
    for name, x, ends, room, stated in (
        ("exit", float(surface.exit[0]), box.exit, limits.exit_room, limits.exit),
        ("entry", entry, box.entry, limits.entry_room, limits.entry),
    ):
        near = close if stated else share * reach[name]
        if any(abs(x - end) < near and abs(end - bound) > 1e-9 for end, bound in zip(ends, room, strict=True)):
            names.append(name)
    near = share * reach["lowest"] if limits.floor is None else close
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
