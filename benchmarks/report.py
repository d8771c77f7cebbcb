"""Time to write a PDF package, against the peer's PDF of its own example wall."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from timing import REPOSITORY, RETWALL, command_times, peer, report

# The peer's example searches for a slip circle, so the wall that is compared with it does too.
SLIP = ("--set", "global_stability=true", "--set", "soils.foundation.friction_angle=30 deg")


def main() -> bool:
    other, deck = peer("slipsurface-wall"), REPOSITORY / "decks" / "cantilever" / "concrete.yaml"
    with TemporaryDirectory() as folder:
        subprocess.run([other, "example", "-o", "wall.lwall"], cwd=folder, check=True, capture_output=True)
        ours = [RETWALL, "report", str(deck), "-o"]
        commands = [*ours, "slip.pdf", *SLIP], [*ours, "ours.pdf"], [*ours, "ours.html"]
        theirs, slip, pdf, html = command_times(
            [other, "run", "wall.lwall", "-o", "r.pdf"], *commands, runs=5, cwd=Path(folder)
        )
        if not all(
            (Path(folder) / name).read_bytes().startswith(b"%PDF") for name in ("r.pdf", "slip.pdf", "ours.pdf")
        ):
            sys.exit("a PDF was not written")
    print(f"retwall: PDF with global stability {slip:.2f} s; without it, PDF {pdf:.2f} s and HTML {html:.2f} s")
    print(f"slipsurface-wall: PDF {theirs:.2f} s")
    return report("PDF with global stability, as a share of the peer's time", slip / theirs, 0.5)


if __name__ == "__main__":
    sys.exit(not main())
