"""Expression trees, and their text in Python syntax."""

import operator
from collections.abc import Callable
from typing import Any, NamedTuple

from retwall.calc import functions


class Number(NamedTuple):
    text: str
    unit: str = ""  # only on a constant in the symbolic form of a line


class Symbol(NamedTuple):
    """`gamma_w`, `f'_c`, `phi M_n`: Greek letters by name, a subscript after `_`, factors apart by spaces."""

    name: str


class Negative(NamedTuple):
    operand: "Expression"


class Binary(NamedTuple):
    operator: str  # a key of PRECEDENCE
    left: "Expression"
    right: "Expression"


class Call(NamedTuple):
    function: str  # a key of FUNCTIONS
    arguments: tuple["Expression", ...]


Expression = Number | Symbol | Negative | Binary | Call

PRECEDENCE = {"or": 1, "and": 2, "+": 4, "-": 4, "*": 5, "/": 5, "**": 7} | dict.fromkeys(
    ("<", "<=", ">", ">=", "==", "!="), 3
)
_NEGATIVE, _ATOM = 6, 8
FUNCTIONS: dict[str, Callable[..., float]] = {"min": min, "max": max, "abs": abs}
FUNCTIONS |= {
    name: getattr(functions, name) for name in ("sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "log")
}
OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "**": operator.pow,
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "==": operator.eq, "!=": operator.ne,
}  # fmt: skip


def precedence(node: Expression) -> int:
    if isinstance(node, Binary):
        return PRECEDENCE[node.operator]
    if isinstance(node, Negative) or (isinstance(node, Number) and node.text.startswith("-")):
        return _NEGATIVE
    return PRECEDENCE["*"] if isinstance(node, Number) and node.unit else _ATOM


def needs_brackets(parent: Binary, child: Expression, right: bool) -> bool:
    outer, inner = PRECEDENCE[parent.operator], precedence(child)
    if parent.operator == "**":
        return inner < _ATOM
    if not right:
        return inner < outer
    if outer >= PRECEDENCE["+"] and _starts_negative(child):
        return True
    return inner < outer or (inner == outer and parent.operator in "-/")


def _starts_negative(node: Expression) -> bool:
    while isinstance(node, Binary) and not needs_brackets(node, node.left, False):
        node = node.left
    return precedence(node) == _NEGATIVE


def python(node: Expression) -> str:
    """The expression in Python syntax."""
    if isinstance(node, Number):
        return f"{node.text} {node.unit}".rstrip()
    if isinstance(node, Symbol):
        return node.name
    if isinstance(node, Call):
        return f"{node.function}({', '.join(map(python, node.arguments))})"
    if isinstance(node, Negative):
        inner = python(node.operand)
        return f"-({inner})" if precedence(node.operand) < _ATOM else f"-{inner}"
    left, right = python(node.left), python(node.right)
    if needs_brackets(node, node.left, False):
        left = f"({left})"
    if needs_brackets(node, node.right, True):
        right = f"({right})"
    return f"{left}**{right}" if node.operator == "**" else f"{left} {node.operator} {right}"


def evaluate(node: Expression, terms: list[float] | None = None) -> float:
    """The value of a numeric expression as printed. The size of each term of a sum is added to `terms`."""
    if isinstance(node, Number):
        return float(node.text)
    if isinstance(node, Symbol):
        return {"pi": functions.pi}[node.name]
    if isinstance(node, Call):
        return FUNCTIONS[node.function](*(evaluate(argument, terms) for argument in node.arguments))
    if isinstance(node, Negative):
        return -evaluate(node.operand, terms)
    left = evaluate(node.left, terms)
    if node.operator in ("and", "or"):
        return evaluate(node.right) if bool(left) == (node.operator == "and") else left
    right = evaluate(node.right, terms)
    if terms is not None and node.operator in "+-":
        terms += abs(left), abs(right)
    return float(OPERATORS[node.operator](left, right))
