"""Workflow commands that make GitHub Actions mark a deck's line."""

import os
from collections.abc import Iterator

from retwall.render.phrases import finding, is_missing, printable
from retwall.results.checks import Check
from retwall.results.outcome import SectionResult


def annotations(section: SectionResult, workspace: str) -> Iterator[str]:
    """GitHub finds a file by its path from `workspace`, the top of the checkout."""

    def command(level: str, file: str, line: int | None, column: int | None, title: str, message: str) -> str:
        place = {"file": _within(file, workspace), "line": line, "col": column, "title": title}
        fields = ",".join(f"{key}={_field(str(value))}" for key, value in place.items() if value)
        return f"::{level} {fields}::{_escaped(message)}"

    for file, line, column, path, message in section.errors:
        yield command("error", file, line, column, "Bad input", f"{path}: {message}" if path else message)
    if section.locate is None:
        return
    worst: dict[str, Check] = {}
    for check in section.checks:
        if (check.status == "fail" or is_missing(check)) and check.severity >= worst.get(check.id, check).severity:
            worst[check.id] = check
    for id, check in worst.items():
        yield command("error", *section.locate(id), None, f"{section.name}: {check.title}", finding(check))
    for code, message, essential, accepted in section.warnings:
        if not accepted:
            level = "error" if essential or section.strict else "warning"
            yield command(level, *section.locate(""), None, f"{section.name}: {code}", message)


def _within(file: str, workspace: str) -> str:
    whole, top = os.path.realpath(file), os.path.join(os.path.realpath(workspace), "")
    return "" if file.startswith("--") else whole[len(top) :].replace(os.sep, "/") if whole.startswith(top) else file


def _escaped(text: str) -> str:
    return printable(text).replace("%", "%25")


def _field(text: str) -> str:
    return _escaped(text).replace(":", "%3A").replace(",", "%2C")
