"""Segmental units and geogrids, from the deck's `products` or the generic catalog."""

from functools import cache
from typing import NamedTuple

from retwall.calc.formula import formula
from retwall.calc.functions import atan, tan
from retwall.calc.kinds import Angle, Length, LineForce, Ratio, Size, UnitWeight
from retwall.catalogs.segmental_products import PRODUCTS, SOURCE
from retwall.deck.block import Block, Reading
from retwall.deck.conversion import Fields, convert
from retwall.deck.leaves import Naming
from retwall.deck.near import suggest
from retwall.deck.nodes import Where, wrap
from retwall.deck.schema import deck_schema
from retwall.model.rules import Rules
from retwall.parts.reinforced_soil.geogrid import Geogrid, read_geogrid
from retwall.parts.stability.checks import soil_friction

_NOUNS = {"segmental_block": "segmental block", "geogrid": "geogrid"}


@formula(Angle, "omega")
def batter_from_setback(s: Size, h: Size) -> float:
    """Batter of the face."""
    return atan(s / h)


@formula(LineForce, "V_u")
def line_strength(a: LineForce, f: Ratio, N: LineForce) -> float:
    """Tested strength under the load on the joint."""
    return a + f * N


@formula(LineForce, "V_u")
def capped_line_strength(a: LineForce, f: Ratio, N: LineForce, V_max: LineForce) -> float:
    """Tested strength under the load on the joint."""
    return min(a + f * N, V_max)


class Line(NamedTuple):
    """A strength that was tested against the load on a joint."""

    intercept: LineForce
    friction: Ratio
    maximum: LineForce | None

    def under(self, N: LineForce, symbol: str, title: str) -> LineForce:
        a, f, most = self
        strength = line_strength(a, f, N) if most is None else capped_line_strength(a, f, N, most)
        return strength.named(symbol, title)


class Connection(NamedTuple):
    peak: Line
    service: Line | None


class Unit(NamedTuple):
    name: str
    height: Size
    depth: Size
    batter: Angle
    unit_weight: UnitWeight
    lip: Length
    shear: Line | None
    connections: dict[str, Connection]


class Products:
    """Reads each product once."""

    def __init__(self, deck: Block, rules: Rules) -> None:
        self.stated, self.rules = deck.named("products"), rules
        self._units: dict[str, Unit] = {}
        self._grids: dict[str, Geogrid] = {}

    def unit(self, at: Block) -> Unit:
        name = at.get("block", str)
        if name not in self._units:
            self._units[name] = _read_unit(name, self._find(at, "block", "segmental_block"))
        return self._units[name]

    def grid(self, at: Block) -> Geogrid:
        name = at.get("grid", str)
        if name not in self._grids:
            self._grids[name] = read_geogrid(name, self._find(at, "grid", "geogrid"))
        return self._grids[name]

    def _find(self, at: Block, key: str, kind: str) -> Block:
        name = at.get(key, str)
        block = self.stated.get(name) or (Block(_from_catalog(name), Reading()) if name in PRODUCTS else None)
        if block is None:
            known = [each for each, entry in self.stated.items() if entry.entries.get("type") == kind]
            known += [each for each, entry in PRODUCTS.items() if entry["type"] == kind]
            at.stop(key, f"{name} is not a {_NOUNS[kind]} in `products` or the catalog; {suggest(name, known, 3)}")
        if (found := block.get("type", str)) != kind:
            other = "; a wall of those is `type: modular`" if found == "modular_block" else ""
            at.stop(key, f"{name} is a {found}, and this key needs a {kind}{other}")
        if name not in self.stated:
            message = f"the figures of {name} are assumed; before issue, enter the maker's under `products`"
            self.rules.warn("generic-product", message)
        for words in ("maker", "description"):
            block.maybe(words, str)
        return block


@cache
def _from_catalog(name: str) -> Fields:
    schema = deck_schema("segmental")["properties"]["products"]["additionalProperties"]
    fields = convert(wrap(PRODUCTS[name], Where(SOURCE)), schema, Naming(f"products.{name}", SOURCE, "")).value
    assert isinstance(fields, Fields)
    return fields


def _read_line(parent: Block, key: str) -> Line | None:
    if key not in parent:
        return None
    block = parent.block(key)
    if ("friction" in block) == ("friction_angle" in block):
        block.stop("", "give either `friction` or `friction_angle`")
    angle = block.maybe("friction_angle", Angle)
    friction = block.get("friction", Ratio) if angle is None else soil_friction(angle).named("f")
    return Line(block.get("intercept", LineForce), friction, block.maybe("maximum", LineForce))


def _read_unit(name: str, block: Block) -> Unit:
    if ("setback" in block) == ("batter" in block):
        block.stop("", "give either `setback` or `batter`; 0 is a vertical face")
    height, depth, lip = block.get("height", Size), block.get("depth", Size), block.get("lip", Size)
    batter = (
        block.get("batter", Angle) if "batter" in block else batter_from_setback(block.get("setback", Size), height)
    )
    if height * tan(batter) >= depth / 2:
        key = "batter" if "batter" in block else "setback"
        block.stop(key, "sets each course back by half its depth or more, so it cannot stand; check the unit")
    if lip >= depth:
        block.stop("lip", "is not less than the unit's depth, so no grid would reach the joint; reduce it")
    connections = {}
    for grid, entry in block.named("connections").items():
        peak = _read_line(entry, "peak")
        if peak:
            connections[grid] = Connection(peak, _read_line(entry, "service"))
    weight = block.get("unit_weight", UnitWeight)
    return Unit(name, height, depth, batter, weight, lip, _read_line(block, "interface_shear"), connections)
