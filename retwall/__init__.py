"""Check and design retaining walls. `retwall.check("deck.yaml")` gives the result as typed objects."""

from typing import TYPE_CHECKING

from retwall.version import VERSION as __version__

if TYPE_CHECKING:
    from retwall.api import check
else:

    def __getattr__(name: str) -> object:
        """The analysis is imported on first use, so that `retwall --version` does not pay for it."""
        if name != "check":
            raise AttributeError(f"module 'retwall' has no attribute {name!r}")
        from retwall.api import check

        return check


__all__ = ["__version__", "check"]
