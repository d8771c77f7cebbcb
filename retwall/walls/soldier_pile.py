"""Soldier piles with lagging, and timber posts with planks. Forces are per pile."""

from retwall.deck.block import Block
from retwall.model.rules import Rules
from retwall.model.site import Site
from retwall.walls.embedded.analysis import analyse
from retwall.walls.embedded.wall import Wall, read_embedded

__all__ = ["analyse", "read"]


def read(deck: Block, rules: Rules) -> tuple[Wall, Site]:
    return read_embedded(deck, rules, continuous=False)
