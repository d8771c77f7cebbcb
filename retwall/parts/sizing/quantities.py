"""What a wall is made of and what it costs, per unit length. Quantities are to the neat lines, with no waste."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from retwall.calc.formula import formula, found, total
from retwall.calc.kinds import (
    AreaPrice,
    BulkVolume,
    Count,
    EachPrice,
    Length,
    LengthPrice,
    LineCost,
    LineCount,
    LineLength,
    LineSurface,
    LineVolume,
    LineWeight,
    Surface,
    Value,
    VolumePrice,
    Weight,
    WeightPrice,
)  # fmt: skip
from retwall.deck.block import Block
from retwall.model.ground import interpolate
from retwall.model.ground_lines import back_ground, front_ground
from retwall.model.rules import Rules
from retwall.model.section import Section
from retwall.results.chapters import Cell, Deferred, Item, Publish, Table
from retwall.results.drawing import Point


@formula(LineCost, "C")
def volume_cost(c: VolumePrice, Q: LineVolume) -> float:
    """Cost."""
    return c * Q


@formula(LineCost, "C")
def area_cost(c: AreaPrice, Q: LineSurface) -> float:
    """Cost."""
    return c * Q


@formula(LineCost, "C")
def weight_cost(c: WeightPrice, Q: LineWeight) -> float:
    """Cost."""
    return c * Q


@formula(LineCost, "C")
def length_cost(c: LengthPrice, Q: LineLength) -> float:
    """Cost."""
    return c * Q


@formula(LineCost, "C")
def count_cost(c: EachPrice, Q: LineCount) -> float:
    """Cost."""
    return c * Q


# by the kind of an item's price: the kind of its quantity, and its cost
_MEASURES: dict[type[Value], tuple[type[Value], Callable[[Any, Any], LineCost]]] = {
    VolumePrice: (LineVolume, volume_cost),
    AreaPrice: (LineSurface, area_cost),
    WeightPrice: (LineWeight, weight_cost),
    LengthPrice: (LineLength, length_cost),
    EachPrice: (LineCount, count_cost),
}
# by the kind of an item's price: the kind of its quantity in a whole wall
WHOLE_KINDS: dict[type[Value], type[Value]] = {
    VolumePrice: BulkVolume, AreaPrice: Surface, WeightPrice: Weight, LengthPrice: Length, EachPrice: Count,
}  # fmt: skip
_ITEM_OF_MATERIAL = {"block": "blocks", "reinforced": "fill"}


class Amount(NamedTuple):
    """Some of one item of `prices`, per length of wall, in SI base units: a volume, an area, a weight or a length."""

    item: str
    size: float
    strips: Sequence[tuple[float, float, float, float]] = ()  # of an excavation: left, right, bottom and top
    # If it is in the piles or ribs, which a whole wall counts one by one: the number of their tier, or 1.
    members_of: int = 0


def in_members(*amounts: Amount) -> list[Amount]:
    return [amount._replace(members_of=1) for amount in amounts]


class Takeoff(NamedTuple):
    amounts: Sequence[Amount]
    schedules: Sequence[Table] = ()


def area(outline: Sequence[Point]) -> float:
    return abs(sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in pairwise([*outline, outline[0]]))) / 2


def bodies(section: Section) -> Iterator[Amount]:
    """Each body by the area of its outline, which suits whatever runs unbroken along the wall."""
    return (Amount(_ITEM_OF_MATERIAL.get(body.material, body.material), area(body.outline)) for body in section.bodies)


def formwork(section: Section) -> Amount:
    """Both faces of all concrete above the datum, and the edges of a footing. A key is cast against the soil."""
    concrete = [body.outline for body in section.bodies if body.material == "concrete"]
    heights = [(min(y for _, y in outline), max(y for _, y in outline)) for outline in concrete]
    return Amount("formwork", sum(2 * (top - bottom) for bottom, top in heights if top > -1e-9))


def earthwork(section: Section) -> list[Amount]:
    """A cut with vertical sides around the wall and its zones, from the finished ground to their undersides.

    What the wall does not fill of it is backfill.
    """
    solids = [body.outline for body in section.bodies]
    outlines = [*solids, *(zone.outline for zone in section.zones)]
    xs = [x for outline in outlines for x, _ in outline]
    front, back = front_ground(section, min(*xs, section.face)), back_ground(section, max(*xs, 0) + 1e-9)
    cut, fill, strips = 0.0, 0.0, []
    for left, right in pairwise(sorted({*xs, *(x for x, _ in front + back if min(xs) < x < max(xs))})):
        x = (left + right) / 2
        spans = [_span(outline, x) for outline in outlines]
        if right - left < 1e-9 or not any(spans):
            continue
        ground = interpolate(front if x < section.face else back, x)
        depth = max(ground - min(span[0] for span in spans if span), 0)
        solid = sum(max(min(span[1], ground) - span[0], 0) for span in spans[: len(solids)] if span)
        tops = [span[1] for span in spans[: len(solids)] if span]
        air = max(ground - max(tops), 0) if tops and section.face <= x < section.top[0] else 0  # over a battered face
        cut, fill = cut + depth * (right - left), fill + max(depth - solid - air, 0) * (right - left)
        strips.append((left, right, ground - depth, ground))
    return [Amount("excavation", cut, strips), Amount("fill", fill)]


def _span(outline: Sequence[Point], x: float) -> tuple[float, float] | None:
    """The lowest and highest points of an outline on a vertical line."""
    edges = pairwise([*outline, outline[0]])
    ys = [y1 + (y2 - y1) * (x - x1) / (x2 - x1) for (x1, y1), (x2, y2) in edges if (x1 < x) != (x2 < x)]
    return (min(ys), max(ys)) if ys else None


def priced(amounts: Iterable[Amount], prices: Block, rules: Rules) -> tuple[list[Item], LineCost]:
    """Each item's quantity and cost, and the total."""
    sizes: dict[str, float] = {}
    for item, size, *_ in amounts:
        sizes[item] = sizes.get(item, 0) + size
    lines: list[tuple[str, Value, Value, bool]] = []
    published: list[Publish] = []
    costs = []
    for item in (item for item in prices.schema["properties"] if sizes.get(item, 0) > 1e-12):
        price, name = prices.get(item, Value), item.replace("_", "-").capitalize()
        (kind, cost_of), tag = _MEASURES[type(price)], item.replace("_", "")
        quantity = found(kind, sizes[item], f"Q_{tag}", name, "taken off the section")
        costs.append(cost_of(price, quantity).named(f"C_{tag}", f"Cost of {name.lower()}"))
        lines.append((name, quantity, price, item not in prices))
        published += rules.publish(f"quantity.{item}", quantity), rules.publish(f"cost.{item}", costs[-1])
    whole = total(LineCost, "C", "Cost per length of wall", costs)

    def shown() -> list[Sequence[Cell]]:
        return [
            (name, rules.show(quantity), rules.show(price) + " (default)" * is_default, cost)
            for (name, quantity, price, is_default), cost in zip(lines, costs, strict=True)
        ]

    rows = Deferred(shown)
    columns = "Item", "Quantity", "Unit price", "Cost"
    unpriced = Table("Quantities per length of wall", columns[:2], Deferred(lambda: [row[:2] for row in rows]))
    table = Table("Quantities and cost per length of wall", columns, rows, unpriced=unpriced)
    return [table, *published, rules.publish("cost.total", whole)], whole
