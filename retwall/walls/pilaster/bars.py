"""The bars of a pilaster wall: its panels, its pilasters, and their pads or piers."""

from collections.abc import Iterator

from retwall.calc.kinds import Size
from retwall.calc.numbers import as_placed
from retwall.model.materials import Concrete
from retwall.model.rules import Rules
from retwall.parts.analysis import Analysis
from retwall.parts.bars.checked import Checked
from retwall.parts.bars.footing import Bed, footing_bars
from retwall.parts.bars.piers import pier_cage
from retwall.parts.bars.shapes import (
    SOIL_COVER,
    called,
    continuous,
    evenly,
    hooked,
    level,
    listed,
    placed,
    spread,
    upright,
)
from retwall.parts.bars.stem import stem_bars
from retwall.parts.footing.section import box
from retwall.parts.stem.geometry import horizontal_bars
from retwall.parts.stem.splices import END_COVER, Verticals
from retwall.results.bars import Bar, Cut, Rebar, View
from retwall.walls.pilaster.wall import PadFooting, Pilaster


def rebar(wall: Pilaster, analysis: Analysis, rules: Rules) -> Rebar:
    stem, pilasters, foundation = wall
    center, checked = -pilasters.depth / 2, Checked(analysis.chapters, rules)
    back = [
        Verticals(each, each.bars, each.d, (center - each.thickness / 2, center - each.top_thickness / 2))
        for each in stem.segments
    ]
    depths = [checked.size(f"stem.{each.number}.effective_depth") for each in stem.segments]
    back = [_beside_horizontals(*each) for each in zip(back, depths, strict=True)]
    panels = list(stem_bars(back, (), None, checked, depths=depths))
    if isinstance(foundation, PadFooting):
        masonry = None if isinstance(pilasters.material, Concrete) else pilasters.depth
        bed = Bed(foundation.footing, -foundation.footing.back, checked, masonry)
        main = _pilaster_bars(wall, bed, checked)
        return listed([*panels, main, *_pad_bars(foundation, bed, pilasters.spacing)], [_cut(wall, main)])
    main, (cage, cut) = _pilaster_bars(wall, None, checked), pier_cage(foundation, center, None)
    return listed([*panels, main, *cage], [_cut(wall, main), cut])


def _beside_horizontals(layer: Verticals, d: float | None) -> Verticals:
    """A panel spans on its horizontal bars, so the vertical ones give way where the two would cross."""
    segment = layer.segment
    if d is None or (stated := horizontal_bars(segment)) is None:
        return layer
    apart, t = (layer.bars.diameter + stated[0].diameter) / 2, segment.actual_thickness
    if abs(layer.d - d) >= apart or segment.tapered:
        return layer
    return layer._replace(d=Size(d - apart if d > t / 2 + apart else d + apart))


def _pilaster_bars(wall: Pilaster, bed: Bed | None, checked: Checked) -> Bar:
    """In one piece, from a hook in the pad or from a lap with the pier's cage."""
    stem, pilasters, piers = wall
    bars, db, depth = pilasters.bars, pilasters.bars.diameter, pilasters.actual(pilasters.depth)
    center, offset, lap = -pilasters.depth / 2, pilasters.d - depth / 2, None
    if isinstance(piers, PadFooting):
        assert bed is not None
        foot, below = bed.level(False, db), "Footing"
        dimension = upright("embedment", center + offset, foot - db / 2, 0.0)
    else:
        clear, inset = min(SOIL_COVER, piers.length / 4), piers.diameter / 2 - piers.radius
        larger = max(bars, piers.bars, key=lambda each: each.diameter)
        lap = checked.lap_in_concrete(larger, 2 * inset, 2 * inset, inset, piers.fc, pilasters.fy) or 48 * db
        lap = min(as_placed(lap + abs(piers.radius - offset), bars.size), piers.length - 2 * clear)
        foot, below = -clear - lap, "Piers"
        dimension = upright("lap", center + offset, foot, -clear)
    top = stem.height - min(END_COVER, stem.height / 4)
    sides = [
        ([(x, foot), (x, top)], bed and bed.tail(x, db, way))
        for x, way in ((center + offset, -1), (center - offset, 1))
    ]
    line, tail = min(sides, key=lambda side: side[1].room if side[1] else 0)
    cover, members = depth / 2 - abs(offset) - db / 2, ("Pilasters and panels", below)
    bar = placed("Pilasters", members, bars, pilasters.fy, line, cover, tail, None, pilasters.spacing)
    view = View([hooked(line, db, tail, None) for line, tail in sides])
    bar = bar._replace(view=view, lap=lap, dimensions=[dimension])
    return called(bar, (center + offset, 0.8 * stem.height), " in each pilaster")


def _cut(wall: Pilaster, main: Bar) -> Cut:
    """Half of the bars stand at each face, as far from the sides as from that face."""
    pilasters = wall.pilasters
    depth, width = pilasters.actual(pilasters.depth), pilasters.actual(pilasters.width)
    inset = depth - pilasters.d
    side = min(inset, width / 2)
    dots = [(x, y) for x in (inset, depth - inset) for y in evenly(side, width - side, (main.count or 2) // 2)]
    dimensions = level("", 0, depth, 0, "below"), upright("", depth, 0, width), level("depth", 0, pilasters.d, width)
    concrete, views = isinstance(pilasters.material, Concrete), [(main.place, View((), dots))]
    return Cut("Pilasters", "concrete" if concrete else "masonry", box(0, 0, depth, width), views, dimensions)


def _pad_bars(pad: PadFooting, bed: Bed, spacing: float) -> Iterator[Bar]:
    """A pad has its bottom bars both ways."""
    footing, length = pad.footing, max(pad.length - 2 * SOIL_COVER, pad.length / 2)
    bars = list(footing_bars(bed))
    if (layer := footing.layers.get("toe_bars")) and not footing.longitudinal:
        count, xs = spread(bed.left, bed.right, layer.bars.spacing)
        dots = [(x, bed.inner(False, layer.bars.diameter)) for x in xs]
        along = continuous(
            "Footing, bottom, along", "Footing", layer.bars, footing.grade(layer.bars), count, dots, layer.cover, None
        )
        bars.append(called(along, dots[-1], ", along the wall"))
    for bar in bars:
        count = bar.count or spread(0, pad.length, bar.spacing or pad.length)[0]
        straight = bar if bar.legs else bar._replace(form="straight", legs=[length], lap=None)
        yield straight._replace(count=count, number=count / spacing)
