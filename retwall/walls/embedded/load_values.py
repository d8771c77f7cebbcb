"""The chapters on the pressures, and the forces that they give above the excavation line."""

from collections.abc import Iterator, Sequence

from retwall.calc.formula import DATUM, combined, negated
from retwall.calc.kinds import AnyForce, Length, Value
from retwall.calc.numbers import NOISE
from retwall.mechanics.coefficients import fluid_pressure
from retwall.mechanics.loads import load_values
from retwall.mechanics.pushes import Push, pressure_between
from retwall.mechanics.seismic import increment_values, quake_values
from retwall.model.cases import Case
from retwall.model.rules import Rules
from retwall.parts.pressure_values import coefficient_values
from retwall.results.chapters import Cell, Chapter, Figure, Item, Table
from retwall.walls.embedded.above import times_width
from retwall.walls.embedded.cut import Cut
from retwall.walls.embedded.pressures import Resistance, resisting_width


def pressure_chapters(
    cut: Cut, applied: Sequence[Push], built: Length | None, figure: Figure, rules: Rules
) -> Iterator[Chapter]:
    """A wall that no embedment can hold is shown as deep as it is high."""
    pressures, site = cut.frame.pressures, cut.site
    items = coefficient_values(pressures.earth, rules)
    if width := resisting_width(cut.wall, site.soil_under(0)):
        items.append(rules.publish("pile.passive_width", width))
    items += _coefficients(cut, pressures.static, rules.unfactored(), rules)
    used = {term.source: term.push for term in pressures.loads}  # a concentrated force is spread by now
    pushes = [used.get(push.source, push) for push in applied]
    items += load_values(site, [push.above(DATUM) for push in pushes], pushes, rules)
    toe = negated(built or site.ground.retained_height).named("y_toe", "Elevation of the toe")
    items += _ordinates(cut, toe), figure
    known: dict[Push, AnyForce | None] = {}
    for case in (*cut.service_cases, *(case for case in cut.ground_cases if case.sets)):
        resistance = _worst(cut) if case.needs == "seismic" and pressures.seismic else pressures.static
        if case.name != rules.unfactored():
            items.append(rules.publish("pressure.ka_h", pressures.earth.coefficients[0].horizontal, case.name))
            items += _coefficients(cut, resistance, case.name, rules)
        items += _forces(cut, case, resistance, known, rules)
    yield Chapter("Earth pressure", items)
    if cut.quake and (increment := _worst(cut).increment):
        yield Chapter("Earthquake", [*quake_values(cut.quake, rules), *increment_values(increment, rules)])


def _worst(cut: Cut) -> Resistance:
    return max(cut.frame.pressures.seismic, key=lambda each: each.increment.force if each.increment else 0)


def _coefficients(cut: Cut, resistance: Resistance, case: str | None, rules: Rules) -> Iterator[Item]:
    if k := resistance.coefficient:
        fluid = fluid_pressure(k.horizontal, cut.site.soil_under(0).unit_weight)
        yield rules.publish("pressure.kp", k.horizontal, case)
        if rules.settings.partial_factors:
            yield rules.publish("pressure.kp_h", k.horizontal, case)
        yield rules.publish("pressure.passive", fluid.named("p_p", "Passive fluid pressure"), case)
    if apparent := cut.frame.pressures.apparent:
        yield rules.publish("pressure.apparent", apparent.peak, case)


def _ordinates(cut: Cut, toe: Length) -> Table:
    pressures = cut.frame.pressures
    rows: list[Sequence[Cell]] = []
    for term in (*pressures.loads, *pressures.static.front):
        width: list[Length] = [term.width] if term.width else []
        end = DATUM if term.part == "above" else toe
        for top, bottom, upper, lower, _ in getattr(term.push, "pieces", ()):
            if top > end + NOISE:
                if bottom < end:
                    bottom, lower = end, pressure_between(upper, lower, top, bottom, end)
                rows.append((term.source.title, top, bottom, upper, lower, *width))
    columns = ("Pressure", "From elevation", "To elevation", "At the top", "At the bottom", "Width")
    return Table("Unfactored pressures down to the toe", columns[: 5 + bool(cut.wall.spacing)], rows, brief=True)


def _forces(
    cut: Cut, case: Case, resistance: Resistance, known: dict[Push, AnyForce | None], rules: Rules
) -> Iterator[Item]:
    """Above the excavation line, from the triangular diagram even where the apparent one is used."""
    earth, water, apparent = cut.frame.pressures.earth, cut.frame.pressures.water, cut.frame.pressures.apparent
    replaced = [apparent.soil, *apparent.surcharges] if apparent else []
    others = [t.push for t in (*cut.frame.pressures.loads, *resistance.loads) if t.push not in replaced]
    factors = case.runs("service", earth.at_rest)[0].factors

    def summed(id: str, symbol: str, title: str, pushes: Sequence[Push]) -> Item:
        signs, terms = list[float](), list[Value]()
        for push in dict.fromkeys(pushes):
            if push not in known:
                force = push.above(DATUM)
                known[push] = force and times_width(force.size, cut.wall.spacing)
            if (size := known[push]) is not None and push.source.action in factors:
                signs.append(factors[push.source.action])
                terms.append(size)
        return rules.publish(id, combined(cut.frame.force_kind, symbol, title, signs, terms), case.name)

    yield summed("forces.soil", "P_soil", "Force from the soil", [earth.soil])
    yield summed("forces.surcharge", "P_q", "Force from surcharge", earth.surcharges)
    yield summed("forces.water", "P_water", "Net force from water", [water] if water else [])
    yield summed("forces.horizontal", "P", "Force above the excavation line", [earth.soil, *earth.surcharges, *others])
