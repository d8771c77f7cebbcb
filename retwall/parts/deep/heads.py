"""What one bay of a wall puts on the heads of its piles or its pier."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from retwall.calc.formula import formula
from retwall.calc.kinds import Length, LineForce, LineMoment, WholeForce, WholeMoment
from retwall.mechanics.forces import HEAVY, LIGHT, PUSHES, Loading, Totals
from retwall.model.cases import Case, Purpose, Run
from retwall.model.rules import Rules
from retwall.parts.panel_loads import bay_force
from retwall.parts.stability import counted_friction

_LEAST_WEIGHT = 0.6  # ASCE 7's 0.6D + H: nothing else gives the weight a margin against overturning
_WEIGHTS = "DC.weight", "EV.weight", "ES.weight", "WA.weight"


@formula(WholeMoment, "M")
def head_moment(S: Length, M_o: LineMoment, V: LineForce, x_c: Length, M_r: LineMoment) -> float:
    """Moment from one bay about the center of the foundation, toward the toe."""
    return S * (M_o + V * x_c - M_r)


class Loads(NamedTuple):
    """Per length of wall, with the horizontal forces' moments about the level of the heads."""

    whole: Loading
    patterned: Loading | None = None  # without the live weight on the heel, where other live weights could stay on


class Head(NamedTuple):
    """One arrangement of one run."""

    name: str
    run: Run
    vertical: frozenset[str]  # the vertical actions that are on
    V: WholeForce
    P: WholeForce
    M: WholeMoment
    full: bool = False  # toward the toe, with every weight on


def heads(loads: Loads, spacing: Length, center: Length, case: Case, purpose: Purpose, rules: Rules) -> list[Head]:
    """`center` is measured as the arms of the vertical forces are. Each run goes both ways, live weights on and off."""
    return list(_heads(loads, spacing, center, case, purpose, counted_friction("bearing", rules)))


def _heads(
    loads: Loads, spacing: Length, center: Length, case: Case, purpose: Purpose, friction: frozenset[str]
) -> Iterator[Head]:
    def head(totals: Totals, name: str, vertical: frozenset[str], full: bool = False) -> Head:
        V, Mr = (
            totals.force(vertical | friction, "V", "Vertical force"),
            totals.moment(vertical | friction, "M_r", "Moment of the vertical force"),
        )
        P, Mo = totals.force(PUSHES, "F_h", "Horizontal force"), totals.moment(PUSHES, "M_o", "Overturning moment")
        down = bay_force(spacing, V).named("V", "Vertical force from one bay")
        across = bay_force(spacing, P).named("P", "Horizontal force from one bay")
        return Head(name, totals.run, vertical, down, across, head_moment(spacing, Mo, V, center, Mr), full)

    for reversed in (False, True):
        for totals in loads.whole.runs(case, purpose, reversed):
            for index, (name, vertical) in enumerate(totals.arrangements()):
                yield head(totals, name, vertical, not reversed and not index)
            if purpose == "stability":
                name = f"{totals.run.name}, weights at {_LEAST_WEIGHT:g}"
                yield head(Totals(totals.run.scaled(_LEAST_WEIGHT, *_WEIGHTS), totals.sums), name, LIGHT)
    for totals in loads.patterned.runs(case, purpose) if loads.patterned else ():
        yield head(totals, f"{totals.run.name}, heel unloaded", HEAVY)


def published(runs: Sequence[Head]) -> Head:
    """The run whose figures are a case's values: full weight, live loads on."""
    return max((head for head in runs if head.full), key=lambda head: head.P)
