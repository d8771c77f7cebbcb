"""`--watch` on the commands that write documents. The user acts whenever the command waits."""

import json
import signal
from pathlib import Path

import pytest
from support import cli

from retwall.cli.watch import WatchedFiles

SOUND = "extends: base.yaml\nproject: {{name: {0}}}\ntitle: {0}\n"


@pytest.fixture
def watched(write, monkeypatch):
    """Makes each save in turn. Gives the file as it stood before each and at the end, and the messages."""

    def watched(arguments, written, *saves):
        seen, left = [], list(saves)

        def wait(seconds):
            if seconds < 0.2:  # for an editor to finish
                return
            seen.append(Path(written).read_text("utf-8") if Path(written).exists() else None)
            if not left:
                raise KeyboardInterrupt
            write(*left.pop(0))

        monkeypatch.setattr("retwall.cli.watch.time.sleep", wait)
        outcome = cli(*arguments.split(), "--watch")
        assert outcome.exit_code == 130, outcome.output
        return seen, outcome.stderr

    return watched


@pytest.mark.parametrize(
    ("arguments", "written"),
    [
        ("report a.yaml --detail summary -o a.html", "a.html"),
        ("draw a.yaml -o a.svg", "a.svg"),
        ("sheets a.yaml -o a.svg", "a-1.svg"),
    ],
)
def test_a_half_typed_deck_shows_its_error_and_keeps_the_last_good_file(write, watched, arguments, written):
    write("a.yaml", SOUND.format("Alder"))
    saves = ("a.yaml", SOUND.format("Birch") + "ground: {retained_height: 9"), ("a.yaml", SOUND.format("Cedar"))
    (first, kept, last), said = watched(arguments, written, *saves)
    assert "alder" in first.lower() and kept == first and "cedar" in last.lower()
    assert said.count("error: a.yaml:") == 1 and said.count("Watching") == 3
    assert said.count(f"any earlier {arguments.split()[-1]} is OUT OF DATE") == 1


def test_a_kept_page_is_told_that_it_is_out_of_date(write, watched):
    write("a.yaml", SOUND.format("Alder"))
    saves = ("a.yaml", SOUND.format("Alder") + "é: 1"), ("a.yaml", SOUND.format("Cedar"))
    notices, _ = watched("report a.yaml --detail summary -o a#1.html", "a#1.html.watch.js", *saves)
    first, kept, last = (json.loads(each.removeprefix("stale = ")) for each in notices)
    assert first == last == "" and kept.startswith("OUT OF DATE") and "error: a.yaml:4:4: é" in kept
    page = Path("a#1.html").read_text("utf-8")
    assert page.index("charset") < page.index("The watch has ended") < page.index('src="a%231.html.watch.js"')
    assert not Path("a#1.html.watch.js").exists()


@pytest.mark.skipif(not hasattr(signal, "SIGHUP"), reason="needs POSIX signals")
def test_a_closed_terminal_removes_the_notice(write, monkeypatch):
    write("a.yaml", "half: [")
    monkeypatch.setattr("retwall.cli.watch.time.sleep", lambda _: signal.raise_signal(signal.SIGHUP))
    before = signal.signal(signal.SIGHUP, signal.SIG_DFL)
    try:
        assert cli("report", "a.yaml", "-o", "a.html", "--watch").exit_code == 129
    finally:
        signal.signal(signal.SIGHUP, before)
    assert list(Path().glob("a.html*")) == []


def test_a_file_that_comes_back_during_a_run_is_not_missed(write):
    files = WatchedFiles()
    assert files.kind("site.yaml") is None
    write("site.yaml", "")
    assert files.stamps == {"site.yaml": None}


def test_a_watch_follows_the_earlier_deck(write, watched):
    write("a.yaml", SOUND.format("Alder"))
    write("old.yaml", SOUND.format("Alder"))
    saved = "old.yaml", SOUND.format("Alder") + "wall.footing.heel: 7.25 ft\n"
    (same, changed), _ = watched("report a.yaml --detail summary --since old.yaml -o a.md", "a.md", saved)
    assert changed != same


def test_only_a_watched_package_reloads_itself_and_it_follows_its_templates(write, watched):
    write("a.yaml", SOUND.format("Alder"))
    write("office/title.html", "{{ half")
    arguments = "report a.yaml --detail summary --templates office -o a.html"
    (nothing, page), said = watched(arguments, "a.html", ("office/title.html", "Form S-7"))
    assert nothing is None and "title.html:1" in said and "Form S-7" in page
    assert page.index("<head>") < page.index("location.reload()") < page.index("Content-Security-Policy")
    assert cli(*arguments.split()).exit_code == 0 and "<script" not in Path("a.html").read_text("utf-8")


def test_a_watch_outlasts_a_section_that_is_not_yet_named(write, watched):
    write("a.yaml", SOUND.format("Alder") + "sections: {nor: {}, south: {}}\n")
    saved = "a.yaml", SOUND.format("Alder") + "sections: {north: {}, south: {}}\n"
    (nothing, drawn), said = watched("draw a.yaml --section north -o a.svg", "a.svg", saved)
    assert nothing is None and "<svg" in drawn and "no one section is named 'north'" in said


def test_a_watched_drawing_needs_a_file(write):
    outcome = cli("draw", write("a.yaml", SOUND.format("Alder")), "--watch")
    assert outcome.exit_code == 2 and "-o FILE.svg" in outcome.stderr
