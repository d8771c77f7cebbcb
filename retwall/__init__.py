"""Check and design retaining walls. `retwall.check("deck.yaml")` gives the result as typed objects."""

from retwall.api import check
from retwall.version import VERSION as __version__

__all__ = ["__version__", "check"]
