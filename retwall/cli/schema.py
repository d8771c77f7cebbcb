import json
from pathlib import Path

import click

from retwall.cli import options
from retwall.cli.output import destination
from retwall.deck.schema import Schema, deck_schema
from retwall.walls import TYPES


def _any_type() -> Schema:
    """One schema that picks the type's own by the deck's `type`."""
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "retwall deck",
        "type": "object",
        "properties": {"type": {"description": "Kind of wall.", "enum": list(TYPES)}},
        "allOf": [
            {
                "if": {"required": ["type"], "properties": {"type": {"const": name}}},
                "then": {key: value for key, value in deck_schema(name).items() if key != "$schema"},
            }
            for name in TYPES
        ],
    }


@click.command("schema")
@click.argument("name", metavar="[TYPE]", required=False)
@options.output
def command(name: str | None, output: Path | None) -> None:
    """Print the JSON Schema of a deck, for an editor to complete and explain its keys."""
    schema = deck_schema(options.wall_type(name).name) if name else _any_type()
    with destination(output) as file:
        file.write(json.dumps(schema, indent=1) + "\n")
