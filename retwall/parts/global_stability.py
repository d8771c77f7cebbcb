"""Global stability of any wall, from its `Section`."""

from retwall.deck.block import Block
from retwall.model.rules import CheckKind, Rules
from retwall.model.site import Site
from retwall.parts.analysis import Analysis
from retwall.results.chapters import Chapter

GLOBAL_STABILITY = CheckKind("global_stability", "Global stability")


def global_stability(deck: Block, site: Site, analysis: Analysis, rules: Rules) -> list[Chapter]:
    return [Chapter("Global stability", [rules.skip(GLOBAL_STABILITY, "it needs a separate slope analysis")])]
