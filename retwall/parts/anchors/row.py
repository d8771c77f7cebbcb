"""A row of ground anchors or tie rods: its keys, its checks, and what it gives a slip surface.

Give the checks `rules.under("anchor.1", "Anchor 1")` or the like. A pull is the force along one anchor.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from retwall.calc.formula import DATUM, LEVEL, OutOfRange, difference, formula, found, given, greatest, least, packed
from retwall.calc.functions import FT, PSI, cos, sin, tan
from retwall.calc.kinds import Angle, Length, LineForce, Ratio, Size, Stress, WholeForce
from retwall.calc.numbers import NOISE
from retwall.deck.block import Block
from retwall.mechanics.coefficients import inertia_angle, rankine_plane
from retwall.mechanics.seismic import Quake
from retwall.mechanics.wedge import critical_wedge
from retwall.model.cases import Case
from retwall.model.ground import Levels
from retwall.model.rules import CheckKind, Rules
from retwall.model.section import Reinforcement
from retwall.model.site import Site
from retwall.model.soils import soil_at
from retwall.parts.anchors.bond import Bond, shaken_plane, to_the_plane
from retwall.parts.anchors.code import AnchorCode, anchor_code, bond_capacity
from retwall.parts.anchors.deadman import Deadman, deadman_distance, read_deadman
from retwall.parts.members.member import no_code
from retwall.results.checks import Check, Trial
from retwall.results.messages import Caution

TENDON = CheckKind("tendon", "Tendon", "use a stronger tendon, or set the anchors closer")
RESISTANCE = CheckKind("resistance", "Resistance", "use a stronger anchor, or set the anchors closer")
FREE_LENGTH = CheckKind("free_length", "Free length", "lengthen `free_length`, or move the deadman back")
PUSHES = "this row would be in compression, which an anchor cannot take; move it, or leave it out"
_STRONGEST_SOIL_BOND = 200 * PSI
LONG_BOND = 40 * FT
_LEAST_COVER = 5 * FT  # with less, the ground can lift before a stated bond is reached
Pulls = Sequence[tuple[str, WholeForce]]  # each run's name, and its pull


class Anchor(NamedTuple):
    block: Block
    elevation: Length
    angle: Angle  # below horizontal
    spacing: Length
    tendon: str
    tendon_strength: WholeForce | None
    free_length: Length | None
    bond_length: Length | None
    hole_diameter: Size | None
    bond_strength: Stress | None
    deadman: Deadman | None
    code: AnchorCode | None


@formula(WholeForce, "T")
def anchor_pull(T_h: LineForce, s: Length, alpha: Angle) -> float:
    """Force along one anchor."""
    return T_h * s / cos(alpha)


@formula(WholeForce, "T_r")
def share_of_strength(f: Ratio, T_n: WholeForce) -> float:
    """Capacity of one anchor."""
    return f * T_n


def read_anchor(block: Block, elevation: Length, spacing: Length, levels: Levels, rules: Rules) -> Anchor:
    """The keys of `embedded.json#/$defs/anchor`. The wall reads the row's elevation and spacing, and checks them."""
    deadman = read_deadman(block.block("deadman"), levels) if "deadman" in block else None
    for key in (
        ("free_length", "bond_length", "hole_diameter", "bond_strength", "bond_ground", "proof_tested")
        if deadman
        else ()
    ):
        if key in block:
            block.refuse(key, "belongs to a grouted anchor, which `deadman` replaces; keep one of the two")
    angle = block.get("angle", Angle)
    return Anchor(
        block, elevation, angle, spacing, block.get("tendon", str, "rod" if deadman else "strand"),
        block.maybe("tendon_strength", WholeForce), block.maybe("free_length", Length),
        block.maybe("bond_length", Length), block.maybe("hole_diameter", Size), block.maybe("bond_strength", Stress),
        deadman, anchor_code(rules),
    )  # fmt: skip


def needs(anchor: Anchor, *keys: str) -> str:
    missing = [anchor.block.prefix + key for key in keys if key not in anchor.block]
    return f"it needs {' and '.join(missing)}; add that, or `accept` this check"


def pull_trials(pulls: Pulls, capacity: WholeForce | None) -> list[Trial]:
    return [packed(Trial, (run, pull, capacity, PUSHES if pull < -NOISE else "")) for run, pull in pulls]


def tendon_check(anchor: Anchor, pulls: Pulls, case: Case, rules: Rules) -> Check:
    """A negative pull fails, whatever the tendon."""
    if anchor.tendon_strength is None:
        if any(pull < -NOISE for _, pull in pulls):
            return rules.fail(TENDON, PUSHES, case)
        return rules.skip(TENDON, needs(anchor, "tendon_strength"), case, essential=True)
    if anchor.code is None:
        return rules.skip(TENDON, no_code("anchor"), case, essential=True)
    share = rules.maybe_factor("tendon_resistance", "phi_T", case) or anchor.code.allowable_shares[anchor.tendon]
    return rules.governing(TENDON, pull_trials(pulls, share_of_strength(share, anchor.tendon_strength)), case)


def resistance_check(anchor: Anchor, pulls: Pulls, case: Case, rules: Rules) -> Check:
    """Under partial factors it stands for the tendon and the pullout, whose resistance comes from tests."""
    if anchor.tendon_strength is not None:
        message = f"{anchor.block.prefix}tendon_strength has no effect; design_resistance must allow for the tendon"
        rules.cautions[Caution("input-unused", message)] = None
    resistance = anchor.block.maybe("design_resistance", WholeForce)
    if resistance is not None:
        return rules.governing(RESISTANCE, pull_trials(pulls, resistance), case)
    if any(pull < -NOISE for _, pull in pulls):
        return rules.fail(RESISTANCE, PUSHES, case)
    return rules.skip(RESISTANCE, needs(anchor, "design_resistance"), case, essential=True)


def bond_of(anchor: Anchor, site: Site) -> Bond | None:
    if anchor.free_length is None or anchor.bond_length is None:
        return None
    return Bond(site.ground, anchor.elevation, anchor.angle, anchor.free_length, anchor.bond_length)


def bond_ground(anchor: Anchor, site: Site) -> str:
    """Unless the deck says, a bond that reaches rock, or that is stronger than any soil gives, is in rock."""
    H, start = site.ground.retained_height, anchor.free_length or 0.0
    levels = (anchor.elevation - along * sin(anchor.angle) for along in (start, start + (anchor.bond_length or 0)))
    soils = (site.soil_under(y) if y < 0 and site.foundation else soil_at(site.retained, H - y) for y in levels)
    rock = any(str(soil.block.entries.get("class")).endswith("rock") for soil in soils)
    rock = rock or (anchor.bond_strength or 0) > _STRONGEST_SOIL_BOND * (1 + NOISE)
    return anchor.block.get("bond_ground", str, "rock" if rock else "granular")


def least_friction(site: Site, foot: Length) -> Angle | None:
    """The least friction angle above a level; None if a soil there has none."""
    layers = site.retained_layers(site.ground.retained_height, foot)
    if site.foundation and foot < -NOISE:
        layers = site.retained_layers(site.ground.retained_height, DATUM) + site.front_layers(DATUM, foot)
    angles = [layer.soil.friction_angle for layer in layers]
    return None if None in angles else min(angle for angle in angles if angle is not None)


_NO_FRICTION = given(Angle, 0, "phi", "Friction angle, where a soil gives none", "the flattest plane")


_LOOSE = given(Angle, 30, "phi", "Friction angle under a backslope, where a soil gives none", "a loose fill")
_SLIGHT = given(Angle, 1, "phi", "Friction angle, taken as at least", "so that a wedge exists")


def level_plane(site: Site, foot: Length) -> Angle:
    """The failure plane under level ground."""
    phi = least_friction(site, foot)
    return rankine_plane(_NO_FRICTION if phi is None else phi)


def failure_plane(site: Site, foot: Length, quake: Quake | None = None) -> Angle:
    """Under rising ground it is the trial wedge's, whose thrust is parallel to the slope as in Rankine's method."""
    ground, rho = site.ground, level_plane(site, foot)
    shaking = (quake.kh, quake.signs[0]) if quake and quake.kh else ()
    planes = [shaken_plane(rho, inertia_angle(*shaking)) if shaking else rho]
    line = ground.line()
    if max(rise for _, rise in line) <= 0 or ground.retained_height <= foot + NOISE:
        return planes[0]
    H, stated = (
        difference(Length, "H_w", "Height of the wedge", ground.retained_height, foot),
        least_friction(site, foot),
    )
    # An endless slope that stands has at least its own angle of friction.
    angles = [_LOOSE if stated is None else stated, _SLIGHT if ground.is_broken else ground.backslope]
    phi = greatest(Angle, "phi", "Friction angle of the wedge", angles)
    inputs = (ground.backslope, *ground.corners(), *(rise for _, rise in ground.profile))
    slope = min(max(ground.steepest(2 * H), 0), phi)
    delta = found(Angle, slope, "delta", "Inclination of the thrust", "the slope within 2H, from 0 to phi", inputs)
    planes.append(critical_wedge(line, H, phi, delta, LEVEL, inputs).angle)
    if shaking:
        planes[1] = shaken_plane(planes[1], inertia_angle(*shaking))
        with suppress(OutOfRange):  # the slope cannot stand in this earthquake, which the thrust reports
            planes.append(critical_wedge(line, H, phi, delta, LEVEL, inputs, *shaking).angle)
    return least(Angle, "rho", "Failure plane under the backslope", planes)


def free_length_check(anchor: Anchor, site: Site, foot: Length, rules: Rules) -> Check:
    """The failure plane rises from the wall at the elevation `foot`. It also gives the warnings about the bond."""
    if (code := anchor.code) is None:
        return rules.skip(FREE_LENGTH, no_code("anchor"), essential=True)
    H, rho = site.ground.retained_height, failure_plane(site, foot)
    if anchor.deadman:
        _warn_on_rod(anchor, anchor.deadman, rules)
        clear = deadman_distance(H, foot, anchor.deadman.bottom, rho, level_plane(site, foot).named("rho_0"))
        return rules.check(FREE_LENGTH, clear, anchor.deadman.distance)
    _warn_on_bond(anchor, site, rules)
    clear = code.past_the_plane(to_the_plane(anchor.elevation, foot, rho, anchor.angle), H)
    needed = greatest(Length, "L_f,req", "Free length required", (clear, code.minimum_free_lengths[anchor.tendon]))
    if anchor.free_length is None:
        key = f"{anchor.block.prefix}free_length"
        reason = f"no {key} is given; the bond holds only if it is {rules.show(needed)} or more"
        return rules.skip(FREE_LENGTH, f"{reason}; add it, or `accept` this check", essential=True)
    return rules.check(FREE_LENGTH, needed, anchor.free_length, reference=code.name)


def _warn_on_rod(anchor: Anchor, deadman: Deadman, rules: Rules) -> None:
    level = Length(anchor.elevation - deadman.distance * tan(anchor.angle))
    if not deadman.bottom - NOISE <= level <= deadman.top + NOISE:
        cause = f"at {rules.show(anchor.angle)} the rod arrives at elevation {rules.show(level)}, clear of its deadman"
        rules.warn("rod-misses-deadman", f"{cause}; check `angle`, `top` and `bottom`", essential=True)


def _warn_on_bond(anchor: Anchor, site: Site, rules: Rules) -> None:
    if anchor.bond_length is None:
        return
    if anchor.bond_length > LONG_BOND + NOISE:
        usual = rules.rounded("40 ft", "12 m")
        rules.warn("long-bond", f"a bond over {usual} long gains little from the rest; confirm it by test")
    if bond := bond_of(anchor, site):
        cover = Length(bond.cover(bond.free_length + bond.length / 2))
        if cover < 15 * FT - NOISE:
            message = (
                f"the middle of the bond has {rules.show(cover)} of cover, under {rules.rounded('15 ft', '4.5 m')}"
            )
            unproven = cover < _LEAST_COVER - NOISE and not anchor.block.get("proof_tested", bool)
            fix = "steepen the anchor, or confirm the bond by test" + " and set `proof_tested`" * unproven
            rules.warn("shallow-bond", f"{message}; {fix}", unproven)


def reinforcement(name: str, anchor: Anchor, pull: float, site: Site, x: float = 0.0) -> Reinforcement:
    """The row for the `Section`, from the distance `x`. `pull` is the design load of one anchor.

    A surface gets that load, but no more than the allowable pullout of the buried bond behind it. A row whose
    lengths or bond are not given is drawn, and gives nothing.
    """
    deadman, bond, angle = anchor.deadman, anchor.bond_length or 0.0, anchor.angle
    code = anchor.code
    length = (anchor.free_length or (code.minimum_free_lengths[anchor.tendon] if code else 0.0)) + bond
    end = x + length * cos(angle), anchor.elevation - length * sin(angle)
    grip = 0.0  # allowable force per length of bond
    buried: list[tuple[float, float]] = []
    if deadman:
        level = min(max(anchor.elevation - deadman.distance * tan(angle), deadman.bottom), deadman.top)
        end = deadman.distance, level
        length = ((end[0] - x) ** 2 + (end[1] - anchor.elevation) ** 2) ** 0.5
    elif code and (grouted := bond_of(anchor, site)) and anchor.hole_diameter and anchor.bond_strength:
        margin = code.rock_pullout_margin if bond_ground(anchor, site) == "rock" else code.pullout_margin
        grip, buried = (
            bond_capacity.plain(anchor.hole_diameter, 1.0, anchor.bond_strength) / margin,
            [*grouted.buried()],
        )
    design = max(pull, 0.0)

    def force(along: Any) -> object:
        import numpy as np

        crossing = np.asarray(along, dtype=float)
        behind = sum((np.clip(far - crossing, 0, far - near) for near, far in buried), np.zeros_like(crossing))
        held = np.where(crossing < length, design, 0.0) if deadman else np.minimum(design, grip * behind)
        return held / float(anchor.spacing)

    return Reinforcement(name, "anchor", (x, anchor.elevation), end, force)
