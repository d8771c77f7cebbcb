"""An office's basis file: reading it, laying its assumptions under a deck's, and telling what it changes."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from math import isfinite
from typing import Any, NamedTuple

from retwall import bases
from retwall.bases import Data
from retwall.bases.office import Change, changed
from retwall.calc.numbers import NOISE
from retwall.calc.units import FT
from retwall.deck.basis_file import BasisFile
from retwall.deck.conversion import Leaf, convert
from retwall.deck.deck import Deck
from retwall.deck.leaves import Naming
from retwall.deck.near import suggest
from retwall.deck.nodes import Mapping, Node, Scalar, Where, locate, plain, wrap
from retwall.deck.schema import Schema, deck_schema
from retwall.deck.validation import shape_problems
from retwall.deck.yaml_reader import parse
from retwall.model.basis import Basis
from retwall.model.rules import Rules
from retwall.model.site import Site
from retwall.results.messages import BadInput
from retwall.walls import TYPES

_KEYS = ("extends", "title", "margins", "factors", "cases", "assumptions")
_FIGURE = "must be a number over 0 or a fraction, or such figures by case, as in {default: 2, seismic: 1.2}"
_MOST_COMBINATIONS = 20
# Of the assumptions: true counts as higher than false, and a longer list as higher than a part of it.
_HIGHER_IS_SAFER = {
    "wall_inertia", "bearing_inclination", "load_inertia", "footing_inertia", "facing_inertia", "pressure_on_key",
    "hinge_height_limit", "internal_checks", "thrust_by_statics", "compound_stability", "second_order",
    "boussinesq_factor", "seismic_increment_height", "passive_ignored_depth", "stability_wind_factor",
    "seismic_thrust_fraction", "passive_safety_factor", "member_passive_factor",
}  # fmt: skip
_LOWER_IS_SAFER = {
    "active_cohesion", "passive_fraction", "friction_fraction", "live_load_resists", "bearing_depth_factors",
    "heel_relief", "one_third_increase", "reduce_development", "pool_ground_resists", "soil_wedge_resists",
    "soil_over_flat_back", "base_weight_resists", "seismic_eccentricity_limit", "allowable_stress_ratio",
    "vertical_component", "toe_soil_weight", "heel_moment_cap", "footing_steel_relief", "varying_strip_resists",
}  # fmt: skip
_SAFE_WORDS = {"bearing_distribution": "linear", "footing_pressure": "factored", "tier_method": "envelope"}


class Office(NamedTuple):
    name: str  # as the deck writes it
    root: Mapping
    extends: str
    data: Data

    def changes(self, wall_types: Iterable[str]) -> list[Change]:
        return list(dict.fromkeys(change for each in wall_types for change in self.applied(each)[1]))

    def applied(self, wall_type: str) -> tuple[Data, list[Change]]:
        """A type with no checks reports its loads unfactored, whatever the office's combinations."""
        own = self.data if TYPES[wall_type].has_checks else {k: v for k, v in self.data.items() if k == "title"}
        return changed(bases.basis(self.extends, wall_type), own)

    def basis(self, wall_type: str) -> Basis:
        """A new one for each wall, since it records the types that the wall is made of."""
        return Basis(self.name, wall_type, lambda each: self.applied(each)[0], self.extends)

    def assumptions(self, schema: Schema) -> dict[str, Node]:
        """Those that a wall type has a key for."""
        node, known = self.root.entries.get("assumptions"), schema["properties"]["assumptions"]["properties"]
        return {key: each for key, each in node.entries.items() if key in known} if isinstance(node, Mapping) else {}


def office_of(deck: Deck) -> Office | None:
    node = deck.root.entries.get("basis")
    return _read(node.text.strip(), node.name, node.content) if isinstance(node, BasisFile) else None


@lru_cache(maxsize=16)
def _read(written: str, name: str, text: str) -> Office:
    root, problems = parse(text, name)
    if not isinstance(root, Mapping):
        raise BadInput(root.where.problem("", "is not a basis of `key: value` lines; start from `retwall new basis`"))
    node = root.entries.get("extends")
    word = node.text if isinstance(node, Scalar) else ""
    if (extends := bases.named(word)) is None:
        why = f"must name a built-in basis; {suggest(word, bases.names())}"
        raise BadInput(*problems, locate(root, "extends").problem("extends", why))
    if "design" in bases.as_written(extends, "cantilever"):
        why = f"cannot be {extends}; put the office's factors in a `national_annex`, in a deck that the others extend"
        raise BadInput(*problems, locate(root, "extends").problem("extends", why))
    data = {key: plain(each) for key, each in root.entries.items() if not key.startswith("x-")}
    data = {key: value for key, value in data.items() if value is not None}
    data |= {key: _unquoted(data[key]) for key in ("margins", "factors", "cases") if key in data}
    problems += (locate(root, path).problem(path, why) for path, why in _faults(data, extends))
    if "assumptions" in data:
        only = Mapping({"assumptions": root.entries["assumptions"]}, root.keys, root.where)
        converted = convert(only, _any_assumptions(), Naming("", "", ""))
        problems += (*converted.problems, *shape_problems(only, _any_assumptions(), converted))
    if problems:
        raise BadInput(*problems)
    return Office(written, root, extends, data)


def _unquoted(value: Any) -> Any:
    """A number in quotes is that number, as in a deck."""
    if isinstance(value, dict):
        return {key: _unquoted(each) for key, each in value.items()}
    if isinstance(value, list):
        return [*map(_unquoted, value)]
    return float(value) if isinstance(value, str) and re.fullmatch(r" *[0-9]*\.?[0-9]+ *", value) else value


@cache
def _any_assumptions() -> Schema:
    """The assumptions of all the wall types. A deck's own type then checks the values that it takes."""
    blocks = [deck_schema(name)["properties"]["assumptions"] for name in TYPES]
    known: Schema = {}
    for key, schema in (pair for block in blocks for pair in block["properties"].items()):
        words = [*known.get(key, {}).get("enum", ()), *schema.get("enum", ())]
        known[key] = known.get(key, schema) | ({"enum": list(dict.fromkeys(words))} if words else {})
    return {"type": "object", "properties": {"assumptions": blocks[0] | {"properties": known}}}


def _faults(data: Data, extends: str) -> Iterator[tuple[str, str]]:
    """The path and the cause of each fault, outside the assumptions."""
    from retwall.bases.validation import fits

    uses = [bases.basis(extends, n) for n, each in TYPES.items() if each.has_checks and bases.supports(extends, n)]
    cases = {name: None for use in uses for name in use["cases"]}
    for key in data:
        if key not in _KEYS:
            yield key, f"is not a key of a basis file; {suggest(key, _KEYS)}"
    if not isinstance(data.get("title", ""), str):
        yield "title", "must be text; put it in quotes"
    for table in ("margins", "factors", "cases"):
        entries, known = data.get(table, {}), {name: None for use in uses for name in use[table]}
        if not isinstance(entries, dict):
            yield table, f"must be a block of keys, such as {', '.join(list(known)[:3])}"
            continue
        for name, entry in entries.items():
            path = f"{table}.{name}"
            if name not in known:
                yield path, f"is not among the {table} of {extends}; {suggest(name, known)}"
            elif table == "cases":
                yield from _case_faults(
                    path, entry, [(u["cases"][name], u["symbols"]) for u in uses if name in u[table]]
                )
            elif not (fits(entry, "figure") and _finite(entry)):
                yield path, _FIGURE
            elif isinstance(entry, dict):
                names = ["default", *cases, *(["extreme"] * any(c.get("extreme") for c in uses[0]["cases"].values()))]
                wrong = (key for key in entry if key not in names)
                yield from ((f"{path}.{key}", f"is not a case of {extends}; {suggest(key, names)}") for key in wrong)


def _finite(entry: Any) -> bool:
    return all(isfinite(bases.number(each)) for each in (entry.values() if isinstance(entry, dict) else (entry,)))


def _case_faults(path: str, case: Any, uses: list[tuple[Data, Data]]) -> Iterator[tuple[str, str]]:
    """No load may drop out of a case, for any wall type."""
    from retwall.bases.validation import fits

    listed = case.get("combinations") if isinstance(case, dict) and len(case) == 1 else None
    if not isinstance(listed, list) or not 0 < len(listed) <= _MOST_COMBINATIONS:
        yield path, f"takes only `combinations`: up to {_MOST_COMBINATIONS}, as in [{{D: 1.2, L: 1.6, H: 1.6}}]"
        return
    path, symbols = f"{path}.combinations", {symbol: None for _, each in uses for symbol in each}
    if any(own.keys() != uses[0][1].keys() for _, own in uses):
        yield path, "cannot be changed, as the wall types of this basis have different symbols; use margins or factors"
        return
    usual = [set(each) for own, _ in uses for each in own["combinations"]]
    for number, each in enumerate(listed, 1):
        if not (fits(each, "combination") and _finite(each) and all(each.values())):
            yield f"{path}.{number}", "must give each symbol a factor over 0, as in {D: 1.2, L: 1.6, H: 1.6}"
            return
        for symbol in sorted(each.keys() - symbols):
            yield f"{path}.{number}.{symbol}", f"is not a symbol of this basis; use {', '.join(symbols)}"
        if absent := sorted(set.intersection(*usual) - each.keys()):
            yield f"{path}.{number}", f"has no factor for {', '.join(absent)}, which this case always has; add it"
    if absent := sorted(set.union(*usual).difference(*listed)):
        yield path, f"leaves out {', '.join(absent)}, so such a load would not be checked; add it to a combination"


def warn_if_milder(office: Office, changes: list[Change], leaves: Sequence[Leaf], site: Site, rules: Rules) -> None:
    for path, old, new, milder in changes:
        if milder:
            rules.warn("criteria-relaxed", f"{office.name} has {path} at {new}, where {office.extends} has {old}")
    for leaf in leaves:
        key = leaf.path.rpartition(".")[2]
        if leaf.where.file != office.root.where.file or key == "conventions":  # its switches are judged one by one
            continue
        usual = rules.basis.data["assumptions"].get(key, leaf.schema.get("default"))
        if usual is not None:
            usual = convert(wrap(usual, Where("")), leaf.schema, Naming("", "", "")).value
        elif key == "passive_ignored_depth":
            usual = max(site.ground.front_height, FT)
        if not _as_safe(key, leaf.value, usual):
            rules.warn("criteria-relaxed", f"{office.name} sets {leaf.path}, which may be milder than {office.extends}")


def _as_safe(key: str, value: Any, usual: Any) -> bool:
    if value == usual or value == _SAFE_WORDS.get(key):
        return True
    if key in _HIGHER_IS_SAFER:
        return value is True or _at_least(value, usual)
    return key in _LOWER_IS_SAFER and (not value or _at_least(usual, value))


def _at_least(high: Any, low: Any) -> bool:
    if isinstance(high, tuple) and isinstance(low, tuple):
        return set(high) >= set(low)
    return isinstance(high, float) and isinstance(low, float) and high >= low - NOISE
