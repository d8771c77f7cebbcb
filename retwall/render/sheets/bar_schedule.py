"""The bar schedule, and a sketch of each bending shape with its legs lettered."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import atan2, cos, degrees, dist, radians, sin
from string import ascii_lowercase
from typing import NamedTuple

from retwall.calc.numbers import NOISE, as_placed, built_length
from retwall.calc.units import System
from retwall.render.drawing.geometry import along
from retwall.render.drawing.lettering import LINE
from retwall.render.drawing.sheet import Line, Mark, Sheet, Text, around, bounds, shifted, text_from
from retwall.render.drawing.styles import STROKES
from retwall.results.bars import Bar
from retwall.results.detail import LONGEST_REMARK, Schedule, bar_words
from retwall.results.drawing import Point

_LONG, _SHORT = 14.0, 6.0  # legs, on paper


class Bend(NamedTuple):
    """A bending shape: the turn at each corner in whole degrees, and which legs are drawn long."""

    form: str
    turns: tuple[int, ...] = ()
    long: tuple[bool, ...] = ()
    curve: Sequence[Point] = ()  # the bar itself, where a leg is an arc
    legs: Sequence[float] = ()


def hook_first(bar: Bar) -> Bar:
    """A bar and the same bar end for end are one shape, whose letters start at the shorter end."""
    if bar.form not in ("hook at one end", "hook at each end") or bar.varies or bar.legs[0] <= bar.legs[-1]:
        return bar
    return bar._replace(legs=bar.legs[::-1], view=bar.view._replace(lines=[line[::-1] for line in bar.view.lines]))


def _bend(bar: Bar) -> Bend | None:
    if bar.form in ("straight", "continuous"):
        return None
    if bar.form in ("hoop", "closed tie"):
        return Bend(bar.form, long=(False,) * len(bar.legs))
    turns = (90,) * (len(bar.legs) - 1)
    line = bar.view.lines[0] if bar.view.lines else ()
    if len(line) > len(bar.legs) + 1:
        return Bend("curved", curve=line, legs=bar.legs)
    if len(line) == len(bar.legs) + 1:
        headings = [degrees(atan2(b[1] - a[1], b[0] - a[0])) for a, b in pairwise(line)]
        turns = tuple(round((after - before + 180) % 360 - 180) for before, after in pairwise(headings))
        # A hook that is turned along the wall has no length in the section.
        flat = [dist(*ends) < NOISE for ends in pairwise(line)]
        turns = tuple(90 if flat[n] or flat[n + 1] else turn for n, turn in enumerate(turns))
    way = -1 if turns and turns[0] < 0 else 1  # a bar and its mirror image are bent alike
    return Bend(bar.form, tuple(way * turn for turn in turns), tuple(leg == max(bar.legs) for leg in bar.legs))


class Shapes:
    """The bending shapes of one detail, numbered as they are met."""

    def __init__(self) -> None:
        self.bends: dict[tuple[str, tuple[int, ...], int], Bend] = {}

    def name(self, bar: Bar) -> str:
        if (bend := _bend(bar)) is None:
            return "straight"
        key = bend.form, bend.turns, len(bend.long)
        self.bends.setdefault(key, bend)
        return f"type {list(self.bends).index(key) + 1}"

    def block(self, width: float) -> Iterator[Sheet]:
        marks: list[Mark] = [text_from(0, 0, "BENDING SHAPES", bold=True), text_from(0, -LINE, "Legs are out to out.")]
        x, top = 0.0, -2 * LINE - 1
        for number, bend in enumerate(self.bends.values(), 1):
            own = list(_sketch(bend))
            own.append(text_from(bounds(own).left, bounds(own).top + LINE, f"type {number}", bold=True))
            box = bounds(own)
            if x and x + box.width > width:
                x, top = 0.0, bounds(marks).bottom - 3
            marks += shifted(own, x - box.left, top - box.top)
            x += box.width + 6
        if self.bends:
            yield Sheet(marks, bounds(marks))


def _sketch(bend: Bend) -> Iterator[Mark]:
    pen = STROKES["bar"]
    if bend.curve:
        box = around(bend.curve)
        factor, done = 1.3 * _LONG / max(box.width, box.height), 0.0
        points = [((x - box.left) * factor, (y - box.bottom) * factor) for x, y in bend.curve]
        yield Line(points, pen)
        for letter, leg in zip(ascii_lowercase, bend.legs, strict=False):
            x, y = along(points, (done + leg / 2) / sum(bend.legs))
            yield Text((x + 1.8, y - 1.8), letter)
            done += leg
        return
    if bend.form == "hoop":
        turns = range(0, 420, 10)
        yield Line([((5 - a / 500) * cos(radians(a)), (5 - a / 500) * sin(radians(a))) for a in turns], pen)
        yield text_from(6.5, 0, "a, c: 135° hooks")
        yield text_from(6.5, -LINE, "b: a turn and its overlap")
        return
    if bend.form == "closed tie":
        yield Line([(2.4, 6.0), (0, 8.4), (0, 0), (12, 0), (12, 9), (0.6, 9), (3.0, 6.6)], pen)
        places = (2.0, 4.6), (-1.8, 4.5), (6, -2.0), (13.8, 4.5), (6, 11.0), (5.0, 6.6)
        yield from (Text(at, letter) for at, letter in zip(places, ascii_lowercase, strict=False))
        return
    points, heading = [(0.0, 0.0)], -float(sum(bend.turns[: bend.long.index(True)]))
    for long, turn in zip(bend.long, (*bend.turns, 0), strict=True):
        (x, y), size = points[-1], _LONG if long else _SHORT
        points.append((x + size * cos(radians(heading)), y + size * sin(radians(heading))))
        heading += turn
    yield Line(points, pen)
    for letter, (a, b) in zip(ascii_lowercase, pairwise(points), strict=False):
        out = 2.2 / dist(a, b)
        yield Text(((a[0] + b[0]) / 2 + out * (b[1] - a[1]), (a[1] + b[1]) / 2 - out * (b[0] - a[0])), letter)
    if any(abs(turn) != 90 for turn in bend.turns):
        below = min(y for _, y in points) - 2.2 - LINE
        yield text_from(min(points)[0], below, "bends " + ", ".join(f"{abs(turn)}°" for turn in bend.turns))


def bar_facts(bar: Bar, shapes: Shapes, system: System) -> dict[str, str]:
    """What is needed to cut and bend it."""

    def length(metres: float) -> str:
        return built_length(metres, system, system == "si")

    bar = hook_first(bar)
    facts = {"shape": shapes.name(bar)}
    if bar.legs[1:]:
        facts |= {letter: length(leg) for letter, leg in zip(ascii_lowercase, bar.legs, strict=False)}
    if bar.form == "hoop":
        facts["outside diameter"] = length(dist(*bar.view.lines[0]) + bar.diameter)
    if bar.varies:
        facts[ascii_lowercase[len(bar.legs) - 1]] = " to ".join(map(length, bar.varies))
        facts["cut"] = " to ".join(length(sum(bar.legs[:-1]) + last) for last in bar.varies)
    elif bar.length:
        facts["cut"] = length(bar.length)
    elif bar.lap:
        facts["lap"] = length(as_placed(bar.lap, bar.size))
    return facts | ({"note": bar.note} if len(bar.note) > LONGEST_REMARK else {})


def facts_text(facts: dict[str, str], *names: str) -> str:
    """Those that the bar has, each after a comma."""
    return "".join(f", {name} {facts[name]}" for name in names if name in facts)


def bar_schedule(bars: Sequence[Bar], shapes: Shapes, system: System) -> Iterator[Schedule]:
    """Of one wall."""
    rows, notes = [], dict[str, list[str]]()
    for bar in bars:
        facts = bar_facts(bar, shapes, system)
        legs = ", ".join(f"{name}={text}" for name, text in facts.items() if len(name) == 1)
        legs = (legs + facts_text(facts, "outside diameter", "lap")).removeprefix(", ")
        rows.append((bar.mark, bar_words(bar, system), facts["shape"], legs, facts.get("cut", "continuous")))
        if "note" in facts:
            notes.setdefault(facts["note"], []).append(bar.mark)
    if rows:
        yield Schedule("bar schedule", ("Mark", "Bars", "Shape", "Legs or lap", "Cut length"), rows, (9, 16, 9, 26, 12))
    if notes:
        yield Schedule("bar notes", ("Mark", "Note"), [(", ".join(marks), note) for note, marks in notes.items()])


def bars_by_height(walls: Sequence[Sequence[Bar]], shapes: Shapes, system: System) -> Iterator[list[str]]:
    """The schedule of a family, with a cell for each wall. Sizes and spacings are on its detail or in its table."""
    known = [{bar.place: bar_facts(bar, shapes, system) for bar in bars} for bars in walls]
    for place in dict.fromkeys(bar.place for bars in sorted(walls, key=len, reverse=True) for bar in bars):
        marks = {bar.mark for bars in walls for bar in bars if bar.place == place}
        lead = marks.pop() if len(marks) == 1 else ""
        facts = [each.get(place, {}) for each in known]
        forms = {each["shape"] for each in facts if each}
        for name in sorted(
            {name for each in facts for name in each}, key=lambda name: (name != "shape", len(name), name)
        ):
            if name != "shape" or len(forms) > 1:
                words = {"cut": "cut length", "lap": "lap, continuous"}.get(
                    name, f"leg {name}" if len(name) == 1 else name
                )
                words += f", {min(forms)}" * (len(forms) == 1 and name in ("a", "cut"))
                yield [lead, words if lead else f"{place}: {words}", *(each.get(name, "–") for each in facts)]
