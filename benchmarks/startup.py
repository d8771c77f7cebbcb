"""Checking one deck, against importing the libraries alone."""

import compileall
import sys

from timing import REPOSITORY, RETWALL, command_times, report

compileall.compile_dir(REPOSITORY / "retwall", quiet=1)  # as an installation is
ours, imports = command_times(
    [RETWALL, "check", REPOSITORY / "decks/cantilever/concrete.yaml"],
    [sys.executable, "-c", "import click, yaml, jsonschema, rich.console, rich.table"],
    runs=15,
)
print(f"retwall check: {ours * 1000:.0f} ms; the imports alone: {imports * 1000:.0f} ms")
sys.exit(not report("ratio", ours / imports, 1.5))
