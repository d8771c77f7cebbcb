"""Generic segmental units and geogrids, in the shape of a deck's `products`."""

from pathlib import Path
from typing import Any

import yaml

SOURCE = "generic catalog: assumed, no maker's data"
PRODUCTS: dict[str, dict[str, Any]] = yaml.load(
    Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"), getattr(yaml, "CSafeLoader", yaml.SafeLoader)
)
