"""A deck, and the one edit that `--set`, sections, sweeps, sizing and diffs all use."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from retwall.deck.nodes import Items, Mapping, Node, Scalar, Where, join, locate, split_key, wrap
from retwall.deck.yaml_reader import parse, read_text, scalar
from retwall.results.messages import BadInput, Problem

COMMAND_LINE = "--set"


class Deck(NamedTuple):
    name: str
    file: str
    root: Mapping
    files: tuple[tuple[str, str], ...] = ()  # name and text of each file read
    problems: tuple[Problem, ...] = ()  # faults that did not stop the reading

    def word(self, key: str) -> str | None:
        """The text of a top-level key."""
        node = self.root.entries.get(key)
        return node.text.strip() if isinstance(node, Scalar) and node.value is not None else None

    def problem(self, path: str, message: str) -> Problem:
        return locate(self.root, path).problem(path, message)

    def replace(self, path: str, value: object, where: Where | None = None) -> "Deck":
        """The deck with a node, or plain data, at a dotted path. Lists count from 1; `None` removes a key."""
        node = value if isinstance(value, Scalar | Items | Mapping) else wrap(value, where or Where(COMMAND_LINE))
        root = _replaced(self.root, path, node, "")
        assert isinstance(root, Mapping)
        return Deck(self.name, self.file, root, self.files, self.problems)

    def with_settings(self, settings: Iterable[str]) -> "Deck":
        """The deck with each `key=value` of the command line applied."""
        deck, where = self, Where(COMMAND_LINE)
        for setting in settings:
            path, equals, text = (part.strip() for part in setting.partition("="))
            if not equals or not all(path.split(".")):
                raise BadInput(where.problem(path, "write key=value, such as --set 'wall.footing.heel=5 ft'"))
            deck = deck.replace(path, setting_node(text, where))
        return deck


def setting_node(text: str, where: Where) -> Node:
    """A value that stands alone, in a cell or an argument. Only brackets and quotes are YAML: `#5 @ 12 in` is text."""
    if not text.startswith(("[", "{", '"', "'")):
        return scalar(text, where)
    try:
        node, problems = parse(text, where.file)
    except BadInput as error:
        problems = list(error.problems)
    if problems:
        raise BadInput(*(where.problem(problem.path, problem.message) for problem in problems))
    return _placed(node, where)


def _placed(node: Node, where: Where) -> Node:
    if isinstance(node, Scalar):
        return Scalar(node.value, node.text, where, node.fault)
    if isinstance(node, Items):
        return Items([_placed(item, where) for item in node.items], where)
    return Mapping({key: _placed(child, where) for key, child in node.entries.items()}, {}, where)


def _replaced(node: Node | None, path: str, value: Node, above: str) -> Node:
    if not path:
        return value
    if isinstance(node, Items):
        key, _, rest = path.partition(".")
        if not (key.isdecimal() and len(key) < 9 and 0 < int(key) <= len(node.items) + 1):
            raise BadInput(value.where.problem(join(above, key), f"{above} is a list; use 1 to {len(node.items)}"))
        items, index = list(node.items), int(key) - 1
        child = _replaced(items[index] if index < len(items) else None, rest, value, join(above, key))
        items[index : index + 1] = [] if isinstance(child, Scalar) and child.value is None and child.text else [child]
        return Items(items, node.where)
    if not isinstance(node, Mapping):
        if isinstance(value, Scalar) and value.value is None and value.text and node is not None:
            return node
        if path.partition(".")[0] == "1":
            return _replaced(Items([], value.where), path, value, above)
        node = Mapping({}, {}, value.where)
    key, rest = split_key(node, path)
    entries = node.entries | {key: _replaced(node.entries.get(key), rest, value, join(above, key))}
    return Mapping(entries, node.keys if rest else node.keys | {key: value.where}, node.where)


def from_text(text: str, file: str) -> Deck:
    root, problems = parse(text, file)
    if not isinstance(root, Mapping):
        raise BadInput(root.where.problem("", "is not a deck of `key: value` lines; start from `retwall new`"))
    return Deck(Path(file).stem, file, root, ((file, text),), tuple(problems))


def load(path: Path) -> Deck:
    return from_text(read_text(path, path.as_posix()), path.as_posix())
