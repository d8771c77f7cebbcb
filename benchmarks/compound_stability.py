"""Compound stability of a 20-course wall, against the time that the program takes to start.

python benchmarks/compound_stability.py
"""

import sys

from timing import REPOSITORY, RETWALL, call_time, command_times, report

from retwall.deck.deck import load
from retwall.studies.run import Options, check_deck

DECK = REPOSITORY / "decks" / "segmental" / "geogrid.yaml"
TWENTY_COURSES = ("ground.retained_height=160 in", "wall.grids.1.count=7", "wall.grids.2.elevation=120 in")


def main() -> int:
    def seconds(compound: str) -> float:
        deck = load(DECK).with_settings((*TWENTY_COURSES, f"assumptions.compound_stability={compound}"))
        assert not check_deck(deck, Options()).errors
        return call_time(lambda: check_deck(deck, Options()), runs=1)

    rounds = [  # in turns, so that each meets the same conditions
        (seconds("false"), seconds("true"), *command_times([RETWALL, "--version"], [RETWALL, "validate", DECK], runs=1))
        for _ in range(15)
    ]
    plain, whole, bare, start = map(min, zip(*rounds, strict=True))
    print(f"20 courses, 9 grids, all other checks: {plain * 1000:.0f} ms")
    print(f"compound stability, 8,000 arcs: {(whole - plain) * 1000:.0f} ms")
    print(f"printing the version: {bare * 1000:.0f} ms")
    print(f"starting the program and reading the deck: {start * 1000:.0f} ms")
    return not report("compound stability over printing the version", (whole - plain) / bare, 1)


if __name__ == "__main__":
    sys.exit(main())
