"""Pressures with the two sides' roles exchanged: passive behind the wall, and active in front of it.

Both take level ground and permanent surcharge only, since they hold a wall or a deadman back.
"""

from collections.abc import Sequence

from retwall.calc.formula import DATUM, LEVEL
from retwall.calc.kinds import Ratio
from retwall.mechanics.active import Plane
from retwall.mechanics.earth_pressure import Earth, earth_pressure
from retwall.mechanics.passive import passive_pressure
from retwall.mechanics.pushes import Diagram
from retwall.model.loads import Surcharge
from retwall.model.rules import Rules
from retwall.model.site import Site
from retwall.model.soils import Layer


def levelled(site: Site, mirrored: bool = False) -> Site:
    """The site with level ground and permanent surcharges only. `mirrored` exchanges their sides, and the water's."""
    ground = site.ground._replace(
        backslope=LEVEL, backslope_length=None, profile=(), toe_slope=LEVEL, toe_slope_length=None
    )
    loads = [load for load in site.loads if isinstance(load, Surcharge) and load.name.permanent]
    water = site.water
    if mirrored:
        loads = [load._replace(front=not load.front) for load in loads]
        water = water and water._replace(behind=water.front, front=water.behind)
    return site._replace(ground=ground, loads=tuple(loads), water=water)


def passive_behind(
    site: Site, layers: Sequence[Layer], rules: Rules, quake: tuple[Ratio, Ratio] | None = None
) -> Diagram:
    """The passive pressure of layers that start at the retained ground."""
    top, bottom, mirror = layers[0].top, layers[-1].bottom, levelled(site, True)
    return passive_pressure(mirror, bottom, DATUM, rules.quiet(), ground=top, cohesion=True, quake=quake, layers=layers)


def active_in_front(site: Site, layers: Sequence[Layer], rules: Rules) -> Earth:
    plane = Plane(layers[0].top, layers[-1].bottom, layers=layers)
    return earth_pressure(levelled(site, True), plane, rules.quiet())
