"""The analysis of a restrained wall."""

from collections.abc import Iterator, Sequence
from functools import cache, partial

from retwall.calc.numbers import NOISE
from retwall.model.rules import Doubt, Rules
from retwall.model.site import Site
from retwall.parts.analysis import Analysis
from retwall.parts.footing.spread import drainage
from retwall.parts.footing.weights import stem_weights, surrounding_weights, upright
from retwall.parts.stability.warnings import warn_about_site
from retwall.parts.stem.laps import with_laps
from retwall.parts.stem.tilt_up import tilt_up_chapters
from retwall.parts.supports import capacity_check
from retwall.results.chapters import Chapter, Note
from retwall.walls.restrained.base import base_chapters, restrained_footing, without_axials
from retwall.walls.restrained.forces import force_chapters, load_chapters, reactions_of, support_chapter
from retwall.walls.restrained.frame import Frame
from retwall.walls.restrained.loads import Loads, held_loads
from retwall.walls.restrained.section import restrained_section
from retwall.walls.restrained.stage import stage_chapters
from retwall.walls.restrained.stem_checks import Faces, stem_chapter
from retwall.walls.restrained.wall import Restrained

_NOTES = (
    "The supports are taken as rigid. A wood floor, or one with large openings, may not hold the wall.",
    "Soil in front never relieves the stem. Shear is checked at the supports and joints, with no offset.",
    "Each layer of bars runs the whole height of its segment, and laps with the next.",
    "The drawings must give the joints, the waterproofing, the backfill and its compaction, and the frost depth. "
    "Expansive soil is not allowed for.",
)
_SEISMIC = "The footing takes the stem's seismic forces, and its own with footing_inertia. No increment acts on it."
_FENCE = "The fence loads the stem. It and its anchorage are not checked."


def analyse(wall: Restrained, site: Site, rules: Rules) -> Analysis:
    return _analysed(wall, site, rules, True)._replace(in_part=partial(_in_part, wall, rules))


def _in_part(wall: Restrained, rules: Rules, site: Site) -> Sequence[Chapter]:
    return _analysed(wall, site, rules, False).chapters


def _analysed(wall: Restrained, site: Site, rules: Rules, shown: bool) -> Analysis:
    analysis, frame, site = analyse_held(wall, site, rules, shown)
    notes = [*_NOTES, *[_SEISMIC] * bool(frame.source.quake), *[_FENCE] * bool(wall.stem.fences)]
    chapters = [
        *analysis.chapters,
        *tilt_up_chapters(wall.tilt_up, site.soil_under(wall.footing.underside), rules),
        *stage_chapters(wall, site, rules),
        Chapter("Notes", [*drainage(site), *map(Note, notes)]),
    ]
    if wall.fixed and (failed := list(dict.fromkeys(_failures(Frame(wall, frame.source, False), site, rules.quiet())))):
        cause = f"a footing on soil gives only part fixity, and with a pinned base {', '.join(failed)} would fail"
        rules.warn("relies-on-fixity", f"{cause}; strengthen that, or show that the footing cannot turn")
        pinned = Doubt(
            "relies-on-fixity", "a pinned base, as a footing on soil can turn", "wall.base_fixity", "pinned", False
        )
        rules.doubts[pinned] = None
    return analysis._replace(chapters=chapters)


def analyse_held(wall: Restrained, site: Site, rules: Rules, shown: bool = True) -> tuple[Analysis, Frame, Site]:
    """The finished wall on its supports. The site is the one at its base.

    Unless it is `shown`, the chapters on shear and moment are left out, since they hold no check.
    """
    stem, footing = wall.stem, wall.footing
    shape = upright(stem, footing, site.ground.retained_height)
    site = site.at_base(-shape.crest, footing.width - shape.crest)
    weights = list(stem_weights(stem, footing.toe, shape.center))
    weights += surrounding_weights(without_axials(site), shape, footing, rules)
    loads = held_loads(wall, site, rules)
    _warn_about_site(wall, site, loads, rules)
    frame = Frame(wall, loads, wall.fixed)
    on, faces = restrained_footing(frame, site, shape, weights, rules), _faces(frame, rules)
    chapters = [
        *load_chapters(frame, site, rules),
        *(force_chapters(on, faces, rules) if shown else ()),
        *(support_chapter(frame, support, site, rules) for support in wall.supports),
        *with_laps([stem_chapter(each, site.conditions) for each in faces], wall.both_faces, 0.0, rules, wall.fixed),
    ]
    footing_chapters, contact = base_chapters(on, faces[0], rules)
    on.known.clear()  # each total refers back to it, which would leave them all to the collector
    section = cache(partial(restrained_section, frame, site, weights, shape.crest, rules))
    return (
        Analysis([*chapters, *footing_chapters], section, None, loads.quake.kh if loads.quake else None, contact),
        frame,
        site,
    )


def _warn_about_site(wall: Restrained, site: Site, loads: Loads, rules: Rules) -> None:
    """The usual warnings, less those on the pressures that only this type uses."""
    # The stage uses an active pressure, but one above the finished wall's own pressure must not go unremarked.
    exceeded = any(
        (k.soil.active_pressure.under(k.slope) or 0) > k.horizontal * k.soil.unit_weight * (1 + NOISE)
        for k in loads.on_stem.earth.coefficients
        if k.soil.active_pressure
    )
    trial, used = rules.quiet(), [".active_pressure has no effect, as"] * bool(wall.stage and not exceeded)
    used += [".apparent_pressure "] * (rules.assumption("pressure_diagram", str) != "triangular")
    warn_about_site(site, loads.on_stem.earth, wall.stem.top, trial)
    rules.cautions.update((each, None) for each in trial.cautions if not any(key in each.message for key in used))
    if rules.assumptions.maybe("vertical_component", tuple):
        cause = "a restrained wall does not move enough to drag on its fill"
        rules.warn("input-unused", f"assumptions.vertical_component has no effect, as {cause}")


def _faces(frame: Frame, rules: Rules) -> Sequence[Faces]:
    wall = frame.wall
    return [Faces(segment, front, frame, rules) for segment, front in zip(wall.stem.segments, wall.fronts, strict=True)]


def _failures(pinned: Frame, site: Site, rules: Rules) -> Iterator[str]:
    """The ids of the span and support checks that fail with no moment at the base."""
    checks = [
        each.flexure([each.bending(run, True, case) for run in pinned.solved(case, each.purpose)], True, case)
        for each in _faces(pinned, rules)
        if each.checked
        for case in rules.cases(each.purpose, site.conditions)
    ]
    checks += (
        capacity_check(support, reactions_of(pinned, support, case), case, rules.under(f"support.{support.number}"))
        for support in pinned.wall.supports
        for case in rules.cases("service", site.conditions)
    )
    return (check.id for check in checks if check.status == "fail")
