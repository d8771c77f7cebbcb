"""Numbers as people read them."""

from math import ceil, floor, gcd, log10

from retwall.calc.kinds import Value
from retwall.calc.units import IN, System

NOISE = 1e-9  # what unit conversion can leave in the last bits
SAME_LENGTH = 0.01 * IN  # lengths that differ by less are taken as equal


def digits(number: float, count: int = 4) -> str:
    """At least `count` significant digits, with no trailing zeros. Whole digits are all kept."""
    size = abs(number)
    if size == 0:
        return "0"
    if not 1e-6 <= size < 1e12:
        return f"{number:.{count}g}"
    # Rounding to 12 digits first makes a tie fall the same way whichever unit the figure came in.
    text = f"{rounded(number) if count < 12 else number:.{max(0, count - 1 - floor(log10(size)))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def rounded(number: float) -> float:
    """Twelve significant digits: the number without the noise of unit conversion."""
    return float(f"{number:.12g}") + 0.0


def show(value: Value, system: System, count: int = 4) -> str:
    """A value with its unit: `2.5 ft`."""
    return f"{digits(value.number(system), count)} {value.units[system]}".rstrip()


def written(value: Value) -> str:
    """A value in full, to put in a deck."""
    return f"{value.number('si'):.15g} {value.units['si']}".strip()


def feet_and_inches(metres: float, inches_only: bool = False) -> str:
    """A length as a builder reads it, to an eighth of an inch: 7 5/8" or 2'-6". With `inches_only`, 30"."""
    inches, eighths = divmod(round(rounded(abs(metres) / IN * 8)), 8)
    common, sign = gcd(eighths, 8), "-" if metres < 0 and inches + eighths else ""
    fraction = f" {eighths // common}/{8 // common}" if eighths else ""
    if inches_only or inches < 12:
        return sign + f'{inches or ("" if eighths else 0)}{fraction}"'.strip()
    return f"{sign}{inches // 12}'-{inches % 12}{fraction}\""


def built_length(metres: float, system: System, small: bool = False) -> str:
    """Feet and inches, or metres to a millimetre. A `small` one, such as a thickness, is in inches or millimetres."""
    if system == "us":
        return feet_and_inches(metres, small)
    millimetres = round(rounded(metres * 1000))
    return f"{millimetres} mm" if small else f"{digits(millimetres / 1000, 9)} m"


def as_placed(length: float, size: str) -> float:
    """A lap rounded up to what is measured on site: 1 in, or 25 mm for a metric bar."""
    step = IN if size.startswith("#") else 0.025
    return ceil(length / step - 1e-6) * step
