"""The calculation of an embedded wall, from its pressures to its stages of digging."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from typing import NamedTuple, TypeGuard

from retwall.calc.formula import negated, total
from retwall.calc.kinds import Length
from retwall.calc.numbers import NOISE
from retwall.deck.block import Refusal
from retwall.mechanics.loads import applied_loads
from retwall.mechanics.seismic import quake
from retwall.model.rules import CheckKind, Rules
from retwall.model.section import Section
from retwall.model.site import Site
from retwall.parts.analysis import Analysis
from retwall.parts.patterns import Absent
from retwall.results.chapters import Chapter, Figure, Item, Note
from retwall.results.checks import Check
from retwall.walls.embedded import remarks
from retwall.walls.embedded.anchor_checks import anchor_chapters, row_force
from retwall.walls.embedded.cut import Cut
from retwall.walls.embedded.drawing import pressure_figure, section
from retwall.walls.embedded.excavation import as_dug, below_the_floor
from retwall.walls.embedded.heave import heave_checks
from retwall.walls.embedded.lagging import lagging_items
from retwall.walls.embedded.load_values import pressure_chapters
from retwall.walls.embedded.pile_checks import EMBEDMENT, FLEXURE, embedment_chapter, pile_chapters
from retwall.walls.embedded.piping import piping_checks
from retwall.walls.embedded.pressures import search_bottom, with_water_levels
from retwall.walls.embedded.stages import floors, has_stages, staged
from retwall.walls.embedded.wall import Wall

_OF_ONE_STAGE = ("weak-layer-below", "long-bond")  # doubts that the finished wall need not share


class _Digging(NamedTuple):
    """The wall and its site as stated, since a stage is dug only to its `overdig`."""

    wall: Wall
    site: Site
    cuts: dict[int, Cut]  # each stage's under all the loads, by its number
    absent: Absent = frozenset()


def analyse(wall: Wall, site: Site, rules: Rules) -> Analysis:
    stated, as_stated, dug = wall, site, None
    if site.ground.front_height < 0:
        dug = negated(site.ground.front_height).named("Delta a", "Unplanned excavation")
        wall, site = as_dug(wall, site)
    applied = applied_loads(site, rules)
    yields = site.earth_pressure.entries.get("method") != "at_rest"
    shaking = quake(site.seismic, rules, yields) if site.seismic else None
    cut = Cut(wall, site, applied.pushes, shaking, search_bottom(site), rules, dug)
    remarks.warn(cut, rules)
    needed, whole, built = _depths(cut, rules)
    digging = _Digging(stated, as_stated, {})
    figure = Figure("Unfactored pressures", lambda: pressure_figure(cut, drawn(), built), brief=True)
    chapters = [
        Chapter("Method", list(remarks.method_notes(cut))),
        Chapter("Loads", applied.items),
        *pressure_chapters(cut, applied.pushes, built, figure, rules),
        *_checked(cut, digging, whole, built, rules),
    ]

    @cache
    def drawn() -> Section:
        static = cut.solved(cut.rules.service_case)
        runs = () if isinstance(static, str) else static
        pulls = [max((row_force(run, row)[1] for run in runs), default=0.0) for row in range(len(wall.anchors))]
        return section(stated, with_water_levels(as_stated), whole, pulls, rules)

    chapters = [chapter for chapter in chapters if chapter.items]
    in_part = partial(_in_part, cut, digging, rules)
    return Analysis(chapters, drawn, kh=shaking.kh if shaking else None, depth=needed, in_part=in_part)


def _in_part(first: Cut, digging: _Digging, rules: Rules, site: Site) -> Sequence[Chapter]:
    absent = frozenset(load.name for load in digging.site.loads) - {load.name for load in site.loads}
    applied = applied_loads(first.site.without(absent), rules)
    cut = first.without(absent)
    remarks.warn(cut, rules)
    _, whole, built = _depths(cut, rules)
    return [Chapter("Loads", applied.items), *_checked(cut, digging._replace(absent=absent), whole, built, rules)]


def _depths(cut: Cut, rules: Rules) -> tuple[Length | None, Length | None, Length | None]:
    """The embedment that is needed, if none is stated; that which is checked; and its part below the cut's floor."""
    needed = None if cut.wall.embedment or (own := cut.required()) is None else cut.from_the_datum(own)
    whole = cut.wall.embedment or (needed and (rules.depth or needed))
    return needed, whole, below_the_floor(whole, cut.dug)


def _checked(cut: Cut, digging: _Digging, whole: Length | None, built: Length | None, rules: Rules) -> list[Chapter]:
    finished = list(_checks(cut, cut.wall.embedment, built, 1, cut.wall.block.get("temporary", bool), rules))
    unmade = {item.id for chapter in finished for item in chapter.items if _is_unmade(item)}
    stages = list(_stages(cut, digging, whole, unmade, rules))
    return [*finished, *stages, Chapter("Notes", list(remarks.closing_items(cut, rules)))]


def _is_unmade(item: Item) -> TypeGuard[Check]:
    return isinstance(item, Check) and item.status == "not_checked"


def _checks(
    cut: Cut, provided: Length | None, built: Length | None, first_row: int, temporary: bool, rules: Rules
) -> Iterator[Chapter]:
    yield from (embedment_chapter(cut, case, provided, rules) for case in cut.ground_cases)
    yield from pile_chapters(cut, rules)
    yield from anchor_chapters(cut, first_row, rules)
    if cut.wall.spacing:
        yield Chapter("Lagging", list(lagging_items(cut, rules)))
    yield Chapter(
        "Floor of the excavation", [*piping_checks(cut, built, rules), *heave_checks(cut, built, temporary, rules)]
    )


def _stages(final: Cut, digging: _Digging, built: Length | None, unmade: set[str], rules: Rules) -> Iterator[Chapter]:
    wall, site = digging.wall, digging.site
    if not wall.anchors:
        return
    if not has_stages(wall) or built is None:
        why = "the wall has no toe, since it cannot be balanced: see `embedment`"
        why = "the stages are switched off (`wall.stages: false`)" if built else why
        stages = (rules.under(f"stage.{n}", f"Stage {n}") for n in range(1, len(wall.anchors) + 1))
        yield Chapter(
            "Stages of excavation", [each.skip(kind, why) for each in stages for kind in (EMBEDMENT, FLEXURE)]
        )
        return
    for number, floor in floors(wall):
        if floor < site.ground.retained_height - NOISE:
            yield _stage(final, digging, number, floor, built, unmade, rules)


def _stage_cut(final: Cut, digging: _Digging, number: int, floor: Length, rules: Rules) -> Cut:
    """Its rules are quiet, and hold no warning of another pattern."""
    if first := digging.cuts.get(number):
        first.rules.cautions.clear()
        return first.without(digging.absent)
    quiet = rules.quiet()
    wall, dug = staged(digging.wall, digging.site.without(digging.absent), number, floor, rules)
    cut = Cut(wall, dug, applied_loads(dug, quiet).pushes, None, final.frame.pressures.bottom, quiet)
    if not digging.absent:
        digging.cuts[number] = cut
    return cut


def _stage(
    final: Cut, digging: _Digging, number: int, floor: Length, built: Length, unmade: set[str], rules: Rules
) -> Chapter:
    """What the finished wall has left unchecked or warned of is not listed again."""
    title = f"Stage {number}"
    heading = f"{title}: excavated to elevation {rules.show(floor)}"
    try:
        cut = _stage_cut(final, digging, number, floor, rules)
    except Refusal as refusal:
        reason = f"{refusal.path} {refusal.message}; or `accept` this stage"
        return Chapter(
            heading, [rules.skip(CheckKind(f"stage.{number}", f"{title} of excavation"), reason, None, True)]
        )
    depth = total(Length, "D", "Embedment at this stage", (built, floor))
    first_row, quiet = len(final.wall.anchors) - len(cut.wall.anchors) + 1, cut.rules
    items: list[Item] = [next(remarks.method_notes(cut)), Note("Elevations here count from the floor of this stage.")]
    part = quiet.under(f"stage.{number}", title)
    for chapter in _checks(cut, depth, depth, first_row, True, part):
        for item in chapter.items:
            if not _is_unmade(item) or (item.essential and item.id.removeprefix(f"stage.{number}.") not in unmade):
                items.append(item)
    doubts = (each for each in quiet.cautions if each.essential and each.code in _OF_ONE_STAGE)
    rules.cautions.update(dict.fromkeys(doubts))
    return Chapter(heading, items)
