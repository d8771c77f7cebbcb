"""What a deck chooses under a basis with partial factors: its design approach and its national annex."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import repeat

from retwall import bases
from retwall.bases.design_cases import Choices, stated_factor
from retwall.bases.office import Change
from retwall.calc.kinds import Ratio
from retwall.calc.numbers import NOISE
from retwall.deck.block import Block
from retwall.deck.conversion import Fields, Leaf
from retwall.model.design_loads import combination_factor
from retwall.model.rules import Rules

_HIGHER_IS_MILDER = ("favourable", "alpha_cc", "c_rdc")


def choices_of(deck: Block, name: str, wall_type: str) -> Choices | None:
    """None for a basis whose cases are fixed. A part of the deck that is bad counts as absent."""
    design = bases.as_written(name, wall_type).get("design")
    if design is None:
        return None
    loads = deck.attempt(deck.named, "loads") or {}
    kinds = [(each, each.entries.get("type"), each.entries.get("case")) for each in loads.values()]
    pairs = (deck.attempt(_psi, each, design["psi"]) for each, _, case in kinds if case in ("live", "snow"))
    annex = deck.block("national_annex") if deck.is_block("national_annex") else None
    return Choices(
        deck.attempt(_approach, deck, name, design) or "DA1",
        (annex and deck.attempt(annex.maybe, "name", str)) or "",
        (annex and deck.attempt(lambda: tuple(_figures(annex)))) or (),
        tuple(sorted(set(filter(None, pairs)))),
        any("wind" in (kind, case) for _, kind, case in kinds),
        any(kind in ("axial", "lateral") for _, kind, _ in kinds),
        "water" in deck,
        _has_undrained_strength(deck.entries.get("soils")),
        bool(deck.is_block("wall") and deck.attempt(deck.block("wall").maybe, "precast", bool)),
        bool(deck.is_block("assumptions") and deck.attempt(deck.block("assumptions").maybe, "single_source", bool)),
    )


def _approach(deck: Block, name: str, design: bases.Data) -> str:
    if fixed := design.get("approach"):
        if deck.maybe("design_approach", str) not in (None, fixed):
            deck.refuse("design_approach", f"is always {fixed} under {name}; remove it, or use eurocode-2004")
        return str(fixed)
    names = ", ".join(design["approaches"])
    return deck.require("design_approach", str, f"add the one that the national annex names: {names}")


def _psi(load: Block, presets: dict[str, float]) -> tuple[float, float]:
    psi0, psi2 = (combination_factor(load, key, presets) for key in ("psi0", "psi2"))
    return float(psi0), float(psi2)


def _figures(annex: Block) -> Iterator[tuple[str, float]]:
    for key in annex.entries:
        if annex.is_block(key):
            factors = annex.block(key)
            yield from ((f"{key}.{name}", float(factors.get(name, Ratio))) for name in factors.entries)
        elif key != "name":
            yield key, float(annex.get(key, Ratio))


def _has_undrained_strength(soils: object) -> bool:
    if isinstance(soils, Fields):
        return "undrained_strength" in soils.entries or any(map(_has_undrained_strength, soils.entries.values()))
    return isinstance(soils, tuple) and any(map(_has_undrained_strength, soils))


def annex_changes(rules: Rules, wall_type: str) -> list[Change]:
    """Where the deck's national annex differs from the basis. A milder figure is warned of."""
    choices, changes = rules.basis.choices, []
    for path, figure in choices.annex if choices else ():
        usual = stated_factor(bases.as_written(rules.basis.built_in, wall_type), path)
        if abs(figure - usual) > NOISE:
            milder = (figure > usual) == path.endswith(_HIGHER_IS_MILDER)
            changes.append(Change(f"national_annex.{path}", f"{usual:g}", f"{figure:g}", milder))
            if milder:
                message = f"national_annex has {path} at {figure:g}, where {rules.basis.built_in} has {usual:g}"
                rules.warn("criteria-relaxed", message)
    return changes


@lru_cache(maxsize=4096)
def _refused(pattern: str, path: str, word: str) -> str:
    """The key, or the block that holds it, if the pattern refuses that."""
    if not (re.fullmatch(pattern, path) or re.fullmatch(pattern, f"{path}={word}")):
        return ""
    while "." in path and re.fullmatch(pattern, parent := path.rpartition(".")[0]):
        path = parent
    return path


def refuse_foreign_keys(leaves: Sequence[Leaf], deck: Block, rules: Rules) -> None:
    """The keys, or `key=word`, that the basis has no place for. A block that is refused is named once."""
    keys, words = [leaf.path for leaf in leaves], [value if type(value) is str else "" for _, value, _, _ in leaves]
    for pattern, why in rules.basis.data["refuses"].items():
        for path in dict.fromkeys(filter(None, map(_refused, repeat(pattern), keys, words))):
            deck.refuse(path, why)
