import click

from retwall import api
from retwall.cli import options
from retwall.cli.output import print_problems
from retwall.render.console import printable


@click.command("validate")
@options.paths
@options.settings
def command(paths: tuple[str, ...], settings: tuple[str, ...]) -> None:
    """Look for input errors only. A wall that fails its checks is still valid."""
    result = api.check(*paths, settings=settings)
    for section in result.sections:
        print_problems(section.errors)
        if not section.errors:
            click.echo(printable(f"{section.deck}: valid"))
        for warning in section.warnings:
            if warning.code in ("implausible-value", "input-unused"):
                click.echo(printable(f"warning: {section.deck}: {warning.message}"), err=True)
    raise SystemExit(2 if result.status == "error" else 0)
