"""The command line: a thin module for each command, imported only when that command runs."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from typing import Any

import click

from retwall.results.messages import BadInput
from retwall.version import VERSION

COMMANDS = (
    "check",
    "report",
    "draw",
    "sheets",
    "layout",
    "diff",
    "size",
    "repair",
    "sweep",
    "capacity",
    "reliability",
    "explain",
    "new",
    "validate",
    "schema",
    "products",
    "verify",
)


def run() -> None:
    """The program's entry."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are small, and `--jobs` has the cores
    try:
        main()
    finally:
        gc.freeze()  # a search of every module and value for cycles at exit is wasted time


@contextmanager
def _ending_cleanly() -> Iterator[None]:
    """Ctrl-C, no memory and failed output get their own exit status: 1 would say that a wall fails."""
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        click.echo("Interrupted.", err=True)
        raise SystemExit(130) from None
    except MemoryError:
        click.echo("error: out of memory; split the input, or use --shard", err=True)
        raise SystemExit(2) from None
    except OSError as error:
        closed = isinstance(error, BrokenPipeError)
        # Whatever is still buffered must not be written again, to the same end, at exit.
        os.dup2(nowhere := os.open(os.devnull, os.O_WRONLY), 1)
        try:
            if not closed:
                from retwall.cli.terminal import say

                say(f"error: {error.filename or 'output'}: {error.strerror}", err=True)
        except OSError:
            os.dup2(nowhere, 2)
        raise SystemExit(141 if closed else 2) from None


class _Commands(click.Group):
    def main(self, *args: Any, **kwargs: Any) -> Any:
        for name in ("stdout", "stderr"):
            if getattr(sys, name) is None:  # closed, or under pythonw
                setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
        kwargs["windows_expand_args"] = False  # `find` expands globs, and a --set may hold * or %
        with _ending_cleanly():
            return super().main(*args, **kwargs)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _ending_cleanly():  # before click makes either an exit status of 1
            return super().parse_args(ctx, args)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            from retwall.deck.near import suggest

            ctx.fail(f"no command {cmd_name!r}; {suggest(cmd_name, COMMANDS)}")
        command: click.Command = import_module(f"retwall.cli.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> object:
        with _ending_cleanly():
            try:
                return super().invoke(ctx)
            except BadInput as error:
                from retwall.cli.terminal import print_problems

                print_problems(error.problems)
            except click.UsageError as error:
                from retwall.cli.terminal import inert

                raise click.UsageError(inert(error.format_message()), error.ctx) from None  # it may quote a name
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
