"""Color in the tables of `check` and `diff`. These need no layout, so they do not wait for rich to be imported."""

import click

from retwall.results.outcome import Status

STYLES: dict[Status, str] = {"pass": "bold green", "incomplete": "bold yellow", "fail": "bold red", "error": "bold red"}


def painted(text: str, style: str, color: bool) -> str:
    """`style` is `bold`, `dim` or the name of a color, or several of them."""
    if not (color and text and (words := set(style.split()))):
        return text
    hue = next(iter(words - {"bold", "dim"}), None)
    return click.style(text, fg=hue, bold="bold" in words or None, dim="dim" in words or None)
