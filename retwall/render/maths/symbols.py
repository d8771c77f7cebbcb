"""Symbols and units as they are printed."""

import re
from functools import lru_cache
from typing import NamedTuple

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi "
    "omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
GREEK = dict(zip(_NAMES.split(), "αβγδεζηθικλμνξπρστυϕχψωΓΔΘΛΞΠΣΦΨΩ", strict=True))
_UNIT_SIGNS = str.maketrans({"*": "·", "2": "²", "3": "³", "4": "⁴"})


class Factor(NamedTuple):
    base: str
    primes: int
    subscript: str


@lru_cache(maxsize=4096)
def factors(symbol: str) -> tuple[Factor, ...]:
    """`phi M'_n` as its two factors. Words after a subscript belong to it: they are a name from the deck."""
    found = []
    for word in re.split(r" (?=\S+_)", symbol) if "_" in symbol else [symbol]:
        head, _, subscript = word.partition("_")
        *leading, last = head.split() or ["?"]
        found += [_factor(each, "") for each in leading]
        found.append(_factor(last, subscript))
    return tuple(found)


def _factor(head: str, subscript: str) -> Factor:
    base = head.rstrip("'") or head
    subscript = ",".join(GREEK.get(part, part) for part in subscript.split(","))
    return Factor(GREEK.get(base, base), len(head) - len(base), "".join(filter(str.isprintable, subscript)))


def unit_text(unit: str) -> str:
    return "°" if unit == "deg" else unit.translate(_UNIT_SIGNS)


def with_unit(number: str, unit: str) -> str:
    """`−2.5 ft`, for running text and tables."""
    return re.sub("^-", "−", number) + ("\N{NO-BREAK SPACE}" if unit not in ("", "deg") else "") + unit_text(unit)
