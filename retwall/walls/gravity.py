"""Gravity walls of mass concrete or rubble: one trapezoid, on the ground or on a spread footing."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import pairwise
from typing import NamedTuple

from retwall.calc.formula import DATUM, LEVEL, combined, difference, formula, total
from retwall.calc.functions import tan
from retwall.calc.kinds import Angle, Length, Size, Stress, UnitWeight
from retwall.calc.numbers import NOISE
from retwall.calc.units import FT
from retwall.deck.block import Block, need
from retwall.mechanics.active import two_thirds
from retwall.mechanics.stresses import bands, total_weight
from retwall.model.basis import basis
from retwall.model.loads import Surcharge
from retwall.model.rules import Rules
from retwall.model.section import Section
from retwall.model.site import Site, read_site
from retwall.parts.analysis import Analysis
from retwall.parts.footed_section import body, footing_bodies, footing_marks
from retwall.parts.footing import Footing, read_footing
from retwall.parts.footing_design import Above
from retwall.parts.footing_loads import footing_loads, heel_plane
from retwall.parts.footing_weights import Face, Upright, surrounding_weights
from retwall.parts.spread_footing import design_footing, quake_of, stand
from retwall.parts.stacked.courses import beyond
from retwall.parts.stacked.levels import Allowables, level_checks
from retwall.parts.stacked.loads import Surroundings, loaded
from retwall.parts.stacked.placing import Placed, check_site, place, within_height
from retwall.parts.stacked.section import stack_section
from retwall.parts.stacked.shape import Part, Stack, band, between
from retwall.parts.stacked.sums import stacked_cases
from retwall.parts.stacked.wall import notes, on_base, surroundings, upper_plane
from retwall.parts.stacked.water import on_surface
from retwall.parts.stem import SAME_LENGTH
from retwall.parts.weights import Weight, middle
from retwall.results.chapters import Chapter, Note
from retwall.results.checks import Check
from retwall.results.drawing import Dimension, Label, Material, Polyline, Shape

_SIXTEENTHS = (2, 4, 6, 8, 10, 12, 13, 14, 15)  # of the height


class Gravity(NamedTuple):
    stack: Stack
    material: Material
    unit_weight: UnitWeight
    front: Face
    back: Face
    levels: Sequence[Length]
    allowables: Allowables
    footing: Footing | None

    def above(self, y: Length) -> Part:
        front, back = (between([face], y, self.stack.height)[0] for face in (self.front, self.back))
        thickness = difference(Length, "T", "Thickness at this level", back.lower, front.lower)
        piece = band("Wall", "units", self.unit_weight, front, back)
        return Part(self.stack, front.lower, thickness, [front], [back], [piece], two_thirds)


@formula(Length, "x_f")
def batter_offset(h: Length, beta_f: Angle) -> float:
    """Setback of the face at the top."""
    return h * tan(beta_f)


def read(deck: Block, rules: Rules) -> tuple[Gravity, Site]:
    wall = deck.attempt(_read_wall, deck, rules)
    site = read_site(deck, rules, wall.stack.height if wall else DATUM)
    check_site(deck, need(wall).stack.height, site, rules)
    return need(wall), site


def _footed(rules: Rules) -> Rules:
    """On a footing, the cases, factors and defaults are those of a cantilever wall."""
    return rules.with_basis(basis(rules.basis.name, "cantilever"), rules.assumptions)


def _read_wall(deck: Block, rules: Rules) -> Gravity:
    block = deck.block("wall")
    height, top, width = (block.get(key, Length) for key in ("height", "top_width", "base_width"))
    if width < top - SAME_LENGTH:
        block.refuse("base_width", f"is less than top_width, {rules.show(top)}; widen it, or swap the two")
    batter = block.get("front_batter", Angle)
    setback = batter_offset(height, batter) if batter else DATUM
    rear = beyond("x_c", "Back of the wall at its top", setback, top)
    front, back = (
        Face(DATUM, height, DATUM, setback),
        Face(DATUM, height, width, width if abs(rear - width) <= NOISE else rear),
    )
    stack = Stack(block.path, LEVEL, height, middle(setback, top).named("x_t", "Middle of the top"), top)
    allowables = Allowables(
        block.maybe("allowable_compression", Stress),
        block.get("allowable_tension", Stress),
        block.maybe("allowable_shear", Stress),
    )
    footing = None
    if "footing" in block:
        footing = need(read_footing(block.block("footing"), width, deck.block("materials"), _footed(rules)))
        if footing.toe + rear > footing.width + SAME_LENGTH:
            block.refuse("front_batter", "leans the wall out past the end of the heel; lessen it, or lengthen the heel")
    material: Material = "concrete" if block.get("material", str) == "concrete" else "stone"
    return Gravity(
        stack,
        material,
        block.get("unit_weight", UnitWeight),
        front,
        back,
        _levels(block, height, rules),
        allowables,
        footing,
    )


def _levels(block: Block, height: Length, rules: Rules) -> Sequence[Length]:
    levels: Sequence[Length] | None = block.maybe("levels", tuple)
    if levels is None:
        return [DATUM, *(combined(Length, "y", "Elevation of the level", (n / 4,), (height,)) for n in (1, 2, 3))]
    for number, y in enumerate(levels, 1):
        if y > height - SAME_LENGTH:
            block.refuse(
                f"levels.{number}", f"is outside the wall; give an elevation below its top, {rules.show(height)}"
            )
    if any(upper <= lower + NOISE for lower, upper in pairwise(levels)):
        block.refuse("levels", "are not in order; list each once, from the bottom up")
    elif levels and levels[0] > SAME_LENGTH:
        rules.warn("levels-omit-datum", f"{block.prefix}levels leaves out 0, where the stresses are usually greatest")
    return levels


def analyse(wall: Gravity, site: Site, rules: Rules) -> Analysis:
    if wall.footing:
        return _on_footing(wall, wall.footing, site, _footed(rules))
    whole, quake = wall.above(DATUM), quake_of(site, rules)
    placed = place(whole, site)
    around, chapters = surroundings(placed, quake, rules)
    section, plane = cache(partial(_section, wall, whole, placed, rules)), loaded(whole, around, rules)
    chapters += (*on_base(plane, None, around, section, rules), *_stresses(wall, around, rules))
    chapters.append(Chapter("Notes", [*_notes(wall, site), *notes(placed.site, plane, rules)]))
    return Analysis(chapters, section, plane.loading, quake.kh if quake else None)


def _stresses(wall: Gravity, around: Surroundings, rules: Rules) -> Iterator[Chapter]:
    cases = [case for case in stacked_cases(around.placed.site, rules) if "service" in case.purposes or case.extreme]

    def level(number: int, y: Length, rules: Rules) -> Chapter:
        own, part = rules.under(f"level.{number}", f"Level {number}"), wall.above(y)
        plane = upper_plane(part, around, own)
        checks = [item for case in cases for item in level_checks(plane, wall.allowables, case, own)]
        thickness = own.publish("thickness", part.width, rules.unfactored())
        return Chapter(f"Level {number}, at {rules.show(y)}", [thickness, *plane.items, *checks])

    listed = [level(number, y, rules) for number, y in enumerate(wall.levels, 1)]
    yield from listed
    if any(_failure(chapter) for chapter in listed):
        return
    number = len(listed) + 1
    failures = [(_failure(level(number, y, rules.quiet())), y) for y in _other_levels(wall, around.placed.site)]
    severity, y = max(failures, default=(0, DATUM))
    if severity:
        added = level(number, y, rules)
        yield added._replace(items=[Note("This level is added, since the wall is overstressed here."), *added.items])


def _failure(level: Chapter) -> float:
    return max((item.severity for item in level.items if isinstance(item, Check) and item.status == "fail"), default=0)


def _other_levels(wall: Gravity, site: Site) -> list[Length]:
    """Where else the stresses may peak: at the datum, and in the thin upper part under a load on the wall itself."""
    height, levels = wall.stack.height, [DATUM]
    if any(not isinstance(load, Surcharge) for load in site.loads):
        levels += (combined(Length, "y", "Elevation of the level", (n / 16,), (height,)) for n in _SIXTEENTHS)
    return [y for y in levels if all(abs(y - listed) > SAME_LENGTH for listed in wall.levels)]


def _on_footing(wall: Gravity, footing: Footing, site: Site, rules: Rules) -> Analysis:
    whole, site = wall.above(DATUM), within_height(site, wall.stack.height)
    crest = wall.back.x(site.ground.retained_height)

    def shifted(x: Length) -> Length:
        return (
            footing.back
            if x is wall.back.lower
            else total(Length, "x", "Distance from the toe's edge", (footing.toe, x))
        )

    back = Face(DATUM, wall.stack.height, footing.back, shifted(wall.back.upper))
    shape = Upright([back], shifted(crest), shifted(wall.stack.top_center))
    site, quake = site.at_base(-shape.crest, footing.width - shape.crest), quake_of(site, rules)
    placed = Placed(site, site, crest)
    around, chapters = surroundings(placed, None, rules)
    levels = list(_stresses(wall, around._replace(quake=quake), rules))
    own = [each._replace(x=shifted(each.x)) for each in (whole.pieces[0].weight, *_on_the_face(wall, site, rules))]
    weights = [*own, *surrounding_weights(site, shape, footing, rules)]
    loads = footing_loads(site, heel_plane(site, shape, footing), footing, weights, around.applied, quake, rules)

    @cache
    def section() -> Section:
        alone = _section(wall, whole, placed, rules)
        marks = [
            *(mark for mark in alone.marks if not (isinstance(mark, Dimension) and mark.side == "below")),
            *footing_marks(footing, shape.crest),
        ]
        level = site.ground.front_height
        marks.append(Polyline([(-crest, level), (alone.face, level)], "ground"))  # the soil on the front batter
        bodies = [*footing_bodies(footing, weights, shape.crest), *alone.bodies]
        return alone._replace(face=-crest, bodies=bodies, marks=marks)

    standing = stand(site, footing, loads, quake, section, rules)
    chapters += (
        *loads.chapters,
        Chapter("Weight of the wall", [rules.publish("weight.units", loads.forces[0].size, rules.unfactored())]),
        *standing.chapters,
        *levels,
        *design_footing(site, footing, loads, standing.passive, Above(), rules),
        Chapter("Notes", [*_notes(wall, site), *_footing_notes(site)]),
    )
    return Analysis(chapters, section, loads.loading, quake.kh if quake else None)


def _on_the_face(wall: Gravity, site: Site, rules: Rules) -> Iterator[Weight]:
    """The front soil and the free water that lie on the front batter."""
    front, water, ground = wall.front, site.water, site.ground.front_height
    if not front.upper:
        return
    for soil, top, bottom, wet in bands(site.front_layers(ground, DATUM), water and water.front):
        piece = band("Soil on the face", "soil", total_weight(soil, wet, rules), Face(bottom, top, DATUM, DATUM), front)
        yield piece.weight._replace(part="")
    if water:
        yield from on_surface(water, [(DATUM, ground), (front.x(ground), ground), (front.upper, front.top)], True)


def _section(wall: Gravity, whole: Part, placed: Placed, rules: Rules) -> Section:
    front, back, crest, height = wall.front, wall.back, placed.crest, wall.stack.height
    shape = [(x - crest, y) for x, y in ((0, 0), (back.lower, 0), (back.upper, height), (front.upper, height))]
    words = f"{'mass concrete' if wall.material == 'concrete' else 'rubble'}, {rules.show(wall.unit_weight)}"
    marks: list[Shape] = [
        Dimension(shape[0], shape[1], "below"),
        Dimension(shape[3], shape[2], "above", Size),
        Dimension(shape[0], (shape[0][0], height), "left", name="wall"),
        Label((front.upper * 0.875 + wall.stack.top_width / 2 - crest, height * 0.875), words, "left"),
    ]
    for number, y in enumerate(wall.levels, 1):
        ends = [(face.x(y) - crest, float(y)) for face in (front, back)]
        marks += (Polyline(ends, "hidden"), Label(ends[0], f"level {number}", "left"))
    return stack_section(whole, placed, [body("Wall", wall.material, shape, [whole.pieces[0].weight], crest)], marks)


def _notes(wall: Gravity, site: Site) -> Iterator[Note]:
    if wall.material == "concrete":
        yield Note("Horizontal steel of 0.002 of the gross area is advised, to control cracking.")
    height = site.ground.retained_height + (wall.footing.thickness if wall.footing else 0)
    if height <= 4 * FT + SAME_LENGTH and not site.loads and site.ground.is_level:
        yield Note("The IBC (105.2) asks no permit for a wall of up to 4 ft with no surcharge; local rules may.")


def _footing_notes(site: Site) -> Iterator[Note]:
    if site.water is None or site.water.behind is None:
        yield Note("No water stands behind the wall: the drawings must give free-draining fill with weeps or a drain.")
    yield Note(
        "Stability and the footing take the thrust on the vertical plane through the end of the heel. Each level takes "
        "its own, with no soil in front. Tension at the datum needs a bond, or dowels, into the footing."
    )
