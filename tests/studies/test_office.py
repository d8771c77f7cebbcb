"""An office's own basis file."""

import hashlib
import json
import pickle
import subprocess

import pytest
from support import DECKS, cli, codes, result

import retwall
from retwall.deck.project import Project


@pytest.fixture
def job(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write(text, deck="cantilever/concrete.yaml", extends="ibc-2024", more=""):
        (tmp_path / "office.yaml").write_text(f"extends: {extends}\n{text}\n", "utf-8")
        lines = [each for each in (DECKS / deck).read_text("utf-8").splitlines() if not each.startswith("basis:")]
        (tmp_path / "wall.yaml").write_text("\n".join([*lines, "basis: office.yaml", more]), "utf-8")
        return retwall.check("wall.yaml").sections[0]

    return write


def listed(section):
    return {each.path: each.text for each in section.overrides}


@pytest.mark.parametrize(
    ("own", "model"), [("cbc-2025", "ibc-2024"), ("cbc-2022", "ibc-2021"), ("cbc-2016", "ibc-2015")]
)
def test_a_california_basis_is_its_model_code_under_another_name(own, model):
    state, usual = (result("cantilever/masonry-with-fence.yaml", {"basis": name}) for name in (own, model))
    assert [c.utilization for c in state.checks] == [c.utilization for c in usual.checks]
    assert "California" in state.heading.basis_title and "amendments are not applied" in str(state.heading.codes)


def test_a_figure_in_quotes_is_that_figure(job):
    text = "margins: {sliding: {default: Q1.75Q}}\n"
    text += "cases: {strength: {combinations: [{D: 1.2, L: 1.7, I: 1.7, H: Q1.7Q}]}}"
    quoted, bare = (job(text.replace("Q", mark)) for mark in ('"', ""))
    assert quoted.check("sliding").required == 1.75
    assert [c.utilization for c in quoted.checks] == [c.utilization for c in bare.checks]


def test_stricter_figures_are_used_and_listed_with_no_warning(job):
    combinations = "[{D: 1.4, H: 1.7}, {D: 1.2, L: 1.7, I: 1.7, H: 1.7}, {D: 0.9, H: 1.7}]"
    section = job(
        "margins: {sliding: 2}\nfactors: {eccentricity_limit: 1/6}\n"
        "assumptions: {friction_fraction: 0.9, second_order: true}\n"
        f"cases: {{strength: {{combinations: {combinations}}}}}"
    )
    usual = result("cantilever/concrete.yaml")
    assert section.basis == "office.yaml" and section.check("sliding").required == 2
    assert section.check("eccentricity").capacity == pytest.approx(usual.check("eccentricity").capacity / 3)
    assert section.check("stem.1.flexure").demand == pytest.approx(usual.check("stem.1.flexure").demand * 1.7 / 1.6)
    assert section.check("sliding").capacity < usual.check("sliding").capacity
    assert len(listed(section).keys() - listed(usual).keys()) == 4 and codes(section) == codes(usual)


@pytest.mark.parametrize(
    ("text", "deck"),
    [
        ("margins: {sliding: 1.3}", "cantilever/concrete.yaml"),
        ("factors: {base_friction_share: 1}", "cantilever/concrete.yaml"),
        ("assumptions: {heel_relief: true}", "cantilever/concrete.yaml"),
        ("cases: {strength: {combinations: [{D: 1.2, L: 1.6, I: 1.6, H: 1.6}]}}", "cantilever/concrete.yaml"),
        ("margins: {overturning: 1.5}", "segmental/geogrid.yaml"),
    ],
)
def test_a_milder_change_warns(job, text, deck):
    assert "criteria-relaxed" in codes(job(text, deck))


def test_the_deck_wins_over_the_file(job):
    job("margins: {sliding: 2}\nassumptions: {heel_relief: true}")
    section = retwall.check("wall.yaml", settings=["criteria.sliding=2.5", "assumptions.heel_relief=false"]).sections[0]
    assert section.check("sliding").required == 2.5 and "criteria-relaxed" not in codes(section)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("margin: {sliding: 2}", "did you mean margins"),
        ("margins: {slidding: 2}", "did you mean sliding"),
        ("margins: {sliding: 0}", "over 0"),
        ("margins: {sliding: null}", "over 0"),
        ("margins: {sliding: {statik: 2}}", "did you mean static"),
        ("margins: 2", "block of keys"),
        ("assumptions: {heel_releif: true}", "did you mean heel_relief"),
        ("assumptions: {passive_fraction: 2}", "passive_fraction"),
        ("cases: {strength: {combinations: [{D: 1.2, H: 1.6}]}}", "leaves out I, L"),
        ("cases: {strength: {for: [service]}}", "only `combinations`"),
    ],
)
def test_a_fault_is_placed_in_the_file(job, text, words):
    (error,) = job(text).errors
    assert (error.file, error.line) == ("office.yaml", 2) and words in str(error)


def test_the_file_must_exist_and_extend_a_basis_that_covers_the_wall(job, tmp_path):
    assert "built-in basis" in str(job("", extends="ibc-2027").errors)
    assert "does not cover" in str(job("", extends="NCMA").errors)
    (tmp_path / "office.yaml").unlink()
    assert "does not exist" in str(retwall.check("wall.yaml").sections[0].errors)


def test_the_starter_serves_a_folder_a_report_a_revision_and_a_sized_copy(job, tmp_path):
    job("")
    assert cli("new", "basis", "-o", "office.yaml", "--force").exit_code == 0
    run, project = retwall.check("."), Project(["wall.yaml"])
    assert run.passed_over == [("office.yaml", "basis")] and "criteria-relaxed" not in codes(run.sections[0])
    assert "office.yaml" in project.files.asked  # which --watch follows
    assert retwall.check(pickle.loads(pickle.dumps(project.section(0)))).sections[0].status == "pass"
    cli("report", "wall.yaml", "-o", "calc.md", "--detail", "brief")
    text = (tmp_path / "office.yaml").read_text("utf-8")
    assert hashlib.sha256(text.encode()).hexdigest()[:8] in (tmp_path / "calc.md").read_text("utf-8")
    for words in ("init -q", "add .", "-c user.name=a -c user.email=a@example.com commit -qm a"):
        subprocess.run(["git", *words.split()], check=True)
    (tmp_path / "office.yaml").write_text(text.replace("sliding: 1.5", "sliding: 4"), "utf-8")
    diff = cli("diff", "--rev", "HEAD", ".", "--format", "json")
    assert diff.exit_code == 1 and "basis.margins.sliding" in json.dumps(json.loads(diff.stdout))
