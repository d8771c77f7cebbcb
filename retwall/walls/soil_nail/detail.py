"""The construction detail of a soil nail wall: its section, a nail's head, and the schedule of rows."""

from collections.abc import Iterator

from retwall.calc.functions import cos, sin, tan
from retwall.calc.kinds import Length
from retwall.calc.numbers import as_placed, show
from retwall.deck.block import need
from retwall.parts.analysis import Analysis
from retwall.parts.details import earth
from retwall.parts.details.bars import draw_bars
from retwall.parts.details.draft import Detailing, rectangle
from retwall.results.bars import Rebar
from retwall.results.detail import Call, Detail, Part, Schedule, Span, View
from retwall.results.drawing import Point, Polyline, Region
from retwall.walls.soil_nail.bars import mesh_lap, rebar
from retwall.walls.soil_nail.remarks import TESTS, proof_load, verification_load
from retwall.walls.soil_nail.section import face_at, facing_outlines, tip_of
from retwall.walls.soil_nail.wall import Facing, Nail, Wall

_PROTECTION = {
    "bare": "bare",
    "coated": "epoxy coated or galvanized",
    "encapsulated": "encapsulated in a grouted sheath",
}


def detail(wall: Wall, analysis: Analysis, draft: Detailing) -> Detail:
    H, toe, crest = wall.height, face_at(wall, 0), face_at(wall, wall.height)
    draft.datum = "the excavation line"
    outlines = [outline for _, outline in facing_outlines(wall)] or [[toe, crest]]
    tips = [tie.end for tie in draft.section.reinforcement]
    right = earth.draw_ground(draft, [*outlines[-1], *tips], front=max(0.9, 0.15 * H), back=0.6)
    draft.parts.append(Polyline([toe, crest], "ground"))
    for nail in wall.nails:
        head = face_at(wall, nail.elevation)
        draft.parts += _grout(nail, head, nail.length), Polyline([head, tip_of(nail, head)], "anchor")
    draft.parts += (Region(outline, "concrete") for _, outline in facing_outlines(wall))
    earth.label_ground(draft, outlines, right, "Excavation line")
    for (facing, outline), share in zip(facing_outlines(wall), (0.8, 0.5), strict=False):
        at = face_at(wall, share * H)[0] + outline[-1][0], share * H
        draft.call(f"{facing.name.title()} facing", at, _facing_words(facing, draft), "left")
        draft.strength("concrete", f"the {facing.name} facing", facing.fc)
        if not facing.bars:
            draft.strength("rebar", "the mesh", facing.fy)
            draft.features.add("bars")
    draw_bars(draft, bars := rebar(wall, analysis, draft.rules))
    lowest, highest = (face_at(wall, wall.nails[at].elevation) for at in (0, -1))
    front = outlines[-1][0][0]
    draft.span("Lowest row", (front, 0), (front, lowest[1]), "left", "row 1")
    draft.call(
        "Nails", tip_of(wall.nails[-1], highest), f"at {draft.length(wall.spacing)} along the wall; see schedule"
    )
    if wall.batter:
        draft.span("Batter", toe, (0, 0), "below", "batter")
    if wall.front_height:
        draft.parts.append(Polyline([(front - 0.8, wall.front_height), (front, wall.front_height)], "hidden"))
        draft.call("Fill in front", (front - 0.4, wall.front_height), "placed after the facing", "above")
    _drains(wall, draft)
    draft.features.add("nails")
    draft.schedules.append(_schedule(wall, draft))
    if wall.facings:
        draft.schedules.append(_facing_schedule(wall, bars, draft))
    draft.notes += _notes(wall, draft)
    if wall.facings:
        draft.views.append(View("Nail head", list(_head(wall, bars, draft))))
    draft.form += len(wall.facings), bool(wall.batter), bool(wall.front_height)
    return draft.detail("Soil nail wall")


def _grout(nail: Nail, head: Point, length: float) -> Region:
    (x, y), dx, dy, r = head, length * cos(nail.angle), -length * sin(nail.angle), nail.hole / 2 / cos(nail.angle)
    return Region([(x, y - r), (x + dx, y + dy - r), (x + dx, y + dy + r), (x, y + r)], "concrete")


def _facing_words(facing: Facing, draft: Detailing) -> str:
    made = "shotcrete" if facing.name == "initial" else "concrete or shotcrete"
    return f"{draft.size(facing.thickness)} {made}, with {'bars' if facing.bars else 'mesh'} at mid-depth"


def _facing_schedule(wall: Wall, bars: Rebar, draft: Detailing) -> Schedule:
    rows = []
    for facing in wall.facings:
        name = facing.name.title()
        if own := facing.bars:
            upright, level = [bar for bar in bars.bars if bar.members[0].startswith(name) and bar.spacing][-2:]
            steel = f"{own.size} @ {draft.size(own.spacing)}"
            laps = f"{draft.size(need(upright.lap))} vertical, {draft.size(need(level.lap))} horizontal"
        else:
            steel = f"welded wire, {draft.rules.show(facing.steel)}"
            lap = as_placed(mesh_lap(facing), "#" * (draft.rules.units == "us"))
            laps = f"2 meshes and {draft.size(lap)} min., between outer cross wires"
        rows.append((name, steel, laps))
    return Schedule("facing steel", ("Facing", "Each way", "Laps"), rows, (8, 22, 28))


def _drains(wall: Wall, draft: Detailing) -> None:
    """Strips between the nails lead to the foot of the face. The analysis takes no water above the deck's level."""
    kind, water = draft.options.maybe("drain", str) or "weep_holes", draft.section.site.water
    if kind == "none":
        if not (water and (water.behind or 0) > 0):
            cause = "is none, but the wall is analysed with no water behind it"
            draft.options.stop("drain", f"{cause}; choose pipe or weep_holes, or add `water.behind`")
        return
    line = [(x + draft.inches(1), y) for x, y in (face_at(wall, share * wall.height) for share in (0, 0.97))]
    draft.parts.append(Polyline(line, "fabric"))
    size = draft.size(draft.option("drain_diameter", 4 if kind == "pipe" else 2))
    outlet = f"a {size} pipe at the toe" if kind == "pipe" else f"{size} weep holes at the toe"
    words = f"geocomposite, {draft.size(draft.option('drain_width', 12))} wide, between the nails, to {outlet}"
    draft.call("Drain strips", face_at(wall, 0.2 * wall.height), words, "left")
    draft.form.append(kind)


def _schedule(wall: Wall, draft: Detailing) -> Schedule:
    text, units, rows = draft.rules.show, draft.rules.units, []
    for nail in reversed(wall.nails):
        test = verification_load(nail, wall)
        rows.append([
            str(nail.number), draft.length(nail.elevation), draft.length(nail.length),
            text(nail.angle).replace(" deg", "°"), f"{nail.bar or text(nail.new_area)}, {text(nail.fy)}",
            draft.size(nail.hole), show(test, units, 3), show(proof_load(test), units, 3),
        ])  # fmt: skip
    return Schedule("nails", ("Row", "Level", "Length", "Dip", "Bar", "Hole", "Verify", "Proof"), rows)


def _notes(wall: Wall, draft: Detailing) -> Iterator[str]:
    overdig, bonded = (draft.length(wall.block.get(key, Length)) for key in ("overdig", "test_length"))
    yield f"Excavate no more than {overdig} below a row until it is grouted and faced."
    yield "The last lift goes to the excavation line. Never excavate below it, even for a trench."
    yield f"The bars are {_PROTECTION[wall.block.get('protection', str)]}. Levels are above the excavation line."
    yield f"{TESTS} The scheduled loads are for a bonded length of {bonded}."
    if wall.facings:
        yield "Shotcrete is not vibrated. Shoot it to encase the steel, and leave the laps clean for the next lift."
    if heads := [nail.head for nail in wall.nails if nail.head]:
        yield f"Each head, with its facing, must have a nominal strength of {draft.rules.show(max(heads))}."


def _head(wall: Wall, bars: Rebar, draft: Detailing) -> Iterator[Part]:
    """Square to the face, with the back of the initial facing at x = 0."""
    plate, nail, half, back = need(wall.plate), wall.nails[0], draft.inches(15), 0.0
    yield Region(rectangle(0, -half, half, half), "retained")
    yield _grout(nail, (0, 0), half / cos(nail.angle))
    for facing in wall.facings:
        front, middle = back - facing.thickness, back - facing.thickness / 2
        yield Region(rectangle(front, -half, back, half), "concrete")
        yield Polyline([(middle, -half), (middle, half)], "bar")
        yield Span(f"{facing.name.title()} facing thickness", (front, half), (back, half), "above", True)
        if extra := facing.head_bars:
            marks = [
                bar.mark for bar in bars.bars if bar.members[0].lower().startswith(facing.name) and not bar.spacing
            ]
            x, reach = middle + extra.diameter, 0.8 * half
            words = f"{' and '.join(marks)}, beside the nail and centered on it"
            yield Polyline([(x, -reach), (x, reach)], "bar")
            yield Call(f"Head bars, {facing.name} facing", (x, -0.9 * reach), words, "left")
        back = front
    b, t, seat = plate.width / 2, plate.thickness or draft.inches(0.75), -wall.facings[0].thickness
    slope = tan(nail.angle)
    yield Region(rectangle(seat - t, -b - seat * slope, seat, b - seat * slope), "steel")
    yield Polyline([(x, -x * slope) for x in (seat - t - draft.inches(2), half)], "anchor")
    thick = f" by {draft.size(t)}" if plate.thickness else ", its thickness by the supplier"
    yield Call(
        "Plate",
        (seat - t, b - seat * slope),
        f"{draft.size(plate.width)} square{thick}; beveled washer and nut",
        "left",
    )
    yield Call("Grout", (0.7 * half, -0.7 * half * slope + nail.hole / 3), "with centralizers on the bar")
    if studs := wall.facings[-1].studs:
        end = seat - t - studs.length
        for y in (side * studs.spacing / 2 - seat * slope for side in (-1, 1)):
            yield Region(rectangle(end, y - studs.diameter / 2, seat - t, y + studs.diameter / 2), "steel")
            yield Region(rectangle(end, y - studs.diameter, end + studs.head, y + studs.diameter), "steel")
        sizes = f"{draft.size(studs.diameter)} by {draft.size(studs.length)}, at {draft.size(studs.spacing)}"
        words = f"({studs.number:g}) {sizes}, {studs.grade}, {draft.rules.show(studs.fy)}"
        yield Call("Headed studs", (end, -studs.spacing / 2 - seat * slope), words, "left")
