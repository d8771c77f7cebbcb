"""Quantities and variables of tiered walls: each tier's own, under its place in the deck."""

from collections.abc import Mapping
from typing import NamedTuple

from retwall import bases
from retwall.deck.block import Refusal
from retwall.deck.edits import merged
from retwall.deck.nodes import Mapping as Keys
from retwall.model.rules import Rules
from retwall.parts.analysis import Analysis
from retwall.parts.sizing.quantities import Amount, Takeoff
from retwall.parts.sizing.variables import Draft, Edits, Option, Space, Variable
from retwall.results.chapters import Deferred, Table
from retwall.walls import TYPES
from retwall.walls.tiered.bars import each_tier
from retwall.walls.tiered.reading import Tiers

Strip = tuple[float, float, float, float]


class _Tier(NamedTuple):
    number: int
    space: Space

    def path(self, own: str) -> str:
        """Materials are the whole deck's."""
        return own if own.startswith(("materials", "products")) else f"wall.tiers.{self.number}.{own}"

    def ids(self, table: Mapping[str, float]) -> dict[str, float]:
        return {f"tier.{self.number}.{id}": value for id, value in table.items()}

    def variable(self, own: Variable) -> Variable:
        own = own._replace(name=self.path(own.name), follows=own.follows and self.path(own.follows))
        return own._replace(serves=self.ids(own.serves), crowds=self.ids(own.crowds))

    def choice(self, whole: Mapping[str, Option]) -> dict[str, Option]:
        return {variable.name: whole[self.path(variable.name)] for variable in self.space.variables}


def takeoff(wall: Tiers, analysis: Analysis, rules: Rules) -> Takeoff:
    amounts: list[Amount] = []
    schedules: list[Table] = []
    dug: list[Strip] = []
    for number, (wall_type, tier, own) in enumerate(each_tier(wall, analysis), 1):
        part, placed = wall_type.sizing.takeoff(tier.wall, own, tier.rules), analysis.section().tiers[number - 1]
        cut = [
            (left + placed.x, right + placed.x, bottom + placed.y, top + placed.y)
            for amount in part.amounts
            for left, right, bottom, top in amount.strips
        ]
        # Where this tier stands in the backfill of one below, that ground is dug once, and filled as this tier has it.
        shared = sum(_overlap(strip, other) for strip in cut for other in dug)
        amounts += (each._replace(members_of=number) if each.members_of else each for each in part.amounts)
        amounts += [Amount("excavation", -shared), Amount("fill", -shared)]
        dug += cut
        schedules += (_marked(table, number) for table in part.schedules)
    return Takeoff(amounts, schedules)


def _overlap(one: Strip, other: Strip) -> float:
    width, height = (min(one[n + 1], other[n + 1]) - max(one[n], other[n]) for n in (0, 2))
    return max(width, 0) * max(height, 0)


def _marked(schedule: Table, number: int) -> Table:
    """A mark names one bar in the whole wall."""
    rows = Deferred(lambda: [(f"{number}{row[0]}", *row[1:]) for row in schedule.rows])
    return schedule._replace(title=f"{schedule.title}, tier {number}", rows=rows)


def space(draft: Draft) -> Space:
    tiers = [_Tier(n, _own_space(draft, n)) for n in range(1, draft.entries("wall.tiers") + 1)]
    if not tiers:
        raise Refusal("wall.tiers", "is missing; sizing needs each tier's type, ground and distance")
    defaults = {
        tier.path(path): data
        for tier in tiers
        for path, data in tier.space.defaults.items()
        if not (path.startswith("soils") and draft.has(path))  # a tier's would hide the deck's
    }

    def edits(choice: Mapping[str, Option]) -> Edits:
        return {tier.path(path): data for tier in tiers for path, data in tier.space.edits(tier.choice(choice)).items()}

    def proportions(choice: Mapping[str, Option]) -> dict[str, float]:
        return {id: u for tier in tiers for id, u in tier.ids(tier.space.proportions(tier.choice(choice))).items()}

    def practice(choice: Mapping[str, Option]) -> dict[str, float]:
        return {id: u for tier in tiers for id, u in tier.ids(tier.space.practice(tier.choice(choice))).items()}

    variables = [tier.variable(each) for tier in tiers for each in tier.space.variables]
    quicker = {tier.path(path): data for tier in tiers for path, data in tier.space.quicker.items()}
    return Space(variables, defaults, edits, proportions, practice, quicker=quicker)


def _own_space(draft: Draft, number: int) -> Space:
    path, rules = f"wall.tiers.{number}", draft.rules
    name, own = draft.word(f"{path}.type"), draft.node(path)
    if not name or not isinstance(own, Keys):
        raise Refusal(f"{path}.type", "is missing; sizing needs it")
    if not bases.supports(rules.basis.built_in, name):
        raise Refusal(f"{path}.type", f"basis {rules.basis.name} does not cover a {name} wall; change one of them")
    root = merged(draft.deck.replace("wall", {}).root, own)
    assert isinstance(root, Keys)
    rules = rules.with_basis(rules.basis.for_type(name), rules.assumptions)
    alone = Draft(draft.deck._replace(root=root), rules, draft.steps, draft.revising)
    try:
        return TYPES[name].sizing.space(alone)
    except Refusal as refusal:
        at = f"{path}.{refusal.path}" if refusal.path.startswith(("wall", "ground")) else refusal.path
        raise Refusal(at, refusal.message) from None
