"""A `Section` as the engine's plain floats."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import inf

import numpy as np

from retwall.calc.kinds import Length, LineForce, Ratio, Value
from retwall.calc.numbers import NOISE
from retwall.calc.units import FT
from retwall.deck.block import need
from retwall.mechanics import slip_circles as engine
from retwall.mechanics.slip_circles import FAR, Array, Bed, Earth, Pile, PointForce, Spread, Stratum, Tie, Waters
from retwall.mechanics.slip_circles.batches import clipped
from retwall.mechanics.slip_circles.lines import Line, heights, meetings, simplified
from retwall.mechanics.stresses import total_weight
from retwall.model.cross_section import MEETS, Drawn
from retwall.model.ground import Levels, interpolate
from retwall.model.ground_lines import real_front
from retwall.model.loads import Axial, Band, Concentrated, Lateral, LineLoad, Load, PointLoad, StripLoad, Surcharge
from retwall.model.rules import Rules
from retwall.model.section import Placed, Section
from retwall.model.soils import Soil, read_gradient
from retwall.parts.slip.conversion import as_earth, on_ground
from retwall.parts.slip.drawn import boundaries_of, outlines_of
from retwall.parts.slip.ground import REACH, base_of, behind, ground_line, inside_at, inside_of, soil_surface, tiers_of
from retwall.parts.slip.options import Options, PileRow, Row
from retwall.results.drawing import Point

_BAND_PIECES = 8
_FOLLOWED = 25, 50, 100  # points of a boundary that a trial surface follows: the fewest that keep close to it


class Terrain:
    """What is the same in every case: ground, soil, bodies, water and reinforcement."""

    def __init__(
        self, section: Section, rows: Sequence[Row], embedded: bool, rules: Rules, piles: Sequence[PileRow] = (),
        own: bool = False,
    ) -> None:  # fmt: skip
        """`own` gives the ground as a wall's own checks take it, with no gradient, varying strip or load in front."""
        self.section, self.tiers, self.rules, self.own = section, tiers_of(section), rules, own
        self.drawn = drawn = section.drawn
        self.is_layered = bool(drawn and drawn.layers)  # drawn layers replace the roles
        self.ground = ground_line(self.tiers)
        self.front, self.back, self.lowest = base_of(self.tiers)
        if section.exits:
            self.front, self.lowest = section.exits.points[0]
        top = self.tiers[-1]
        self.height = max(top.y + top.section.site.ground.retained_height - self.lowest, FT)
        self.water = self._water(0.0 if embedded else self.lowest)
        self._properties: list[Value | None] = []  # of the soils that the model holds
        self.beds = [self._bed(*each) for each in outlines_of(drawn)] if drawn else []
        self.strata = self._strata(self.tiers[0], down=True)  # behind the lowest wall
        self.regions = list(self._regions())
        levels = {stratum.bottom for region in self.regions for stratum in region.strata[:-1]}
        self.lines = [*([(0.0, y)] for y in sorted(levels)), *(boundaries_of(drawn) if drawn else ())]
        self.follow(next((most for most in _FOLLOWED if not self.gap(most)), _FOLLOWED[-1]))
        self.piles = [self._pile(row) for row in piles]
        self.ties = [(f"Row {number}", self._row(row)) for number, row in enumerate(rows, 1)]
        for number, tier in enumerate(self.tiers, 1):
            for each in tier.section.reinforcement:
                start, end = tier.moved([each.start, each.end])
                name = f"Tier {number}: {each.name}" if section.tiers else each.name
                self.ties.append((name, Tie(start, end, each.force, each.kind == "anchor")))

    def follow(self, most: int) -> None:
        """Set the most points of a boundary that a trial surface follows."""
        self.followed = most
        self.boundaries: list[Line] = list(dict.fromkeys(tuple(simplified(line, most)) for line in self.lines))

    def gap(self, most: int) -> float:
        """How far above a boundary or the base a line of so many points runs; 0 if that is too little to matter."""
        lines = [line for line in (*self.lines, self.drawn.base if self.drawn else ()) if len(line) > most]
        gaps = (heights(simplified(line, most), [x for x, _ in line]) - [y for _, y in line] for line in lines)
        widest = max((float(each.max()) for each in gaps), default=0.0)
        return widest if widest > MEETS else 0.0

    def model(self, seismic: bool) -> engine.Model:
        """With the dead and live loads, and in an earthquake the seismic ones too."""
        cases = ("dead", "earth", "live", "seismic") if seismic else ("dead", "earth", "live")
        loads = [
            each
            for index, tier in enumerate(self.tiers)
            for load in tier.section.site.loads + (() if self.own else tier.section.site.front_loads)
            if load.name.case in cases
            for each in self._load(load, index)
        ]
        solids = [
            engine.Solid(tier.moved(body.outline), body.weight, (body.x + tier.x, body.y + tier.y))
            for tier in self.tiers
            for body in tier.section.bodies
        ]
        spreads, forces = [x for x in loads if isinstance(x, Spread)], [x for x in loads if isinstance(x, PointForce)]
        ties = [tie for _, tie in self.ties]
        for at, each in enumerate(self.section.reinforcement[::-1], 1) if seismic and not self.section.tiers else ():
            ties[-at] = ties[-at]._replace(force=each.in_quake or each.force)
        return engine.Model(self.ground, self.regions, solids, self.water, spreads, forces, ties, self.beds, self.piles)

    def inputs(self) -> list[Value]:
        """The main figures on which a factor depends, for the trace back to the deck."""
        values: list[Value | None] = [tier.section.site.ground.retained_height for tier in self.tiers]
        values += self._properties
        if water := self.section.site.water:
            values += water.behind, water.front, water.unit_weight
        for tier in self.tiers:
            values += (load.pressure for load in tier.section.site.loads if isinstance(load, Surcharge | StripLoad))
        return list({id(value): value for value in values if value is not None}.values())

    def _earth(self, soil: Soil, bottom: float, top: Line = (), head: Line = ()) -> Earth:
        """A gradient counts from `top`, unless the soil has a datum of its own."""
        if soil.friction_angle is None:
            why = "global stability needs the soil's strength, not fluid pressures; add it, with any `cohesion`"
            soil.block.stop("friction_angle", f"is missing; {why}")
        level = max((y for _, y in head or (self.water.piezometric if self.water else ())), default=-inf)
        wet = total_weight(soil, level > max(bottom, self.lowest - 2 * self.height) + NOISE, self.rules)
        ru = soil.block.maybe("pore_pressure_ratio", Ratio)
        self._properties += soil.unit_weight, wet, soil.friction_angle, soil.cohesion, soil.thickness, ru
        earth = as_earth(soil, wet)._replace(head=tuple(head))
        if self.own or not (gradient := read_gradient(soil, self.rules)):
            return earth
        grade = self.section.site.ground.retained_height
        if (datum := Levels(grade, None).maybe(soil.block, "cohesion_datum")) is not None:
            top = [(0.0, float(datum))]
        elif not top:
            soil.block.stop("cohesion_datum", "is missing; this fill has no top from which the gradient could count")
        self._properties += gradient, datum
        return earth._replace(gradient=float(gradient), datum=tuple(top))

    def _bed(self, drawn: Drawn, outline: Line, bottom: float) -> Bed:
        earth = self._earth(drawn.soil, bottom, drawn.points or self.ground, drawn.head)
        return Bed(outline, earth._replace(name=drawn.title), bottom)

    def _pile(self, row: PileRow) -> Pile:
        top = interpolate(self.ground, row.distance)
        if row.tip >= top:
            ground = self.rules.show(Length(top))
            row.block.stop("tip", f"is above the ground, which is at elevation {ground} there; lower it")
        self._properties += row.shear, row.spacing, row.tip
        return Pile(float(row.distance), top, float(row.tip), row.shear / row.spacing, row.active)

    def _layers(self, soils: Sequence[Soil], top: float, end: float = -inf) -> list[Stratum]:
        if self.is_layered:
            return [Stratum(self.beds[0].earth)]
        strata = []
        for soil in soils:
            start, top = top, end if soil is soils[-1] else max(top - need(soil.thickness), end)
            strata.append(Stratum(self._earth(soil, top, [(0.0, float(start))]), top))
            if top <= end + NOISE:
                break
        return strata

    def _strata(self, tier: Placed, down: bool = False) -> list[Stratum]:
        site = tier.section.site
        top = tier.y + site.ground.retained_height
        if down and not site.foundation:
            return self._layers(site.retained, top)
        if self.is_layered:
            return self._layers((), top)
        return self._layers(site.retained, top, tier.y) + (self._layers(site.foundation, 0) if down else [])

    def _regions(self) -> Iterator[engine.Region]:
        first = self.tiers[0].section
        height, divide = first.site.ground.front_height, inside_of(first)[0][0]
        edge = max(first.face, inside_at(first, height), divide)
        outline = [*real_front(first, -REACH), (edge, height), (edge, -FAR), (-REACH, -FAR)]
        strata = self._layers(first.site.foundation, 0) if first.site.foundation and not first.exits else self.strata
        yield engine.Region(outline, strata, native=True)
        for index, tier in enumerate(self.tiers):
            inside, surface = tier.moved(inside_of(tier.section)), soil_surface(self.tiers, index)
            foot = tier.y if index else -FAR
            if index:  # an upper tier's fill ends where its ground falls to its datum
                surface = [(x, max(y, foot)) for x, y in surface]
            outline = [(inside[0][0], foot), *inside, *surface, (REACH, foot)]
            yield engine.Region(outline, self._strata(tier) if index else self.strata, native=True)
        for tier in self.tiers:
            for zone in tier.section.zones:
                outline = tier.moved(zone.outline)
                yield engine.Region(outline, [Stratum(self._earth(zone.soil, min(y for _, y in outline)))])

    def _water(self, drained_to: float) -> Waters | None:
        water, first = self.section.site.water, self.tiers[0]
        if water is None or not (water.table or water.behind is not None or water.front is not None):
            weight = self.drawn.water_weight if self.drawn else None  # soils may still have heads of their own
            return Waters(float(weight), ()) if weight else None
        # A wall that leans back overhangs its heel, where the water is already at its full height.
        toe, heel = base_of([first])[0], max((x for x, y in first.section.corners if y <= 1e-6), default=0.0)
        is_slope, wall = not first.section.bodies, first.section.top[0]
        free: list[Point] = []
        if water.table:
            line: list[Point] = [(float(x), float(y)) for x, y in water.table]
            free = [*(point for point in line if point[0] < toe), (toe, interpolate(line, toe))]
            back = max(interpolate(line, x) for x in (0, heel))
        else:
            level = need(water.behind if water.behind is not None else water.front)
            back, front = float(level), float(min(level, drained_to) if water.front is None else water.front)
            start = inside_at(first.section, front) if is_slope else toe
            line = [(start, front), (max(heel, start), back)]
            free = [] if water.front is None else [(toe, front)]
        if not is_slope:
            # Water stands behind the top wall only: that on a terrace would spill over the wall below.
            top = self.tiers[-1]
            ponds = back > top.y + top.section.site.ground.retained_height
            dry = -FAR / 4
            free = [*free, (wall, free[-1][1] if free else dry), (wall, dry)]
            free += [(top.x + top.section.top[0], y) for y in (dry, back)] if ponds else []
        elif free and self.drawn and self.drawn.ground:  # a pool ends at its shore, whatever lies beyond the crest
            shore = next((x for x in meetings(self.ground, free).tolist() if x >= toe), None)
            free += [] if shore is None else [(shore, free[-1][1]), (shore, -FAR / 4)]
        if not any(interpolate(free, x) > y + NOISE for x, y in self.ground if free):
            free = []
        return Waters(float(water.unit_weight), line, free, phreatic=water.phreatic and not self.own)

    def _row(self, row: Row) -> Tie:
        y = float(row.elevation)
        tier = next((t for t in self.tiers if y <= t.y + t.section.site.ground.retained_height + NOISE), None)
        if tier is None:
            row.block.stop("elevation", "is above the top of the face, where no row can start; lower it")
        x = tier.x + inside_at(tier.section, y - tier.y)
        return Tie((x, y), (x + row.length, y), partial(_row_force, row), row.active)

    def _load(self, load: Load, index: int) -> Iterator[Spread | PointForce]:
        tier, live = self.tiers[index], load.name.case == "live"
        section, has_mass = tier.section, load.name.permanent

        def on_wall(force: LineForce | Concentrated, y: float) -> float:
            if not isinstance(force, Concentrated):
                return force
            return force.force / min(force.width + max(y, 0), force.wall_length or inf)

        def sideways(size: float, y: float) -> PointForce:
            x = section.top[0] if section.bodies else inside_at(section, y)
            return PointForce(
                tier.x + x, tier.y + y, push=abs(size) if load.name.case == "seismic" else size, live=live
            )

        if isinstance(load, Surcharge) and load.front:
            yield Spread(self.tiers[index - 1].x if index else -FAR, tier.x + section.face, load.pressure, live)
        elif isinstance(load, Surcharge):
            end = behind(self.tiers, index)[-1][0]
            yield Spread(tier.x + load.start, end if end < REACH - 1 else FAR, load.pressure, live)
        elif isinstance(load, StripLoad | LineLoad | PointLoad):
            yield on_ground(load, tier.x, self.ground, live, varying=not self.own)
        elif isinstance(load, Axial):
            x, y = section.top
            size = on_wall(load.force, y)
            yield PointForce(tier.x + x - load.eccentricity, tier.y + y, size, live=live, has_mass=has_mass)
        elif isinstance(load, Lateral):
            yield sideways(on_wall(load.force, load.elevation), load.elevation)
        elif isinstance(load, Band):
            count = 1 if section.bodies and load.taper is None else _BAND_PIECES
            height, (upper, lower) = (load.top - load.bottom) / count, load.edges(load.pressure)
            for share in ((i + 0.5) / count for i in range(count)):
                yield sideways((lower + (upper - lower) * share) * height, load.bottom + share * count * height)


def firm_base(options: Options, terrain: Terrain) -> Line:
    """Drawn or stated; empty if there is none."""
    if options.firm_base is not None:
        return [(0.0, float(options.firm_base))]
    return terrain.drawn.base if terrain.drawn else ()


def _row_force(row: Row, reach: Array) -> Array:
    bond = float(row.bond_length or 0)  # numpy is slow to read a traced value
    share = clipped((float(row.length) - reach) / bond, 0, 1) if bond else np.ones_like(reach)
    return share * float(row.strength)
