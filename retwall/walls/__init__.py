"""The wall types. Each is a package with `read` and `analyse`, imported only when a deck asks for it."""

from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, cast

from retwall.deck.block import Block
from retwall.model.rules import Rules
from retwall.model.site import Site
from retwall.parts.analysis import Analysis
from retwall.results.outcome import no_bars

if TYPE_CHECKING:
    from retwall.parts.details.draft import Detailing
    from retwall.parts.sizing.fixes import Measure
    from retwall.parts.sizing.quantities import Takeoff
    from retwall.parts.sizing.variables import Draft, Space
    from retwall.results.bars import Rebar
    from retwall.results.detail import Detail


class WallModule(Protocol):
    def read(self, deck: Block, rules: Rules) -> tuple[Any, Site]:
        """The wall and its site. Whatever makes no physical sense is refused."""

    def analyse(self, wall: Any, site: Site, rules: Rules) -> Analysis: ...


class SizingModule(Protocol):
    def takeoff(self, wall: Any, analysis: Analysis, rules: Rules) -> "Takeoff":
        """What the wall is made of."""

    def space(self, draft: "Draft") -> "Space":
        """What `retwall size` may choose."""


class WallType(NamedTuple):
    name: str  # also of its package, its schema, its entry in `bases/types` and its folder in `decks/`
    title: str
    starter: str  # the deck that `retwall new` gives
    has_checks: bool = True
    is_built: bool = True  # it has quantities, and can be sized
    has_bars: bool = False  # its package has a `bars` module
    has_base: bool = True  # it can stand on a base, whose settlement can be computed
    may_exist: bool = False  # it takes `existing`
    has_fixes: bool = False  # its package has a `fixes` module

    def rebar(self, wall: Any, analysis: Analysis, rules: Rules) -> "Rebar":
        if not self.has_bars:
            return no_bars()
        return cast("Rebar", import_module(f"retwall.walls.{self.name}.bars").rebar(wall, analysis, rules))

    @property
    def module(self) -> WallModule:
        return _module(self.name)

    @property
    def sizing(self) -> SizingModule:
        """Imported apart, so that a check does not pay for it."""
        return cast(SizingModule, import_module(f"retwall.walls.{self.name}.sizing"))

    def fixes(self, wall: Any, deck: Block, draft: "Draft") -> "list[Measure]":
        """The repairs of its own that `retwall repair` may try."""
        if not self.has_fixes:
            return []
        return cast("list[Measure]", import_module(f"retwall.walls.{self.name}.fixes").fixes(wall, deck, draft))

    def detail(self, wall: Any, analysis: Analysis, draft: "Detailing") -> "Detail":
        """The construction detail, which is imported apart too."""
        return cast("Detail", import_module(f"retwall.walls.{self.name}.detail").detail(wall, analysis, draft))


@cache
def _module(name: str) -> WallModule:
    return cast(WallModule, import_module(f"retwall.walls.{name}"))


TYPES = {
    each.name: each
    for each in (
        WallType(
            "earth_pressure",
            "Earth pressure on one face",
            "level-fill",
            has_checks=False,
            is_built=False,
            has_base=False,
        ),
        WallType("cantilever", "Cantilever wall", "concrete", has_bars=True, may_exist=True, has_fixes=True),
        WallType("restrained", "Restrained wall", "basement", has_bars=True, may_exist=True),
        WallType("counterfort", "Counterfort or buttressed wall", "counterfort", has_bars=True, may_exist=True),
        WallType("pool", "Pool wall", "deep-end", has_bars=True, has_base=False),
        WallType("pilaster", "Pilaster wall", "on-piers", has_bars=True),
        WallType("gravity", "Gravity wall", "mass-concrete", has_bars=True, may_exist=True),
        WallType("gabion", "Gabion or crib wall", "stepped-front", may_exist=True),
        WallType("modular", "Precast modular block wall", "stone-strong", may_exist=True),
        WallType("segmental", "Segmental wall", "geogrid"),
        WallType("mse", "MSE wall", "steel-strips"),
        WallType("sheet_pile", "Sheet pile wall", "cantilevered", has_base=False),
        WallType("soldier_pile", "Soldier pile or timber post wall", "steel-piles", has_bars=True, has_base=False),
        WallType("soil_nail", "Soil nail wall", "temporary", has_bars=True, has_base=False),
        WallType("tiered", "Tiered walls", "two-tiers", has_bars=True),
        WallType("slope", "Slope", "cut-slope", is_built=False, has_base=False),
    )
}
