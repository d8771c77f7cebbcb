"""One case's critical surface as a check, values, tables and warnings."""

from collections.abc import Iterator, Sequence
from functools import partial
from math import atan2, degrees, isfinite, radians
from typing import cast

import numpy as np

from retwall.calc.formula import K, formula, found, zero
from retwall.calc.functions import DEG, tan
from retwall.calc.kinds import (
    Angle,
    Count,
    Length,
    LineForce,
    LineMoment,
    Pressure,
    Ratio,
    UnitWeight,
    Value,
)  # fmt: skip
from retwall.calc.numbers import digits
from retwall.mechanics.slip_circles import Arcs, Array, Columns, Polylines, Slices, State, Surfaces, cut
from retwall.mechanics.slip_circles.methods import (
    COMPLETE,
    Method,
    bishop_strength,
    for_any_shape,
    horizontal_drive,
    janbu_correction,
    janbu_terms,
    moments,
    ordinary_strength,
    solve_slices,
)  # fmt: skip
from retwall.mechanics.slip_circles.search import lowest_point
from retwall.mechanics.slip_circles.side_forces import net_side_force
from retwall.mechanics.slip_circles.slices import pile_force, tie_forces
from retwall.mechanics.slip_circles.trials import Critical
from retwall.model.cases import Case
from retwall.model.ground import interpolate
from retwall.model.rules import CheckKind
from retwall.parts.slip.drawing import draw_surfaces
from retwall.parts.slip.model import Terrain
from retwall.parts.slip.options import SLIP_SURFACES, Options
from retwall.parts.slip.run import STATE_WORDS, Outcome
from retwall.results.chapters import Cell, Deferred, Figure, Item, Note, Table

NAMES: dict[Method, str] = {
    "bishop": "Bishop's simplified method", "ordinary": "the Ordinary method of slices", "spencer": "Spencer's method",
    "janbu_simplified": "Janbu's simplified method", "janbu": "Janbu's corrected method",
    "morgenstern_price": "the Morgenstern-Price method",
}  # fmt: skip
_VALUES: dict[str, tuple[type[Value], str, str]] = {
    "bishop": (Ratio, "F_B", "Factor of safety by Bishop's method"),
    "ordinary": (Ratio, "F_O", "Factor of safety by the Ordinary method"),
    "spencer": (Ratio, "F_S", "Factor of safety by Spencer's method"),
    "janbu_simplified": (Ratio, "F_J", "Factor of safety by Janbu's simplified method"),
    "janbu": (Ratio, "F_Jc", "Factor of safety by Janbu's corrected method"),
    "morgenstern_price": (Ratio, "F_MP", "Factor of safety by the Morgenstern-Price method"),
    "lambda": (Ratio, "lambda", "Maximum ratio of side shear to side thrust, by Morgenstern-Price"),
    "interslice_angle": (Angle, "theta", "Slope of Spencer's side forces"),
    "center_distance": (Length, "x_c", "Distance of the center"),
    "center_elevation": (Length, "y_c", "Elevation of the center"),
    "radius": (Length, "R", "Radius"),
    "exit": (Length, "x_A", "Distance of the exit"),
    "entry": (Length, "x_B", "Distance of the entry"),
    "lowest": (Length, "y_low", "Lowest elevation of the surface"),
    "length": (Length, "L", "Length of the surface"),
    "weight": (LineForce, "W", "Weight of soil and bodies above the surface"),
    "surfaces": (Count, "n", "Surfaces solved"),
}
_PILE_RULE = "shear over spacing, times the length under the surface over that above it where that is under 1"
_TERMS = (
    "W is the weight of soil and bodies, V the whole downward force and H the applied horizontal force toward the exit."
)
_EQUATIONS: dict[Method, str] = {
    "bishop": "S = [c b + (V − u b) tan φ] / mα, with mα = cos α + sin α tan φ / F and V − u b at least 0.",
    "ordinary": "S = c l + N' tan φ, with N' = (V − u b) cos α − kh W sin α, at least 0, and l = b / cos α.",
    "janbu_simplified": "S = [c b + (V − u b) tan φ] / (mα cos α) and D = V tan α + H; mα = cos α + sin α tan φ / F.",
    "spencer": "Q is the net side force, at θ. The Q balance in force and moment; S is F times the shear on the base.",
    "morgenstern_price": "ΔE and ΔX are the net side thrust and side shear, with X/E = λ times a half sine from "
    "exit to entry. They balance in force and moment; S is F times the shear on the base.",
}
_EQUATIONS["janbu"] = f"{_EQUATIONS['janbu_simplified']} That F is the simplified factor, which f0 then corrects."


@formula(LineMoment, "M_r")
def moment_of_strength(R: Length, S: LineForce, M_T: LineMoment) -> float:
    """Resisting moment about the center."""
    if M_T == 0:
        return R * S
    return R * S + M_T


@formula(LineMoment, "M_r")
def available_moment(F: Ratio, M_d: LineMoment) -> float:
    """Resisting moment about the center."""
    return F * M_d


@formula(LineForce, "S_a")
def available_shear(F: Ratio, S_m: LineForce) -> float:
    """Shear strength along the surface."""
    return F * S_m


@formula(LineForce, "H_r")
def horizontal_strength(S: LineForce, T: LineForce) -> float:
    """Horizontal resisting force."""
    if T == 0:
        return S
    return S + T


@formula(LineForce, "H_r,c")
def corrected_strength(f_0: Ratio, H_r: LineForce) -> float:
    """Horizontal resisting force, corrected."""
    return f_0 * H_r


@formula(Length, "z_c")
def crack_depth(c: Pressure, phi: Angle, gamma: UnitWeight) -> float:
    """Depth of soil in tension."""
    return 2 * c * tan(45 * DEG + phi / 2) / gamma


def case_items(
    outcome: Outcome, options: Options, terrain: Terrain, inputs: Sequence[Value], kind: CheckKind, case: Case
) -> Iterator[Item]:
    rules, critical = terrain.rules, outcome.found.critical
    numbers: dict[str, float] = {"surfaces": outcome.counts[State.SOLVED] if options.searches else 1}
    slices = cut(outcome.columns, critical.surface, outcome.setup) if critical else None
    if critical and slices:
        numbers |= _numbers(critical, slices)
    how = "on the critical surface" if options.searches else "on the given surface"
    values = {
        id: found(
            of, numbers[id], symbol, title, "by the search" if id == "surfaces" else how, inputs if id in NAMES else ()
        )
        for id, (of, symbol, title) in _VALUES.items()
        if isfinite(numbers.get(id, np.nan))
    }
    yield from _description(outcome, options, terrain)
    yield Figure(SLIP_SURFACES, partial(draw_surfaces, outcome, terrain), brief=True)
    yield from (rules.publish(f"global.{id}", values.get(id), case.name, of) for id, (of, _, _) in _VALUES.items())
    for (first, last), factor in outcome.spans:
        title = (
            f"Minimum factor of tier {first + 1}"
            if first == last
            else f"Minimum factor of tiers {first + 1} to {last + 1}"
        )
        value = None if factor is None else found(Ratio, factor, f"F_{first + 1},{last + 1}", title, "by the search")
        yield rules.publish(f"global.tiers_{first + 1}_{last + 1}", value, case.name, Ratio)
    for number, pile in enumerate(terrain.piles, 1):
        force, how = -float(pile_force(pile, critical.surface).push[0]) if critical else 0.0, _PILE_RULE
        held = found(LineForce, force + 0.0, f"T_p,{number}", f"Force of pile row {number}", how)
        yield rules.publish(f"global.pile.{number}.force", held, case.name)
    if not (critical and slices):
        yield Note("Nothing drives the soil toward the front on any surface, so there is no factor.")
        yield rules.check(
            kind, zero(LineMoment, "M_d", "Driving moment"), zero(LineMoment, "M_r", "Resisting moment"), case
        )
        return
    _warn(outcome, critical, slices, options, terrain)
    if isinstance(critical.surface, Polylines) and options.searches:
        yield _point_table(critical.surface, case)
    yield from tie_tables(critical.surface, outcome.columns, terrain, case)
    yield from _equilibrium(critical, slices, values, inputs, kind, case, terrain)


def _numbers(critical: Critical, slices: Slices) -> dict[str, float]:
    surface = critical.surface
    numbers = {"exit": surface.exit[0], "entry": surface.entry[0], "lowest": lowest_point(surface)}
    numbers |= {"length": slices.length.sum(), "weight": slices.weight.sum()}
    methods: list[Method] = ["janbu_simplified", "morgenstern_price", "spencer"]
    if isinstance(surface, Arcs):
        numbers |= {"center_distance": surface.xc[0], "center_elevation": surface.yc[0], "radius": surface.radius[0]}
        methods += "bishop", "ordinary"
    solutions = {method: solve_slices(slices, surface, method) for method in methods}
    numbers |= {method: each.factor[0] for method, each in solutions.items()}
    sag, b1 = janbu_terms(slices, surface)
    numbers["janbu"] = numbers["janbu_simplified"] * janbu_correction.plain(b1[0], sag[0])
    numbers["interslice_angle"] = solutions["spencer"].angle[0]
    numbers["lambda"] = np.tan(np.radians(solutions["morgenstern_price"].angle[0]))
    if not abs(numbers[critical.method] - critical.factor) <= 1e-4 * (1 + critical.factor):
        raise ArithmeticError("the critical surface does not give its factor again")
    return {id: 0.0 if abs(number) < 1e-9 else float(number) for id, number in numbers.items()}


def _description(outcome: Outcome, options: Options, terrain: Terrain) -> Iterator[Item]:
    setup, critical, box = outcome.setup, outcome.found.critical, outcome.found.box

    def show(*lengths: float) -> str:
        return " to ".join(terrain.rules.show(Length(each)) for each in lengths)

    text = []
    if critical:
        shape = "free-form surface" if critical.shape == "free" else critical.shape
        text.append(f"The {'critical' if options.searches else 'given'} {shape} is solved by {NAMES[critical.method]}.")
    if critical and critical.is_level:
        text.append("The side forces turn downward on it, where they would drive the mass, so they are level.")
    if setup.kh or setup.kv:
        text.append(f"kh = {digits(setup.kh)} acts in full on soil, bodies and dead loads.")
        text += [f"Of the two signs, kv = {digits(setup.kv)} governs."] if setup.kv else []
    model = outcome.columns.model
    if any(each.live for each in model.spreads) or any(each.live for each in model.forces):
        where = "" if setup.live_resists else ", and is left off where it would hold the mass back"
        text.append(f"Live load is taken at {digits(setup.live_factor)} times its value{where}.")
    if box:
        text.append(
            f"Exits were tried from distance {show(*box.exit)} and entries from {show(*box.entry)}, down to elevation "
            f"{show(box.floor)}."
        )
        counts = ((outcome.counts[state], words) for state, words in STATE_WORDS.items())
        text.append(f"Surfaces: {'; '.join(f'{count:,} {words}' for count, words in counts if count)}.")
    yield from [Note(" ".join(text))] if text else []


def _cell(kind: type[K], number: float, symbol: str) -> K:
    return found(kind, 0.0 if abs(number) < 1e-9 else float(number), symbol, "Slice", "by slicing")


def _point_table(surface: Polylines, case: Case) -> Table:
    apart = np.diff(surface.x[0], prepend=-np.inf) > 1e-6
    points = enumerate(zip(surface.x[0, apart].tolist(), surface.y[0, apart].tolist(), strict=True), 1)
    rows: list[Sequence[Cell]] = [(str(n), _cell(Length, x, "x"), _cell(Length, y, "y")) for n, (x, y) in points]
    return Table("Points of the critical surface, from the exit", ("Point", "Distance", "Elevation"), rows, case.name)


def tie_tables(surface: Surfaces, columns: Columns, terrain: Terrain, case: Case) -> Iterator[Table]:
    rows: list[Sequence[Cell]] = []
    for number, (x, y, push, down, resisting) in tie_forces(columns, surface).items():
        name = terrain.ties[number][0]
        if pull := float(np.hypot(push[0], 0 if down is None else down[0])):
            place = _cell(Length, x[0], "x"), _cell(Length, y[0], "y")
            rows.append((name, *place, _cell(LineForce, pull, "T"), "divided by F" if resisting else "applied in full"))
    if rows:
        yield Table(
            "Reinforcement that the surface cuts", ("Name", "Distance", "Elevation", "Force", "Taken"), rows, case.name
        )


def _equilibrium(
    critical: Critical, s: Slices, values: dict[str, Value], inputs: Sequence[Value], kind: CheckKind, case: Case,
    terrain: Terrain,
) -> Iterator[Item]:  # fmt: skip
    """The table of slices, whose totals are the two sides of the check."""
    surface, method = critical.surface, critical.method
    F, radius = values["janbu_simplified" if method == "janbu" else method], values.get("radius")
    assert isinstance(F, Ratio)
    own: list[tuple[str, type[Value], Array]] = []
    if method in COMPLETE:
        varying = method != "spencer"
        theta = atan2(values["lambda"], 1) if varying else radians(values["interslice_angle"])
        E, X = net_side_force(s, varying, 1 / F, theta)
        strength = F * ((s.down - X) * s.sin + (s.push - s.hold / F - E) * s.cos)
        own += [("ΔE", LineForce, E), ("ΔX", LineForce, X)] if varying else [("Q", LineForce, E / np.cos(theta))]
    elif method == "ordinary":
        strength = ordinary_strength(s)
    else:
        m_alpha = s.cos + s.sin * s.friction / max(F, 1e-9)
        strength = bishop_strength(s) / (m_alpha if method == "bishop" else m_alpha * s.cos)
        own.append(("mα", Ratio, m_alpha))
    own.append(("S", LineForce, strength))
    summed = "the sum over the table of slices"
    demand: Value
    capacity: Value
    S = found(LineForce, float(strength.sum()), "Sigma S", "Shear strength of the slices", summed, (F,))
    if method in ("janbu", "janbu_simplified"):
        own.append(("D", LineForce, drive := horizontal_drive(s)))
        demand = found(LineForce, float(drive.sum()), "H_d", "Horizontal driving force", summed, inputs)
        T = found(LineForce, float(s.hold.sum()), "Sigma T", "Force of the reinforcement", "the sum of T")
        capacity = H_r = horizontal_strength(S, T)
        if method == "janbu":
            sag, b1 = (float(each[0]) for each in janbu_terms(s, surface))
            r = found(Ratio, sag, "r", "Depth under the chord over its length", "on the surface, and at most 0.357")
            b_1 = found(
                Ratio, b1, "b_1", "Janbu's coefficient", "0.31 with no cohesion, 0.69 with no friction, else 0.5"
            )
            capacity = corrected_strength(janbu_correction(b_1, r), H_r)
    elif isinstance(surface, Arcs) and isinstance(radius, Length):
        own.append(("Md", LineMoment, s.down * (s.x - surface.xc) + s.push * (surface.yc - s.y) - s.turn))
        driving, resisting = (float(each[0]) for each in moments(s, surface))
        demand = M_d = found(LineMoment, driving, "M_d", "Driving moment about the center", summed, inputs)
        if method in COMPLETE:
            capacity = available_moment(F, M_d)
        else:
            M_T = found(LineMoment, resisting, "M_T", "Moment of the reinforcement", "the sum of T (y_c - y)")
            capacity = moment_of_strength(radius, S, M_T)
    else:
        demand = S_m = found(
            LineForce, float(strength.sum()) / F, "S_m", "Mobilized shear", f"{summed}, over F", inputs
        )
        capacity = available_shear(F, S_m)
    moment = (
        " Md = V (x − xc) + H (yc − y), with each force at its own point." if radius and "janbu" not in method else ""
    )
    yield Note(f"{_TERMS} {_EQUATIONS[method]}{moment}", brief=False)
    yield slice_table(s, own, case)
    yield terrain.rules.check(kind, demand, capacity, case, NAMES[method].removeprefix("the "))


def slice_table(s: Slices, own: Sequence[tuple[str, type[Value], Array]], case: Case) -> Table:
    columns: list[tuple[str, type[Value], Array]] = [
        ("x", Length, s.x), ("b", Length, s.width), ("α", Angle, np.degrees(np.arctan2(s.sin, s.cos))),
        ("W", LineForce, s.weight), ("V", LineForce, s.down), ("H", LineForce, s.push), ("u", Pressure, s.pore),
        ("c", Pressure, s.cohesion), ("φ", Angle, np.degrees(np.arctan(s.friction))), *own,
    ]  # fmt: skip
    real = s.width > 0
    columns = [(name, kind, each[real]) for name, kind, each in columns if name not in "Hu" or each[real].any()]
    heads = ["Slice", *(name for name, _, _ in columns)]
    return Table("Slices, from the exit", heads, Deferred(partial(_slice_rows, columns)), case.name)


def _slice_rows(columns: Sequence[tuple[str, type[Value], Array]]) -> list[Sequence[Cell]]:
    cells = [[_cell(kind, number, name) for number in each.tolist()] for name, kind, each in columns]
    rows: list[Sequence[Cell]] = [(str(number), *row) for number, row in enumerate(zip(*cells, strict=True), 1)]
    adds = (LineForce, LineMoment)
    rows.append(["Sum", *(_cell(kind, each.sum(), name) if kind in adds else None for name, kind, each in columns)])
    return rows


def _warn(outcome: Outcome, critical: Critical, s: Slices, options: Options, terrain: Terrain) -> None:
    rules, surface, real = terrain.rules, critical.surface, np.flatnonzero(s.width[0])
    if critical.near_steep and not options.searches:
        cause = "it leaves the ground too steeply for the method (mα under 0.2), so the factor is unsure"
        rules.warn("slip-steep-exit", f"{cause}; flatten its exit, or search with global_stability.shape: block")
    wanted = cast(Method, options.method)
    wanted = wanted if isinstance(surface, Arcs) else for_any_shape(wanted)
    if critical.method != wanted and not critical.is_level:
        cause = f"{NAMES[wanted][0].upper()}{NAMES[wanted][1:]} has no admissible root on this surface"
        rules.warn("slip-no-spencer", f"{cause}, so the factor is by {NAMES[critical.method]}")
    cohesion, friction = (float(each[0, real[-1]]) for each in (s.cohesion, s.friction))
    if cohesion and not options.crack:
        weight = s.weight[0, real[-1]] / s.width[0, real[-1]]
        x, y = float(s.x[0, real[-1]]), float(s.y[0, real[-1]])
        gamma = weight / max(interpolate(terrain.ground, x) - y, 1e-9) or terrain.strata[0].earth.unit_weight
        depth = rules.show(Length(crack_depth.plain(cohesion, degrees(atan2(friction, 1)), gamma)))
        advice = f"consider global_stability.tension_crack: {{depth: {depth}}}"
        rules.warn("slip-no-crack", f"the surface counts on cohesion at its entry, where soil is in tension; {advice}")
    thin = s.depth[0] <= max(2 * outcome.setup.min_depth, 0.03 * s.length.sum())
    is_skin = thin and not terrain.section.bodies and not s.cohesion[0, real].any()
    if "min_depth" in options.block and s.depth[0] < 1.05 * outcome.setup.min_depth and not is_skin:
        message = "the minimum factor lies on its `min_depth` limit, so a shallower slide has a lower one"
        rules.warn("slip-search-limit", f"{message}; lessen global_stability.min_depth")
    if options.searches and is_skin:
        ends = float(surface.exit[0]), float(surface.entry[0])
        xs = [ends[0], *(x for x, _ in terrain.ground if ends[0] < x < ends[1]), ends[1]]
        steepest = float(np.max(np.diff([interpolate(terrain.ground, x) for x in xs]) / np.diff(xs)))
        limit = f"tan φ / tan β = {digits(s.friction[0, real].min() / steepest)}" if steepest > 0 else "that of a plane"
        message = "with no cohesion the minimum factor is a skin slide's, and min_depth governs it"
        rules.warn("slip-shallow", f"{message}; when dry it tends to {limit}")
