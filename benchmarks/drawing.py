"""The time to lay out and write each figure of each starter deck as SVG."""

import sys
from functools import partial
from statistics import median

from timing import REPOSITORY, call_time, report

import retwall
from retwall.render.drawing import svg
from retwall.results.chapters import Figure
from retwall.walls import TYPES


def main() -> bool:
    times = []
    for name in TYPES:
        for path in sorted((REPOSITORY / "decks" / name).glob("*.yaml")):
            for section in retwall.check(path).sections:
                makers = [section.draw, *(item.make for item in section.items() if isinstance(item, Figure))]
                times += (1000 * call_time(partial(svg, make(), section.units), 3) for make in makers if make)
    print(f"{len(times)} figures, median {median(times):.1f} ms")
    return report("Slowest figure, ms", max(times), 100)


if __name__ == "__main__":
    sys.exit(not main())
