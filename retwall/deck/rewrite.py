"""Changes a deck's text in place, so that its comments, order and layout stay and a diff shows only the changes."""

import json
import re
from typing import Any

import yaml

from retwall.deck.nodes import Where
from retwall.deck.yaml_reader import composed, scalar

_PLAIN = re.compile(r"[\w(][\w ./()+$%-]*(?<! )|\d[\d.]* ?(?:mm|M) @ [\w. ]+|\d+[HV]:\d+[HV]")
_WIDEST = 110


def flow(data: Any) -> str:
    """Data as YAML on one line."""
    if isinstance(data, dict):
        return "{" + ", ".join(f"{flow(key)}: {flow(value)}" for key, value in data.items()) + "}"
    if isinstance(data, list):
        return f"[{', '.join(map(flow, data))}]"
    if isinstance(data, str) and _PLAIN.fullmatch(data) and isinstance(scalar(data, Where("")).value, str):
        return data
    return json.dumps(data, ensure_ascii=False)


def _block(data: Any, indent: int) -> str:
    """What follows a key's colon: on the same line if it is simple and short, else indented below it."""
    inner = list(data.values()) if isinstance(data, dict) else data if isinstance(data, list) else []
    if not any(isinstance(each, dict | list) for each in inner) and (indent + len(flow(data)) < 60 or not inner):
        return f" {flow(data)}"
    margin = "\n" + " " * (indent + 2)
    if isinstance(data, dict):
        return "".join(f"{margin}{flow(key)}:{_block(value, indent + 2)}" for key, value in data.items())
    items = [flow(item) if indent + len(flow(item)) < _WIDEST else _block(item, indent + 2).lstrip() for item in data]
    return "".join(f"{margin}- {item}" for item in items)


def _end(node: yaml.Node) -> int:
    """Where its last character is. A block's own end mark lies past the comments that follow it."""
    if isinstance(node, yaml.CollectionNode) and not node.flow_style:
        return _end(node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1])
    return int(node.end_mark.index)


def _line_end(text: str, index: int) -> int:
    if text[index - 1 : index] == "\n":  # a block of text takes its last line break with it
        return index - 1
    return end if (end := text.find("\n", index)) >= 0 else len(text)


def _nested(keys: list[str], data: Any) -> Any:
    for key in reversed(keys):
        data = [data] if key == "1" else {key: data}
    return data


def rewritten(text: str, keys: list[str], data: Any, remove: bool = False) -> str:
    """The text with `data` at a path of keys, or without that path. Lists count from 1, and must be long enough."""
    node: Any = composed(text)
    for depth, key in enumerate(keys):
        rest = keys[depth + 1 :]
        if isinstance(node, yaml.SequenceNode):
            node = node.value[int(key) - 1]
            continue
        index = next((n for n, (name, _) in enumerate(node.value) if name.value == key), None)
        if index is None:
            return text if remove else _added(text, node, key, _nested(rest, data))
        name, child = node.value[index]
        shared = child.start_mark.index < name.end_mark.index  # an alias, whose marks are its anchor's
        if shared or text[child.start_mark.index : child.start_mark.index + 1] == "&":
            raise LookupError(".".join(keys[: depth + 1]))
        if rest and isinstance(child, yaml.CollectionNode):
            node = child
        elif remove:
            return text if rest else _removed(text, node, index)
        else:
            return _replaced(text, node, name, child, _nested(rest, data))
    return text[: node.start_mark.index] + flow(data) + text[_end(node) :]


def _replaced(text: str, parent: yaml.MappingNode, name: yaml.Node, child: yaml.Node, data: Any) -> str:
    colon, end = text.index(":", name.end_mark.index) + 1, _end(child)
    new = f" {flow(data)}" if parent.flow_style else _block(data, name.start_mark.column)
    if comment := re.match(r" +(#.*)", text[end : _line_end(text, end)]):
        # A comment keeps its column where it can, and stays on the key's line.
        first, _, below = new.partition("\n")
        gap = " " * max(comment.start(1) + end - colon - len(first), 1) if "\n" not in text[colon:end] else "  "
        return text[:colon] + first + gap + comment[1] + "\n" * bool(below) + below + text[end + comment.end() :]
    return text[:colon] + new + text[max(end, colon) :]


def _added(text: str, parent: yaml.MappingNode, key: str, data: Any) -> str:
    if parent.flow_style:
        at = _end(parent.value[-1][1]) if parent.value else parent.end_mark.index - 1
        return f"{text[:at]}{', ' * bool(parent.value)}{flow(key)}: {flow(data)}{text[at:]}"
    indent, at = parent.value[0][0].start_mark.column, _line_end(text, _end(parent))
    gap = "\n" if indent else "\n\n"
    return f"{text[:at]}{gap}{' ' * indent}{flow(key)}:{_block(data, indent)}{text[at:]}"


def _removed(text: str, parent: yaml.MappingNode, index: int) -> str:
    entries = parent.value
    name, child = entries[index]
    start, end = name.start_mark.index, _end(child)
    line = text.rfind("\n", 0, start) + 1
    if len(entries) == 1:
        return text[:start] + ("" if parent.flow_style else "{}") + text[end:]
    if not parent.flow_style and not text[line:start].strip():
        return text[:line] + text[_line_end(text, end) + 1 :]
    if index + 1 < len(entries):
        return text[:start] + text[entries[index + 1][0].start_mark.index :]
    return text[: _end(entries[index - 1][1])] + text[end:]
