"""The likely meaning of a misspelt name."""

from collections.abc import Iterable

_MOST_LISTED = 12


def nearest(word: str, known: Iterable[str], count: int = 1) -> list[str]:
    from difflib import get_close_matches

    names = {name.lower(): name for name in known}
    word = word.lower()[:100]
    close = get_close_matches(word, names, count, 0.6) or [name for name in names if word and word in name][:count]
    return [names[name] for name in close]


def suggest(word: str, known: Iterable[str], count: int = 1) -> str:
    """`did you mean ...?`, or the choices when none is near."""
    names = list(known)
    if close := nearest(word, names, count):
        return f"did you mean {' or '.join(close)}?"
    return f"use one of {', '.join(names[:_MOST_LISTED])}{', ...' if len(names) > _MOST_LISTED else ''}"
