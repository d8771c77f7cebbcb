"""The figures of the pressures on a wall with a footing or a cap."""

from collections.abc import Callable, Sequence

from retwall.calc.kinds import Pressure
from retwall.mechanics.pushes import Push
from retwall.model.rules import Rules
from retwall.model.section import Section
from retwall.parts.footing.geometry import Footing
from retwall.parts.footing.loads import FootingLoads
from retwall.parts.stability.bearing import Contact
from retwall.parts.stability.passive import Passive
from retwall.results.chapters import Figure
from retwall.results.drawing import Drawing, Ordinates, Region, Shape


def thrust_figure(make_section: Callable[[], Section], pushes: Sequence[Push], x: float, base: float) -> Figure:
    """The pressures behind a wall that has no bearing pressure, on the plane at a distance `x`."""
    return Figure("Unfactored pressures", lambda: Drawing(_with_thrust(make_section(), pushes, x, base)), brief=True)


def _with_thrust(section: Section, pushes: Sequence[Push], x: float, base: float) -> list[Shape]:
    from retwall.parts.section_drawing import extent, outline, thrusts

    below = [mark for mark in section.marks if isinstance(mark, Region)]  # piles, piers and pads
    return [*outline(section, extent(section)), *below, *thrusts(pushes, x, base)]


def pressures(
    make_section: Callable[[], Section], footing: Footing, loads: FootingLoads, passive: Passive,
    contact: Contact | None, rules: Rules,
) -> Drawing:  # fmt: skip
    """The pressures on the heel plane and in front, and the bearing pressure of the service case."""
    from retwall.parts.section_drawing import ordinates

    section = make_section()
    toe = section.face - footing.toe
    heel, base = toe + footing.width, footing.underside
    shapes = _with_thrust(section, [*loads.pushes, *loads.seismic], heel, base)
    shapes += ordinates([passive.diagram], toe, passive.bottom, "Passive", (-1.0, 0.0))
    if contact:
        q_toe, q_heel, length = contact.reaction
        start = toe if q_toe >= q_heel else heel - length
        uniform = rules.assumption("bearing_distribution", str) == "meyerhof"
        values = [max(q_toe, q_heel)] * 2 if uniform else [q_toe, q_heel]
        shapes.append(
            Ordinates(
                [(start, passive.bottom), (start + length, passive.bottom)], values, Pressure, (0.0, -1.0), "Bearing"
            )
        )
    return Drawing(shapes)
