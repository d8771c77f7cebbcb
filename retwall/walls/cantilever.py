"""Cantilever walls of concrete or masonry, on a spread footing, piles or drilled piers."""

from collections.abc import Sequence
from functools import cache, partial
from typing import TYPE_CHECKING, NamedTuple

from retwall.calc.formula import DATUM
from retwall.calc.kinds import Length
from retwall.deck.block import Block, need
from retwall.mechanics.active import Plane
from retwall.mechanics.loads import applied_loads
from retwall.model.materials import Masonry
from retwall.model.rules import Rules
from retwall.model.section import Section
from retwall.model.site import Site, read_site
from retwall.parts import footing_design
from retwall.parts.analysis import Analysis
from retwall.parts.footed_section import footed_section
from retwall.parts.footing import Footing, read_footing
from retwall.parts.footing_loads import (
    footing_loads,
    heel_plane,
)
from retwall.parts.footing_weights import stem_weights, surrounding_weights, upright
from retwall.parts.masonry_member import masonry_code
from retwall.parts.oversights import warn_about_site
from retwall.parts.seat import Seat, design_seated, from_the_top, read_seat, seated_section, seated_shape
from retwall.parts.spread_footing import Standing, design_footing, notes, quake_of, stand, thrust_figure
from retwall.parts.stem import SAME_LENGTH, Stem, read_stem, stem_top
from retwall.parts.stem_design import StemDesign, design_stem
from retwall.parts.stem_loads import stem_loads
from retwall.parts.tilt import tilt
from retwall.parts.tilt_up import TiltUp, read_tilt_up, tilt_up_chapters
from retwall.parts.weights import Weight
from retwall.results.chapters import Chapter, Item

if TYPE_CHECKING:  # piles and piers are imported only by a deck that has them
    from retwall.parts.deep.cap import Deep


class Cantilever(NamedTuple):
    stem: Stem
    footing: Footing  # the cap, where there are piles or piers
    deep: "Deep | None" = None
    seat: Seat | None = None
    tilt_up: TiltUp | None = None


def read(deck: Block, rules: Rules) -> tuple[Cantilever, Site]:
    wall = deck.attempt(read_wall, deck, rules)
    top = deck.attempt(lambda: stem_top(deck.block("wall")))
    site = read_site(deck, rules, DATUM if top is None else top)
    wall = need(wall)
    check_heights(deck, wall.stem, site, rules)
    seat = deck.attempt(read_seat, deck, wall.stem, site, rules)
    tilt_up = deck.attempt(read_tilt_up, deck.block("wall"), wall.stem, rules)
    deep = None
    if "piles" in deck.block("wall") or "piers" in deck.block("wall"):
        from retwall.parts.deep.cap import read_deep

        deep = read_deep(deck, wall.footing, site, rules)
    return Cantilever(wall.stem, wall.footing, deep, seat, tilt_up), site


def read_wall(deck: Block, rules: Rules) -> Cantilever:
    block, materials = deck.block("wall"), deck.block("materials")
    stem = deck.attempt(read_stem, block, materials, rules)
    footing = read_footing(block.block("footing"), stem and stem.segments[0].thickness, materials, rules)
    check_one_third(rules)
    return Cantilever(need(stem), need(footing))


def check_one_third(rules: Rules) -> None:
    code = masonry_code(rules)
    if rules.assumptions.maybe("one_third_increase", bool) and not (code and code.one_third_increase):
        rules.assumptions.refuse(
            "one_third_increase", "this basis does not allow it (it left the code in 2011); remove it"
        )


def check_heights(deck: Block, stem: Stem, site: Site, rules: Rules) -> None:
    def too_high(cure: str) -> str:
        return f"is over the structural stem's {rules.show(stem.height)}; {cure}"

    ground, block = site.ground, deck.block("ground")
    if ground.retained_height > stem.height + SAME_LENGTH:
        block.refuse("retained_height", too_high("raise the stem, or use `backslope`"))
    if ground.front_height > ground.retained_height + SAME_LENGTH:
        block.refuse("front_height", "is over retained_height; swap the sides, so that the higher ground is retained")
    for key, level in (("behind", site.water.behind), ("front", site.water.front)) if site.water else ():
        if level is not None and level > stem.height + SAME_LENGTH:
            deck.block("water").refuse(key, too_high("lower it, or raise the stem"))


def analyse(wall: Cantilever, site: Site, rules: Rules) -> Analysis:
    stem, footing, deep, seat, _ = wall
    if seat:
        shape, weights = seated_shape(seat, footing, site.ground.retained_height)
    else:
        shape = upright(stem, footing, site.ground.retained_height)
        weights = list(stem_weights(stem, footing.toe, shape.center))
    site = site.at_base(-shape.crest, footing.width - shape.crest)
    on_top = from_the_top(seat, site, footing) if seat else site
    weights += surrounding_weights(on_top, shape, footing, rules)
    applied, shaking = applied_loads(site, rules), quake_of(site, rules)
    loads = footing_loads(site, heel_plane(site, shape, footing), footing, weights, applied.pushes, shaking, rules)
    warn_about_site(site, loads.earth, stem.top, rules)
    section = cache(partial(_section, wall, on_top, weights, shape.crest, rules))
    standing = None if deep else stand(site, footing, loads, shaking, section, rules)

    plane = Plane(site.ground.retained_height, DATUM, in_soil=True)
    on_stem = stem_loads(site, stem, plane, applied.pushes, shaking, rules, like=loads.earth)
    designed = (
        design_seated(seat, site, on_stem, footing, rules) if seat else design_stem(site, on_stem, footing, rules)
    )
    first = stem.segments[0]
    above = footing_design.Above(first.thickness if isinstance(first.material, Masonry) else None, first.bars)
    if standing:
        stability, slabs = standing.chapters, design_footing(site, footing, loads, standing.passive, above, rules)
    else:
        from retwall.parts.deep.cap import carry

        figure = thrust_figure(section, loads.pushes, footing.width - shape.crest, footing.underside)
        stability, slabs = carry(need(deep), site, footing, loads, above, figure, rules)
    tilts = _tilts(site, footing, standing, designed, rules)
    chapters = [
        *([Chapter("Loads", applied.items)] if applied.items else []),
        *loads.chapters,
        *stability,
        *designed.chapters,
        *slabs,
        *([Chapter("Movement of the top", tilts)] if tilts else []),
        *tilt_up_chapters(wall.tilt_up, site.soil_under(footing.underside), rules),
        Chapter("Notes", notes(site)),
    ]
    return Analysis(chapters, section, loads.loading, shaking.kh if shaking else None)


def _tilts(site: Site, footing: Footing, standing: Standing | None, stem: StemDesign, rules: Rules) -> list[Item]:
    """A cap does not turn on the subgrade, so on piles or piers only the stem's bending is found."""
    soil = (
        standing.soil if standing else site.foundation[0]._replace(subgrade_modulus=None, plate_subgrade_modulus=None)
    )
    return [
        item
        for case in rules.cases("service", site.conditions)
        for item in tilt(
            soil, footing, standing.results[case].resultants if standing else (), stem.segments, case, rules
        )
    ]


def _section(wall: Cantilever, site: Site, weights: Sequence[Weight], crest: Length, rules: Rules) -> Section:
    stem, footing, deep, seat, _ = wall
    section = (
        seated_section(seat, site, footing, weights, crest)
        if seat
        else footed_section(site, stem, footing, weights, crest)
    )
    if deep is None:
        return section
    from retwall.parts.deep.cap import deep_marks

    return section._replace(marks=[*deep_marks(deep, footing, crest, rules), *section.marks])
