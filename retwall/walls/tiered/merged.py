"""A tier's view of the deck: its own keys over the deck's, in the shape that its wall type reads."""

from collections.abc import Mapping, Sequence
from typing import NoReturn, TypeVar

from retwall.deck.block import Block
from retwall.deck.conversion import Fields
from retwall.deck.schema import Schema

T = TypeVar("T")
Sources = Mapping[str, Sequence[tuple[Block, str]]]  # for each key, where it is stated; the last wins


class Merged(Block):
    """Each key is read from the block that states it, so that it counts as used and its errors point there."""

    __slots__ = ("overrides", "sources")

    def __init__(self, sources: Sources, schema: Schema, home: Block, overrides: Mapping[str, Block] = {}) -> None:
        """`home` is where a missing key belongs. `overrides` are whole blocks that stand in for a key."""
        known = schema.get("properties")
        self.sources = {key: each for key, each in sources.items() if each and (known is None or key in known)}
        self.overrides = overrides
        entries = {key: each[-1][0].entries[each[-1][1]] for key, each in self.sources.items()}
        entries |= {key: Fields(each.entries, each.schema, each.path, each.tag) for key, each in overrides.items()}
        super().__init__(Fields(entries, schema, home.path, home.tag), home.reading)

    def maybe(self, key: str, kind: type[T]) -> T | None:
        if key not in self.sources:
            return None
        block, name = self.sources[key][-1]
        return block.maybe(name, kind)

    def block(self, key: str) -> Block:
        if key in self.overrides:
            return self.overrides[key]
        if key not in self.sources:
            return super().block(key)
        schema = self.schema.get("properties", {}).get(key, {})
        parts: list[Block] = []
        for block, name in reversed(self.sources[key]):
            if parts and not block.is_block(name):  # a list or a value is replaced, not merged
                break
            parts.insert(0, block.block(name))
        if "properties" not in schema:
            return parts[-1]
        merged = Merged(stated(*parts), schema, parts[-1])
        for name in schema.get("required", ()):
            if name not in merged:
                merged.stop(name, "is missing; add it here, or to the deck's block of the same name")
        return merged

    def blocks(self, key: str) -> list[Block]:
        if key not in self.sources:
            return super().blocks(key)
        block, name = self.sources[key][-1]
        return [self.block(key)] if block.is_block(name) else block.blocks(name)

    def refuse(self, key: str, message: str) -> None:
        block, name = self._owner(key)
        if block is self:
            super().refuse(name, message)
        else:
            block.refuse(name, message)

    def stop(self, key: str, message: str) -> NoReturn:
        block, name = self._owner(key)
        if block is self:
            super().stop(name, message)
        block.stop(name, message)

    def _owner(self, key: str) -> tuple[Block, str]:
        head, dot, rest = key.partition(".")
        block, name = self.sources[head][-1] if head in self.sources else (self, head)
        return block, name + dot + rest


def stated(*blocks: Block) -> dict[str, list[tuple[Block, str]]]:
    """The keys of some blocks, a later one's over an earlier one's."""
    sources: dict[str, list[tuple[Block, str]]] = {}
    for block in blocks:
        for key in block.entries:
            sources.setdefault(key, []).append((block, key))
    return sources


def with_values(block: Block, **values: object) -> Block:
    """A block in which worked-out values stand for some keys."""
    worked = Block(Fields(values, block.schema, block.path, block.tag), block.reading)
    return Merged(stated(block, worked), block.schema, block)
