"""Decides brackets, fractions and line breaks once, for every notation."""

from collections.abc import Iterator
from functools import partial, reduce
from typing import Literal, NamedTuple, Protocol

from retwall.calc.tree import PRECEDENCE, Binary, Call, Expression, Negative, Number, Symbol, needs_brackets, precedence
from retwall.render.maths.symbols import Factor, factors, unit_text

_WIDEST = 28.5  # ems: anything wider is broken, so that no formula can overflow its column
_SIGNS = {"-": "−", "*": "×", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_FUNCTIONS = {"log": "ln", "asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_TRIGONOMETRIC = ("sin", "cos", "tan")
Role = Literal["symbolic", "numeric", "result"]


class Side(NamedTuple):
    expression: Expression
    role: Role = "symbolic"
    sign: str = "="  # what joins it to the side before


class Maths(NamedTuple):
    """A chain such as symbol = formula = numbers = result."""

    sides: tuple[Side, ...]
    continued: bool = False  # starts with its first side's sign


class Notation(Protocol):
    def number(self, text: str, unit: str, bold: bool) -> str: ...
    def symbol(self, factor: Factor) -> str: ...
    def function(self, name: str) -> str: ...
    def operator(self, sign: str) -> str:
        """A sign between two operands. A space is a product without one."""

    def mark(self, sign: str) -> str:
        """A sign that takes no room around it and does not stretch: a lone bracket, a slash, a leading minus."""

    def row(self, *parts: str) -> str: ...
    def fenced(self, inner: str, fences: str) -> str: ...
    def fraction(self, above: str, below: str) -> str: ...
    def power(self, base: str, exponent: str) -> str: ...
    def root(self, inner: str) -> str: ...
    def line(self, sides: list[tuple[Role, list[str]]]) -> str:
        """The finished markup. A line breaks between sides if it can, else between their pieces."""


def typeset(maths: Maths, notation: Notation) -> str:
    layout, sides = _Layout(notation), list[tuple[Role, list[str]]]()
    for index, (expression, role, sign) in enumerate(maths.sides):
        if role == "result" and isinstance(expression, Number) and not _exponent(expression):
            parts = [notation.number(expression.text.replace("-", "−"), unit_text(expression.unit), True)]
        else:
            parts = layout.broken(_plain(expression))
        if index or maths.continued:
            parts = layout.led(_SIGNS.get(sign, sign), parts)
        sides.append((role, parts))
    return notation.line(sides)


def _exponent(number: Number) -> str:
    mantissa, _, exponent = number.text.partition("e")
    return exponent if _is_number(mantissa) and _is_number(exponent) else ""


def _is_number(text: str) -> bool:
    return text.lstrip("+-").replace(".", "", 1).isdecimal()


def _plain(node: Expression) -> Expression:
    """With `1e-07` as a power of ten, no fraction on top of another, and a symbol such as `2B` as a symbol."""
    match node:
        case Number(text, unit) if exponent := _exponent(node):
            scale = Binary("**", Number("10"), Number(str(int(exponent))))
            product = Binary("*", Number(text.partition("e")[0]), scale)
            return Binary("*", product, Number("", unit)) if unit else product
        case Number(text) if not _is_number(text):
            return Symbol(text)
        case Negative(operand):
            return Negative(_plain(operand))
        case Binary("/", above, below) if (split := _split(above))[1]:
            divisors = reduce(partial(Binary, "*"), (*split[1], below))
            return Binary("/", _plain(reduce(partial(Binary, "*"), split[0])), _plain(divisors))
        case Binary(sign, left, right):
            return Binary(sign, _plain(left), _plain(right))
        case Call(function, arguments):
            return Call(function, tuple(map(_plain, arguments)))
    return node


def _split(node: Expression) -> tuple[list[Expression], list[Expression]]:
    """A chain of products and divisions as its factors and its divisors."""
    if not isinstance(node, Binary) or node.operator not in ("*", "/"):
        return [node], []
    above, below = _split(node.left)
    return ([*above, node.right], below) if node.operator == "*" else (above, [*below, node.right])


def width(node: Expression) -> float:
    """Roughly, in ems."""
    match node:
        case Number(text, unit):
            return 0.5 * (len(text) + len(unit))
        case Symbol(name):
            return sum(0.2 + 0.6 * len(each.base) + 0.37 * len(each.subscript) for each in factors(name))
        case Negative(operand):
            return 1 + width(operand)
        case Call("sqrt" | "abs", (inner,)):
            return 1 + width(inner)
        case Call(_, arguments):
            return 1.9 + sum(0.3 + width(each) for each in arguments)
        case Binary("**", base, exponent):
            return 0.4 + width(base) + 0.7 * width(exponent)
        case Binary("/", above, below) if _stacks(node):
            return 0.4 + max(width(above), width(below))
    assert isinstance(node, Binary)
    sign = _product_sign(node) if node.operator == "*" else node.operator
    return width(node.left) + width(node.right) + {" ": 0.3, "×": 0.9, "/": 0.6}.get(sign, 1.4)


def _stacks(division: Binary) -> bool:
    """A division by one number or symbol stays on the line, which saves a third of a report's height."""
    return not isinstance(division.right, Number | Symbol)


def _is_division(node: Expression) -> bool:
    return isinstance(node, Binary) and node.operator == "/"


def _ends_in_division(node: Expression) -> bool:
    while isinstance(node, Binary) and node.operator == "*":
        node = node.right
    return _is_division(node)


def _leaves(node: Expression) -> Iterator[Expression]:
    if isinstance(node, Binary):
        yield from _leaves(node.left)
        yield from _leaves(node.right)
    elif isinstance(node, Call):
        yield from (leaf for argument in node.arguments for leaf in _leaves(argument))
    elif isinstance(node, Negative):
        yield from _leaves(node.operand)
    else:
        yield node


def _product_sign(node: Binary) -> str:
    """Symbols stand side by side; numbers take a cross."""
    first = node.right
    while isinstance(first, Binary) and not needs_brackets(first, first.left, False):
        first = first.left
    if isinstance(first, Number) and not needs_brackets(node, node.right, True):
        return "×" if first.text else " "
    named = any(isinstance(leaf, Symbol) and leaf.name != "pi" for leaf in _leaves(node))
    return " " if named else "×"


def _compound(node: Expression) -> bool:
    return isinstance(node, Symbol) and len(factors(node.name)) > 1


class _Layout:
    def __init__(self, notation: Notation) -> None:
        self.write = notation

    def whole(self, node: Expression, stack: bool = False, flat: bool = False) -> str:
        """`stack` asks for a fraction where a slash could be misread; `flat` for a slash, in an exponent."""
        write = self.write
        match node:
            case Number(text, unit):
                return write.number(text.replace("-", "−"), unit_text(unit), False)
            case Symbol(name):
                parts = [write.symbol(each) for each in factors(name)]
                return parts[0] if len(parts) == 1 else write.row(*parts)
            case Negative(operand):
                return write.row(write.mark("−"), self._within(operand, _negates_more(operand)))
            case Call("sqrt", (inner,)):
                return write.root(self.whole(inner))
            case Call("abs", (inner,)):
                return write.fenced(self.whole(inner), "||")
            case Call(function, arguments):
                return write.row(write.function(_FUNCTIONS.get(function, function)), self._arguments(arguments))
            case Binary("**", Call(function, arguments), Number("2")) if function in _TRIGONOMETRIC:
                squared = write.power(write.function(function), write.number("2", "", False))
                return write.row(squared, self._arguments(arguments))
            case Binary("**", base, exponent):
                bracket = needs_brackets(node, base, False) or _compound(base)
                bracket |= isinstance(base, Call) and base.function != "abs"
                return write.power(self._within(base, bracket), self.whole(exponent, flat=True))
            case Binary("/", above, below) if stack or _compound(below) or (_stacks(node) and not flat):
                return write.fraction(self.whole(above), self.whole(below))
        assert isinstance(node, Binary)
        product = node.operator == "*"
        left = self._within(node.left, needs_brackets(node, node.left, False), product or _is_division(node))
        right = self._within(node.right, needs_brackets(node, node.right, True), stack and product)
        if node.operator == "/":
            return write.row(left, write.mark("/"), right)
        sign = _product_sign(node) if product else _SIGNS.get(node.operator, node.operator)
        return write.row(left, write.operator(sign), right)

    def _within(self, node: Expression, brackets: bool, stack: bool = False) -> str:
        if brackets:
            return self.write.fenced(self.whole(node), "()")
        return self.whole(node, stack and _ends_in_division(node))

    def _arguments(self, arguments: tuple[Expression, ...]) -> str:
        parts = [part for each in arguments for part in (self.write.operator(","), self.whole(each))]
        return self.write.fenced(self.write.row(*parts[1:]), "()")

    def broken(self, node: Expression, stack: bool = False) -> list[str]:
        """The expression in pieces, none much wider than `_WIDEST`."""
        write = self.write
        if isinstance(node, Number | Symbol) or width(node) <= _WIDEST:
            return [self.whole(node, stack and _ends_in_division(node))]
        match node:
            case Negative(operand):
                first, *rest = self._opened(operand, _negates_more(operand))
                return [write.row(write.mark("−"), first), *rest]
            case Call("sqrt", (inner,)):
                return self.broken(Binary("**", inner, Number("0.5")))
            case Call(function, arguments):
                lists = [self.broken(each) for each in arguments]
                for each in lists[:-1]:
                    each[-1] = write.row(each[-1], write.operator(","))
                first, *rest = self._bracketed([piece for each in lists for piece in each])
                return [write.row(write.function(_FUNCTIONS.get(function, function)), first), *rest]
            case Binary("**", base, exponent):
                *rest, last = self.broken(base)
                pieces = [*rest, write.row(last, write.power(write.mark(")"), self.whole(exponent, flat=True)))]
                return [write.row(write.mark("("), pieces[0]), *pieces[1:]]
        assert isinstance(node, Binary)
        left = self._opened(node.left, needs_brackets(node, node.left, False), node.operator in "*/")
        right = self._opened(node.right, needs_brackets(node, node.right, True) or _compound(node.right))
        return left + self.led(_SIGNS.get(node.operator, node.operator), right)

    def led(self, sign: str, pieces: list[str]) -> list[str]:
        return [self.write.row(self.write.row(), self.write.operator(sign), pieces[0]), *pieces[1:]]

    def _opened(self, node: Expression, brackets: bool, stack: bool = False) -> list[str]:
        if brackets and width(node) <= _WIDEST:
            return [self._within(node, True)]
        return self._bracketed(self.broken(node)) if brackets else self.broken(node, stack)

    def _bracketed(self, pieces: list[str]) -> list[str]:
        pieces[0] = self.write.row(self.write.mark("("), pieces[0])
        pieces[-1] = self.write.row(pieces[-1], self.write.mark(")"))
        return pieces


def _negates_more(operand: Expression) -> bool:
    """Whether a leading minus needs brackets after it."""
    return precedence(operand) <= PRECEDENCE["+"] or any(
        isinstance(part, Negative) or (isinstance(part, Number) and part.text.startswith("-"))
        for part in (operand, next(_leaves(operand)))
    )
