"""Which inputs changed in meaning. `12 in` against `1 ft` is no change."""

from collections.abc import Iterator
from contextlib import suppress
from math import isclose

from retwall.calc.numbers import NOISE, rounded
from retwall.calc.units import unit
from retwall.deck import quantities
from retwall.results.diff import InputChange, Plain, Stated

_PARSERS = (quantities.spaced_bars, quantities.counted_bars, quantities.relative_elevation, quantities.per_height)


def changed_inputs(old: dict[str, Stated], new: dict[str, Stated]) -> Iterator[InputChange]:
    """A default that only one side has any use for comes and goes with some other change, and is left out."""
    for path in {**new, **old}:
        before, after = old.get(path), new.get(path)
        if before and after:
            before = _in_unit(before, after.unit)
            if before.unit != after.unit or not _same(before.value, after.value):
                yield InputChange(path, before, after)
        elif any(side and not side.default for side in (before, after)):
            yield InputChange(path, before, after)


def _in_unit(stated: Stated, name: str) -> Stated:
    own, other = unit(stated.unit), unit(name)
    if stated.unit == name or not (stated.unit and name and own and other) or own.dimension != other.dimension:
        return stated
    return Stated(_scaled(stated.value, own.scale / other.scale), name, stated.default)


def _scaled(value: Plain, factor: float) -> Plain:
    if isinstance(value, str | bool | None):
        return value
    return rounded(value * factor) if isinstance(value, int | float) else [_scaled(each, factor) for each in value]


def _same(old: object, new: object, parsed: bool = False) -> bool:
    if isinstance(old, str) and isinstance(new, str):
        return old == new or (not parsed and _same(_meaning(old), _meaning(new), True))
    if isinstance(old, list | tuple) and isinstance(new, list | tuple):
        return len(old) == len(new) and all(_same(a, b, parsed) for a, b in zip(old, new, strict=True))
    if isinstance(old, int | float) and isinstance(new, int | float):
        return isclose(old, new, rel_tol=NOISE, abs_tol=1e-12)
    return old == new


def _meaning(text: str) -> object:
    """Bars, and values written from the grade or the height, are kept as text in a result."""
    for parse in _PARSERS:
        with suppress(quantities.Unclear):
            if (meaning := parse(text)) is not None:
                return parse.__name__, meaning
    return text
