"""A wall's reinforcing bars as data, in SI base units. The drawings, the schedule and the weight all read these."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from retwall.calc.kinds import Stress
from retwall.results.drawing import Dimension, Label, Material, Point

STEEL_WEIGHT = 76_973.0  # N/m3, which is 490 pcf

Form = Literal["straight", "hook at one end", "hook at each end", "bent", "closed tie", "hoop", "continuous"]


class View(NamedTuple):
    """The bars of one mark in one cut, by their centre lines. Bends are drawn as corners."""

    lines: Sequence[Sequence[Point]] = ()  # bars in the plane of the cut, hooks included
    dots: Sequence[Point] = ()  # bars that pass through it


class Bar(NamedTuple):
    """All the bars of one mark."""

    place: str  # such as "Stem 1, vertical": the same in every section of one layout
    members: Sequence[str]  # the names of the bodies that hold it
    text: str  # as the deck has it, such as "#5 @ 12 in" or "4 #5"
    size: str
    diameter: float
    area: float  # of one bar
    grade: Stress | None  # the yield strength; None where the deck gives none
    spacing: float | None
    # In one member, or in the section for bars along the wall; None for a spacing along the wall.
    count: int | None  # type: ignore[assignment]
    number: float  # bars per length of wall; for continuous bars, the count
    form: Form
    view: View  # in the wall's section
    legs: Sequence[float] = ()  # from end to end of one bar, each to the outside of its bends; none if continuous
    cover: float = 0.0  # clear, to the nearest face that it runs along
    lap: float | None = (
        None  # of its splices: with the bar below it, or from one length of a continuous bar to the next
    )
    dimensions: Sequence[Dimension] = ()  # named "lap", "embedment", "cover" or "depth", in the wall's section
    note: str = ""  # what placing it needs besides, such as "each face" or "hooks turned flat"
    mark: str = ""  # given when the wall's bars are listed
    label: Label | None = None  # its call-out, without the mark
    varies: tuple[float, float] | None = None  # the shortest and longest last leg, where `legs` has the mean

    @property
    def length(self) -> float | None:
        """The cut length, which by custom is the sum of the legs; None for a continuous bar."""
        return sum(self.legs) if self.legs else None

    @property
    def weight(self) -> float:
        """Per length of wall. The laps of continuous bars are left out."""
        return STEEL_WEIGHT * self.area * self.number * (self.length or 1.0)


class Cut(NamedTuple):
    """A cross-section of a pier, a rib or a pilaster, in coordinates of its own. A circle is a polygon."""

    title: str
    material: Material
    outline: Sequence[Point]
    views: Sequence[tuple[str, View]]  # each with the `place` of its bar
    dimensions: Sequence[Dimension] = ()


class Rebar(NamedTuple):
    """The bars of one wall, in the order of their marks."""

    bars: Sequence[Bar] = ()
    cuts: Sequence[Cut] = ()
    old: Sequence[Sequence[Point]] = ()  # the lines of a repaired wall's own bars, which are drawn and not counted

    @property
    def weight(self) -> float:
        return sum(bar.weight for bar in self.bars)

    def at(self, place: str) -> Bar:
        return next(bar for bar in self.bars if bar.place == place)
