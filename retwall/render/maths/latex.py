"""LaTeX, in the subset and the delimiters that GitHub's Markdown takes."""

import re

from retwall.render.maths.layout import Role
from retwall.render.maths.symbols import GREEK, Factor

_LONGEST = 170  # characters in one formula; GitHub breaks lines only between formulas
_COMMANDS = {letter: f"\\{name} " for name, letter in GREEK.items()} | {
    "ε": r"\varepsilon ", "−": "-", "×": r"\times ", "≤": r"\le ", "≥": r"\ge ", "≠": r"\ne ", "<": r"\lt ",
    ">": r"\gt ", " ": r"\,", "and": r"\text{ and }", "or": r"\text{ or }", "|": r"\vert ", "\\": r"\backslash ",
    "`": "'", "^": r"\wedge ", "~": r"\sim ", "·": r"{\cdot}", "²": "^2", "³": "^3", "⁴": "^4", "°": r"^\circ ",
} | {sign: f"\\{sign}" for sign in "#$%&_{}"}  # fmt: skip
_SPECIAL = re.compile("([" + re.escape("".join(key for key in _COMMANDS if len(key) == 1 and key != " ")) + "])")


def _text(text: str, unit: bool = False) -> str:
    """Upright text. In a name from a deck, a sign that would be a script of its own stays a character."""
    parts = (part for part in _SPECIAL.split(text) if part)
    return "".join(
        _COMMANDS[part] if _SPECIAL.fullmatch(part) and (unit or part not in "²³⁴°") else f"\\text{{{part}}}"
        for part in parts
    )


class LaTeX:
    def number(self, text: str, unit: str, bold: bool) -> str:
        number = text.replace("−", "-")
        gap = "" if unit in ("", "°") else r"\ "
        return (f"\\mathbf{{{number}}}" if bold else number) + gap + _text(unit, unit=True)

    def symbol(self, factor: Factor) -> str:
        base = factor.base if re.fullmatch("[A-Za-z]", factor.base) else _text(factor.base)
        return base + "'" * factor.primes + (f"_{{{_text(factor.subscript)}}}" if factor.subscript else "")

    def function(self, name: str) -> str:
        return f"\\mathrm{{{name}}}"

    def operator(self, sign: str) -> str:
        return _COMMANDS.get(sign, sign)

    def mark(self, sign: str) -> str:
        return "{-}" if sign == "−" else sign

    def row(self, *parts: str) -> str:
        return " ".join(parts) or "{}"

    def fenced(self, inner: str, fences: str) -> str:
        opening, closing = (r"\lvert", r"\rvert") if fences == "||" else ("(", ")")
        return f"\\left{opening} {inner} \\right{closing}" if r"\dfrac" in inner else f"{opening} {inner} {closing}"

    def fraction(self, above: str, below: str) -> str:
        return f"\\dfrac{{{above}}}{{{below}}}"

    def power(self, base: str, exponent: str) -> str:
        return f"{{{base}}}^{{{exponent}}}"

    def root(self, inner: str) -> str:
        return f"\\sqrt{{{inner}}}"

    def line(self, sides: list[tuple[Role, list[str]]]) -> str:
        formulas: list[str] = []
        for piece in (piece for _, pieces in sides for piece in pieces):
            if formulas and len(formulas[-1]) + len(piece) < _LONGEST:
                formulas[-1] += " " + piece
            else:
                formulas.append(piece)
        return " ".join(f"$`{' '.join(each.split())}`$" for each in formulas)
