"""Where a stem's vertical bars lap, and the room that they have. The check and the drawn bars both read this."""

from collections.abc import Sequence
from itertools import pairwise
from math import hypot, remainder
from typing import NamedTuple

from retwall.calc.formula import difference, found, given, greatest, total
from retwall.calc.kinds import Size
from retwall.calc.numbers import NOISE, SAME_LENGTH, as_placed
from retwall.calc.units import IN
from retwall.catalogs.bars import NO_BARS, Bars
from retwall.mechanics.concrete.code import Development
from retwall.model.rules import Rules
from retwall.parts.members.concrete import Reinforced
from retwall.parts.members.masonry import MasonryMember
from retwall.parts.stem.geometry import Segment, Stem

END_COVER = given(Size, 2 * IN, "c_e", "Cover over the end of a vertical bar", "usual practice")
_FARTHEST = 6 * IN  # between the bars of a lap, and at most a fifth of its length


def end_cover(segment: Segment) -> Size:
    """Over the end of a vertical bar."""
    return (segment.code and segment.code.top_end_cover) or END_COVER


class Verticals(NamedTuple):
    """One layer of a segment's vertical bars, parallel to the face that it lies at."""

    segment: Segment
    bars: Bars
    d: Size  # from the other face, at the segment's base
    face: tuple[float, float]  # x of the segment's nominal front face, at its bottom and its top
    front: bool = False

    @property
    def bare(self) -> bool:
        return self.bars is NO_BARS

    @property
    def dowels(self) -> "Verticals | None":
        """Those that differ from the bars."""
        segment = self.segment
        return self._replace(bars=segment.bars, d=segment.d) if segment.upper and not self.front else None

    def faces(self, y: float) -> tuple[float, float]:
        """The actual front and back."""
        segment = self.segment
        share, joint = (y - segment.bottom) / segment.height, (segment.thickness - segment.actual_thickness) / 2
        front = self.face[0] + share * (self.face[1] - self.face[0])
        return front + joint, front + segment.thickness - share * (segment.thickness - segment.top_thickness) - joint

    @property
    def inset(self) -> float:
        return self.segment.actual_thickness - self.d

    @property
    def cover(self) -> float:
        (front, back), x = self.faces(self.segment.top), self.x(self.segment.top)
        return min(x - front, back - x) - self.bars.diameter / 2

    def x(self, y: float) -> float:
        front, back = self.faces(y)
        if self.segment.centered and not self.front:
            return (front + back) / 2 + self.d - self.segment.thickness / 2
        return front + self.inset if self.front else back - self.inset

    def holding(self, bars: Bars, x: float, y: float) -> "Verticals":
        """Other bars, which enter this segment at a point."""
        d = self.d + (self.x(y) - x if self.front else x - self.x(y))
        return self._replace(bars=bars, d=found(Size, d, "d", "Depth of the bars that lap", "from their place"))

    def development(self, rules: Rules) -> Development:
        member = self.segment.member(rules, self.bars, self.d)
        if member is None:
            length = found(Size, 48 * self.bars.diameter, "l_s", "Lap length", "48 diameters, for want of a code")
            return Development(length, length)
        if isinstance(member, Reinforced):
            return member.code.development(member.section)
        assert isinstance(member, MasonryMember)
        return member.development(self.bars, {})


Layers = Sequence[Verticals]  # at one face, for each segment


def stem_layers(stem: Stem, face: float, seat: float = 0.0) -> tuple[Layers, Layers]:
    """The bars at the back and at the front. `face` is x of the stem's front at the datum."""
    back, front = [], []
    for each in stem.segments:
        x, own = face + (seat if each.number > 1 else 0.0), each.upper or each
        back.append(Verticals(each, own.bars, own.d, (x + each.offset_at(each.bottom), x + each.offset_at(each.top))))
        bars, d = each.front or (None, each.d)
        front.append(back[-1]._replace(bars=bars or NO_BARS, d=d, front=True))
    return back, front


class Lap(NamedTuple):
    length: Size
    room: Size
    size: str  # of the bars

    @property
    def fits(self) -> bool:
        return self.length <= self.room * (1 + NOISE)

    @property
    def built(self) -> float:
        """Rounded up, as far as the room allows."""
        return max(min(as_placed(self.length, self.size), self.room), 0.0)


class Splice(NamedTuple):
    """At the base of a segment. Bars from below run `up` into it, or its own run `down`; dowels do both."""

    up: Lap | None = None
    down: Lap | None = None
    one_piece: bool = False  # the first segment's bars are their own dowels, and `up` is their development

    @property
    def rises(self) -> bool:
        return self.down is None and self.up is not None

    @property
    def sinks(self) -> bool:
        return self.up is None and self.down is not None


def splices(layers: Layers, laps: Sequence[Size | None], rules: Rules) -> list[Splice]:
    """One for each segment, at one face. `laps` are those of each segment's own bars, where they are known."""
    joints: list[Splice] = []
    for index, (below, above) in enumerate(pairwise(layers)):
        room = _room(below.segment)
        if joints and (under := joints[-1].down or joints[-1].up):
            run = min(under.built, layers[index - 1].segment.height)
            beyond = found(Size, run, "l_s", "Run of the bars in the segment under that", "their lap there")
            room = total(Size, "l_a", "Room below the base", (room, beyond))
        joints.append(_joint(below, above, room, laps[index + 1], rules))
    if (first := layers[0]).bare:
        return [Splice(), *joints]
    room, size = _room(first.segment), first.bars.size
    if joints and joints[0].up and joints[0].rises:
        beyond = found(Size, joints[0].up.built, "l_s", "Run of the bars into the next segment", "their lap there")
        room = total(Size, "l_a", "Length of the bars above the base", (first.segment.height, beyond))
    if first.dowels:
        return [Splice(Lap(dowel_lap(first, laps[0], rules), room, size)), *joints]
    lap = Lap(laps[0] or first.development(rules).lap, room, size)
    if lap.fits:
        return [Splice(lap), *joints]
    return [Splice(Lap(first.development(rules).length, room, size), one_piece=True), *joints]


def dowel_lap(layer: Verticals, own: Size | None, rules: Rules) -> Size:
    """Of a segment's bars with dowels that differ from them."""
    assert layer.dowels is not None
    laps = [each.development(rules).lap for each in (layer.dowels, layer)]
    length = greatest(Size, "l_s", "Lap of the dowels and the bars", [*laps, *([own] if own else [])])
    return _with_distance(length, layer, layer.dowels)


def _room(segment: Segment) -> Size:
    return difference(Size, "l_a", f"Room in segment {segment.number}", segment.height, end_cover(segment))


def _joint(below: Verticals, above: Verticals, room: Size, own: Size | None, rules: Rules) -> Splice:
    """The lower bars run up where they keep their cover there and are the stronger. Otherwise the upper run down."""
    if above.bare:
        return Splice()
    y, crossing, size = above.segment.bottom, above.dowels or above, above.bars.size
    sunk = below.holding(crossing.bars, crossing.x(y), y)
    down = Lap(sunk.development(rules).length if below.bare else _lap(below, sunk, own, rules), room, size)
    if above.dowels:
        return Splice(Lap(dowel_lap(above, own, rules), _room(above.segment), size), down)
    if below.bare:
        return Splice(down=down)
    risen = above.holding(below.bars, below.x(y), y)
    if risen.cover < min(below.cover, above.cover) - SAME_LENGTH or _strength(risen) < _strength(above) * (1 - NOISE):
        return Splice(down=down)
    up = Lap(_lap(above, risen, own, rules), _room(above.segment), size)
    return Splice(up) if up.fits or up.length * down.room <= down.length * up.room else Splice(down=down)


def _strength(layer: Verticals) -> float:
    return layer.bars.area / layer.bars.spacing * layer.segment.yield_of(layer.bars) * layer.d


def _lap(host: Verticals, guest: Verticals, own: Size | None, rules: Rules) -> Size:
    """Of two sizes: the lap of the smaller bar, or the development of the larger."""
    smaller, larger = (each.development(rules) for each in sorted((host, guest), key=lambda each: each.bars.diameter))
    alike = host.bars.size == guest.bars.size
    lengths = [smaller.lap, larger.lap if alike else larger.length, *([own] if own else [])]
    length = greatest(Size, "l_s", "Lap of the two bars", lengths)
    return _with_distance(length, host, guest)


def _with_distance(length: Size, one: Verticals, other: Verticals) -> Size:
    """Bars that lie far apart add their distance: across the wall, and along it where their spacings differ."""
    close, wide = sorted((one.bars.spacing, other.bars.spacing))
    along = 0.0 if wide - close < NOISE else max(abs(remainder(n * wide, close)) for n in range(1, 13))
    code = one.segment.code
    farthest = (code and code.max_lap_distance(one.bars.diameter)) or min(length / 5, _FARTHEST)
    if (apart := hypot(one.d - other.d, along)) <= farthest + NOISE:
        return length
    offset = found(Size, apart, "s_l", "Distance between the bars that lap", "from their places and spacings")
    return total(Size, "l_s", "Lap of bars that lie apart", (length, offset))
