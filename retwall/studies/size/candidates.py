"""One section as something to size: its variables within the deck's limits, and the deck for any choice of them."""

from collections.abc import Mapping
from functools import cached_property
from math import inf
from typing import NamedTuple

from retwall.calc.kinds import Count, Ratio, Stress
from retwall.deck.block import Block, Reading, Refusal, Unreadable
from retwall.deck.conversion import Fields, convert
from retwall.deck.deck import Deck
from retwall.deck.leaves import Naming
from retwall.deck.nodes import Node, Scalar, Where, plain, wrap
from retwall.deck.quantities import Unclear
from retwall.deck.schema import deck_schema
from retwall.deck.validation import shape_problems
from retwall.parts.sizing.steps import read_steps
from retwall.parts.sizing.variables import Draft, Edits, Option, Space, Variable
from retwall.results.checks import Check
from retwall.results.messages import BadInput
from retwall.studies.run import faulted, prepare, rules_for, wall_type_of
from retwall.studies.size.estimates import Choice, Estimates
from retwall.studies.size.findings import ARCS, SLIPS, Findings, examined, worsen
from retwall.studies.size.limits import Limits, option_of
from retwall.studies.size.model import Outcome

_SMALL_STRESS = 20e3  # Pa


class Scope(NamedTuple):
    """What a trial wall is held to, beyond its own checks."""

    doubts: bool = False  # and load patterns
    slips: bool = False  # global and compound stability
    practice: bool = True
    waived: frozenset[str] = frozenset()  # rules of practice that give way
    estimates: Estimates | None = None  # of what is left out
    only: str = ""  # the one check that is wanted, if it needs only one kind of slip surface

    @property
    def whole(self) -> "Scope":
        return self._replace(doubts=True, slips=True, estimates=None)


class Candidates:
    revising = False
    partial = False  # it is one part of a wall, so a limit may be meant for another

    def __init__(self, deck: Deck) -> None:
        if deck.problems:
            raise BadInput(*deck.problems)
        self.original, self.type = deck, wall_type_of(deck)
        if not self.type.is_built:
            raise BadInput(deck.problem("type", f"{self.type.name} has no wall to size; use `retwall sweep` on it"))
        self._nodes: dict[tuple[str, str], Node] = {}
        self._found: dict[tuple[str, bool, bool], Findings | None] = {}
        schema = deck_schema(self.type.name)
        converted = convert(deck.root, schema, Naming("", "", ""))
        assert isinstance(converted.value, Fields)
        block = Block(converted.value, Reading())
        # What a wall still lacks is no error yet.
        problems = [*converted.problems, *shape_problems(deck.root, schema, converted)]
        problems = [p for p in problems if not (p.path.startswith(("wall", "materials")) and "is missing" in p.message)]
        problems = [p for p in problems if ".x-" not in p.path]  # `prepare` leaves such a block out, and warns
        if problems:
            raise BadInput(*problems)
        try:
            rules, sizing = rules_for(deck, block, self.type, None), block.block("sizing")
            metric = rules.units == "si" or rules.settings.metric
            self.draft = Draft(deck, rules, read_steps(sizing.block("steps"), metric), self.revising)
            self.space = self._space()
            self.target, self.groups = sizing.get("utilization", Ratio), sizing.maybe("groups", Count)
            limits = Limits(sizing.block("limits"), self.draft)
            self.variables = limits.applied(self.space.variables, lenient=self.revising or self.partial)
            self.bounds, self.idle_limits = limits.bounds, limits.idle
        except Refusal as refusal:
            raise BadInput(deck.problem(refusal.path, refusal.message)) from None

    def _space(self) -> Space:
        return self.type.sizing.space(self.draft)

    @cached_property
    def defaults(self) -> Edits:
        defaults = {} if self.revising else self.space.defaults
        return {path: data for path, data in defaults.items() if not self.draft.has(path)}

    @cached_property
    def _filled(self) -> Deck:
        return self._edited(self.original, self.defaults)

    def _edited(self, deck: Deck, edits: Edits) -> Deck:
        """A value is made into a node once, so that it is also converted once."""
        for path, data in edits.items():
            key = path, repr(data)
            if key not in self._nodes:
                self._nodes[key] = wrap(data, Where(self.original.file))
            deck = deck.replace(path, self._nodes[key])
        return deck

    def edits(self, choice: Choice) -> Edits:
        """What a choice sets. Nothing is set inside a part that it removes."""
        edits = self.space.edits({variable.name: choice[variable.name] for variable in self.variables})
        gone = tuple(f"{path}." for path, data in edits.items() if data is None)
        return {path: data for path, data in edits.items() if not path.startswith(gone)}

    def quick_edits(self, choice: Choice) -> Edits:
        return {**self.edits(choice), SLIPS: False, **self.space.quicker}

    def deck(self, choice: Choice) -> Deck:
        return self._edited(self._filled, self.edits(choice))

    def findings(self, choice: Choice, scope: Scope) -> Findings | None:
        """None for a choice that is no wall. Choices that give one deck share one analysis."""
        edits = self.edits(choice) if scope.slips else self.quick_edits(choice)
        edits |= self.space.quicker if scope.only == SLIPS else {SLIPS: False} if scope.only.endswith(ARCS) else {}
        key = repr(edits), scope.doubts, scope.slips
        if key not in self._found:
            self._found[key] = self._trial(edits, scope)
        if (found := self._found[key]) is None:
            return None
        own = {variable.name: choice[variable.name] for variable in self.variables}
        practice = {} if self.revising else self.space.practice(own)
        return Findings(found.cost, {**self.proportions(own), **found.usage}, {**practice, **found.practice})

    def proportions(self, choice: Choice) -> Mapping[str, float]:
        return self.space.proportions(choice)

    def _trial(self, edits: Edits, scope: Scope) -> Findings | None:
        return self._examined(self._edited(self._filled, edits), scope)

    def _examined(self, deck: Deck, scope: Scope) -> Findings | None:
        try:
            return examined(prepare(deck), self.draft, self.usage, scope.doubts, scope.slips, self.space.slips)
        except (BadInput, Refusal, Unreadable):
            return None
        except Exception as fault:
            raise BadInput(*faulted(deck, fault).errors) from fault

    def outcome(self, choice: Choice, scope: Scope) -> Outcome | None:
        if (found := self.findings(choice, scope)) is None:
            return None
        if scope.practice:
            worsen(found.usage, (each for each in found.practice.items() if each[0] not in scope.waived))
        return Outcome(found.cost, found.usage)

    def usage(self, check: Check, only_to_pass: bool = False) -> float:
        """The utilization over its target."""
        share = check.severity / (self.target if check.case and not only_to_pass else 1)
        if share == inf and isinstance(check.demand, Stress) and check.demand > 0:
            return 1.01 + check.demand / _SMALL_STRESS  # none is allowed; this tells the search how far off it is
        return inf if check.status == "fail" and share <= 1 else share


def stated_option(section: Candidates, variable: Variable) -> Option | None:
    node = section.draft.node(variable.name)
    try:
        return option_of(variable, node.text.strip())._replace(data=plain(node)) if isinstance(node, Scalar) else None
    except Unclear:
        return None
