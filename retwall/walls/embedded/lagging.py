"""Lagging and planks, as simple spans between the piles."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import partial
from itertools import repeat
from operator import neg

from retwall.calc.formula import formula, found
from retwall.calc.kinds import Length, LineMoment, Pressure, Ratio, Value
from retwall.calc.numbers import NOISE
from retwall.mechanics.pile_beam import reaching
from retwall.mechanics.pushes import Diagram
from retwall.mechanics.timber import plank_moment, timber_code
from retwall.model.rules import CheckKind, Rules
from retwall.parts.members.member import no_code
from retwall.results.chapters import Item
from retwall.results.checks import Trial
from retwall.walls.embedded.cut import Cut
from retwall.walls.embedded.net_load import NetLoad

FLEXURE = CheckKind("lagging.flexure", "Lagging flexure", "use thicker or stronger boards, or set the piles closer")


@formula(Pressure, "p_l")
def lagging_pressure(f_a: Ratio, p: Pressure, u: Pressure) -> float:
    """Pressure on the lagging."""
    return f_a * p + u


@formula(LineMoment, "M_l")
def lagging_moment(p_l: Pressure, l: Length) -> float:
    """Moment per height of lagging."""
    return abs(p_l) * l**2 / 8


def lagging_items(cut: Cut, rules: Rules) -> Iterator[Item]:
    lagging, water = cut.wall.lagging, cut.frame.pressures.water
    if water and water.pieces[0].top > NOISE:
        rules.warn("water-on-lagging", "water stands against the lagging, which leaks and loses soil; drain it")
    code = timber_code(rules)
    if lagging is None:
        reason = "it needs wall.lagging; add that, or `accept` this check" if code else no_code("timber")
        yield rules.skip(FLEXURE, reason, essential=True)
        return
    for case in cut.service_cases:
        pressures = [
            (run.name, cut.once(run, ("lagging", case), partial(_greatest_pressure, run, lagging.arching)))
            for run in cut.runs(case)
        ]
        yield rules.publish("lagging.pressure", max((p for _, p in pressures), key=abs), case.name)
        if code is None:
            yield rules.skip(FLEXURE, no_code("timber"), case, essential=True)
        elif (stress := code.bending(lagging.timber, bool(case.needs))) is None:
            reason = f"it needs {lagging.timber.block.prefix}bending; add that, or `accept` this check"
            yield rules.skip(FLEXURE, reason, case, essential=True)
        else:
            capacity = plank_moment(stress, lagging.timber.depth)
            trials = [Trial(name, lagging_moment(p, lagging.span), capacity) for name, p in pressures]
            yield rules.governing(FLEXURE, trials, case, code.name)


def _greatest_pressure(run: NetLoad, arching: Ratio) -> Pressure:
    """Arching relieves what comes through the soil; water and wind act in full."""
    frame, spacing, inputs = run.frame, run.frame.wall.spacing or 1, list[Value]()
    levels, unarched = frame.spans.levels, [each for each in run.loads if each[0].source.action[0] == "W"]
    through = tuple([each for each in run.loads if each not in unarched]) if unarched else run.loads
    (arched, _), (full, _) = frame.driving(through), frame.spans.summed(unarched)
    first = 2 * bisect_left(levels, -frame.height - NOISE, key=neg)  # of the boards' ordinates
    together = map(lagging_pressure.plain, repeat(float(arching)), arched[first:], full[first:])
    sizes = list(map(abs, together if unarched else arched[first:]))
    p = u = y = 0.0
    if peak := max(sizes, default=0.0):
        index = first + next(reaching(peak / (1 + NOISE), sizes))
        p, u, y = arched[index] / spacing, full[index] / spacing, levels[(index + 1) // 2]
    for term, _ in run.loads:
        if type(term.push) is Diagram:
            inputs += (
                piece.lower for piece in term.push.pieces if piece.top > NOISE and piece.bottom <= y <= piece.top
            )
    level = found(Length, y, "y_l", "Elevation of the most loaded board", "where the pressure is greatest", inputs)
    earth = found(Pressure, p, "p", "Earth and surcharge pressure there", "the sum of the diagrams", (level,))
    return lagging_pressure(arching, earth, found(Pressure, u, "u", "Net water there", "from its diagram", (level,)))
