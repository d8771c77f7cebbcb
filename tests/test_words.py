"""Whatever a user reads is in the words of the trade."""

import ast

from support import COINED

from retwall.resources import ROOT

PRINTED_DOCSTRINGS = ("formula", "command")  # a step's title, and a command's help


def messages(path):
    tree = ast.parse(path.read_text(encoding="utf-8"))
    internal = {
        id(node.body[0].value)
        for node in ast.walk(tree)
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef)
        and ast.get_docstring(node)
        and not any(
            word in ast.unparse(each) for each in getattr(node, "decorator_list", ()) for word in PRINTED_DOCSTRINGS
        )
    }
    slots = (
        node for node in ast.walk(tree) if isinstance(node, ast.Assign) and "__slots__" in ast.unparse(node.targets)
    )
    internal |= {id(name) for node in slots for name in ast.walk(node.value)}
    texts = (node for node in ast.walk(tree) if isinstance(node, ast.Constant) and isinstance(node.value, str))
    return (node for node in texts if id(node) not in internal)


def test_no_message_or_title_has_a_coined_word():
    paths = (path for path in (ROOT / "retwall").rglob("*.py") if COINED.search(path.read_text(encoding="utf-8")))
    assert [(path.name, node.value) for path in paths for node in messages(path) if COINED.search(node.value)] == []


def test_no_description_of_a_key_has_one():
    lines = (line for path in (ROOT / "schemas").glob("*.json") for line in path.read_text("utf-8").splitlines())
    assert [line for line in lines if COINED.search(line)] == []
