"""The traced force and moment of each load above a level, on one pile or on a unit length of sheets."""

from retwall.calc.formula import DATUM, difference, formula
from retwall.calc.kinds import AnyForce, AnyMoment, Length, LineForce, LineMoment, WholeForce, WholeMoment
from retwall.mechanics.forces import Force
from retwall.mechanics.pole import moment_below
from retwall.mechanics.pushes import Push
from retwall.walls.embedded.pressures import Term


@formula(WholeForce, "P")
def force_on_pile(P: LineForce, w: Length) -> float:
    """Force on one pile."""
    return P * w


@formula(WholeMoment, "M")
def moment_on_pile(M: LineMoment, w: Length) -> float:
    """Moment on one pile."""
    return M * w


def times_width(force: LineForce, width: Length | None) -> AnyForce:
    return force_on_pile(force, width).named(force.symbol, f"{force.title}, on one pile") if width else force


def _times_width(about: LineMoment, width: Length | None) -> AnyMoment:
    return moment_on_pile(about, width).named(about.symbol, f"{about.title}, on one pile") if width else about


class Moments(dict[Term, AnyMoment | None]):
    """Each load's moment about a level that is not below the excavation line, traced when first asked for."""

    def __init__(self, y: Length) -> None:
        self.y = y

    def __missing__(self, term: Term) -> AnyMoment | None:
        about = None if term.part == "below" else term.push.moment_above(self.y)
        part = self[term] = None if about is None else _times_width(about, term.width)
        return part


class Above(dict[Term, tuple[AnyForce, AnyMoment] | None]):
    """Each load's force above one level and its moment about it, traced when first asked for."""

    def __init__(self, y: Length, datum: "Above | None") -> None:
        """`datum` is the same for the excavation line, if the level lies below that."""
        self.y, self._datum = y, datum
        self._forces: dict[Push, Force | None] = {}

    def __missing__(self, term: Term) -> tuple[AnyForce, AnyMoment] | None:
        part = self[term] = None if term.part == "below" and self._datum is None else self._part(term)
        return part

    def _force(self, push: Push) -> Force | None:
        if push not in self._forces:
            self._forces[push] = push.above(self.y)
        return self._forces[push]

    def _part(self, term: Term) -> tuple[AnyForce, AnyMoment] | None:
        if (force := self._force(term.push)) is None:
            return None
        size, about = force.size, force.moment
        if term.part != "whole" and self._datum is not None:
            upper = self._datum._force(term.push)
            if upper is None and term.part == "above":
                return None
            if upper is not None:
                depth = difference(Length, "z", "Depth below the excavation line", DATUM, self.y)
                carried = moment_below(upper.moment, upper.size, depth).named(about.symbol, about.title)
                if term.part == "above":
                    size, about = upper.size, carried
                else:
                    size = difference(LineForce, size.symbol, f"{size.title}, below", size, upper.size)
                    about = difference(LineMoment, about.symbol, f"{about.title}, below", about, carried)
        return times_width(size, term.width), _times_width(about, term.width)
