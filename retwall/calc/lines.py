"""A computed value as a line that a reader can follow: its formula in symbols, then in numbers."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from retwall.calc.kinds import Value
from retwall.calc.numbers import NOISE, digits
from retwall.calc.origins import Combination, Extreme, Formula
from retwall.calc.source import Branch, parse
from retwall.calc.substitution import Operand, Substitution
from retwall.calc.tree import Binary, Call, Expression, Negative, Number, Symbol, evaluate
from retwall.calc.units import System

_TOLERANCE = 5e-4
_MOST_DIGITS = 17


class Form(NamedTuple):
    symbolic: Expression
    numeric: Expression


class Line(NamedTuple):
    formula: Form
    conditions: tuple[Form, ...]  # why this branch of the formula was taken


def line(value: Value, system: System, symbols: Sequence[str] = ()) -> Line | None:
    """The line for a value, with enough digits to give that value. None for an input or a search's answer.

    `symbols` stand in for those of its arguments.
    """
    origin, symbols = value.origin, symbols or [arg.symbol for arg in value.args]
    if isinstance(origin, Formula):
        operands, branch = _taken(origin.body, value.args, symbols)
    elif isinstance(origin, Combination | Extreme):
        operands = {str(i): Operand(symbols[i], arg, type(value)) for i, arg in enumerate(value.args)}
        branch = Branch((), _written(origin, len(operands)))
    else:
        return None
    for count in range(4, _MOST_DIGITS + 1):
        numbers = Substitution(operands, system, count)
        conditions = tuple(Form(*numbers.term(condition)[:2]) for condition in branch.conditions)
        printed = Line(Form(*numbers.result(branch.result, type(value))[:2]), conditions)
        if _gives(printed, value.number(system), strict=count < 12):
            break
    return printed._replace(conditions=tuple(form for form in conditions if _has_symbol(form.symbolic)))


def _has_symbol(node: Expression) -> bool:
    if isinstance(node, Binary):
        return _has_symbol(node.left) or _has_symbol(node.right)
    if isinstance(node, Call):
        return any(map(_has_symbol, node.arguments))
    return _has_symbol(node.operand) if isinstance(node, Negative) else isinstance(node, Symbol)


def _taken(
    body: Callable[..., float], args: tuple[Value, ...], symbols: Sequence[str]
) -> tuple[dict[str, Operand], Branch]:
    source = parse(body)
    operands = {
        name: Operand(symbol, arg, type(arg) if kind.variants or kind is Value else kind)
        for (name, kind), arg, symbol in zip(source.parameters.items(), args, symbols, strict=True)
    }
    exact = Substitution(operands, None, _MOST_DIGITS)
    for branch in source.branches[:-1]:
        if all(evaluate(exact.term(condition).numeric) for condition in branch.conditions):
            return operands, branch
    return operands, source.branches[-1]


def _written(origin: Combination | Extreme, count: int) -> Expression:
    names = [Symbol(str(i)) for i in range(count)]
    if isinstance(origin, Extreme):
        return Call(origin.function, tuple(names)) if count > 1 else names[0]
    result: Expression | None = None
    for factor, name in zip(origin.factors or (1,) * count, names, strict=True):
        term = name if abs(factor) == 1 else Binary("*", Number(digits(abs(factor), 10)), name)
        if result is None:
            result = Negative(term) if factor < 0 else term
        else:
            result = Binary("-" if factor < 0 else "+", result, term)
    return result or Number("0")


def _gives(printed: Line, number: float, strict: bool) -> bool:
    """A result that is a difference near 0, or a condition that is a tie, cannot be had from any digits."""
    terms: list[float] = []
    try:
        miss = abs(evaluate(printed.formula.numeric, terms) - number)
        holds = all(evaluate(condition.numeric) for condition in printed.conditions)
    except (ArithmeticError, ValueError, TypeError):
        return False
    noise = NOISE * max(terms, default=0)
    close = miss <= _TOLERANCE * abs(number) or (abs(number) <= noise and miss <= noise)
    return close and (holds or not strict)
