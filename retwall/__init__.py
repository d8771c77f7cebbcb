"""Check and design retaining walls. `retwall.check("deck.yaml")` gives the result as typed objects."""

from importlib import import_module
from typing import TYPE_CHECKING

from retwall.results.messages import BadInput
from retwall.version import VERSION as __version__

if TYPE_CHECKING:
    from retwall.api import check, diff, diff_since, load
else:

    def __getattr__(name: str) -> object:
        """The analysis is imported on first use, so that `retwall --version` does not pay for it."""
        if name not in __all__:
            raise AttributeError(f"module 'retwall' has no attribute {name!r}")
        return getattr(import_module("retwall.api"), name)


__all__ = ["BadInput", "__version__", "check", "diff", "diff_since", "load"]
