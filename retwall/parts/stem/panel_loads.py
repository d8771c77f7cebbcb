"""The loads on a stem that spans along the wall between supports: ribs or pilasters."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from retwall.calc.formula import DATUM, combined, formula, found, positive
from retwall.calc.kinds import AnyForce, AnyMoment, Length, LineForce, LineMoment, Pressure, WholeForce, WholeMoment
from retwall.calc.numbers import NOISE
from retwall.mechanics.elastic import ElasticPush
from retwall.mechanics.forces import PUSHES, Loading, Totals
from retwall.mechanics.pushes import Diagram, LinePush, Push, pressure_between, spread_force, with_other_posts
from retwall.model.cases import Case, Purpose, Run
from retwall.model.loads import Concentrated
from retwall.parts.members.member import Demand
from retwall.parts.stem.loads import StemLoads
from retwall.results.checks import Trial

_SAMPLES = 48
_JUST_BELOW = 1e-7  # metres


@formula(WholeForce, "V")
def bay_force(S: Length, V: LineForce) -> float:
    """Force from one bay."""
    return S * V


@formula(WholeMoment, "M")
def bay_moment(S: Length, M: LineMoment) -> float:
    """Moment from one bay."""
    return S * M


@formula(LineForce, "P")
def panel_line_load(F: WholeForce, L: Length) -> float:
    """Line load that stands for a concentrated force on a panel."""
    return 2 * F / L


@formula(Pressure, "p")
def band_pressure(P: LineForce, L: Length, H: Length) -> float:
    """Line load as a pressure over a band a quarter of the span high."""
    return P / min(L / 4, H)


@formula(LineMoment, "M")
def fixed_span_moment(w: Pressure, L: Length) -> float:
    """Moment at the supports of a continuous span."""
    return w * L**2 / 12


@formula(LineMoment, "M")
def simple_span_moment(w: Pressure, L: Length) -> float:
    """Moment in a simple span."""
    return w * L**2 / 8


@formula(LineForce, "V")
def span_shear(w: Pressure, L: Length) -> float:
    """Shear at the supports."""
    return w * L / 2


def greatest_first(trials: Iterable[Trial]) -> list[Trial]:
    """Against a capacity of 0 every run fails alike, and the first is the one reported."""
    return sorted(trials, key=lambda trial: -(trial.demand or 0))


def on_bay(spacing: Length, demand: Demand) -> Demand:
    """What one support takes of a demand per length of wall."""
    moment: AnyMoment = bay_moment(spacing, demand.moment)
    axial: AnyForce | None = None if demand.axial is None else bay_force(spacing, demand.axial).named("P")
    return Demand(demand.run, moment, bay_force(spacing, demand.shear), axial)


def on_supports(loads: StemLoads, spacing: Length) -> StemLoads:
    """The loads per length of wall when a concentrated force acts whole on one support."""
    return _as_lines(loads, spacing, lambda force: spread_force(force, spacing))


def on_panel(loads: StemLoads, span: Length) -> StemLoads:
    """The loads per length of wall when a concentrated force acts in the middle of a panel."""
    return _as_lines(loads, span, lambda force: panel_line_load(force, span))


def _as_lines(loads: StemLoads, span: Length, spread: Callable[[WholeForce], LineForce]) -> StemLoads:
    others = [
        LinePush(push.source, with_other_posts(spread(push.force.force), push.force, span), push.elevation)
        if isinstance(push, LinePush) and isinstance(push.force, Concentrated)
        else push
        for push in loads.others
    ]
    axials = [a._replace(force=spread(a.force.force)) if isinstance(a.force, Concentrated) else a for a in loads.axials]
    return loads._replace(others=others, axials=axials)


def both_ways(loading: Loading, case: Case, purpose: Purpose) -> Iterator[Totals]:
    """The runs toward the toe, then those toward the heel."""
    yield from loading.runs(case, purpose)
    if any(action not in PUSHES for action in loading.sums):  # an axial load can turn a stem back on its own
        yield from (Totals(run, loading.sums) for run in case.runs(purpose, loading.at_rest, True))
    else:
        yield from loading.runs(case, purpose, True)


class _Band(NamedTuple):
    """A line load, or all that acts above the stem, as a pressure."""

    action: str
    pressure: Pressure
    bottom: float
    top: float


class Profile:
    """The pressure up a panel of some span, read at enough levels to find its greatest value in any run."""

    def __init__(self, loads: StemLoads, span: Length, levels: Sequence[float] = ()) -> None:
        height = loads.stem.height
        self._pushes = [push for push in loads.pushes if not isinstance(push, LinePush)]
        self._bands = [band for push in loads.pushes if (band := _band(push, span, height))]
        breaks = {*levels, *(y for push in self._pushes for y in push.breaks())}
        breaks |= {y for band in self._bands for y in (band.bottom, band.top)}
        breaks |= {segment.top for segment in loads.stem.segments}
        every = {*breaks, *(y - _JUST_BELOW for y in breaks), *(height * i / _SAMPLES for i in range(_SAMPLES))}
        every |= {y for push in self._pushes for y in near_the_load(push)}
        self.levels = sorted(y for y in every if 0 <= y < height - NOISE)
        self._rows = [(push.source.action, [push.at(y) for y in self.levels]) for push in self._pushes]
        self._rows += [(b.action, [b.pressure * _within(b, y) for y in self.levels]) for b in self._bands]
        self._pressures: dict[tuple[float, ...], list[float]] = {}

    def pressures(self, run: Run) -> list[float]:
        """At each of `levels`, positive toward the toe."""
        factors = tuple([run.factors.get(action, 0) for action, _ in self._rows])
        if factors not in self._pressures:
            sums = [0.0] * len(self.levels)
            for factor, (_, row) in zip(factors, self._rows, strict=True):
                if factor:
                    sums = [before + factor * pressure for before, pressure in zip(sums, row, strict=True)]
            self._pressures[factors] = sums
        return self._pressures[factors]

    def worst(self, run: Run, weight: Callable[[float, float], float]) -> tuple[float, Pressure]:
        """The level at which `weight(level, pressure)` is greatest, and the size of the pressure there."""
        weights = list(map(weight, self.levels, self.pressures(run)))
        y = self.levels[weights.index(max(weights))]
        terms = [(p.source.action, _pressure_at(p, y)) for p in self._pushes if p.at(y)]
        terms += [(band.action, band.pressure) for band in self._bands if _within(band, y)]
        terms = [term for term in terms if term[0] in run.factors]
        factors = [run.factors[action] for action, _ in terms]
        return y, positive(combined(Pressure, "p", "Pressure on the panel", factors, [p for _, p in terms]))


def near_the_load(push: Push) -> list[float]:
    """Levels that follow the peak of an elastic pressure, which is sharp under a load close to the wall."""
    if not isinstance(push, ElasticPush):
        return []
    return [push.load.elevation - push.x * share for share in (0.1, 0.25, 0.4, 0.5, 0.58, 0.7, 1, 2, 4, 8)]


def _within(band: _Band, y: float) -> bool:
    return band.bottom - NOISE <= y < band.top - NOISE


def _band(push: Push, span: Length, height: Length) -> _Band | None:
    level, force = float(height), None
    if isinstance(push, LinePush):
        level, force = push.elevation, push.above(DATUM)
    elif push.sums(height)[0]:
        force = push.above(height)
    if force is None:
        return None
    depth = min(span / 4, height)
    bottom = min(max(level - depth / 2, 0), height - depth)
    return _Band(push.source.action, band_pressure(force.size, span, height), bottom, bottom + depth)


def _pressure_at(push: Push, y: float) -> Pressure:
    for top, bottom, upper, lower, _ in push.pieces if isinstance(push, Diagram) else ():
        if bottom - NOISE <= y < top - NOISE:
            if upper is lower or y <= bottom + NOISE:
                return lower
            level = found(Length, y, "y", "Level on the panel", "where the pressure does most")
            return pressure_between(upper, lower, top, bottom, level)
    force, source = push.above(DATUM), push.source
    how, behind = "read from its diagram, where the pressure does most", (force.size,) if force else ()
    return found(Pressure, push.at(y), f"p_{source.tag}", f"{source.title}, pressure", how, behind)
