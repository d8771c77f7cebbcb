"""The manual against the program."""

import re
import shlex
import shutil
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest
from support import DECKS, cli

from retwall import bases
from retwall.cli import main
from retwall.walls import TYPES

ROOT = DECKS.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    text = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_readme_reaches_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if page.relative_to(ROOT).as_posix() not in readme] == []


def test_the_reference_is_current(tmp_path):
    assert cli("schema", "-o", tmp_path / "reference.md").exit_code == 0
    assert (tmp_path / "reference.md").read_text("utf-8") == (ROOT / "docs/reference.md").read_text("utf-8")


def blocks(page, languages):
    text = page.read_text(encoding="utf-8")
    return re.findall(rf"^ *```(?:{languages})\n(.*?)^ *```", text, re.DOTALL | re.MULTILINE)


def commands(page):
    """Each command of a page, with the lines that it is shown to print."""
    for block in blocks(page, r"\w*"):
        for prompt, command, rest in re.findall(r"^ *(\$ )?retwall (.*)\n(?=((?s:.*)))", block, re.MULTILINE):
            yield command, [line for line in rest.splitlines() if prompt and line != "..."]


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """A folder with the example decks, in which Ctrl-C ends a watch at its first wait."""

    def interrupt(seconds):
        raise KeyboardInterrupt

    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("GITHUB_ACTIONS", raising=False)
    monkeypatch.setattr("retwall.cli.watch.time", SimpleNamespace(sleep=interrupt))
    shutil.copytree(DECKS, "decks", ignore=shutil.ignore_patterns("verification"))


def commit(path):
    settings = ["-c", "user.name=Test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"]
    for step in ("init -b main", f"add {path}", "commit -m Walls"):
        subprocess.run(["git", *settings, *step.split()], check=True, capture_output=True)


@pytest.mark.parametrize("page", [page for page in PAGES if any(commands(page))], ids=lambda page: page.stem)
def test_a_pages_commands_run_in_order(page, clone):
    """A command exits 0 unless its comment ends in "exits 1". A deck after "as `NAME`" is saved first."""
    for name, deck in re.findall(r"as `(\S+\.yaml)`[^`]*```yaml\n(.*?)```", page.read_text("utf-8"), re.DOTALL):
        Path(name).write_text(deck, encoding="utf-8")
    for command, shown in commands(page):
        words = shlex.split(command.replace("$BASE", "main").partition(" >> ")[0], comments=True)
        if "walls" in words and not Path("walls").exists():  # the reader's own project, on the branch `main`
            shutil.copytree(DECKS / "project", "walls")
            commit("walls")
        if "HEAD" in words:
            commit("*.yaml")
        outcome = cli(*words)
        status = 130 if "--watch" in words else int(command.endswith("exits 1"))
        assert outcome.exit_code == status, f"{command}\n{outcome.output}"
        if "-o" in words:
            written = Path(words[words.index("-o") + 1])
            assert written.exists() or written.with_stem(f"{written.stem}-1").exists(), command
        printed = [line.rstrip() for line in outcome.stdout.splitlines()]
        assert [line for line in shown if line not in printed] == [], command


def test_the_commands_in_the_prose_run(clone):
    text = "".join(page.read_text("utf-8") for page in PAGES)
    for command in set(re.findall(r"`retwall ((?:new|products|schema) [a-z][^`]*)`", text)):
        assert cli(*command.split()).exit_code == 0, command


def test_every_command_is_shown():
    shown = {command.split()[0] for page in PAGES for command, _ in commands(page)}
    assert shown == set(main.list_commands(None))


@pytest.mark.parametrize("name", ["python", "drawings"])
def test_a_pages_python_runs(name, clone):
    (block,) = blocks(ROOT / "docs" / f"{name}.md", "python")
    exec(block, {})


def test_the_table_of_bases_gives_the_types_that_each_takes():
    table = (ROOT / "docs/decks.md").read_text(encoding="utf-8").partition("| types |")[2].partition("\n\n")[0]
    listed = {}
    for names, but, types in re.findall(r"^\| (`.*?) \|.*\| (all but )?(`[^|]*) \|$", table, re.MULTILINE):
        named = set(re.findall(r"\w+", types))
        listed |= dict.fromkeys(re.findall(r"[\w-]+", names), set(TYPES) - named if but else named)
    assert listed == {name: {each for each in TYPES if bases.supports(name, each)} for name in bases.names()}
