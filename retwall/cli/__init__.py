"""The command line: a thin module for each command, imported only when that command runs."""

import gc
import os
import sys
from importlib import import_module

import click

from retwall.results.messages import BadInput
from retwall.version import VERSION

COMMANDS = (
    "check",
    "report",
    "draw",
    "diff",
    "size",
    "sweep",
    "explain",
    "new",
    "validate",
    "schema",
    "products",
    "verify",
)


def run() -> None:
    """The program's entry. Values make few reference cycles, so collecting them often, or at exit, is wasted time."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small, and `--jobs` has the cores
    gc.set_threshold(200_000)
    try:
        main()
    finally:
        gc.freeze()


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            from retwall.deck.near import suggest

            ctx.fail(f"no command {cmd_name!r}; {suggest(cmd_name, COMMANDS)}")
        command: click.Command = import_module(f"retwall.cli.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except BadInput as error:
            from retwall.cli.output import print_problems

            print_problems(error.problems)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(130)
        except OSError as error:
            # Whatever is still buffered must not be written again, to the same end, at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            if isinstance(error, BrokenPipeError):
                ctx.exit(141)
            click.echo(f"error: {error.filename or 'output'}: {error.strerror}", err=True)
        raise SystemExit(2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name="retwall", message="%(prog)s %(version)s")
def main() -> None:
    """Check and design retaining walls from YAML decks.

    Exit status: 0 all pass, 1 a check fails or a section is incomplete, 2 bad input or usage.
    """
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
