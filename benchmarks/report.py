"""Time to write a PDF package, against the peer's PDF of its own example wall."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from timing import REPOSITORY, RETWALL, command_times, peer, report


def main() -> bool:
    other, deck = peer("slipsurface-wall"), REPOSITORY / "decks" / "cantilever" / "concrete.yaml"
    with TemporaryDirectory() as folder:
        subprocess.run([other, "example", "-o", "wall.lwall"], cwd=folder, check=True, capture_output=True)
        ours = ([RETWALL, "report", str(deck), "-o", f"ours.{suffix}"] for suffix in ("pdf", "html", "md"))
        theirs, pdf, html, markdown = command_times(
            [other, "run", "wall.lwall", "-o", "r.pdf"], *ours, runs=5, cwd=Path(folder)
        )
        if not all((Path(folder) / name).read_bytes().startswith(b"%PDF") for name in ("r.pdf", "ours.pdf")):
            sys.exit("a PDF was not written")
    print(
        f"retwall: PDF {pdf:.2f} s, HTML {html:.2f} s, Markdown {markdown:.2f} s; slipsurface-wall: PDF {theirs:.2f} s"
    )
    return report("PDF, as a share of the peer's time", pdf / theirs, 0.5)


if __name__ == "__main__":
    sys.exit(not main())
