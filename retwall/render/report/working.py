"""Values as steps: symbol = formula = numbers = result. Remembers what a section has shown, to show it once."""

from collections.abc import Iterable, Sequence

from retwall.calc.kinds import Value
from retwall.calc.numbers import digits
from retwall.calc.origins import Found, Given
from retwall.calc.tree import Number, Symbol
from retwall.calc.units import System
from retwall.calc.walk import ancestry, is_step
from retwall.render.maths.layout import Maths, Side
from retwall.render.maths.names import Names, restates
from retwall.render.maths.symbols import with_unit
from retwall.render.report.blocks import Step, Term, Working
from retwall.results.outcome import Input
from retwall.results.steps import reference


def quantity(value: Value, system: System, count: int = 4) -> str:
    return with_unit(digits(value.number(system), count), value.units[system])


def is_named(value: Value) -> bool:
    return bool(value.symbol) and not value.symbol[0].isdigit()


class Ledger:
    def __init__(self, roots: Iterable[Value], inputs: Sequence[Input], system: System) -> None:
        self.system, self.names = system, Names(roots)
        self._seen: set[int] = set()
        self._listed = {(each.value.symbol, float(each.value)) for each in inputs if isinstance(each.value, Value)}
        self._latest: dict[str, Step] = {}  # by symbol

    def unseen(self, roots: Iterable[Value]) -> list[Value]:
        """What showing these would bring with it, arguments first."""
        return list(ancestry(roots, set(self._seen)))

    def take(self, roots: Iterable[Value]) -> list[Value]:
        return list(ancestry(roots, self._seen))

    def working(self, values: Iterable[Value], title: str = "") -> Working:
        terms, steps = [], []
        for value in values:
            if isinstance(value.origin, Given):
                if is_named(value) and (value.symbol, float(value)) not in self._listed:
                    self._listed.add((value.symbol, float(value)))
                    source = "" if value.origin.source == "default" else value.origin.source
                    terms.append(Term(value.title, self.stated(value), source))
            elif is_step(value) and not restates(value):
                step = self.step(value)
                if self.is_new(value, step):
                    steps.append(step)
        return Working(title, terms, steps)

    def is_new(self, value: Value, step: Step) -> bool:
        """A line is not repeated while its symbol still has that meaning."""
        symbol = self.names.of(value)
        before, self._latest[symbol] = self._latest.get(symbol), step
        return before is None or before[1:] != step[1:]

    def result(self, value: Value) -> Number:
        return Number(digits(value.number(self.system)), value.units[self.system])

    def symbol(self, value: Value) -> Maths:
        return Maths((Side(Symbol(self.names.of(value))),))

    def terms(self, values: Iterable[Value]) -> list[Term]:
        """Results with no working."""
        return list(dict.fromkeys(Term(value.title, self.stated(value), "") for value in values if is_named(value)))

    def stated(self, value: Value) -> Maths:
        result = Side(self.result(value))
        return Maths((Side(Symbol(self.names.of(value))), result) if is_named(value) else (result,))

    def step(self, value: Value) -> Step:
        symbol, result = Symbol(self.names.of(value)), self.result(value)
        printed = self.names.line(value, self.system)
        if printed is None:
            how = value.origin.how if isinstance(value.origin, Found) else ""
            return Step(value.title, Maths((Side(symbol), Side(result, "result"))), how=how)
        symbolic, numeric = printed.formula
        sides = [Side(symbol)]
        if symbolic not in (numeric, symbol, result):
            sides.append(Side(symbolic))
        if not isinstance(numeric, Number):
            sides.append(Side(numeric, "numeric"))
        conditions = [(Maths((Side(a),)), Maths((Side(b),))) for a, b in printed.conditions]
        return Step(value.title, Maths((*sides, Side(result, "result"))), reference(value), conditions)
