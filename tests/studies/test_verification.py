import re

import pytest
import yaml
from pypdf import PdfReader
from support import DECKS, cli, deck_id

from retwall.render.verification import document
from retwall.results.outcome import Heading, SectionResult
from retwall.results.verification import Comparison
from retwall.studies import verification
from retwall.studies.verification import example_decks, verify, verify_all

PAGE = DECKS.parent / "docs/verification.md"
STALE = "run: retwall verify --brief -o docs/verification.md"


@pytest.mark.parametrize("deck", list(example_decks()), ids=deck_id)
def test_worked_example(deck):
    example = verify(deck)
    assert example.comparisons
    assert [(each.subject, dict(each.row), each.ours) for each in example.comparisons if not each.holds] == []
    assert document("markdown", [example], brief=True).partition("\n### ")[2] in PAGE.read_text("utf-8"), STALE
    if example.is_published and re.search("quot|github|unconfirmed", example.source):
        assert example.second_hand


def test_the_verification_page_is_current(monkeypatch):
    """No example is run again: the test of each holds its own entry to the page, and this one all the rest."""

    def outline(page):
        return page.partition("\n### ")[0], re.findall("^### .*", page, re.MULTILINE), page.count("\n")

    monkeypatch.setattr(verification, "_section", lambda *_: SectionResult("", "", describe=Heading))
    monkeypatch.setattr(verification, "_compare", lambda row, _: Comparison(row, True, None))
    monkeypatch.setattr(yaml, "BaseLoader", yaml.CBaseLoader)  # for speed
    page = document("markdown", [*map(verify, example_decks())], brief=True)
    assert outline(page) == outline(PAGE.read_text("utf-8")), STALE


def test_verify_prints_published_ours_and_the_difference():
    shown = cli("verify", "gravity", "-j", "1").stdout
    assert re.search(r"sliding static factor +\d\.\d+ .*\d\.\d+ +[-+]\d\.\d%", shown) and "comparisons hold" in shown


@pytest.fixture
def examples(tmp_path, monkeypatch):
    """Writes examples of one deck, whose Ka is 0.307, in place of the real ones."""
    (tmp_path / "family").mkdir()
    monkeypatch.setattr(verification, "FOLDER", tmp_path)

    def add(name, head, *rows):
        (tmp_path / f"family/{name}.yaml").write_text((DECKS / "earth_pressure/level-fill.yaml").read_text())
        listed = ", ".join(f"{{value: pressure.ka, {row}}}" for row in rows)
        (tmp_path / f"family/{name}.expected.yaml").write_text(f"{head}\nexpect: [{listed}]")

    add("a", "source: Model-computed", "computed: 0.307")
    add("b", "source: A paper\nsecond_hand: true", "published: 0.307", "published: 0.3, tolerance: 3%, why: rounded")
    add("c", "source: 'A <b>#book'", "published: 0.307", "published: 0.5, computed: 0.307, why: a misprint")
    return add


@pytest.mark.parametrize("suffix", ["md", "html", "pdf"])
def test_the_document_sets_published_second_hand_and_model_computed_apart(examples, tmp_path, suffix):
    path = tmp_path / f"report.{suffix}"
    assert cli("verify", "family", "-j", "1", "-o", path).exit_code == 0
    text = (
        " ".join(page.extract_text() for page in PdfReader(path).pages) if suffix == "pdf" else path.read_text("utf-8")
    )
    said = (
        "All 5 comparisons hold: 3 with published figures (2 second-hand), 2 with model-computed figures",
        "Published examples", "family/c", "a misprint", "Published examples, second-hand", "family/b",
        "A paper (second-hand)", "Within 3%: rounded", "Model-computed examples", "family/a",
    )  # fmt: skip
    places = [" ".join(text.split()).index(each) for each in said]
    assert places == sorted(places) and "only family" in text and "Reviewed by" in text
    assert ("A <b>#book" in text) == (suffix == "pdf")


def test_verify_fails_when_a_figure_differs(examples, tmp_path):
    examples("d", "source: x", "published: 0.312")
    outcome = cli("verify", "-j", "1", "-o", tmp_path / "report.md")
    assert (
        outcome.exit_code == 1 and "DIFFERS" in outcome.stdout and "NOT VERIFIED: 1 comparison of 6" in outcome.stdout
    )
    assert re.search(r"NOT VERIFIED.*## Out of tolerance\s+### family/d", (tmp_path / "report.md").read_text(), re.S)


def test_a_published_figure_of_a_book_says_where_in_it():
    sources = (deck.with_suffix(".expected.yaml").read_text("utf-8") for deck in example_decks())
    assert [each for each in sources if re.search(r'(?m)^source: .* ed\."?$', each)] == []


def test_an_unknown_family_lists_them_all():
    outcome = cli("verify", "walls")
    assert outcome.exit_code == 2 and all(deck.parent.name in outcome.stderr for deck in example_decks())


def test_several_cores_give_what_one_does(examples):
    decks = list(example_decks())
    assert list(verify_all(decks, 2)) == list(verify_all(decks, 1))
