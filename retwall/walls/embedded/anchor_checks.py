"""The chapters on each row of anchors."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from retwall.calc.formula import formula
from retwall.calc.kinds import Length, LineForce, WholeForce, WholeMoment
from retwall.mechanics.pushes import spread_force
from retwall.model.cases import Case
from retwall.model.rules import Rules
from retwall.parts.anchors.pullout import PULLOUT, Pullout, pullout_for
from retwall.parts.anchors.row import (
    FREE_LENGTH,
    RESISTANCE,
    TENDON,
    anchor_pull,
    free_length_check,
    resistance_check,
    tendon_check,
)
from retwall.results.chapters import Chapter, Item
from retwall.results.checks import Check
from retwall.walls.embedded.balance import LOW_ANCHOR
from retwall.walls.embedded.cut import Cut, Solved
from retwall.walls.embedded.pile_checks import UNBALANCED, unsolved


class _Pulled(NamedTuple):
    """What the runs of one case ask of the rows."""

    runs: Sequence[tuple[str, Sequence[tuple[LineForce, WholeForce]]]]  # each one's name, and `row_force` of each row
    foot: Length  # of the failure plane
    pullouts: dict[int, Pullout]  # by row, once they are worked out


@formula(WholeMoment, "M_w")
def wale_moment(T_h: LineForce, s: Length) -> float:
    """Moment in a continuous wale."""
    return T_h * s**2 / 10


def row_force(solved: Solved, index: int) -> tuple[LineForce, WholeForce]:
    """A row's horizontal force per length of wall, and the pull in one of its anchors."""
    wall = solved.run.frame.wall
    hold, anchor = solved.forces.holds[index], wall.anchors[index]
    if wall.spacing:
        hold = spread_force(hold, wall.spacing).named("T_h", "Horizontal force of the row, per length of wall")
    return hold, anchor_pull(hold, anchor.spacing, anchor.angle)


def anchor_chapters(cut: Cut, first: int, rules: Rules) -> Iterator[Chapter]:
    """`first` is the number of the lowest row that is in place."""
    if not cut.wall.anchors:
        return
    numbers = range(first, first + len(cut.wall.anchors))
    parts = cut.lasting("rows", lambda: [rules.under(f"anchor.{n}", f"Anchor {n}") for n in numbers])
    cases = {case: _pulled(cut, case) for case in dict.fromkeys([*cut.service_cases, *cut.ground_cases])}
    static = cases.get(rules.service_case) or _pulled(cut, rules.service_case)
    free_lengths = {} if isinstance(static, str) else cut.from_foot(static.foot, "free lengths", dict[int, Check])
    for index, (number, part) in enumerate(zip(numbers, parts, strict=True)):
        items: list[Item] = []
        for case, pulled in cases.items():
            if cut.shown:
                items += _values(cut, index, pulled, case, part)
            if case in cut.ground_cases:
                items += _checks(cut, index, pulled, case, part)
        if index not in free_lengths:
            free_lengths[index] = _free_length(cut, index, static, part)
        yield Chapter(f"Anchor {number}", [*items, free_lengths[index]])


def _pulled(cut: Cut, case: Case) -> _Pulled | str:
    solved = cut.solved(case)
    if isinstance(solved, str):
        return solved

    def forces(each: Solved) -> list[tuple[LineForce, WholeForce]]:
        return [row_force(each, index) for index in range(len(cut.wall.anchors))]

    runs = [(each.run.name, cut.once(each.run, ("rows", case), partial(forces, each))) for each in solved]
    foot = min(each.forces.foot for each in solved)
    return _Pulled(runs, foot, cut.from_foot(foot, ("pullouts", case), dict[int, Pullout]))


def _values(cut: Cut, index: int, pulled: _Pulled | str, case: Case, rules: Rules) -> Iterator[Item]:
    forces = [] if isinstance(pulled, str) else [rows[index] for _, rows in pulled.runs]
    hold, pull = max(forces, key=lambda each: each[1]) if forces else (None, None)
    yield rules.publish("horizontal", hold, case.name, LineForce)
    yield rules.publish("force", pull, case.name, WholeForce)
    wale = None if hold is None else wale_moment(hold, cut.wall.anchors[index].spacing)
    yield rules.publish("wale_moment", wale, case.name, WholeMoment)


def _checks(cut: Cut, index: int, pulled: _Pulled | str, case: Case, rules: Rules) -> Iterator[Check]:
    anchor, by_test = cut.wall.anchors[index], rules.settings.partial_factors
    if isinstance(pulled, str):
        kind = RESISTANCE if by_test else TENDON
        yield rules.fail(kind, pulled, case) if pulled == LOW_ANCHOR else unsolved(cut, kind, pulled, case, rules)
        if not by_test:
            yield unsolved(cut, PULLOUT, pulled, case, rules)
        return
    pulls = [(name, rows[index][1]) for name, rows in pulled.runs]
    yield (resistance_check if by_test else tendon_check)(anchor, pulls, case, rules)
    if anchor.deadman or not by_test:  # no test proves the ground in front of a deadman
        if index not in pulled.pullouts:
            pulled.pullouts[index] = pullout_for(anchor, cut.site, pulled.foot, case, rules, cut.quake)
        yield pulled.pullouts[index](pulls)


def _free_length(cut: Cut, index: int, static: _Pulled | str, rules: Rules) -> Check:
    if isinstance(static, str):
        return rules.skip(FREE_LENGTH, UNBALANCED)
    return free_length_check(cut.wall.anchors[index], cut.site, static.foot, rules)
