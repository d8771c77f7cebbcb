from pathlib import Path

import click

from retwall.cli import options
from retwall.cli.output import Output
from retwall.cli.progress import progress_bar
from retwall.cli.terminal import say
from retwall.render.verification import document, table_lines
from retwall.results.verification import Example
from retwall.studies.verification import example_decks, verify_all


@click.command("verify")
@click.argument("families", nargs=-1, metavar="[FAMILY]...")
@click.option("-o", "--output", type=options.FILE, help="Write a report, .pdf, .html or .md, for a quality file.")
@click.option("--all", "everything", is_flag=True, help="Print the model-computed figures too.")
@click.option("--brief", is_flag=True, help="Keep to the totals, what differs, and the corrected figures.")
@options.jobs
def command(families: tuple[str, ...], output: Path | None, everything: bool, brief: bool, jobs: int | None) -> None:
    """Run the published examples on this installation, and compare."""
    decks = list(example_decks())
    known = list(dict.fromkeys(deck.parent.name for deck in decks))
    for family in families:
        if family not in known:
            raise click.UsageError(f"there are no examples of {family}; the families are {', '.join(known)}")
    target = Output(output, ("markdown", "html", "pdf"), by_name=True)
    decks, examples = [deck for deck in decks if not families or deck.parent.name in families], list[Example]()
    with progress_bar("examples") as progress:
        for example in verify_all(decks, jobs):
            examples.append(example)
            progress(len(examples), len(decks))
    if output:
        target.write(document(target.form, examples, brief, families))
    for text in table_lines(examples, everything, brief or bool(output)):
        say(text, err=str(output) == "-")
    raise SystemExit(0 if examples and all(each.holds for example in examples for each in example.comparisons) else 1)
