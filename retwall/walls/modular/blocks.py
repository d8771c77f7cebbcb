"""The blocks that a deck names: its own under `products`, else the catalog's."""

from retwall.calc.kinds import Length, LineForce, Ratio, Size, UnitWeight, Volume, WholeForce
from retwall.calc.units import PCF
from retwall.catalogs.modular_blocks import NAMES, ModularBlock, modular_block
from retwall.deck.block import Block
from retwall.deck.near import suggest
from retwall.model.rules import Rules

_DENSEST = 175 * PCF  # makers also list the filled weight, which would count the infill twice


def find_block(course: Block, deck: Block, rules: Rules) -> ModularBlock:
    name, own = course.get("block", str), deck.named("products")
    if name in own:
        kind = own[name].get("type", str)
        if kind != "modular_block":
            course.stop("block", f"{name} is a {kind}; use `type: segmental` for it, or name a modular_block")
        return _read_block(name, own[name], rules)
    if name not in NAMES:
        from retwall.catalogs.segmental_products import PRODUCTS

        if name in PRODUCTS:
            course.stop("block", f"{name} is a segmental product; use `type: segmental` for it")
        known = [*(each for each, block in own.items() if block.entries.get("type") == "modular_block"), *NAMES]
        course.stop(
            "block", f"{name} is not in `products` or the catalog (`retwall products`); {suggest(name, known, 3)}"
        )
    return modular_block(name)


def _read_block(name: str, block: Block, rules: Rules) -> ModularBlock:
    shear = block.block("interface_shear")
    result = ModularBlock(
        name,
        block.maybe("maker", str) or "",
        block.maybe("description", str) or "",
        block.get("weight", WholeForce),
        block.get("void_volume", Volume),
        block.get("length", Length),
        block.get("height", Length),
        block.get("depth", Size),
        block.get("centroid", Size),
        block.get("void_centroid", Size),
        block.get("setback", Size),
        block.get("joint_inset", Size),
        shear.get("intercept", LineForce),
        shear.get("friction", Ratio),
        block.maybe("open_fraction", Ratio),
    )
    for key in ("centroid", "void_centroid", "setback", "joint_inset"):
        if getattr(result, key) >= result.depth:
            block.stop(key, "is not within the block's depth; measure it from the face")
    solid = result.length * result.height * result.depth - result.void_volume
    if solid <= 0:
        block.stop("void_volume", "is no less than length x height x depth; give the voids of one unit")
    if result.weight / solid > _DENSEST:
        cause = f"{block.prefix}weight makes its concrete weigh {rules.show(UnitWeight(result.weight / solid))}"
        rules.warn("implausible-value", f"{cause}; give the weight of one empty unit, and check its length and voids")
    return result
