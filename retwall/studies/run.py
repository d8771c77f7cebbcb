"""From a deck to its result."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from retwall import bases
from retwall.calc.units import METRIC_LENGTH, System
from retwall.deck.basis_file import with_basis_file
from retwall.deck.block import Block, Reading, Refusal, need
from retwall.deck.conversion import Converted, Fields, convert
from retwall.deck.deck import STRUCTURAL, Deck, load
from retwall.deck.drawn_lines import KEY as DRAWN
from retwall.deck.drawn_lines import with_drawing_file, with_drawn_lines
from retwall.deck.edits import is_null
from retwall.deck.files import Files
from retwall.deck.grading import is_whole, whole_wall_key
from retwall.deck.leaves import Naming
from retwall.deck.near import suggest
from retwall.deck.nodes import Mapping, Scalar, child_of
from retwall.deck.schema import deck_schema
from retwall.deck.validation import shape_problems
from retwall.model.basis import basis
from retwall.model.existing import read_existing
from retwall.model.rules import Doubt, Rules
from retwall.model.site import Site
from retwall.parts.analysis import Analysis
from retwall.parts.members.combinations import combination_chapters, stated_sds
from retwall.parts.members.scope import refuse_outside_codes
from retwall.parts.slip.global_stability import global_stability
from retwall.results.chapters import Chapter, checks_in
from retwall.results.messages import BadInput, Caution, Problem
from retwall.results.outcome import SectionResult
from retwall.studies import doubts, safeguards
from retwall.studies.conventions import with_presets
from retwall.studies.costs import cost_chapters
from retwall.studies.description import heading, inputs, line_of, overrides
from retwall.studies.design_choices import annex_changes, choices_of, refuse_foreign_keys
from retwall.studies.details import detail_of
from retwall.studies.office import Office, office_of, warn_if_milder
from retwall.studies.patterns import with_patterns
from retwall.walls import TYPES, WallType

if TYPE_CHECKING:
    from retwall.results.bars import Rebar
    from retwall.results.drawing import Drawing

FORMAT = 1
_TOP = Naming("", "", "")


class Options(NamedTuple):
    units: System | None = None
    strict: bool = False  # warnings fail
    settings: Sequence[str] = ()  # `key=value`, as `--set` takes them


class Prepared(NamedTuple):
    """A deck that has been read and found sound."""

    deck: Deck
    type: WallType
    converted: Converted
    block: Block
    rules: Rules
    wall: Any
    site: Site


def check_file(path: Path, options: Options) -> SectionResult:
    try:
        deck = load(path).with_settings(options.settings)
    except BadInput as error:
        return SectionResult(path.stem, path.as_posix(), errors=error.problems)
    return check_deck(deck, options)


def check_deck(deck: Deck, options: Options) -> SectionResult:
    """Bad input gives a result with errors. So does a fault of the program: never a pass, never a traceback."""
    return concluded(opened(deck, options), options)


def opened(deck: Deck, options: Options) -> Prepared | SectionResult:
    """The first half of a check: the deck as read, or the result that refuses it."""
    try:
        return prepare(deck, options.units)
    except Exception as error:
        return stopped(deck, error)


def concluded(read: Prepared | SectionResult, options: Options) -> SectionResult:
    if isinstance(read, SectionResult):
        return read
    try:
        return _result(read, options)
    except Exception as error:
        refused = stopped(read.deck, error)
    lighter = _lighter(read.deck, refused.errors, options.units, read.converted.doubts)
    return concluded(lighter, options) if lighter else refused


def stopped(deck: Deck, error: Exception) -> SectionResult:
    if isinstance(error, BadInput):
        return _refused(deck, error.problems)
    if isinstance(error, Refusal):
        return _refused(deck, (_problem(deck, error),))
    return faulted(deck, error)


def _problem(deck: Deck, refusal: Refusal) -> Problem:
    from retwall.studies import drawn_ground

    refusal = drawn_ground.as_drawn(refusal, deck)
    return deck.problem(refusal.path, refusal.message)


def faulted(deck: Deck, fault: Exception) -> SectionResult:
    """The result for a deck that met a fault of the program."""
    cause = f"cannot be analysed ({type(fault).__name__}: {fault})"
    advice = "look for an extreme value, and report this deck as a fault of retwall"
    return _refused(deck, (deck.problem("", f"{cause}; {advice}"),))


def _refused(deck: Deck, problems: Sequence[Problem]) -> SectionResult:
    listed = deck.place is not None
    return SectionResult(deck.name, deck.file, deck.word("type"), deck.word("basis"), errors=problems, listed=listed)


def prepare(deck: Deck, units: System | None = None) -> Prepared:
    """Read a deck. `BadInput` holds every error of shape, unit and sense that could be found."""
    try:
        return _prepared(deck, units)
    except BadInput as error:
        if lighter := _lighter(deck, error.problems, units):
            return lighter
        raise


def _lighter(
    deck: Deck, problems: Sequence[Problem], units: System | None, doubts: tuple[Caution, ...] = ()
) -> Prepared | None:
    """The deck as read without the `x-` blocks that may be to blame, if that mends it."""
    from retwall.deck.names import without_unreadable

    if found := without_unreadable(deck, problems):
        with suppress(BadInput):
            read = prepare(found[0], units)
            return read._replace(converted=read.converted._replace(doubts=(*doubts, *found[1], *read.converted.doubts)))
    return None


def _prepared(deck: Deck, units: System | None) -> Prepared:
    if not deck.readable:
        raise BadInput(*deck.problems)
    for key in STRUCTURAL:
        if key in deck.root.entries and not is_null(deck.root.entries[key]):
            cause = "makes this several walls, and one is needed here" if key == "sections" else "cannot be set here"
            raise BadInput(deck.problem(key, f"{cause}; write it in a deck file, and pass that to `retwall check`"))
    if path := whole_wall_key(deck.root):
        cause = "makes this a whole wall, and one section is needed here; use `retwall check` or `retwall layout`"
        lone = "is for a whole wall; add `grading`, or remove it"
        raise BadInput(*deck.problems, deck.problem(path, cause if is_whole(deck.root) else lone))
    wall_type = wall_type_of(deck)
    module, schema = wall_type.module, deck_schema(wall_type.name)
    own = with_drawing_file(with_basis_file(deck, Files()), Files())
    deck, presets = with_presets(with_drawn_lines(own), office_of(own), schema)
    converted = convert(deck.root, schema, _TOP)
    problems = [*deck.problems, *converted.problems, *shape_problems(deck.root, schema, converted)]
    assert isinstance(converted.value, Fields)
    block = Block(converted.value, Reading())
    block.reading.presets = presets
    if "conventions" in schema["properties"]["assumptions"]["properties"]:
        block.reading.used.add("assumptions.conventions")
    rules = block.attempt(rules_for, deck, block, wall_type, units)
    if rules and rules.basis.name == _stated_basis(block, office_of(own)):
        refuse_foreign_keys(converted.leaves, block, rules)
    seen: Block | None = block
    if rules and DRAWN in block:
        from retwall.studies import drawn_ground

        new_rules = partial(rules_for, deck, wall_type=wall_type, units=units)
        seen = None if problems else block.attempt(drawn_ground.stand_in, block, wall_type, new_rules)
    if rules and seen and rules.existing:
        from retwall.studies.existing import as_found

        seen = block.attempt(as_found, seen, wall_type, rules.existing)
    read = block.attempt(module.read, seen, rules) if rules and seen else None
    if "settlement" in block:
        from retwall.parts.settlement.options import review

        block.attempt(review, block, wall_type.has_base, read[1].foundation if read else ())
    if rules:
        refuse_outside_codes(converted.leaves, block, rules)
    told = {problem.path for problem in problems}
    problems += (_problem(deck, each) for each in block.reading.refusals if each.path not in told)
    if problems:
        raise BadInput(*_in_order(problems))
    return Prepared(own, wall_type, converted, need(seen), need(rules), *need(read))


def _stated_basis(block: Block, office: Office | None) -> object:
    return office.name if office else block.entries.get("basis")


def analyse(prepared: Prepared, slips: bool = True, patterns: bool = True) -> Analysis:
    """Without `slips`, global stability is left out; without `patterns`, the runs with a part of the live load."""
    rules = prepared.rules
    if not rules.existing:
        return _analysed(prepared, slips, patterns)
    from retwall.studies.existing import as_built

    def as_read(block: Block | None) -> Analysis:
        wall, site = prepared.type.module.read(block, rules) if block else (prepared.wall, prepared.site)
        return _analysed(prepared._replace(block=block or prepared.block, wall=wall, site=site), slips, patterns)

    return as_built(as_read, prepared.block, rules.existing, rules)


def _analysed(prepared: Prepared, slips: bool, patterns: bool) -> Analysis:
    _, wall_type, _, block, rules, wall, site = prepared
    if rules.settings.partial_factors:
        from retwall.studies.partial_factors import in_situations

        checked = partial(_checked, wall_type, block, patterns)
        analysis = in_situations(wall_type, block, wall, site, rules, checked, slips)
    else:
        analysis = _checked(wall_type, block, patterns, wall_type.module.analyse, wall, site, rules)
        if slips and wall_type.has_checks:
            chapters = [*analysis.chapters, *global_stability(block, site, analysis, rules), *analysis.more_slips()]
            analysis = analysis._replace(chapters=chapters)
    if "settlement" in block:
        from retwall.studies.settlement import with_settlement

        return with_settlement(wall_type.module, analysis, wall, site, block, rules)
    return analysis


def _checked(
    wall_type: WallType, block: Block, patterns: bool, run: Callable[[Any, Site, Rules], Analysis], wall: Any,
    site: Site, rules: Rules,
) -> Analysis:  # fmt: skip
    """An analysis with its load patterns and the safeguards of every wall."""
    analysis = run(wall, site, rules)
    if not wall_type.has_checks:
        return analysis
    if patterns:
        analysis = with_patterns(run, analysis, wall, site, rules)
    if DRAWN in block:
        from retwall.studies import drawn_ground

        analysis = drawn_ground.with_cross_section(analysis, block, rules)
    safeguards.warn_if_no_earthquake(block, site, rules)
    safeguards.warn_if_undrained(block, rules)
    safeguards.warn_if_pore_pressure(analysis.section, site, block, rules)
    safeguards.doubt_site(block, site, rules)
    return analysis._replace(chapters=[*analysis.chapters, *combination_chapters(analysis.chapters, site, rules)])


def analyse_under(prepared: Prepared, raised: Sequence[Doubt]) -> doubts.Findings:
    """The section analysed again, with the switch of each doubt set."""
    deck = prepared.deck
    for doubt in raised:
        deck = deck.replace(doubt.path, doubt.value)
    again = prepare(deck, prepared.rules.units)
    analysis = analyse(again, any(doubt.slips for doubt in raised))
    return doubts.Findings(checks_in(analysis.chapters), list(again.rules.cautions))


def _result(prepared: Prepared, options: Options) -> SectionResult:
    deck, wall_type, converted, block, rules, _, site = prepared
    analysis = analyse(prepared)
    checks = checks_in(analysis.chapters)
    doubted = doubts.settle(partial(analyse_under, prepared), checks, block, rules) if wall_type.has_checks else []
    safeguards.review_criteria(checks, rules)
    if block.reading.presets:
        converted = converted._replace(leaves=tuple(filter(block.reading.counts, converted.leaves)))
    office = office_of(deck)
    changes = office.changes(rules.basis.types) if office else []
    if office:
        warn_if_milder(office, changes, converted.leaves, site, rules)
    annexed = annex_changes(rules, wall_type.name)
    safeguards.warn_if_pressure_ignores_slope(deck, converted, site, analysis.chapters, rules)
    safeguards.warn_if_no_tilt(site, analysis.chapters, rules)
    safeguards.warn_if_no_water_level(deck, rules)
    safeguards.warn_on_inputs(converted, block, rules)
    checks, warnings = safeguards.accepted(checks, list(rules.cautions), block, [d.code for d in rules.doubts])
    if not wall_type.has_checks:
        warnings = [warning._replace(essential=False) for warning in warnings]
    if block.reading.refusals:
        raise BadInput(*_in_order(_problem(deck, each) for each in block.reading.refusals))
    chapters = [*analysis.chapters, *doubted, *cost_chapters(wall_type, prepared.wall, analysis, block, rules)]
    rebar = cache(partial(wall_type.rebar, prepared.wall, analysis, rules))
    return SectionResult(
        deck.name, deck.file, wall_type.name, rules.basis.name, rules.units, chapters, checks, warnings, (),
        overrides(converted, rules, deck.removed, block.reading.presets, changes, annexed), options.strict,
        partial(heading, deck, block, wall_type, rules, checks), partial(inputs, converted, block.reading, changes),
        partial(_drawing, analysis, chapters, rebar, rules),
        partial(line_of, deck),
        deck.place is not None,
        partial(detail_of, deck, wall_type, prepared.wall, analysis, block, rules) if wall_type.is_built else None,
        list_bars=rebar,
    )  # fmt: skip


def _drawing(analysis: Analysis, chapters: Sequence[Chapter], rebar: "Callable[[], Rebar]", rules: Rules) -> "Drawing":
    from retwall.parts.bars.marks import reinforced
    from retwall.parts.section_drawing import draw_section
    from retwall.studies import drawn_ground

    return draw_section(reinforced(drawn_ground.with_surfaces(analysis.section(), chapters), rebar()), rules)


def _in_order(problems: Iterable[Problem]) -> list[Problem]:
    return sorted(dict.fromkeys(problems), key=lambda problem: (problem.file, problem.line or 0))


def wall_type_of(deck: Deck) -> WallType:
    version, name = deck.word("retwall"), deck.word("type")
    if version not in (None, str(FORMAT)):
        raise BadInput(
            deck.problem("retwall", f"this version reads deck format {FORMAT}, not {version}; upgrade retwall")
        )
    if name is None:
        raise BadInput(*deck.problems, deck.problem("type", f"is missing; add one of {', '.join(TYPES)}"))
    found = TYPES.get(name.lower().replace("-", "_").replace(" ", "_"))
    if found is None:
        raise BadInput(*deck.problems, deck.problem("type", f"{name} is not a wall type; {suggest(name, TYPES)}"))
    return found


def rules_for(deck: Deck, block: Block, wall_type: WallType, units: System | None) -> Rules:
    """A bad basis is already on record; another stands in for it, so that the rest of the deck can be read."""
    name, office = block.attempt(block.get, "basis", str), office_of(deck)
    name = office.extends if office else name
    if name is None or not bases.supports(name, wall_type.name):
        supported = [each for each in bases.names() if bases.supports(each, wall_type.name)]
        if name:
            cause = f"{name} does not cover a {wall_type.name} wall"
            if "design" in bases.as_written(name, "cantilever"):
                cause = f"the type {wall_type.name} is not covered by the Eurocode bases"
            block.refuse("basis", f"{cause}; use one of {', '.join(supported)}")
        name, office = "ibc-2024" if "ibc-2024" in supported else supported[0], None
    stated = block.attempt(block.maybe, "units", str)
    criteria = block.block("criteria") if "criteria" in block else None
    chosen = (
        office.basis(wall_type.name) if office else basis(name, wall_type.name, choices_of(block, name, wall_type.name))
    )
    metric = chosen.settings.metric if (written := _is_metric(deck.root)) is None else written
    system: System = units or ("si" if stated == "si" or (stated is None and metric) else "us")
    if deck.unfactored:  # new work on a wall cannot be read without its concrete code
        chosen = chosen.unfactored(child_of(child_of(deck.root, "wall"), "repairs") is not None, deck.strict)
    rules = Rules(chosen, block.block("assumptions"), criteria, system)
    block.reading.metric = rules.settings.metric
    if "materials" in block.schema["properties"]:
        rules.materials = block.attempt(block.block, "materials")
    rules.existing = block.attempt(read_existing, block)
    rules.sds = block.attempt(stated_sds, block)
    rules.seismic_category = block.attempt(lambda: block.block("project").maybe("seismic_design_category", str))
    return rules


def _is_metric(node: object) -> bool | None:
    """Whether the first `retained_height` in the deck is written in metres; None if there is none."""
    if isinstance(node, Mapping):
        ground = node.entries.get("ground")
        height = ground.entries.get("retained_height") if isinstance(ground, Mapping) else None
        if isinstance(height, Scalar):
            return bool(METRIC_LENGTH.search(height.text))
        if ground is None and "wall" not in node.entries and isinstance(drawn := node.entries.get(DRAWN), Mapping):
            from retwall.studies import drawn_ground

            return drawn_ground.is_metric(drawn)
    children = node.entries.values() if isinstance(node, Mapping) else getattr(node, "items", ())
    return next((found for found in map(_is_metric, children) if found is not None), None)
