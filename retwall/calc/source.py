"""Reads a formula's source into branches: the conditions for each, and the expression that it returns."""

import ast
import inspect
import textwrap
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from retwall.calc.kinds import Value
from retwall.calc.tree import FUNCTIONS, Binary, Call, Expression, Negative, Number, Symbol

_OPERATORS: dict[type[ast.AST], str] = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**", ast.And: "and", ast.Or: "or",
    ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!=",
}  # fmt: skip
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "==", "and": "or", "or": "and"}


class Branch(NamedTuple):
    conditions: tuple[Expression, ...]
    result: Expression


class Source(NamedTuple):
    parameters: dict[str, type[Value]]
    branches: tuple[Branch, ...]


@cache
def parse(body: Callable[..., float]) -> Source:
    definition = ast.parse(textwrap.dedent(inspect.getsource(body))).body[0]
    assert isinstance(definition, ast.FunctionDef)
    parameters = {name: kind for name, kind in body.__annotations__.items() if name != "return"}
    return Source(parameters, tuple(_branches(definition.body, {}, ())))


def _branches(
    statements: Sequence[ast.stmt], names: dict[str, Expression], conditions: tuple[Expression, ...]
) -> Iterator[Branch]:
    names = dict(names)
    for statement in statements:
        match statement:
            case ast.Expr(value=ast.Constant()) | ast.If(body=[ast.Raise()], orelse=[]):
                pass
            case ast.Assign(targets=[ast.Name(id=name)], value=value):
                names[name] = _expression(value, names)
            case ast.If(test=test, body=[*_, ast.Return()] as body, orelse=[]):
                condition = _expression(test, names)
                yield from _branches(body, names, (*conditions, condition))
                conditions = (*conditions, _opposite(condition))
            case ast.Return(value=ast.expr() as value):
                yield Branch(conditions, _expression(value, names))
            case _:
                raise TypeError(f"a formula cannot print `{ast.unparse(statement)}`")


def _opposite(condition: Expression) -> Expression:
    assert isinstance(condition, Binary)
    if condition.operator in ("and", "or"):
        return Binary(_OPPOSITE[condition.operator], _opposite(condition.left), _opposite(condition.right))
    return condition._replace(operator=_OPPOSITE[condition.operator])


def _expression(node: ast.expr, names: dict[str, Expression]) -> Expression:
    match node:
        case ast.Constant(value=int() | float() as number):
            return Number(repr(number).removesuffix(".0"))
        case ast.Name(id=name):
            return names.get(name, Symbol(name))
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return Negative(_expression(operand, names))
        case (
            ast.BinOp(left=left, op=sign, right=right)
            | ast.Compare(left=left, ops=[sign], comparators=[right])
            | ast.BoolOp(op=sign, values=[left, right])
        ) if type(sign) in _OPERATORS:
            return Binary(_OPERATORS[type(sign)], _expression(left, names), _expression(right, names))
        case ast.Call(func=ast.Name(id="radians"), args=[angle]):
            return Binary("/", Binary("*", _expression(angle, names), Symbol("pi")), Number("180"))
        case ast.Call(func=ast.Name(id="power"), args=[base, exponent]):
            return Binary("**", _expression(base, names), _expression(exponent, names))
        case ast.Call(func=ast.Name(id=name), args=arguments, keywords=[]) if name in FUNCTIONS:
            return Call(name, tuple(_expression(argument, names) for argument in arguments))
    raise TypeError(f"a formula cannot print `{ast.unparse(node)}`")
