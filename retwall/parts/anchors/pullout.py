"""Pullout of a row: of its grouted bonds, or of its deadman."""

from collections.abc import Callable
from functools import partial

from retwall.calc.formula import combined, zero
from retwall.calc.kinds import Length, Ratio, WholeForce
from retwall.calc.numbers import NOISE
from retwall.mechanics.seismic import Quake
from retwall.model.cases import Case
from retwall.model.ground import interpolate
from retwall.model.rules import CheckKind, Rules
from retwall.model.site import Site
from retwall.model.soils import included_floor
from retwall.parts.anchors.bond import to_the_plane
from retwall.parts.anchors.code import bond_capacity
from retwall.parts.anchors.deadman import Deadman, deadman_capacity
from retwall.parts.anchors.row import (
    LONG_BOND,
    Anchor,
    Pulls,
    bond_ground,
    bond_of,
    failure_plane,
    needs,
    pull_trials,
    share_of_strength,
)
from retwall.parts.members.member import no_code
from retwall.results.checks import Check, Trial

PULLOUT = CheckKind("pullout", "Pullout", "lengthen the bond, widen the hole or deepen the deadman, or set them closer")
_NO_BOND = "none of the bond is both under the ground and behind the failure plane; steepen or lengthen the anchor"
_RESISTANCES = {"granular": "pullout_resistance", "clay": "clay_pullout_resistance", "rock": "rock_pullout_resistance"}
Pullout = Callable[[Pulls], Check]  # a row's check, with its capacity worked out


def _ground_falls(site: Site, deadman: Deadman) -> bool:
    line = site.ground.line()
    return min(interpolate(line, deadman.distance), *(rise for x, rise in line if x < deadman.distance)) < -NOISE


def pullout_check(
    anchor: Anchor, pulls: Pulls, site: Site, foot: Length, case: Case, rules: Rules, quake: Quake | None = None
) -> Check:
    return pullout_for(anchor, site, foot, case, rules, quake)(pulls)


def pullout_for(anchor: Anchor, site: Site, foot: Length, case: Case, rules: Rules, quake: Quake | None) -> Pullout:
    """The failure plane rises from the wall at the elevation `foot`. The `quake` counts in a seismic case only."""
    if (code := anchor.code) is None:
        return _unmade(no_code("anchor"), case, rules)
    seismic = case.needs == "seismic"
    margin, quake = (code.seismic_pullout_margin, quake) if seismic else (code.pullout_margin, None)
    if anchor.deadman:
        return _of_deadman(anchor, anchor.deadman, site, quake, margin, case, rules)
    ground, tested = bond_ground(anchor, site), anchor.block.get("proof_tested", bool)
    diameter, length, strength = anchor.hole_diameter, anchor.bond_length, anchor.bond_strength
    if diameter is None or length is None or strength is None:
        return _unmade(needs(anchor, "hole_diameter", "bond_length", "bond_strength"), case, rules)
    if bond := bond_of(anchor, site):
        rho = failure_plane(site, foot, quake)
        length = bond.holding(to_the_plane(anchor.elevation, foot, rho, anchor.angle))
    if length <= NOISE:
        return lambda pulls: rules.governing(
            PULLOUT, [Trial(*each, zero(WholeForce), _NO_BOND) for each in pulls], case
        )
    margin = code.rock_pullout_margin if ground == "rock" and not seismic else margin
    phi = rules.maybe_factor("tested_pullout_resistance" if tested else _RESISTANCES[ground], "phi_Q", case)
    against = _against(bond_capacity(diameter, length, strength), phi, margin, case, rules)
    return against if tested else partial(_untested, against, length, rules)


def _untested(against: Pullout, length: Length, rules: Rules, pulls: Pulls) -> Check:
    check = against(pulls)
    if check.status == "pass" and check.severity * length / LONG_BOND > 1 + NOISE:
        cause = "pullout fails unless more than 40 ft (12 m) of bond counts in full"
        rules.warn("long-bond", f"{cause}; widen the hole, or test the anchors and set `proof_tested`", essential=True)
    return check


def _unmade(reason: str, case: Case, rules: Rules) -> Pullout:
    return lambda _: rules.skip(PULLOUT, reason, case, essential=True)


def _against(
    capacity: WholeForce, phi: Ratio | None, margin: Ratio | None, case: Case, rules: Rules, floor: Ratio | None = None
) -> Pullout:
    """A resistance factor takes the place of the margin, and supplies its part of any `floor` on that."""
    if phi is not None:
        floor = floor and combined(Ratio, "FS", "Minimum margin", (phi,), (floor,))
        capacity, margin = share_of_strength(phi, capacity), None
    return lambda pulls: rules.governing(PULLOUT, pull_trials(pulls, capacity), case, margin=margin, floor=floor)


def _of_deadman(
    anchor: Anchor, deadman: Deadman, site: Site, quake: Quake | None, margin: Ratio, case: Case, rules: Rules
) -> Pullout:
    if _ground_falls(site, deadman):
        reason = "the ground falls toward the deadman, which has less cover than the method takes"
        return _unmade(f"{reason}; check it separately, and `accept` this", case, rules)
    capacity = deadman_capacity(deadman, anchor.spacing, site, rules, quake)
    if capacity is None:
        reason = "the retained soil needs friction_angle or passive_pressure; add one, or `accept` this check"
        return _unmade(reason, case, rules)
    if rules.settings.partial_factors:
        if divisor := rules.maybe_factor("passive_divisor", "gamma_R,e", case):
            capacity = combined(WholeForce, "R_d", "Design resistance of the deadman", (1 / divisor,), (capacity,))
        return _against(capacity, None, None, case, rules)
    layers = site.retained_layers(site.ground.retained_height, deadman.bottom)
    floor = included_floor((layer.soil.included_margin("passive_pressure") for layer in layers), case)
    return _against(capacity, rules.maybe_factor("pullout_resistance", "phi_Q", case), margin, case, rules, floor)
