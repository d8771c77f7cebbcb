"""Quantities and variables of a cantilever wall."""

from collections.abc import Mapping

from retwall.model.rules import Rules
from retwall.parts.analysis import Analysis
from retwall.parts.bar_schedule import footing_bars, stem_bars, with_bars
from retwall.parts.footed_variables import footing_edits, footing_variables, stem_edits, stem_space
from retwall.parts.quantities import Takeoff, bodies, earthwork, formwork
from retwall.parts.variables import Draft, Edits, Option, Space, as_chosen
from retwall.walls.cantilever import Cantilever


def takeoff(wall: Cantilever, analysis: Analysis, rules: Rules) -> Takeoff:
    section = analysis.section()
    bars = [*stem_bars(wall.stem, wall.footing.thickness, analysis, rules), *footing_bars(wall.footing, rules)]
    return with_bars([*bodies(section), formwork(section), *earthwork(section)], bars, rules)


def space(draft: Draft) -> Space:
    variables, defaults = stem_space(draft)
    height = max(draft.number("ground.retained_height"), draft.wall_height() / 2)

    def edits(choice: Mapping[str, Option]) -> Edits:
        stem = choice.get("wall.stem.1.thickness")
        thickness = stem.size if stem else draft.number("wall.stem.1.thickness")
        return as_chosen(choice) | stem_edits(draft, choice) | footing_edits(draft, choice, thickness)

    return Space([*variables, *footing_variables(draft, height)], defaults, edits)
