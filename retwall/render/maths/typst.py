"""Typst's mathematics, for the PDF."""

from retwall.render.maths.layout import Role
from retwall.render.maths.symbols import Factor

_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "", "\t": "    "})
_OPERATORS = {" ": "thin", ",": "\\, thin", "/": "slash", "and": '" and "', "or": '" or "'}


def string(text: str) -> str:
    """A string literal, in which Typst obeys nothing."""
    return f'"{text.translate(_ESCAPES)}"'


class Typst:
    def number(self, text: str, unit: str, bold: bool) -> str:
        gap = "" if unit in ("", "°") else " "
        if bold:
            return f'#strong(text(font: "New Computer Modern", {string(text + gap + unit)}))'
        return f"upright({string(text + gap + unit)})" if unit else text.replace("−", 'class("unary", −) ')

    def symbol(self, factor: Factor) -> str:
        base = factor.base if len(factor.base) == 1 and factor.base.isalpha() else f"upright({string(factor.base)})"
        return base + "'" * factor.primes + (f"_upright({string(factor.subscript)})" if factor.subscript else "")

    def function(self, name: str) -> str:
        return f'op("{name}")'

    def operator(self, sign: str) -> str:
        return _OPERATORS.get(sign, sign)

    def mark(self, sign: str) -> str:
        return {"−": 'class("unary", −)', "/": "\\/", "(": "paren.l", ")": "paren.r"}[sign]

    def row(self, *parts: str) -> str:
        return " ".join(parts) or "#box()"

    def fenced(self, inner: str, fences: str) -> str:
        return f"abs({inner})" if fences == "||" else f"({inner})"

    def fraction(self, above: str, below: str) -> str:
        # Typst would shrink a fraction within a fraction until it could not be read.
        return "frac({}, {})".format(*(f"display({part})" if "frac(" in part else part for part in (above, below)))

    def power(self, base: str, exponent: str) -> str:
        return f"attach({base}, tr: {exponent})"

    def root(self, inner: str) -> str:
        return f"sqrt({inner})"

    def line(self, sides: list[tuple[Role, list[str]]]) -> str:
        written = []
        for role, pieces in sides:
            boxes = "".join(f"#box($display({piece})$)" for piece in pieces)
            written.append(boxes if len(pieces) == 1 else f"#together({string(role)}, [{boxes}])")
        return f"[{''.join(written)}]"
