"""YAML to nodes. Only `true`, `false`, `null` and decimal numbers are typed: `3:1`, `010` and `no` stay text."""

import re
from collections.abc import Iterator
from math import isfinite
from typing import Any

import yaml

from retwall.deck.nodes import Items, Mapping, Node, Scalar, Where, join
from retwall.deck.quantities import is_large_metric
from retwall.results.messages import BadInput, Problem

MOST_NODES = 1_000_000  # with aliases expanded
MOST_DEPTH = 40
_MOST_PROBLEMS = 100

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NUMBER = re.compile(r"[-+]?(?:(?:0|[1-9][0-9]*)(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_WORDS = {"true": True, "false": False, "null": None, "~": None, "": None}
_BAR_IN_COMMENT = re.compile(r"[ \t]*(#[0-9]{1,2}\b[^#,}\r\n]*)")
_LINE_BREAK = re.compile("\r\n|[\r\n\x85\u2028\u2029]")
_HINTS = {
    "nesting depth": f"the limit is {MOST_DEPTH} levels; check the brackets",
    "mapping values are not allowed": "check this line's indentation, and quote any text that holds ': '",
    "could not find expected ':'": "write `key: value`, with a space after the colon",
    "expected key": "check that the keys of one block line up",
    "expected '-' indicator": "check that the items of one list line up",
    "expected ',' or": "close the bracket, and quote any text that holds # or a comma",
    "unexpected end of stream": "close the quote",
    "cannot start any token": "put this text in quotes",
    "unknown escape character": "use single quotes around text that holds a backslash",
}


def is_yaml(text: str) -> bool:
    """Whether text is well formed, if not as a deck then for some other program."""
    depth = 0
    try:
        for count, event in enumerate(yaml.parse(text, _LOADER)):
            depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
            if depth > MOST_DEPTH or count > MOST_NODES:
                return False
    except yaml.YAMLError:
        return False
    return True


def scalar(text: str, where: Where) -> Scalar:
    """Unquoted text as a scalar."""
    if text.lower() in _WORDS:
        return Scalar(_WORDS[text.lower()], text, where)
    if _NUMBER.fullmatch(text) and isfinite(number := float(text)):
        return Scalar(int(number) if number.is_integer() else number, text, where)
    return Scalar(text, text, where)


def parse(text: str, file: str) -> tuple[Node, list[Problem]]:
    """The tree, and the faults that did not stop the reading. Broken syntax raises `BadInput`."""
    builder = _Builder(text, file)
    try:
        return builder.document(), builder.problems
    except yaml.YAMLError as error:
        raise BadInput(*builder.problems, builder.syntax_problem(error)) from None


def composed(text: str) -> Any:
    """PyYAML's own tree of what `parse` reads, whose marks give each node's place in the text."""
    return yaml.compose(_with_plain_spaces(text), _LOADER)


def _with_plain_spaces(text: str) -> str:
    """A no-break space, as pasted from a web page or a word processor, is meant as a space."""
    return text.replace("\xa0", " ").replace("\u202f", " ")


class _Builder:
    def __init__(self, text: str, file: str) -> None:
        self.text = _with_plain_spaces(text)
        self.file, self.lines = file, _LINE_BREAK.split(self.text)
        self.problems: list[Problem] = []
        self.anchors: dict[str, tuple[Node, int, int]] = {}  # with its size and its depth
        self.size = self.deepest = 0

    def document(self) -> Node:
        self.events: Iterator[Any] = yaml.parse(self.text, _LOADER)
        root: Node = Scalar(None, "", Where(self.file, 1, 1))
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                node = self.node(next(self.events), "", 0)
                if isinstance(node, Scalar) and not node.text:
                    continue
                if not isinstance(root, Scalar):
                    self.stop(event, "", "a second YAML document starts here; keep one deck in a file")
                root = node
        return root

    def node(self, event: Any, path: str, depth: int) -> Node:
        before = self.size
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                self.stop(event, path, f"no anchor &{event.anchor} stands above this; define it, or quote the text")
            node, size, height = self.anchors[str(event.anchor)]
            self.count(event, size, depth + height)
            return node
        outer, self.deepest = self.deepest, 0
        self.count(event, 1, depth)
        if event.tag not in (None, "!"):
            self.stop(event, path, "YAML tags are not read; remove it, or quote text that starts with !")
        if isinstance(event, yaml.ScalarEvent):
            node = self.scalar(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Items([], self.where(event))
            while not isinstance(item := next(self.events), yaml.SequenceEndEvent):
                node.items.append(self.node(item, join(path, len(node.items) + 1), depth + 1))
        else:
            node = self.mapping(event, path, depth)
        if event.anchor:
            self.anchors[event.anchor] = node, self.size - before, self.deepest - depth
        self.deepest = max(outer, self.deepest)
        return node

    def scalar(self, event: Any) -> Scalar:
        if event.style:
            return Scalar(event.value, event.value, self.where(event))
        node, end = scalar(event.value, self.where(event)), event.end_mark
        bar = end.line < len(self.lines) and _BAR_IN_COMMENT.match(self.lines[end.line], end.column)
        if bar:
            whole = f"{event.value} {bar[1].strip()}".strip()
            node.fault = f'YAML reads # as the start of a comment; put it in quotes: "{whole}"'
        elif event.value.startswith(("“", "‘")) and event.value.endswith(("”", "’")):
            node.value = node.text = event.value[1:-1]
        return node

    def mapping(self, start: Any, path: str, depth: int) -> Mapping:
        node = Mapping({}, {}, self.where(start))
        merged: list[Node] = []
        last = None
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                self.stop(event, path, "a key must be plain text")
            key, where = event.value, self.where(event)
            child = self.node(next(self.events), join(path, key), depth + 1)
            if key == "<<":
                merged += child.items if isinstance(child, Items) else [child]
            elif isinstance(last, Scalar) and isinstance(child, Scalar) and not child.text and key[:1].isdigit():
                whole = last.text + ("" if re.match(r"\d{3}\b", key) else ".") + key
                if "." not in whole and is_large_metric(key.lstrip("0123456789 ")):
                    whole += f" or {last.text}.{key}"
                last.fault = f"inside {{ }} a comma ends the value; write {whole}"
            elif key in node.entries:
                message = f"is given twice, on lines {node.keys[key].line} and {where.line}; keep one"
                self.problems.append(where.problem(join(path, key), message))
                if len(self.problems) >= _MOST_PROBLEMS:
                    raise BadInput(*self.problems)
            else:
                node.entries[key], node.keys[key], last = child, where, child
        for base in merged:
            if not isinstance(base, Mapping):
                raise BadInput(base.where.problem(path, "`<<` needs an alias of a block of keys"))
            node.entries, node.keys = base.entries | node.entries, base.keys | node.keys
        return node

    def count(self, event: Any, size: int, depth: int) -> None:
        self.size += size
        self.deepest = max(self.deepest, depth)
        if self.size > MOST_NODES:
            self.stop(event, "", f"holds over {MOST_NODES:,} values with its aliases expanded; split it")
        if depth > MOST_DEPTH:
            self.stop(event, "", f"is nested over {MOST_DEPTH} levels deep; check the brackets")

    def where(self, event: Any) -> Where:
        return Where(self.file, event.start_mark.line + 1, event.start_mark.column + 1)

    def stop(self, event: Any, path: str, message: str) -> None:
        raise BadInput(*self.problems, self.where(event).problem(path, message))

    def syntax_problem(self, error: yaml.YAMLError) -> Problem:
        mark = getattr(error, "problem_mark", None)
        if mark is None:
            bad = next((n for n, line in enumerate(self.lines, 1) if not line.replace("\t", "").isprintable()), None)
            return Where(self.file, bad).problem("", "holds a control character; remove it, or save as plain UTF-8")
        cause = str(getattr(error, "problem", ""))
        start = getattr(error, "context_mark", None) or mark
        hint = next((hint for words, hint in _HINTS.items() if words in cause), "check the YAML here")
        if "\t" in self.lines[min(mark.line, len(self.lines) - 1)][: mark.column + 1]:
            hint = "indent with spaces, not tabs"
        elif self.lines[min(mark.line, len(self.lines) - 1)].startswith("```"):
            hint = "delete the ``` lines that were pasted with the deck"
        elif "close the" in hint or "expected ':'" in cause:
            mark = start
        return Where(self.file, mark.line + 1, mark.column + 1).problem("", f"not valid YAML ({cause}); {hint}")
