"""Precast modular blocks, from Stone Strong's Gravity Wall Design, LRFD methodology (December 2023).

A leading V marks the vertical-face form: no setback, and on 24 SF units 1 in off the depth and both centroids.
The source gives no setback for D150, so it takes that of the other 3 ft units.
"""

from typing import NamedTuple

from retwall.calc.formula import K, given
from retwall.calc.kinds import Length, LineForce, Ratio, Size, Volume, WholeForce
from retwall.calc.units import FT, IN, LB

MAKER = "Stone Strong"
SOURCE = "Stone Strong, Gravity Wall Design, LRFD methodology (2023)"

# lb, ft3, ft, ft, then inches: weight, void volume, length, height, depth, centroid, void centroid, setback
_UNITS = {
    "6-28": ("6 SF unit", 950, 6.65, 4, 1.5, 28, 12.8, 14.0, 2),
    "6-44": ("6 SF unit", 1500, 10.95, 4, 1.5, 44, 21.0, 23.5, 2),
    "24-44": ("24 SF unit", 6000, 43.21, 8, 3, 44, 21.2, 24.8, 4),
    "24-ME": ("24 SF unit with precast mass extender", 10000, 44.94, 8, 3, 56, 32.7, 25.8, 4),
    "24-62": ("24 SF unit", 6800, 76.05, 8, 3, 62, 29.1, 33.0, 4),
    "24-86": ("24 SF unit", 7600, 117.90, 8, 3, 86, 40.0, 45.1, 4),
    "D150": ("24 SF assembly", 12650, 210.32, 8, 3, 150, 74.5, 75.5, 4),
}
NAMES = (*_UNITS, *(f"V{name}" for name in _UNITS))


class ModularBlock(NamedTuple):
    name: str
    maker: str
    description: str
    weight: WholeForce  # of one unit, concrete only
    void_volume: Volume
    length: Length
    height: Length
    depth: Size
    centroid: Size  # both from the face
    void_centroid: Size
    setback: Size  # of the course above
    joint_inset: Size
    intercept: LineForce
    friction: Ratio
    open_fraction: Ratio | None = None


def modular_block(name: str) -> ModularBlock:
    """One of `NAMES`."""
    vertical = name.startswith("V")
    words, weight, void, length, height, depth, centroid, void_centroid, setback = _UNITS[name.removeprefix("V")]
    trim = 1 if vertical and height == 3 else 0

    def value(kind: type[K], number: float, symbol: str, title: str) -> K:
        return given(kind, number, symbol, f"{title}, {name}", SOURCE)

    return ModularBlock(
        name,
        MAKER,
        f"{words}, {'vertical' if vertical else 'battered'} face",
        value(WholeForce, weight * LB, "W_b", "Weight of a unit"),
        value(Volume, void * FT**3, "V_v", "Volume of its voids"),
        value(Length, length * FT, "L", "Length of a unit"),
        value(Length, height * FT, "h", "Height of a unit"),
        value(Size, (depth - trim) * IN, "d", "Depth of a unit"),
        value(Size, (centroid - trim) * IN, "x_b", "Centroid of the concrete"),
        value(Size, (void_centroid - trim) * IN, "x_a", "Centroid of the voids"),
        value(Size, 0 if vertical else setback * IN, "s", "Setback"),
        value(Size, IN, "a_j", "Inset of the pivot"),
        value(LineForce, 362 * LB / FT, "S_i", "Joint shear at no load"),
        value(Ratio, 0.7054, "mu_j", "Joint friction"),
    )
