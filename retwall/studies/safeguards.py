"""What holds for every wall type: no input passes unseen, and nothing is accepted in silence."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING

from retwall.calc.formula import DATUM
from retwall.calc.kinds import Length
from retwall.calc.numbers import NOISE
from retwall.calc.origins import Given
from retwall.calc.walk import ancestry
from retwall.deck.block import Block
from retwall.deck.conversion import Converted, Leaf
from retwall.deck.deck import Deck
from retwall.deck.near import suggest
from retwall.deck.nodes import Items, Mapping, Node, Where, child_of
from retwall.deck.quantities import quantity
from retwall.mechanics.active import Plane, equivalent_slope
from retwall.model.rules import Rules, aliases
from retwall.model.site import Site
from retwall.model.strata import beds_of
from retwall.results.chapters import Chapter, Publish, values_of
from retwall.results.checks import Check
from retwall.results.messages import Caution
from retwall.results.outcome import DESCRIPTIVE

if TYPE_CHECKING:
    from retwall.model.section import Section

_SEISMIC_ABOVE = "6 ft"  # IBC 1807.2.2
_RATIO = "pore_pressure_ratio"
_GENTLE = 10.0  # degrees: under a flatter slope the active pressure rises by a few percent
# Keys that describe the deck, or that other commands read.
_NOT_FOR_THE_ANALYSIS = (
    *DESCRIPTIVE,
    "details.",
    "retwall",
    "type",
    "title",
    "project.",
    "notes",
    "accept.",
    "units",
    "prices.",
    "sizing.",
    "repair.",
)
_OF_THE_WALL = re.compile(r"(?:wall\.tiers\.\d+\.)?+(?:wall|loads|ground|water|seismic)\.")


def warn_if_no_earthquake(deck: Block, site: Site, rules: Rules) -> None:
    """A seismic design category comes from the building code, whose limit then holds under any basis."""
    category = rules.seismic_category
    limit = rules.settings.seismic_above or (category and _SEISMIC_ABOVE)
    if not limit or site.ground.retained_height <= quantity(limit, (Length,))[0] * (1 + 1e-9):
        return
    if category in ("D", "E", "F") and not _shakes(deck):
        message = f"over {limit} of fill needs a seismic design in seismic design category {category}; add `seismic`"
        rules.warn("seismic-not-stated", message, essential=True)
    elif category is None and "seismic" not in deck:
        rules.warn(
            "seismic-not-stated", f"over {limit} of fill may need a seismic design; add `seismic`, or `seismic: none`"
        )


def _shakes(deck: Block) -> bool:
    """Whether the deck has an earthquake, of a size other than 0."""
    stated = deck.block("seismic").entries if deck.is_block("seismic") else {}
    return any(stated.get(key) for key in ("kh", "sds", "ss", "pga", "increment"))


def warn_if_no_water_level(deck: Deck, rules: Rules) -> None:
    """A level that is `null` was removed, or is doubted where it is read."""
    water, drawn = child_of(deck.root, "water"), child_of(deck.root, "cross_section")
    soils = (each for key in ("layers", "zones") for each in getattr(child_of(drawn, key), "items", ()))
    in_a_crack = child_of(child_of(child_of(deck.root, "global_stability"), "tension_crack"), "water_depth")
    if in_a_crack or child_of(drawn, "water_table") or any(child_of(each, "head") for each in soils):
        return
    if isinstance(water, Mapping) and water.entries.keys().isdisjoint(("behind", "front", "table")):
        rules.warn("input-empty", "water has no level, so the wall is dry; give `behind`, or delete the block", True)


def doubt_site(deck: Block, site: Site, rules: Rules) -> None:
    """The checks behind two warnings that several wall types give. Their keys are the whole deck's, even in tiers."""
    codes, water = {caution.code for caution in rules.cautions}, site.water
    if water and water.front is not None and not water.table:
        for code in sorted(codes & {"water-front-higher", "front-water-resists"}):
            rules.doubt(
                code, "the water as high behind as in front", "behind", rules.show(water.front), deck.block("water")
            )
    if "wind-not-stated" in codes:
        words = "a nominal wind" if rules.settings.partial_factors else "the code's minimum wind"
        for key, value in (("type", "wind"), ("pressure", rules.settings.minimum_wind)):
            rules.doubt("wind-not-stated", words, f"minimum_wind.{key}", value, deck.block("loads"))


def warn_if_undrained(deck: Block, rules: Rules) -> None:
    """A clay with no friction takes credit for its cohesion unasked, though with any friction at all it takes none."""
    if not any(each.code == "active-cohesion" for each in rules.cautions) or rules.assumption("active_cohesion", bool):
        return
    if not deck.block("wall").entries.get("temporary"):
        rules.warn(
            "undrained-backfill",
            "the retained clay's undrained strength lowers the pressure only until the clay drains; give its drained "
            "friction angle, or set `assumptions.active_cohesion: true` if another section checks the long term",
            essential=True,
        )


def warn_if_pore_pressure(section: "Callable[[], Section]", whole: Site, deck: Block, rules: Rules) -> None:
    """A ratio reaches only slip surfaces, so it may not stand in a soil that loads a wall or bears its base."""
    kind, soils = deck.entries.get("type"), (*whole.retained, *whole.foundation)
    if kind == "slope" or (kind != "tiered" and not any(soil.block.entries.get(_RATIO) for soil in soils)):
        return
    from retwall.model.section import Placed
    from retwall.parts.slip.ground import base_of, tiers_of

    for tier in tiers_of(section()):
        site, lowest = tier.section.site, base_of([Placed(tier.section)])[2]
        for soil in (*site.retained, *(bed.soil for bed in beds_of(site) if bed.top > lowest - NOISE)):
            if soil.block.entries.get(_RATIO):
                cause = f"{soil.key(_RATIO)} acts only on slip surfaces, and adds no thrust or uplift to the wall"
                fix = "give the `water` level that stands for it, or drain that soil; then `accept` this warning"
                rules.warn("pore-pressure-not-on-wall", f"{cause}; {fix}", essential=True)


def warn_if_pressure_ignores_slope(
    deck: Deck, converted: Converted, site: Site, chapters: Sequence[Chapter], rules: Rules
) -> None:
    """A fluid pressure holds for the ground that its author had in mind, and rising ground needs a higher one."""
    ground = site.ground
    if not (any(rise > 0 for _, rise in ground.profile) if ground.profile else ground.backslope > 0):
        return
    key = "profile" if child_of(child_of(deck.root, "ground"), "profile") else "backslope"
    # A friction angle lets the pressure be checked against the slope; without one there is no check to run.
    blind = any(soil.friction_angle is None for soil in site.retained)
    steep = equivalent_slope(ground, Plane(ground.retained_height, DATUM)) > _GENTLE
    sloped = max(map(deck.precedence, _places(child_of(child_of(deck.root, "ground"), key))), default=-len(deck.files))
    for path, _, _, where in converted.leaves:
        if path.endswith((".active_pressure", ".at_rest_pressure", ".ka", ".k0")) and deck.precedence(where) < sloped:
            shown = (value for chapter in chapters for item in chapter.items for value in values_of(item))
            if any(isinstance(each.origin, Given) and each.origin.path == path for each in ancestry(shown, set())):
                rules.warn(
                    "pressure-ignores-slope",
                    f"{path} is one value, given before ground.{key} was set, and does not rise with the slope; "
                    "give it by slope, such as {level: 35 pcf, 2H:1V: 60 pcf}, or state it again beside the slope",
                    essential=blind and steep,
                )


def warn_if_no_tilt(site: Site, chapters: Sequence[Chapter], rules: Rules) -> None:
    """Whoever gives a subgrade modulus expects the footing's rotation, and must not take silence for a small one."""
    moduli = ("subgrade_modulus", "plate_subgrade_modulus")
    stated = [soil.key(key) for soil in site.foundation for key in moduli if key in soil.block]
    published = (item.id for chapter in chapters for item in chapter.items if isinstance(item, Publish))
    if stated and not any(id.endswith("tilt.footing") for id in published):
        cause = "tilt is worked out only for a cantilever wall that stands on a spread footing"
        rules.warn("input-unused", f"{stated[0]} has no effect: {cause}")


def _places(node: Node | None) -> Iterator[Where]:
    if node is not None:
        yield node.where
    for item in node.items if isinstance(node, Items) else ():
        yield from _places(item)


def warn_on_inputs(converted: Converted, deck: Block, rules: Rules) -> None:
    for doubt in converted.doubts:
        rules.warn(doubt.code, doubt.message, doubt.essential)
    used = deck.reading.used
    for leaf in converted.leaves:
        if leaf.path not in used and not leaf.path.startswith(_NOT_FOR_THE_ANALYSIS):
            essential = _may_weaken(leaf)
            advice = ", and the wall may be weaker for it than was checked; state it another way, or remove it"
            rules.warn("input-unused", f"{leaf.path} has no effect on this wall{advice * essential}", essential)


def _may_weaken(leaf: Leaf) -> bool:
    """Any key of the wall or its loads may, unless its schema says that it cannot, or it says nothing new."""
    harmless = leaf.schema.get("x-harmless", ())
    if harmless is True or leaf.value in (*harmless, leaf.schema.get("default"), 0):
        return False
    return bool(_OF_THE_WALL.match(leaf.path))


def review_criteria(checks: Sequence[Check], rules: Rules) -> None:
    """A misspelt criterion would leave a lower margin in force, so it is an error."""
    criteria = rules.criteria
    if criteria is None:
        return
    ids = {name for check in checks for name in aliases(check.id)} | set(rules.basis.data["margins"]) | _SHARED_IDS
    for name in criteria.entries:
        if aliases(name)[-1] not in ids:
            criteria.refuse(
                name, f"is not a check; {suggest(name, sorted({check.id for check in checks} | _SHARED_IDS))}"
            )
        for case in criteria.block(name).entries if criteria.is_block(name) else ():
            if case not in rules.basis.cases:
                criteria.refuse(f"{name}.{case}", f"is not a case of this basis; {suggest(case, rules.basis.cases)}")


_SHARED_IDS = {
    "overturning", "sliding", "eccentricity", "bearing", "global_stability", "compound_stability", "embedment",
    "burial", "grid_length",
}  # fmt: skip


def accepted(
    checks: list[Check], warnings: list[Caution], deck: Block, doubted: Sequence[str] = ()
) -> tuple[list[Check], list[Caution]]:
    """Attach the engineer's reasons. An entry covers one check, all those of a part, or a doubt that was raised."""
    if "accept" not in deck:
        return checks, warnings
    block = deck.block("accept")
    reasons = {name: (block.maybe(name, str) or "").strip() for name in block.entries}
    matched = set(doubted)

    def reason(names: Sequence[str]) -> str:
        hits = [name for name in names if name in reasons]
        matched.update(hits)
        return reasons[hits[0]] if hits else ""

    def covering(id: str) -> list[str]:
        parts = id.split(".")
        return [
            *aliases(id)[: 1 + any(map(str.isdigit, parts))],
            *(".".join(parts[:n]) for n in range(len(parts), 0, -1)),
        ]

    checks = [c._replace(accepted=reason(covering(c.id))) if c.status == "not_checked" else c for c in checks]
    warnings = [warning._replace(accepted=reason([warning.code])) for warning in warnings]
    for name, why in reasons.items():
        if not why:
            block.refuse(name, "has no reason; say where this is dealt with")
        elif name not in matched:
            message = f"accept.{name} matches no warning and no check left unmade; it never hides a failed check"
            warnings.append(Caution("accept-unused", message))
    return checks, warnings
