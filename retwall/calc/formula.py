"""The ways to make a traced value: a formula, a sum, a choice, a search or a given figure."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from operator import mul
from typing import Any, ParamSpec, Protocol, TypeVar, cast

from retwall.calc.kinds import Angle, Length, Ratio, Value
from retwall.calc.origins import Combination, Extreme, Formula, Found, Given

P = ParamSpec("P")
K = TypeVar("K", bound=Value)
K_co = TypeVar("K_co", bound=Value, covariant=True)

FORMULAS: list[tuple[Formula, type[Value]]] = []  # every formula defined so far, for the test of dimensions
_SUM, _DIFFERENCE, _MAX, _MIN = Combination(), Combination((1, -1)), Extreme("max"), Extreme("min")


# A named tuple from all its fields, without the constructor's Python frame: for the few made dozens of times a section.
packed = tuple.__new__


class OutOfRange(Exception):
    """A formula has no answer for these arguments. The message says why, in the engineer's terms."""


class Traced(Protocol[P, K_co]):
    plain: Callable[..., float]  # the same body on bare floats, for searches and curves

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> K_co: ...


_TRACER = """
def tracer(kind, body, origin, label, leader):
    def traced({args}):
        args = ({args})
        value = {kind}(body({args}))
        value.origin, value.args, value.label = origin, args, label
        return value
    return traced
"""


@cache
def _tracer(count: int, varies: bool) -> Any:
    """Makes the wrapper of a formula with `count` arguments. Named ones, unlike `*args`, let Python inline both calls.

    Where its kind `varies`, the argument at `leader` says whether the result is per length.
    """
    args = "".join(f"a{index}, " for index in range(count))
    names: dict[str, Any] = {}
    exec(_TRACER.format(args=args, kind="kind.variants[args[leader].per_length]" if varies else "kind"), names)
    return names["tracer"]


def formula(kind: type[K], symbol: str, reference: str = "") -> Callable[[Callable[P, float]], Traced[P, K]]:
    """Trace a small pure function. The first line of its docstring is the step's title.

    The body holds arithmetic, `calc.functions`, local names, `if ...: return` and `if ...: raise OutOfRange`.
    Arguments are positional.
    """

    def decorate(body: Callable[P, float]) -> Traced[P, K]:
        origin = Formula(body, reference)
        label = symbol, (body.__doc__ or body.__name__).split("\n")[0].rstrip(".")
        FORMULAS.append((origin, kind))
        kinds = body.__annotations__.values()
        leader = next(i for i, each in enumerate(kinds) if each.variants) if kind.variants else None
        traced = _tracer(body.__code__.co_argcount, leader is not None)(kind, body, origin, label, leader)
        traced.__code__ = traced.__code__.replace()  # Python tunes a code object for one kind and one body
        traced.plain = body
        return cast(Traced[P, K], traced)

    return decorate


def given(kind: type[K], number: float, symbol: str, title: str, source: str, path: str = "") -> K:
    """A figure that is not computed: from a deck `path`, or from the code or table that `source` names."""
    value = kind(number)
    value.origin, value.args, value.label = Given(path, source), (), (symbol, title)
    return value


def constant(number: float) -> Ratio:
    """A code's plain number, which prints as itself."""
    return given(Ratio, number, f"{number:g}", "Constant", "")


def zero(kind: type[K], symbol: str = "0", title: str = "None") -> K:
    """Nothing of a kind. Under the symbol `0` it prints as a plain number and has no step."""
    return total(kind, symbol, title, ())


def found(kind: type[K], number: float, symbol: str, title: str, how: str, inputs: Iterable[Value] = ()) -> K:
    """The answer of a search or a table, with the values that it depends on."""
    value = kind(number)
    value.origin, value.args, value.label = Found(how), tuple(inputs), (symbol, title)
    return value


def total(kind: type[K], symbol: str, title: str, terms: Sequence[Value]) -> K:
    """The sum of the terms. A lone term of this kind stands for itself."""
    if len(terms) == 1 and type(terms[0]) is kind:
        return terms[0]
    value = kind(sum(terms))
    value.origin, value.args, value.label = _SUM, tuple(terms), (symbol, title)
    return value


def difference(kind: type[K], symbol: str, title: str, whole: Value, part: Value) -> K:
    if part.label[0] == "0" and type(whole) is kind:
        return whole
    value = kind(whole - part)
    value.origin, value.args, value.label = _DIFFERENCE, (whole, part), (symbol, title)
    return value


def combined(kind: type[K], symbol: str, title: str, factors: Sequence[float], terms: Sequence[Value]) -> K:
    """The sum of the terms, each times a plain factor such as a load factor or 1/2."""
    value = kind(sum(map(mul, factors, terms)))
    value.origin, value.args, value.label = packed(Combination, (tuple(factors),)), tuple(terms), (symbol, title)
    return value


def greatest(kind: type[K], symbol: str, title: str, terms: Sequence[Value]) -> K:
    return _extreme(kind, (symbol, title), terms, _MAX, max(terms))


def least(kind: type[K], symbol: str, title: str, terms: Sequence[Value]) -> K:
    return _extreme(kind, (symbol, title), terms, _MIN, min(terms))


def not_below_zero(value: K) -> K:
    """The value, or a printed step that raises it to 0."""
    return value if value >= 0 else greatest(type(value), value.symbol, value.title, (value, zero(type(value))))


def positive(value: K) -> K:
    """The size of a signed value."""
    return negated(value) if value < 0 else value


def negated(value: K, title: str = "") -> K:
    return combined(type(value), value.symbol, title or value.title, (-1,), (value,))


def _extreme(kind: type[K], label: tuple[str, str], terms: Sequence[Value], origin: Extreme, number: float) -> K:
    if len(terms) == 1 and type(terms[0]) is kind:
        return terms[0]
    value = kind(number)
    value.origin, value.args, value.label = origin, tuple(terms), label
    return value


DATUM = zero(Length)
LEVEL = zero(Angle)
NO_RATIO = zero(Ratio)
ONE = constant(1)
