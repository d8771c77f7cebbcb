"""The worked examples in `decks/verification`, compared with what this installation gives."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import yaml

from retwall.calc.kinds import Value
from retwall.calc.units import NO_DIMENSION, unit
from retwall.resources import ROOT
from retwall.results.outcome import SectionResult
from retwall.studies.run import Options, check_file

FOLDER = ROOT / "decks" / "verification"
_FIGURE = re.compile(r"\s*([-+]?[\d,]*\.?\d+(?:[eE][-+]?\d+)?)\s*(.*)")
Row = Mapping[str, str]


class Comparison(NamedTuple):
    row: Row  # as written: `published`, or the model-computed `computed` with `why` the source is wrong
    holds: bool
    ours: float | str | None  # a figure is in the unit of the expected one

    @property
    def subject(self) -> str:
        keys = ("check", "value", "warning", "error", "case", "field")
        return " ".join(self.row[key] for key in keys if key in self.row) or "status"


class Example(NamedTuple):
    deck: Path
    source: str
    comparisons: list[Comparison]


def example_decks() -> Iterator[Path]:
    return (path.with_name(path.name.replace(".expected", "")) for path in sorted(FOLDER.rglob("*.expected.yaml")))


def verify(deck: Path) -> Example:
    # Read as text: how many digits a figure is printed to decides how closely it must hold.
    expected = yaml.load(deck.with_suffix(".expected.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)
    section = check_file(deck, Options())
    return Example(deck, expected["source"], [_compare(row, section) for row in expected["expect"]])


def _compare(row: Row, section: SectionResult) -> Comparison:
    said = " ".join(error.message for error in section.errors)
    if "error" in row or section.errors:
        return Comparison(row, "error" in row and row["error"].lower() in said.lower(), said or "not refused")
    if "warning" in row:
        given = any(warning.code == row["warning"] for warning in section.warnings)
        return Comparison(row, given, "given" if given else "not given")
    case = None if row.get("case") == "null" else row.get("case")
    try:
        if "value" in row:
            return _figure(row, section.value(row["value"], case))
        if "check" not in row:
            return Comparison(row, section.status == row["status"], section.status)
        check = section.check(row["check"], case)
    except KeyError:
        return Comparison(row, False, "not in the result")
    if "field" not in row or row.get("status", check.status) != check.status:
        return Comparison(row, check.status == row["status"], check.status)
    return _figure(row, getattr(check, row["field"]))


def _figure(row: Row, ours: float | None) -> Comparison:
    """It holds within its tolerance (1%), or half a unit of its last printed digit where that is more."""
    match = _FIGURE.fullmatch(row.get("computed") or row["published"])
    assert match
    size, wanted = unit(match[2].removesuffix("%")), Decimal(match[1].replace(",", ""))
    if ours is None or size is None or size.dimension != (ours.dimension if isinstance(ours, Value) else NO_DIMENSION):
        return Comparison(row, False, None if ours is None else "another dimension")
    number = ours / (0.01 if match[2] == "%" else size.scale)
    share = float(row.get("tolerance", "1%").rstrip("% ")) / 100
    room = max(share * abs(float(wanted)), 0.5 * 10.0 ** int(wanted.as_tuple().exponent))
    return Comparison(row, abs(number - float(wanted)) <= room, number)
