"""The analysis of a cantilever wall."""

from collections.abc import Sequence
from functools import cache, partial
from typing import TYPE_CHECKING

from retwall.calc.formula import DATUM
from retwall.calc.kinds import Length
from retwall.deck.block import need
from retwall.mechanics.active import Plane
from retwall.mechanics.loads import applied_loads, on_stability_plane
from retwall.mechanics.seismic import quake_of
from retwall.model.materials import Masonry
from retwall.model.rules import Rules
from retwall.model.site import Site
from retwall.parts.analysis import Analysis
from retwall.parts.footing import design as footing_design
from retwall.parts.footing.front import front_thrust
from retwall.parts.footing.geometry import Footing
from retwall.parts.footing.loads import footing_loads, heel_plane
from retwall.parts.footing.spread import FootingStability, design_footing, footing_stability, notes
from retwall.parts.footing.tilt import tilt
from retwall.parts.footing.weights import stem_weights, surrounding_weights, upright
from retwall.parts.stability.warnings import warn_about_site
from retwall.parts.stem.design import StemDesign, design_stem
from retwall.parts.stem.laps import with_laps
from retwall.parts.stem.loads import stem_loads
from retwall.parts.stem.tilt_up import tilt_up_chapters
from retwall.parts.weights import Weight
from retwall.results.chapters import Chapter, Item
from retwall.walls.cantilever.wall import Cantilever

if TYPE_CHECKING:
    from retwall.model.section import Section


def analyse(wall: Cantilever, site: Site, rules: Rules) -> Analysis:
    if wall.repairs is None:
        return _standing_free(wall, site, rules)
    from retwall.walls.cantilever.repairs import NOTES

    if wall.repairs.anchors:
        from retwall.walls.cantilever.tied import analyse_tied

        found = analyse_tied(wall, wall.repairs.anchors, site, rules)
    else:
        found = _standing_free(wall, site, rules)
    return found._replace(chapters=[NOTES, *found.chapters])


def _standing_free(wall: Cantilever, site: Site, rules: Rules) -> Analysis:
    stem, footing, deep, seat, _, repairs = wall
    if seat:
        from retwall.parts.stem.seat import design_seated, from_the_top, seated_shape

        shape, weights = seated_shape(seat, footing, site.ground.retained_height)
    else:
        shape = upright(stem, footing, site.ground.retained_height)
        weights = list(stem_weights(stem, footing.toe, shape.center))
    site = site.at_base(-shape.crest, footing.width - shape.crest)
    on_top = from_the_top(seat, site, footing) if seat else site
    weights += surrounding_weights(on_top, shape, footing, rules)
    if overlay := repairs and repairs.overlay:
        from retwall.parts.repairs.overlay import overlay_chapter, overlay_weights

        weights += overlay_weights(overlay, site, footing, rules)
    behind = heel_plane(site, shape, footing)
    site = on_stability_plane(site, behind)
    applied, shaking = applied_loads(site, rules), quake_of(site, rules)
    in_front = [] if deep else front_thrust(site, footing.underside, rules)  # that soil already holds piles or piers
    pushes = [*applied.pushes, *in_front]
    loads = footing_loads(site, behind, footing, weights, pushes, shaking, shape.height, rules)
    warn_about_site(site, loads.earth, stem.top, rules)
    section = cache(partial(_section, wall, on_top, weights, shape.crest, rules))
    standing = None if deep else footing_stability(site, footing, loads, shaking, section, rules)
    kh = shaking.kh if shaking else None
    if standing and rules.stability_only:
        return Analysis(standing.chapters, section, loads.loading, kh, standing.contact)

    plane = Plane(site.ground.retained_height, DATUM, in_soil=True)
    on_stem = stem_loads(site, stem, plane, pushes, shaking, rules, like=loads.earth)
    designed = (
        design_seated(seat, site, on_stem, footing, rules) if seat else design_stem(site, on_stem, footing, rules)
    )
    first = stem.segments[0]
    above = footing_design.Above(first.thickness if isinstance(first.material, Masonry) else None, first.bars)
    if not (seat or deep) and footing.heel and rules.assumptions.maybe("heel_moment_cap", bool):
        above = above._replace(loading=on_stem.loading_at(DATUM, first.thickness))
    if standing:
        stability, slabs = (
            standing.chapters,
            design_footing(site, footing, loads, standing.passive, above, rules, stable=standing.results),
        )
    else:
        from retwall.parts.deep.cap import carry
        from retwall.parts.footing.figures import thrust_figure

        figure = thrust_figure(section, [*loads.pushes, *loads.seismic], footing.width - shape.crest, footing.underside)
        stability, slabs = carry(need(deep), site, footing, loads, above, figure, rules)
    tilts = _tilts(site, footing, standing, designed, rules)
    chapters = [
        *([Chapter("Loads", applied.items)] if applied.items else []),
        *loads.chapters,
        *stability,
        *with_laps(designed.chapters, stem, seat.width if seat else 0.0, rules, True),
        *([overlay_chapter(overlay, designed, site.conditions, rules)] if overlay else []),
        *slabs,
        *([Chapter("Movement of the top", tilts)] if tilts else []),
        *tilt_up_chapters(wall.tilt_up, site.soil_under(footing.underside), rules),
        Chapter("Notes", notes(site, rules, bool(in_front))),
    ]
    return Analysis(chapters, section, loads.loading, kh, standing.contact if standing else None)


def _tilts(
    site: Site, footing: Footing, standing: FootingStability | None, stem: StemDesign, rules: Rules
) -> list[Item]:
    """A cap does not turn on the subgrade, so on piles or piers only the stem's bending is found."""
    soil = (
        standing.soil if standing else site.foundation[0]._replace(subgrade_modulus=None, plate_subgrade_modulus=None)
    )
    return [
        item
        for case in rules.cases("service", site.conditions)
        if rules.owns(case)
        for item in tilt(
            soil, footing, standing.results[case].resultants[0] if standing else (), stem.segments, case, rules
        )
    ]


def _section(wall: Cantilever, site: Site, weights: Sequence[Weight], crest: Length, rules: Rules) -> "Section":
    from retwall.parts.footing.section import footed_section
    from retwall.parts.stem.seat import seated_section

    stem, footing, deep, seat, _, _ = wall
    section = (
        seated_section(seat, site, footing, weights, crest)
        if seat
        else footed_section(site, stem, footing, weights, crest)
    )
    if wall.repairs:
        from retwall.parts.repairs.shapes import with_new_work

        section = with_new_work(section, footing, wall.repairs.overlay)
    if deep is None:
        return section
    from retwall.parts.deep.cap import deep_marks

    return section._replace(marks=[*deep_marks(deep, footing, crest, rules), *section.marks])
