"""For each wall type, a module with what it is made of (`takeoff`) and what sizing may choose (`space`)."""

from importlib import import_module
from typing import Any, Protocol, cast

from retwall.model.rules import Rules
from retwall.parts.analysis import Analysis
from retwall.parts.quantities import Takeoff
from retwall.parts.variables import Draft, Space


class DesignModule(Protocol):
    def takeoff(self, wall: Any, analysis: Analysis, rules: Rules) -> Takeoff: ...

    def space(self, draft: Draft) -> Space: ...


def design_of(wall_type: str) -> DesignModule:
    return cast(DesignModule, import_module(f"{__name__}.{wall_type}"))
