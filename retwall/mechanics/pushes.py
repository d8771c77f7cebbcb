"""Horizontal loads along a vertical plane. Each gives its force and moment above any level."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from retwall.calc.formula import LEVEL, difference, formula, least, not_below_zero, total
from retwall.calc.kinds import Angle, Length, LineForce, LineMoment, Pressure, WholeForce
from retwall.calc.numbers import NOISE
from retwall.mechanics.forces import Force, lever_arm, moment
from retwall.model.loads import Concentrated
from retwall.model.posts import Posts


class Source(NamedTuple):
    """Where a push comes from."""

    title: str
    tag: str  # the subscript of its symbols
    action: str
    load: str = ""  # the name of the deck's load, if it is one

    def force(self, size: LineForce, arm: Length) -> Force:
        size, arm = size.named(f"P_{self.tag}", self.title), arm.named(f"y_{self.tag}", f"{self.title}, arm")
        return Force(self.title, self.action, size, arm, self.as_moment(moment(size, arm)))

    def resultant(self, size: LineForce, about: LineMoment) -> Force | None:
        if size == 0:
            return None
        size, about = size.named(f"P_{self.tag}", self.title), self.as_moment(about)
        return Force(self.title, self.action, size, lever_arm(about, size).named(f"y_{self.tag}"), about)

    def as_moment(self, about: LineMoment) -> LineMoment:
        return about.named(f"M_{self.tag}", f"{self.title}, moment")


class Push(ABC):
    """Sizes are positive; the role in `source.action` gives the direction."""

    source: Source

    @property
    def posts(self) -> Posts | None:
        """The posts that bring it to the wall, if any do."""
        return None

    @property
    def on_grids(self) -> "Diagram | None":
        """What the layers of a reinforced mass share, where that is not the load itself."""
        return None

    @abstractmethod
    def above(self, y: Length) -> Force | None:
        """What acts above a level, with its arm and moment about that level. None if nothing does."""

    def moment_above(self, y: Length) -> LineMoment | None:
        """The moment of `above`, where nothing else is wanted."""
        return force.moment if (force := self.above(y)) else None

    @abstractmethod
    def sums(self, y: float) -> tuple[float, float]:
        """The same force and moment as plain floats, for searches and curves."""

    def at(self, y: float) -> float:
        """The pressure at a level; at a jump, that just above. A force at one level has none."""
        return 0.0

    @abstractmethod
    def breaks(self) -> list[float]:
        """The levels at which the pressure starts, stops, jumps or kinks."""


class Piece(NamedTuple):
    top: Length
    bottom: Length
    upper: Pressure
    lower: Pressure
    inclination: Angle = LEVEL  # of the whole pressure, below horizontal


@formula(Pressure, "p")
def pressure_between(p_1: Pressure, p_2: Pressure, y_1: Length, y_2: Length, y: Length) -> float:
    """Pressure at the section."""
    return p_1 + (p_2 - p_1) * (y_1 - y) / (y_1 - y_2)


@formula(LineForce, "P")
def triangle_force(p: Pressure, h: Length) -> float:
    """Force of a triangle of pressure."""
    return p * h / 2


@formula(LineForce, "P")
def uniform_force(p: Pressure, h: Length) -> float:
    """Force of a uniform pressure."""
    return p * h


@formula(LineForce, "P")
def trapezoid_force(p_1: Pressure, p_2: Pressure, h: Length) -> float:
    """Force of a trapezoid of pressure."""
    return (p_1 + p_2) * h / 2


@formula(Length, "y")
def triangle_height(h: Length) -> float:
    """Height of the resultant."""
    return h / 3


@formula(Length, "y")
def half(h: Length) -> float:
    """Half the length."""
    return h / 2


@formula(Length, "y")
def trapezoid_height(p_1: Pressure, p_2: Pressure, h: Length) -> float:
    """Height of the resultant."""
    return h * (2 * p_1 + p_2) / (3 * (p_1 + p_2))


def piece_force(piece: Piece, y: Length) -> tuple[LineForce, Length] | None:
    """The force of the part of a piece above a level, and its height over that level."""
    top, bottom, upper, lower, _ = piece
    if top <= y + NOISE:
        return None
    if bottom < y - NOISE:
        bottom, lower = y, upper if upper is lower else pressure_between(upper, lower, top, bottom, y)
    if upper + lower == 0:
        return None
    height = difference(Length, "h", "Loaded height", top, bottom)
    if upper == 0:
        size, arm = triangle_force(lower, height), triangle_height(height)
    elif upper is lower:
        size, arm = uniform_force(upper, height), half(height)
    else:
        size, arm = trapezoid_force(upper, lower, height), trapezoid_height(upper, lower, height)
    if bottom > y + NOISE:
        arm = total(Length, "y", "Arm", (difference(Length, "a", "Height of the lower edge", bottom, y), arm))
    return size, arm


class Diagram(Push):
    """Straight pieces of pressure, from the top down."""

    __slots__ = ("pieces", "source")

    def __init__(self, source: Source, pieces: Sequence[Piece]) -> None:
        self.source, self.pieces = source, pieces

    def above(self, y: Length) -> Force | None:
        parts = [part for piece in self.pieces if (part := piece_force(piece, y))]
        if len(parts) < 2:
            return self.source.force(*parts[0]) if parts else None
        title, tag = self.source[:2]
        forces = [
            Source(f"{title}, part {n}", f"{tag}{n}", "").force(size, arm) for n, (size, arm) in enumerate(parts, 1)
        ]
        size = total(LineForce, "P", title, [force.size for force in forces])
        return self.source.resultant(size, total(LineMoment, "M", title, [force.moment for force in forces]))

    def below(self, y: Length) -> "Diagram":
        """The part of the diagram under a level."""
        pieces = [
            piece if piece.top <= y else piece._replace(top=y, upper=pressure_between(*piece[2:4], *piece[:2], y))
            for piece in self.pieces
            if piece.bottom < y - NOISE
        ]
        return Diagram(self.source, pieces)

    def sums(self, y: float) -> tuple[float, float]:
        force = about = 0.0
        for top, bottom, upper, lower, _ in self.pieces:
            if top > y and top > bottom:
                foot = max(bottom, y)
                pressure = pressure_between.plain(upper, lower, top, bottom, foot)
                if size := trapezoid_force.plain(upper, pressure, top - foot):
                    force += size
                    about += size * (foot - y + trapezoid_height.plain(upper, pressure, top - foot))
        return force, about

    def at(self, y: float) -> float:
        for top, bottom, upper, lower, _ in self.pieces:
            if bottom - NOISE <= y < top - NOISE:
                return pressure_between.plain(upper, lower, top, bottom, y)
        return 0.0

    def breaks(self) -> list[float]:
        return [level for piece in self.pieces for level in (piece.top, piece.bottom)]


@formula(Length, "L_s")
def spread_length(w: Length, d: Length) -> float:
    """Length of wall that takes the force, at 1H:2V each way."""
    return w + d


@formula(LineForce, "P")
def spread_force(F: WholeForce, L: Length) -> float:
    """Concentrated force per length of wall."""
    return F / L


def per_length(force: LineForce | Concentrated, depth: Length) -> LineForce:
    """A force as it reaches a section at a depth below it."""
    if not isinstance(force, Concentrated):
        return force
    if force.height is not None:  # it does not spread on its way down a post
        depth = not_below_zero(difference(Length, "d", "Depth below the foot of the post", depth, force.height))
    length = spread_length(force.width, depth)
    if force.wall_length:
        length = least(Length, "L_s", "Length of wall that takes the force", (length, force.wall_length))
    return spread_force(force.force, length)


def with_other_posts(line: LineForce, force: Concentrated, span: Length) -> LineForce:
    """One post's load per length on a span, with that of the others where they are closer than the supports."""
    if force.posts is None or force.posts.spacing >= span - NOISE:
        return line
    return total(LineForce, "P", "Load of the posts", (line, spread_force(force.force, force.posts.spacing)))


class LinePush(Push):
    """A force at one level: per length, or concentrated and spreading downward."""

    def __init__(self, source: Source, force: LineForce | Concentrated, elevation: Length) -> None:
        self.source, self.force, self.elevation = source, force, elevation

    @property
    def posts(self) -> Posts | None:
        return self.force.posts if isinstance(self.force, Concentrated) else None

    def _reaches(self, y: float) -> bool:
        knife_edge = isinstance(self.force, Concentrated) and self.force.width == 0
        return self.elevation - y > (NOISE if knife_edge else -NOISE)

    def above(self, y: Length) -> Force | None:
        if not self._reaches(y):
            return None
        depth = difference(Length, "d", "Depth below the force", self.elevation, y)
        return self.source.force(per_length(self.force, depth), depth)

    def sums(self, y: float) -> tuple[float, float]:
        if not self._reaches(y):
            return 0.0, 0.0
        force, depth = self.force, self.elevation - y
        if isinstance(force, Concentrated):
            spread = max(depth - (force.height or 0.0), 0.0)
            length = min(spread_length.plain(force.width, spread), force.wall_length or float("inf"))
            return force.force / length, force.force / length * depth
        return force, force * depth

    def breaks(self) -> list[float]:
        height = self.force.height if isinstance(self.force, Concentrated) else None
        return [self.elevation, self.elevation - height] if height else [self.elevation]
