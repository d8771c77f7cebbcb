"""What in the ground calls for global stability, and what only makes it advisable. It imports no numpy."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from math import atan2, degrees
from typing import TYPE_CHECKING

from retwall.calc.numbers import NOISE
from retwall.model.ground import interpolate
from retwall.model.loads import StripLoad, Surcharge
from retwall.model.site import Site
from retwall.model.soils import Soil
from retwall.model.strata import Bed, beds_of

if TYPE_CHECKING:
    from retwall.model.section import Section

_LITTLE_FRICTION = 20  # degrees: with less, a soil carries a fill by its cohesion
# The fill's weight over the cohesion. A vertical cut falls at 3.83, which is 1.5 times this, and a deep slide at 5.14.
_STABILITY_NUMBER = 2.5


def causes(site: Site, section: "Callable[[], Section]") -> list[str]:
    """Why a wall cannot pass without the check. Uniform, competent ground gives none, and its section is not made."""
    found = ["the ground falls in front of the wall"] if site.ground.toe_slope > 0 else []
    if _too_steep_behind(site):
        found.append("the ground behind is steeper than its friction angle")
    if any(soil.block.entries.get("pore_pressure_ratio") for soil in site.retained + site.foundation):
        found.append("a soil has a pore_pressure_ratio, which no other check takes")
    beds = list(beds_of(site))
    if len(beds) > 1 or _has_little_friction(beds[0].soil):
        found += _weak_layers(beds, section())
    return found


def hints(site: Site) -> list[str]:
    """What the wall's own checks allow for, though a slide around it may still govern."""
    ground = site.ground
    holds = {
        "the ground rises behind the wall": ground.backslope > 0 or any(rise > 0 for _, rise in ground.profile),
        "a layer has no friction": any(soil.friction_angle == 0 for soil in site.retained + site.foundation),
    }
    return [hint for hint in holds if holds[hint]]


def _too_steep_behind(site: Site) -> bool:
    friction = site.retained[0].friction_angle
    if friction is None or site.ground.is_level:
        return False
    return any(
        degrees(atan2(y2 - y1, x2 - x1)) > friction + 1e-6 for (x1, y1), (x2, y2) in pairwise(site.ground.line())
    )


def _has_little_friction(soil: Soil) -> bool:
    return soil.friction_angle is not None and soil.friction_angle < _LITTLE_FRICTION


def _weak_layers(beds: list[Bed], section: "Section") -> Iterator[str]:
    """Those within reach: twice the base's width under the wall, or twice the height of the ground that it holds."""
    from retwall.model.ground_lines import back_ground
    from retwall.parts.slip.ground import base_of, tiers_of

    site, (front, back, lowest) = section.site, base_of(tiers_of(section))
    near = back + 3 * (site.ground.retained_height - lowest)
    ground = back_ground(section, near)
    top = max(interpolate(ground, 0), *(y for _, y in ground))
    strips = [load for load in site.loads if isinstance(load, StripLoad) and load.distance < near]
    reach = max([2 * (back - front), 2 * (top - lowest), *(load.width for load in strips)])
    weight = max(soil.unit_weight for soil in site.retained) * (top - site.ground.front_height)
    weight += sum(load.pressure for load in site.loads if isinstance(load, Surcharge) and not load.front)
    weight += max((load.pressure for load in strips), default=0)
    for number, bed in enumerate(beds):
        if bed.bottom > lowest - NOISE or bed.top < lowest - reach:
            continue
        name, above = bed.soil.block.path, [each.soil for each in beds[:number]]
        if any(bed.is_weaker(other) for other in above):
            yield f"{name} is weaker than a layer above it"
        elif above and not any(bed.shared(other) for other in above):
            yield f"{name} has no measure of strength in common with a layer above it, and may be weaker"
        elif _has_little_friction(bed.soil) and _STABILITY_NUMBER * (bed.soil.cohesion or 0) < weight:
            yield f"{name} has little friction, and little cohesion for the weight behind the wall"
