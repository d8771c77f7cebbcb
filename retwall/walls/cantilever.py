"""Cantilever walls of concrete or masonry on a spread footing."""

from functools import cache, partial
from typing import NamedTuple

from retwall.calc.formula import DATUM
from retwall.deck.block import Block, need
from retwall.mechanics.active import Plane
from retwall.mechanics.loads import applied_loads
from retwall.model.materials import Masonry
from retwall.model.rules import Rules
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
from retwall.parts.spread_footing import design_footing, notes, quake_of, stand
from retwall.parts.stem import SAME_LENGTH, Stem, read_stem, stem_top
from retwall.parts.stem_design import design_stem
from retwall.parts.stem_loads import stem_loads
from retwall.parts.tilt import tilt
from retwall.results.chapters import Chapter


class Cantilever(NamedTuple):
    stem: Stem
    footing: Footing


def read(deck: Block, rules: Rules) -> tuple[Cantilever, Site]:
    wall = deck.attempt(read_wall, deck, rules)
    top = deck.attempt(lambda: stem_top(deck.block("wall")))
    site = read_site(deck, rules, DATUM if top is None else top)
    check_heights(deck, need(wall).stem, site, rules)
    return need(wall), site


def read_wall(deck: Block, rules: Rules) -> Cantilever:
    block, materials = deck.block("wall"), deck.block("materials")
    stem = deck.attempt(read_stem, block, materials, rules)
    footing = read_footing(block.block("footing"), stem and stem.segments[0].thickness, materials, rules)
    code = masonry_code(rules)
    if rules.assumptions.maybe("one_third_increase", bool) and not (code and code.one_third_increase):
        rules.assumptions.refuse(
            "one_third_increase", "this basis does not allow it (it left the code in 2011); remove it"
        )
    return Cantilever(need(stem), need(footing))


def check_heights(deck: Block, stem: Stem, site: Site, rules: Rules) -> None:
    ground, block, height = site.ground, deck.block("ground"), rules.show(stem.height)
    if ground.retained_height > stem.height + SAME_LENGTH:
        block.refuse("retained_height", f"is over the structural stem's {height}; raise the stem, or use `backslope`")
    if ground.front_height > ground.retained_height + SAME_LENGTH:
        block.refuse("front_height", "is over retained_height; swap the sides, so that the higher ground is retained")
    for key, level in (("behind", site.water.behind), ("front", site.water.front)) if site.water else ():
        if level is not None and level > stem.height + SAME_LENGTH:
            deck.block("water").refuse(key, f"is over the structural stem's {height}; lower it, or raise the stem")


def analyse(wall: Cantilever, site: Site, rules: Rules) -> Analysis:
    stem, footing = wall
    shape = upright(stem, footing, site.ground.retained_height)
    site = site.at_base(-shape.crest, footing.width - shape.crest)
    weights = [*stem_weights(stem, footing.toe, shape.center), *surrounding_weights(site, shape, footing, rules)]
    applied, shaking = applied_loads(site, rules), quake_of(site, rules)
    loads = footing_loads(site, heel_plane(site, shape, footing), footing, weights, applied.pushes, shaking, rules)
    section = cache(partial(footed_section, site, stem, footing, weights, shape.crest))
    standing = stand(site, footing, loads, shaking, section, rules)

    plane = Plane(site.ground.retained_height, DATUM, in_soil=True)
    on_stem = stem_loads(site, stem, plane, applied.pushes, shaking, rules, like=loads.earth)
    stem_design = design_stem(site, on_stem, footing, rules)
    tilts = [
        item
        for case in rules.cases("service", site.conditions)
        for item in tilt(standing.soil, footing, standing.results[case].resultants, stem_design.segments, case, rules)
    ]
    first = stem.segments[0]
    above = footing_design.Above(first.thickness if isinstance(first.material, Masonry) else None, first.bars)
    chapters = [
        *([Chapter("Loads", applied.items)] if applied.items else []),
        *loads.chapters,
        *standing.chapters,
        *stem_design.chapters,
        *design_footing(site, footing, loads, standing.passive, above, rules),
        *([Chapter("Movement of the top", tilts)] if tilts else []),
        Chapter("Notes", notes(site)),
    ]
    return Analysis(chapters, section, loads.loading, shaking.kh if shaking else None)
