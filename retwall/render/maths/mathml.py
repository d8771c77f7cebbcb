"""MathML Core, which browsers typeset with no script and no network."""

from html import escape

from retwall.render.maths.layout import Role
from retwall.render.maths.symbols import Factor

_MATH = '<math displaystyle="true">{}</math>'


class MathML:
    def number(self, text: str, unit: str, bold: bool) -> str:
        number = f"<mn>{text}</mn>"
        gap = "" if unit == "°" else "\N{NO-BREAK SPACE}"
        return self.row(number, f"<mtext>{gap}{escape(unit)}</mtext>") if unit else number

    def symbol(self, factor: Factor) -> str:
        base = f"<mi>{escape(factor.base)}</mi>"
        if factor.primes:  # Chromium shrinks a prime in a superscript to a speck
            base = self.row(base, f"<mtext>{'′' * factor.primes}</mtext>")
        return f"<msub>{base}<mtext>{escape(factor.subscript)}</mtext></msub>" if factor.subscript else base

    def function(self, name: str) -> str:
        return f"<mi>{name}</mi>"

    def operator(self, sign: str) -> str:
        if sign == " ":
            return '<mspace width=".17em"></mspace>'
        if sign.isalpha():
            return f'<mo lspace=".5em" rspace=".5em">{sign}</mo>'
        return f"<mo>{escape(sign)}</mo>"

    def mark(self, sign: str) -> str:
        return f'<mo stretchy="false" lspace="0" rspace="0">{sign}</mo>'

    def row(self, *parts: str) -> str:
        return f"<mrow>{''.join(parts)}</mrow>"

    def fenced(self, inner: str, fences: str) -> str:
        # A stretched bracket is wider than a plain one even where it has nothing tall to hold.
        opening, closing = (f"<mo>{each}</mo>" if "<mfrac>" in inner else self.mark(each) for each in fences)
        return self.row(opening, inner, closing)

    def fraction(self, above: str, below: str) -> str:
        return f"<mfrac>{above}{below}</mfrac>"

    def power(self, base: str, exponent: str) -> str:
        return f"<msup>{base}{exponent}</msup>"

    def root(self, inner: str) -> str:
        return f"<msqrt>{inner}</msqrt>"

    def line(self, sides: list[tuple[Role, list[str]]]) -> str:
        return "".join(
            f'<span class="side {role}">{"<wbr>".join(map(_MATH.format, pieces))}</span>' for role, pieces in sides
        )
