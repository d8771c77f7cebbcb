"""Tells apart values that share a symbol within one formula, such as the pressures at the two ends of a strip."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import count

from retwall.calc.kinds import Value
from retwall.calc.lines import Line, line
from retwall.calc.origins import Combination, Extreme, Found
from retwall.calc.units import System
from retwall.calc.walk import ancestry, is_step


def restates(value: Value) -> bool:
    """Whether a step only gives its one argument again under the same symbol, perhaps in another unit."""
    plain = isinstance(value.origin, Combination | Extreme) and len(value.args) == 1
    return plain and value.args[0].symbol == value.symbol and value.args[0] == value


class Names:
    def __init__(self, roots: Iterable[Value], groups: Iterable[Sequence[Value]] = ()) -> None:
        """The values of each group are also read together, as those behind a table are."""
        values = list(ancestry(roots, set()))
        steps = [value for value in values if is_step(value)]
        clashing = {id(each) for value in steps for each in _clashes(value)}
        clashing |= {id(each) for group in groups for each in _namesakes(group)}
        taken, given = {value.symbol for value in values}, dict[tuple[str, str], str]()
        self._symbols: dict[int, str] = {}
        for value in steps:
            if id(value) in clashing:
                symbol, key = value.symbol, (value.symbol, f"{value:.9g}")
                if key not in given:
                    names = (f"{symbol},{n}" if "_" in symbol else f"{symbol}_({n})" for n in count(1))
                    given[key] = next(name for name in names if name not in taken)
                    taken.add(given[key])
                self._symbols[id(value)] = given[key]

    def of(self, value: Value) -> str:
        return self._symbols.get(id(value), value.symbol)

    def line(self, value: Value, system: System) -> Line | None:
        return line(value, system, [self.of(argument) for argument in value.args])


def _clashes(value: Value) -> list[Value]:
    if isinstance(value.origin, Found) or restates(value):
        return []
    return [*_namesakes(value.args), *(argument for argument in value.args if argument.symbol == value.symbol)]


def _namesakes(values: Sequence[Value]) -> list[Value]:
    meanings = Counter(symbol for symbol, _ in {(value.symbol, f"{value:.9g}") for value in values})
    return [value for value in values if meanings[value.symbol] > 1]
