"""What reaches a terminal or a CI log."""

import csv
import io
import json
import re
import subprocess
import sys
from xml.etree import ElementTree

import click
import pytest
from support import DECKS, cli

import retwall
from retwall.cli.terminal import show
from retwall.render.batch import Style
from retwall.render.console import in_full

NAMES = ["::error::x", "a ##[error]y", "##vso[task.complete]z"]
DECK = f'extends: base.yaml\ntitle: "::warning::t"\nsections: {json.dumps({name: {} for name in NAMES})}\n'
ONE = ("--section", NAMES[0])


@pytest.mark.parametrize(
    "arguments",
    [
        *(("check", "--format", form) for form in ("table", "csv", "json", "markdown", "junit")),
        ("check", "--detail"),
        ("check", "--set", "ground.backslope=::error::q ##[error]"),
        ("validate",),
        ("draw",),
        ("draw", *ONE),
        ("explain", "sliding"),
        ("explain", "sliding", "--section", "x\n::error::w"),
        ("sweep", *ONE, "--vary", "wall.footing.heel=4..5:1 ft"),
        *(("diff", "::a.yaml", "--set", "wall.footing.toe=3 ft", "--format", f) for f in ("table", "markdown", "html")),
    ],
)
def test_no_text_becomes_a_workflow_command(write, arguments):
    outcome = cli(arguments[0], write("::a.yaml", DECK), *arguments[1:])
    assert outcome.output and not re.search(r"(?m)^\s*::|##(vso)?\[", outcome.stdout + outcome.stderr)


def test_data_reads_back_as_it_was(write):
    as_csv, as_json, as_xml = (
        cli("check", write("a.yaml", DECK), "--format", f).stdout for f in ("csv", "json", "junit")
    )
    assert next(csv.DictReader(io.StringIO(as_csv)))["name"] == NAMES[0]
    assert [each["name"] for each in json.loads(as_json)["sections"]] == NAMES
    assert [each.get("name") for each in ElementTree.fromstring(as_xml)[0]] == NAMES


def test_annotations_are_the_worst_that_github_shows(write, monkeypatch):
    monkeypatch.setenv("GITHUB_ACTIONS", "true")
    write("t.csv", "name,soils.foundation.allowable_bearing [psf]\n" + "".join(f"s{n},{1500 - n}\n" for n in range(12)))
    lines = cli("check", write("a.yaml", "extends: base.yaml\nseismic: null\nsections: t.csv\n")).stderr.splitlines()
    errors, warnings = ([line for line in lines if line.startswith(f"::{level}")] for level in ("error", "warning"))
    assert len(errors) == 10 and "title=s11" in errors[0] and "15 more errors" in errors[-1]
    assert len(warnings) == 1 and "in 11 more sections" in warnings[0]


def test_a_summary_that_is_too_long_keeps_the_worst(write, monkeypatch):
    write("t.csv", "name,soils.foundation.allowable_bearing\n" + "".join(f"s{n},\n" for n in range(9)) + "z,900 psf\n")
    arguments = "check", write("a.yaml", "extends: base.yaml\nsections: t.csv\n"), "--format", "markdown"
    whole = cli(*arguments).stdout
    monkeypatch.setattr("retwall.render.batch.as_markdown.MOST_BYTES", 300)
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)
    short = cli(*arguments).stdout
    assert whole.index("| s0 ") < whole.index("| s8 ") < whole.index("| z ") and "leaves out" not in whole
    assert short.index("| z ") < short.index("| s0 ") and "| s8 " not in short and "leaves out" in short
    cli(*arguments, "-o", "all.md")
    with open("all.md", encoding="utf-8") as file:
        assert file.read() == whole


def test_color_on_a_windows_console_is_richs_to_write(monkeypatch):
    class Screen(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setenv("TERM", "dumb")
    monkeypatch.setattr("retwall.cli.terminal._WINDOWS", True)
    show(screen := Screen(), text := f"a\n\n\x1b[1;32mPASS\x1b[0m {'x' * 200}\n")
    assert screen.getvalue() == re.sub(r"\x1b\[[\d;]*m", "", text)


def test_click_expands_no_glob_on_windows(monkeypatch):
    seen = {}
    monkeypatch.setattr("click.Group.main", lambda *_, **options: seen.update(options))
    cli("check", DECKS)
    assert seen["windows_expand_args"] is False


def test_color_changes_no_text():
    [section] = retwall.check(DECKS / "cantilever/concrete.yaml", settings=["wall.footing.heel=1 ft"]).sections
    plain, colored = (in_full(section, Style(color=color)) for color in (False, True))
    assert click.unstyle(colored) == plain and "\x1b" not in plain
    assert colored.splitlines()[-1].startswith(click.style("FAIL", fg="red", bold=True))


def test_an_ordinary_check_imports_nothing_that_only_draws_or_lays_out():
    heavy = ("rich", "jinja2", "numpy", "retwall.results.drawing", "retwall.results.bars", "retwall.model.section")
    command = [sys.executable, "-X", "importtime", "-m", "retwall", "check", DECKS / "cantilever/concrete.yaml"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace", check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "retwall.render.console" in imported and imported.isdisjoint(heavy)
