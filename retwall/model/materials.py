"""Concrete, masonry and reinforcing steel. A property is read, and required, only by a wall that uses it."""

from typing import NamedTuple

from retwall.calc.kinds import Stress, UnitWeight
from retwall.calc.units import PSI
from retwall.deck.block import Block
from retwall.model.rules import Rules


class Concrete(NamedTuple):
    strength: Stress
    unit_weight: UnitWeight


class Masonry(NamedTuple):
    strength: Stress
    density: str
    method: str


def read_concrete(materials: Block, part: Block, rules: Rules) -> Concrete:
    """The concrete of one part, which may state its own `strength`."""
    block = materials.block("concrete")
    strength = part.maybe("strength", Stress) or block.require("strength", Stress, "add f'c, such as 4000 psi")
    if strength < 2465 * PSI:  # 17 MPa is the metric form of the limit
        rules.warn("low-strength", f"concrete of {rules.show(strength)} is under the 2500 psi that the codes ask")
    return Concrete(strength, block.get("unit_weight", UnitWeight))


def read_masonry(materials: Block, part: Block) -> Masonry:
    block = materials.block("masonry")
    strength = part.maybe("strength", Stress) or block.require("strength", Stress, "add f'm, such as 2000 psi")
    return Masonry(strength, block.get("density", str), block.get("method", str))


def read_yield_strength(materials: Block) -> Stress:
    return materials.block("rebar").require("yield_strength", Stress, "add fy, such as 60 ksi")
