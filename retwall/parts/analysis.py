"""What the analysis of a wall gives."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from retwall.calc.kinds import Length, Ratio
from retwall.mechanics.forces import Loading
from retwall.model.site import Site
from retwall.parts.stability.bearing import Contact
from retwall.results.chapters import Chapter

if TYPE_CHECKING:
    from retwall.model.section import Section
    from retwall.parts.reinforced_soil.arcs import FacedStructure


class OnBase(NamedTuple):
    """A wall that is one of several."""

    site: Site  # with its own loads only
    contact: Contact | None


class Analysis(NamedTuple):
    chapters: Sequence[Chapter]
    section: "Callable[[], Section]"  # made only when a drawing or a slip surface needs it
    reaction: Loading | None = None  # what the wall puts on its base, by action, about the toe's underside
    kh: Ratio | None = None  # the seismic coefficient for the wall as a whole
    contact: Contact | None = None  # with the soil in the service case, if it stands on a base and stays on it
    depth: Length | None = None  # the embedment that it needs, where the deck leaves that to the program
    slip_causes: Sequence[str] = ()  # why this wall needs global stability, whatever its ground
    slip_margin: str = ""  # the factor of the basis that raises its usual margin there
    more_slips: Callable[[], Sequence[Chapter]] = tuple  # its own searches, which are as slow, and are run with it
    tiers: Sequence[OnBase] = ()  # in the order of `Section.tiers`
    faced: "Callable[[], FacedStructure] | None" = None  # if it has grids: for compound stability through tiers
    # Its checks and warnings on the same site less some loads, where that is quicker than a whole analysis.
    in_part: Callable[[Site], Sequence[Chapter]] | None = None
