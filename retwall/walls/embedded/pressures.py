"""The unfactored pressures on an embedded wall, each with the width that it acts on."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from retwall.calc.formula import DATUM, LEVEL, ONE, difference, formula, given, greatest, least, positive
from retwall.calc.functions import DEG, FT, tan
from retwall.calc.kinds import Angle, Length, LineForce, Ratio, Size
from retwall.calc.numbers import NOISE
from retwall.deck.block import Refusal, need
from retwall.mechanics.active import Plane
from retwall.mechanics.apparent_pressure import Apparent, apparent_diagram
from retwall.mechanics.earth_pressure import Earth, earth_pressure
from retwall.mechanics.level_ground import active_in_front, passive_behind
from retwall.mechanics.passive import (
    PASSIVE,
    LimitedSlope,
    PassiveCoefficient,
    passive_coefficient,
    passive_pressure,
    shaken,
    takes_wedge,
)
from retwall.mechanics.pushes import Diagram, LinePush, Piece, Push, Source, per_length, spread_force, with_other_posts
from retwall.mechanics.seismic import Increment, Quake, free_water_loss, seismic_increment
from retwall.mechanics.stresses import NO_PRESSURE, head
from retwall.model.loads import Concentrated
from retwall.model.rules import Rules
from retwall.model.site import Site
from retwall.model.soils import Layer, Soil
from retwall.walls.embedded.wall import Wall

_LEAST_SEARCH = given(Length, 20 * FT, "D_max", "Minimum depth searched", "")


class Term:
    """One load. `part` keeps only what lies above or below the excavation line.

    It is hashed by identity, since a run is known by all its terms.
    """

    __slots__ = ("included", "part", "push", "shaken", "source", "width")

    def __init__(
        self, push: Push, width: Length | None, part: Literal["whole", "above", "below"] = "whole",
        shaken: bool = False, included: Ratio | None = None,
    ) -> None:  # fmt: skip
        self.push, self.source, self.part = push, push.source, part
        self.width = width  # None on sheet piles
        self.shaken = shaken  # a passive pressure that the earthquake has reduced
        self.included = included  # the safety factor that the soils report had put in a passive pressure


class Resistance(NamedTuple):
    """What depends on the earthquake: the passive pressures, by layer, and the loads that it adds."""

    front: Sequence[Term]
    behind: Sequence[Term]  # for the kick-back of a cantilever's toe
    coefficient: PassiveCoefficient | None  # at the excavation line
    loads: Sequence[Term] = ()
    increment: Increment | None = None
    kv: float = 0.0


class Pressures(NamedTuple):
    earth: Earth  # above the excavation line, triangular
    apparent: Apparent | None
    water: Diagram | None  # net
    loads: Sequence[Term]
    relief: Sequence[Term]  # the active pressure in front of a cantilever's toe
    static: Resistance
    seismic: Sequence[Resistance]  # for each sign of kv
    bottom: Length  # how far down they go


@formula(Ratio, "f", "Caltrans Trenching and Shoring Manual")
def arching_from_friction(phi: Angle) -> float:
    """Arching factor."""
    return min(max(0.08 * phi / DEG, 1), 2.5)


@formula(Length, "w_p")
def passive_width(f: Ratio, b: Size, s: Length) -> float:
    """Width of soil that resists one pile."""
    return min(f * b, s)


@formula(Length, "y_max")
def search_limit(H: Length, D_min: Length) -> float:
    """Lowest level searched for the toe."""
    return -max(5 * H, D_min)


def search_bottom(site: Site) -> Length:
    return search_limit(site.ground.retained_height, _LEAST_SEARCH)


def resisting_width(wall: Wall, soil: Soil) -> Length | None:
    if wall.spacing is None:
        return None
    f = wall.block.maybe("arching_factor", Ratio)
    if f is None:
        phi = soil.friction_angle
        f = arching_from_friction(phi) if phi and wall.method != "pole" else ONE
    return passive_width(f, need(wall.width), wall.spacing)


def with_water_levels(site: Site) -> Site:
    """Water behind alone stands in front at the lower of its level and the datum; water in front, on both sides."""
    water = site.water
    if water is None or (water.behind is None) == (water.front is None):
        return site
    if water.behind is None:
        return site._replace(water=water._replace(behind=water.front))
    front = least(Length, "y_wf", "Water level in front", (water.behind, site.ground.front_height or DATUM))
    return site._replace(water=water._replace(front=front))


def on_wall(force: LineForce | Concentrated, wall: Wall, depth: Length) -> LineForce:
    """A force per length of wall. One pile takes all of a concentrated force; sheets spread it over a depth."""
    if wall.spacing and isinstance(force, Concentrated):
        length = greatest(Length, "L_s", "Length of wall that takes the force", (wall.spacing, force.width))
        return with_other_posts(spread_force(force.force, length), force, length)
    return per_length(force, depth)


def pressures(
    wall: Wall, site: Site, applied: Sequence[Push], quake: Quake | None, bottom: Length, rules: Rules,
    reach: Length | None,
) -> Pressures:  # fmt: skip
    """`reach` is for a toe slope of limited length: see `passive_pressure`."""
    H, is_pole = site.ground.retained_height, wall.method == "pole"
    above, below = site.retained_layers(H, DATUM), [] if is_pole else _foundation(site, bottom, rules)
    heard = rules.quiet()
    deep = _earth(site, [*above, *below], heard)
    if heard.cautions:  # the code's least pressure is for backfill, not for the soil below the cut
        _earth(site, above, rules)
        rules.cautions.update({each: None for each in heard.cautions if each.code != "below-code-pressure"})
    earth = _above_datum(deep, above)
    apparent = apparent_diagram(site, earth, [a.elevation for a in wall.anchors], rules) if wall.apparent else None
    upper = apparent or earth
    water = _net_water(site, bottom)
    loads = [Term(diagram, wall.spacing) for diagram in (upper.soil, *upper.surcharges)]
    loads += (Term(_lower(diagram), wall.width) for diagram in (deep.soil, *deep.surcharges))
    for push in [*([water] if water else []), *applied]:
        loads += _terms(push, wall)
    # In layers, the allowance of `simplified` is tested against the kick-back too.
    kicks_back = not wall.anchors and (wall.method == "net_pressure" or len(below) > 1)
    relief = []
    if kicks_back:
        in_front = active_in_front(site, below, rules)
        relief = [Term(diagram, wall.width) for diagram in (in_front.soil, *in_front.surcharges)]

    def resistance(shaking: tuple[Ratio, Ratio] | None) -> Resistance:
        if is_pole:
            return Resistance((), (), None)
        coefficients = [_coefficient(site, soil, reach or positive(bottom), rules) for soil, _, _ in below]
        reduced = [bool(shaking and k.phi) for k in coefficients]
        front = passive_pressure(site, bottom, wall.ignored, rules, cohesion=True, quake=shaking, reach=reach)
        behind = passive_behind(site, [*above, *below], rules, shaking) if kicks_back else Diagram(PASSIVE, ())
        heard = rules.quiet() if takes_wedge(site, below[0].soil) else rules  # the wedge allows for a slope that slides
        top = shaken(coefficients[0], *shaking, heard) if shaking else coefficients[0]
        in_front, in_back = (list(_by_layer(each, below, reduced, wall)) for each in (front, behind))
        return Resistance(in_front, in_back, top)

    seismic = []
    for kv in quake.signs if quake else ():
        assert quake is not None
        increment = seismic_increment(site, earth, quake, kv, rules)
        added = [Term(push, wall.spacing) for push in (increment.push, *free_water_loss(site, quake))]
        shaking = (quake.kh, kv) if quake.kh is not None else None
        seismic.append(resistance(shaking)._replace(loads=added, increment=increment, kv=kv))
    return Pressures(earth, apparent, water, loads, relief, resistance(None), seismic, bottom)


def _foundation(site: Site, bottom: Length, rules: Rules) -> list[Layer]:
    """A soils report often gives the foundation no active pressure. The retained soil's then carries on down."""
    last, layers = site.retained_layers(site.ground.retained_height, DATUM)[-1].soil, []
    method = site.earth_pressure.entries.get("method")
    key = "at_rest_pressure" if method == "at_rest" else "active_pressure"
    for layer in site.front_layers(DATUM, bottom):
        soil, own, carried = layer.soil, getattr(layer.soil, key), getattr(last, key)
        lacking = own is None and (soil.friction_angle is None or method == "equivalent_fluid")
        if carried and lacking and (phi := soil.friction_angle) is not None and method == "equivalent_fluid":
            _refuse_if_weaker(soil, phi, carried.entries[0][1])
        if carried and (lacking or (own and own.tabled and not site.ground.is_level)):
            message = f"{soil.block.path} gives no {key} here; the retained soil's is used"
            lower = own is not None and carried.entries[-1][1] < own.entries[0][1] * (1 - NOISE)
            fix = f", though its class gives more on level ground; add {soil.key(key)}" if lower else ""
            rules.warn("active-carried-down", message + fix, lower)
            layer = layer._replace(soil=soil._replace(**{key: carried}))
        layers.append(layer)
    return layers


def _refuse_if_weaker(soil: Soil, phi: Angle, carried: float) -> None:
    if soil.unit_weight * tan(45 * DEG - phi / 2) ** 2 > carried * (1 + NOISE):
        why = "its friction angle gives more than the retained soil's, which cannot stand in for it"
        raise Refusal(soil.key("active_pressure"), f"is missing, and {why}; add it, or remove earth_pressure.method")


def _earth(site: Site, layers: Sequence[Layer], rules: Rules) -> Earth:
    """A wedge from the toe can reach higher ground than one from the excavation line: the worse one is used."""
    H = site.ground.retained_height
    plane = Plane(H, DATUM, layers=layers)
    earth = earth_pressure(site, plane, rules)
    if site.ground.is_broken and any(k.wedge for k in earth.coefficients):
        toe = difference(Length, "y", "Foot of the deep wedge", DATUM, H)
        other = earth_pressure(site, plane._replace(bottom=toe), rules)._replace(plane=plane)
        return other if other.soil.sums(0)[0] > earth.soil.sums(0)[0] * (1 + 1e-6) else earth
    return earth


def _above_datum(deep: Earth, layers: Sequence[Layer]) -> Earth:
    def upper(diagram: Diagram) -> Diagram:
        return Diagram(diagram.source, [piece for piece in diagram.pieces if piece.top > NOISE])

    soils = {id(layer.soil) for layer in layers}
    return Earth(
        deep.plane._replace(layers=layers), [k for k in deep.coefficients if id(k.soil) in soils],
        [s for s in deep.column if s.band.top > NOISE], upper(deep.soil), list(map(upper, deep.surcharges)), None,
    )  # fmt: skip


def _lower(diagram: Diagram) -> Diagram:
    source = diagram.source
    return Diagram(source._replace(title=f"{source.title}, below", tag=f"{source.tag}b"), diagram.below(DATUM).pieces)


def _terms(push: Push, wall: Wall) -> Iterator[Term]:
    if isinstance(push, LinePush):
        y = push.elevation
        nearest = min((DATUM, *(anchor.elevation for anchor in wall.anchors)), key=lambda level: abs(level - y))
        depth = positive(difference(Length, "d", "Distance to the nearest support", y, nearest))
        yield Term(LinePush(push.source, on_wall(push.force, wall, depth), y), wall.spacing)
    elif wall.spacing is None or (isinstance(push, Diagram) and min(push.breaks(), default=0) >= 0):
        yield Term(push, wall.spacing)
    else:
        yield Term(push, wall.spacing, "above")
        yield Term(_lower(push), wall.width) if isinstance(push, Diagram) else Term(push, wall.width, "below")


def _net_water(site: Site, bottom: Length) -> Diagram | None:
    """Hydrostatic on both sides, so it is constant below the lower level."""
    water = site.water
    if water is None or water.behind is None or water.front is None:
        return None
    high, low = max(water.behind, water.front), max(min(water.behind, water.front), bottom)
    if high <= low + NOISE:
        return None
    u = head(water, high, low).named("u", "Net water pressure")
    pieces = [Piece(high, low, NO_PRESSURE, u), *([Piece(low, bottom, u, u)] if low > bottom else [])]
    return Diagram(Source("Net water", "w", "WA.thrust" if water.behind > water.front else "WA.opposing"), pieces)


def _coefficient(site: Site, soil: Soil, depth: Length, rules: Rules) -> PassiveCoefficient:
    if takes_wedge(site, soil):
        return LimitedSlope(site, soil, DATUM, None, rules, LEVEL).endless
    k = passive_coefficient(site, soil, depth, rules)
    if k is None:
        sloped = "; a `class` gives none on a falling toe_slope" if soil.passive_pressure else ""
        raise Refusal(
            soil.key("passive_pressure"), f"is missing; the soil in front needs it, or friction_angle{sloped}"
        )
    return k


def _by_layer(diagram: Diagram, layers: Sequence[Layer], reduced: Sequence[bool], wall: Wall) -> Iterator[Term]:
    for number, ((soil, top, foot), is_reduced) in enumerate(zip(layers, reduced, strict=True), 1):
        pieces = [piece for piece in diagram.pieces if foot < (piece.top + piece.bottom) / 2 < top]
        source = PASSIVE._replace(title=f"{PASSIVE.title}, layer {number}", tag=f"p{number}") if layers[1:] else PASSIVE
        included = soil.included_margin("passive_pressure")
        yield Term(Diagram(source, pieces), resisting_width(wall, soil), shaken=is_reduced, included=included)
