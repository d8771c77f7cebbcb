"""The bars of a wall as a schedule: for an estimate and for the drawings, and no substitute for shop drawings."""

from collections.abc import Sequence

from retwall.calc.formula import found
from retwall.calc.kinds import Length, LineWeight, Size
from retwall.model.rules import Rules
from retwall.parts.sizing.quantities import Amount, Takeoff
from retwall.results.bars import Bar, Rebar
from retwall.results.chapters import Cell, Deferred, Table

_COLUMNS = "Mark", "Place", "Size", "Spacing", "Shape", "Length", "Weight"


def with_bars(amounts: Sequence[Amount], rebar: Rebar, rules: Rules) -> Takeoff:
    schedule = Table("Bar schedule", _COLUMNS, Deferred(lambda: [_row(bar, rules) for bar in rebar.bars]))
    return Takeoff([*amounts, Amount("rebar", rebar.weight)], [schedule] if rebar.bars else [])


def _row(bar: Bar, rules: Rules) -> Sequence[Cell]:
    spacing = rules.show(Size(bar.spacing)) if bar.spacing else f"{bar.count} bars"
    length = "" if bar.length is None else rules.show(Length(bar.length)) + ", mean" * bool(bar.varies)
    weight = found(LineWeight, bar.weight, "w", f"Weight of {bar.mark}", "area times length")
    return bar.mark, bar.place, bar.size, spacing, "; ".join(filter(None, (bar.form, bar.note))), length, weight
