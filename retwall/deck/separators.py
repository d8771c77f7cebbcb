"""Decimal commas and thousands separators in a table. `1,500` is read only where the table shows which it is."""

import re
from collections.abc import Iterable

from retwall.deck.quantities import Unclear, is_large_metric

LONGEST_CELL = 200  # characters, of one value
_SPACED_THOUSANDS = re.compile(r"(?<![\d.,#])[1-9]\d{0,2}(?:[ '’]\d{3})+(?![\d/])")
_NUMBER = re.compile(r"\d*(?:[.,]\d+)+")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_WITH_MARK = {
    ".": re.compile(r"(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d+)?"),
    ",": re.compile(r"(?:[1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,\d+)?"),
}


def _ungrouped(cell: str) -> str:
    return _SPACED_THOUSANDS.sub(lambda match: re.sub(r"\D", "", match[0]), " ".join(cell.split()))


def _mark(number: str) -> str | None:
    """The decimal mark that a number shows by itself."""
    fitting = [mark for mark, pattern in _WITH_MARK.items() if pattern.fullmatch(number)]
    return fitting[0] if len(fitting) == 1 else None


def marks_in(cells: Iterable[str]) -> frozenset[str]:
    """The decimal marks that some cells plainly use."""
    written = (
        cell
        for cell in cells
        if ("." in cell or "," in cell) and len(cell) <= LONGEST_CELL and not cell.startswith(("[", "{"))
    )
    return frozenset(
        mark for cell in written for number in _NUMBER.findall(_ungrouped(cell)) if (mark := _mark(number))
    )


def with_points(cell: str, unit: str, in_column: frozenset[str], in_table: frozenset[str], delimiter: str) -> str:
    """The cell with decimal points and no thousands separators. `unit` is its column's. Raises `Unclear`."""

    def plain(match: re.Match[str]) -> str:
        number = match[0]
        mark = _doubtful_mark(number, cell, in_column, in_table, delimiter) if _EITHER.fullmatch(number) else None
        own_unit = match.string[match.end() :].strip()
        if mark == "." and "," in number and not in_column and is_large_metric(own_unit or unit):
            raise _ambiguous(number)
        mark = mark or _mark(number)
        return number if mark is None else number.replace("," if mark == "." else ".", "").replace(",", ".")

    return _NUMBER.sub(plain, _ungrouped(cell))


def _doubtful_mark(number: str, cell: str, in_column: frozenset[str], in_table: frozenset[str], delimiter: str) -> str:
    written = number[-4]
    if in_column == {written}:
        return written
    if "," not in in_table and (in_table or delimiter == "," or (written == "." and delimiter != ";")):
        return "."
    # A spreadsheet writes bare numbers all one way; a number beside a unit was typed, perhaps the other way.
    if in_table == {","} and cell.lstrip("-") == number and delimiter != "," and written == ",":
        return ","
    raise _ambiguous(number)


def _ambiguous(number: str) -> Unclear:
    written = number[-4]
    whole, decimal = number.replace(written, ""), number + "0"
    return Unclear(f"{number} is ambiguous, as `{written}` may mark thousands or decimals; write {whole} or {decimal}")
