"""The analysis of a pilaster wall."""

from functools import cache, partial

from retwall.calc.formula import DATUM
from retwall.mechanics.active import Plane
from retwall.mechanics.forces import force_table
from retwall.mechanics.loads import applied_loads, on_stability_plane
from retwall.mechanics.seismic import quake_of, quake_values
from retwall.model.loads import Surcharge
from retwall.model.rules import CheckKind, Rules
from retwall.model.site import Site
from retwall.parts.analysis import Analysis
from retwall.parts.deep.heads import Loads
from retwall.parts.deep.pier_design import design_piers
from retwall.parts.footing.figures import thrust_figure
from retwall.parts.footing.spread import drainage
from retwall.parts.pressure_values import coefficient_values
from retwall.parts.stability.warnings import warn_about_site
from retwall.parts.stem.loads import stem_loads
from retwall.parts.stem.panel_loads import on_supports
from retwall.results.chapters import Chapter, Item, Note
from retwall.walls.pilaster.bay import axial_forces, weigh, weight_force, with_local, with_pilasters
from retwall.walls.pilaster.members import design_panels, design_pilaster
from retwall.walls.pilaster.pad import on_pad, pad_plane, pad_weights
from retwall.walls.pilaster.section import pilaster_section
from retwall.walls.pilaster.wall import PadFooting, Pilaster

_STRIP = CheckKind("strip", "Strip under the panels")
_METHOD = "The panels take no help from the footing under them. Flanges and compression bars are not credited."


def analyse(wall: Pilaster, site: Site, rules: Rules) -> Analysis:
    stem, pilasters, foundation = wall
    pad = foundation if isinstance(foundation, PadFooting) else None
    site = site.at_base(-pad.footing.back, pad.footing.heel) if pad else site.at_base(-pilasters.depth, 0)
    site = on_stability_plane(site, pad_plane(wall, pad, site)) if pad else site
    applied, shaking, bay = applied_loads(site, rules), quake_of(site, rules), weigh(wall)
    plane = Plane(site.ground.retained_height, DATUM, in_soil=True)
    on_stem = stem_loads(site, stem, plane, applied.pushes, shaking, rules)
    warn_about_site(site, on_stem.earth, stem.top, rules)
    loads = with_pilasters(wall, on_supports(on_stem, pilasters.spacing), shaking, rules)
    weights = pad_weights(wall, pad, site, rules) if pad else []
    section = cache(partial(pilaster_section, wall, site, bay, weights, rules))
    members = [*design_panels(wall, site, on_stem, rules), design_pilaster(wall, site, loads, bay.weight, rules)]
    reaction, contact = None, None
    if isinstance(foundation, PadFooting):
        before, after, contact = on_pad(wall, foundation, site, bay, loads, weights, shaking, section, rules)
    else:
        center = foundation.place.center
        vertical = [
            weight_force("Pilaster and panel", "w", bay.weight, pilasters.spacing, center),
            *axial_forces(loads, site, center),
        ]
        reaction = with_local(loads.loading([*(p.above(DATUM) for p in loads.pushes), *vertical]), vertical)
        pressures = [*coefficient_values(loads.earth, rules), *(quake_values(shaking, rules) if shaking else ())]
        pressures += [thrust_figure(section, loads.pushes, 0, 0)] if site.ground.retained_height else []
        table = force_table("Weights per length of wall, about the pilaster's face", vertical, "Arm x", brief=True)
        before = [Chapter("Earth pressure", pressures)] if pressures else []
        after = [
            Chapter("Weights on the piers", [table]),
            *design_piers(foundation, site, Loads(reaction), rules).chapters,
        ]
        for soil in site.foundation:
            if soil.minimum_burial is not None:
                rules.warn("input-unused", f"{soil.key('minimum_burial')} has no effect; see the piers' embedment")
        for load in site.loads:
            if isinstance(load, Surcharge) and load.front:
                rules.warn(
                    "load-no-effect", f"loads.{load.name.text} is in front, where the piers take no credit for it"
                )
    remarks: list[Item] = [Note(_METHOD), *(drainage(site) if site.ground.retained_height else ())]
    remarks += [Note("The fence is not checked. Its posts must stand in the pilasters.")] if stem.fences else []
    remarks.append(rules.skip(_STRIP, "a nominal footing or grade beam must carry their weight"))
    chapters = [*([Chapter("Loads", applied.items)] if applied.items else []), *before, *members, *after]
    return Analysis([*chapters, Chapter("Notes", remarks)], section, reaction, shaking.kh if shaking else None, contact)
