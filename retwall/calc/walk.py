"""Walks back from results to the inputs. Nothing records steps, so discarded trials never appear."""

from collections.abc import Iterable, Iterator

from retwall.calc.kinds import Value
from retwall.calc.origins import Given


def ancestry(roots: Iterable[Value], seen: set[int]) -> Iterator[Value]:
    """Each value behind the roots that is not yet in `seen`, arguments before their results."""
    for root in roots:
        if id(root) in seen:
            continue
        seen.add(id(root))
        stack = [(root, iter(root.args))]
        while stack:
            value, pending = stack[-1]
            argument = next((arg for arg in pending if id(arg) not in seen), None)
            if argument is None:
                stack.pop()
                yield value
            else:
                seen.add(id(argument))
                stack.append((argument, iter(argument.args)))


def is_step(value: Value) -> bool:
    """Whether a value is worked out, as against an input or a plain number."""
    return not isinstance(value.origin, Given) and not value.symbol[:1].isdigit()
