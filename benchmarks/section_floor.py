"""The least that a section of `batch.py` could take: its reading, and making its traced values and its checks.

The calls that make them are recorded with their arguments and made again, without the wall's logic that leads to them.
"""

import gc
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from types import FrameType, FunctionType
from typing import Any

from batch import corridor
from timing import call_time

from retwall.calc import formula
from retwall.deck.project import Project
from retwall.mechanics.forces import Totals
from retwall.studies.run import Options, concluded, opened

SECTIONS = 20
MAKERS = ("tracer.<locals>.traced", "Value.named", "Totals._total", "Clauses.cite", "Rules.governing")
Call = tuple[Callable[..., object], list[Any]]


def recorded(work: Callable[[], object]) -> list[Call]:
    """The outermost calls of the `MAKERS` and of `calc.formula`."""
    functions = {id(each.__code__): each for each in gc.get_objects() if isinstance(each, FunctionType)}
    calls: list[Call] = []
    within: list[FrameType] = []

    def watch(frame: FrameType, event: str, _: object) -> None:
        code = frame.f_code
        if event == "call" and not within and (code.co_qualname in MAKERS or code.co_filename == formula.__file__):
            within.append(frame)
            calls.append((functions[id(code)], [frame.f_locals[name] for name in code.co_varnames[: code.co_argcount]]))
        elif event == "return" and frame in within:
            within.clear()

    sys.setprofile(watch)
    work()
    sys.setprofile(None)
    return calls


def replay_time(calls: list[Call]) -> float:
    for totals in (args[0] for _, args in calls if args and isinstance(args[0], Totals)):
        totals._known.clear()
    start = time.process_time()
    for function, args in calls:
        function(*args)
    return time.process_time() - start


def main() -> None:
    gc.disable()
    with tempfile.TemporaryDirectory() as folder:
        project = Project([corridor(Path(folder), SECTIONS)[2]], ())

        def read() -> list[Any]:
            return [opened(project.section(index), Options()) for index in range(SECTIONS)]

        whole = call_time(lambda: [concluded(each, Options()) for each in read()], runs=25)
        reading, decks = call_time(read, runs=25), read()
        calls = recorded(lambda: [concluded(each, Options()) for each in decks])
        making = min(replay_time(calls) for _ in range(25))
    each = 1000 / SECTIONS
    print(f"a section: {whole * each:.2f} ms, of which reading {reading * each:.2f} ms")
    print(f"its {len(calls) / SECTIONS:.0f} calls that make values and checks, alone: {making * each:.2f} ms")


if __name__ == "__main__":
    main()
