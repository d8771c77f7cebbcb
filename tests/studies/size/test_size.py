"""What `size` does for any wall type, shown on cantilevers."""

import json
from math import ceil

import pytest
import yaml
from support import DECKS, cli, number, result

import retwall
from retwall.deck.rewrite import rewritten

CONCRETE = DECKS / "cantilever/concrete.yaml"
BARE = """\
# No wall yet.
type: cantilever
basis: {basis}
soils:
  retained: {{unit_weight: 19 kN/m3, friction_angle: 32}}
  foundation: {{unit_weight: 19 kN/m3, friction_angle: 32, allowable_bearing: 150 kPa}}
ground: {{retained_height: {height}}}   # at the corner
seismic: none
"""
QUICK = "{stem.1.thickness: 10 in, footing.thickness: 14 in, key: none}"


def deck_file(tmp_path, text=None, more=""):
    path = tmp_path / "wall.yaml"
    path.write_text((text or BARE.format(basis="ibc-2024", height="7 ft")) + more)
    return path


def sized(path, *arguments):
    output = path.with_name("sized.yaml")
    outcome = cli("size", path, "-o", output, *arguments)
    assert outcome.exit_code == 0, outcome.output
    run = retwall.check(output)
    assert run.status == "pass"
    return output.read_text(), run.sections, outcome.stdout


def test_the_deck_comes_back_cheaper_with_only_its_figures_changed(tmp_path):
    before = CONCRETE.read_text()
    text, (section,), said = sized(deck_file(tmp_path, before))
    assert section.value("cost.total") < 0.8 * result(CONCRETE).value("cost.total") and "saves" in said
    *lines, source = text.splitlines()
    assert source.startswith("# Sized from wall.yaml")
    for old, new in zip(before.splitlines(), lines, strict=True):
        assert old.partition(":")[0] == new.partition(":")[0] and old.partition("  # ")[2] == new.partition("  # ")[2]


@pytest.mark.parametrize(("basis", "height", "limits"), [("ibc-2009", "1.9 m", "{}"), ("aashto-lrfd", "6 ft", QUICK)])
def test_soils_and_a_height_are_enough(tmp_path, basis, height, limits):
    text, (section,), _ = sized(
        deck_file(tmp_path, BARE.format(basis=basis, height=height), f"sizing: {{limits: {limits}}}\n")
    )
    assert text.startswith(BARE.format(basis=basis, height=height))
    paths = [entry.path for entry in section.inputs if entry.path.startswith("wall.")]
    assert len([path for path in paths if path.endswith(("toe", "heel", "thickness"))]) == 4


@pytest.mark.parametrize("material", ["concrete", "masonry"])
def test_a_basis_with_no_member_design_gets_no_bars_that_it_would_not_read(tmp_path, material):
    more = f"accept: {{stem: by others, toe: by others, heel: by others}}\nwall: {{stem: [{{material: {material}}}]}}\n"
    more += "sizing: {limits: {thickness: 12 in, key: none, toe: 1 ft}}\n"
    assert "horizontal_bars" not in sized(deck_file(tmp_path, BARE.format(basis="aashto-asd", height="4 ft"), more))[0]


def test_limits_and_the_target_hold(tmp_path):
    limits = "{heel: 0, toe: {max: 5 ft}, wall.stem.1.thickness: {min: 10 in}}"
    text, (section,), _ = sized(deck_file(tmp_path, more=f"sizing: {{utilization: 0.9, limits: {limits}}}\n"))
    inputs = {entry.path: entry.value for entry in section.inputs}
    assert inputs["wall.footing.heel"] == 0 and "heel_bars" not in text
    assert number(inputs["wall.footing.toe"], "ft") <= 5.0001 and number(inputs["wall.stem.1.thickness"], "in") >= 9.999
    assert max(check.severity for check in section.checks if check.case) <= 0.9 + 1e-9


def test_when_nothing_passes_it_names_the_check_and_the_bounds(tmp_path):
    path = deck_file(tmp_path, more="sizing: {limits: {heel: 0, toe: {max: 6 in}, key: none, thickness: 12 in}}\n")
    outcome = cli("size", path, "-o", tmp_path / "sized.yaml")
    said = " ".join(outcome.stdout.split())
    assert outcome.exit_code == 1 and not (tmp_path / "sized.yaml").exists()
    assert "Nothing passes" in said and "wall.footing.toe 6 in (at its limit)" in said and "heel 0 (fixed)" in said


def test_a_missing_soil_value_is_not_sized_away(tmp_path):
    path = deck_file(tmp_path, more=f"sizing: {{limits: {QUICK}}}\n")
    outcome = cli("size", path, "--set", "soils.foundation.allowable_bearing=null")
    assert outcome.exit_code == 1 and "allowable_bearing" in outcome.stdout


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ("sizing: {limits: {heal: 0}}", "is not something that is sized"),
        ("sizing: {limits: {toe: 3}}", "has no unit"),
        ("sizing: {limits: {toe: {min: 3 ft, max: 2 ft}}}", "leaves no choice"),
        ("sizing: {limits: {toe: keep}}", "no wall.footing.toe to keep"),
        ("prices: {concrete: 300}", "has no unit"),
        ("water: {behind: 3}", "has no unit"),
    ],
)
def test_bad_input(tmp_path, more, words):
    outcome = cli("size", deck_file(tmp_path, more=more))
    assert outcome.exit_code == 2 and "wall.yaml:9" in outcome.stderr and words in outcome.stderr


def test_the_input_is_replaced_only_when_asked_and_the_answer_repeats(tmp_path):
    path = deck_file(tmp_path, more=f"sizing: {{limits: {QUICK}}}\n")
    before = path.read_text()
    assert cli("size", path, "-o", path).exit_code == 2 and path.read_text() == before
    text = sized(path)[0]
    assert cli("size", path, "--in-place").exit_code == 0 and path.read_text() == text


def test_the_wall_is_grown_until_it_is_globally_stable(tmp_path):
    more = f"sizing: {{limits: {QUICK}}}\nglobal_stability: true\n"
    (plain,) = sized(deck_file(tmp_path, more=more))[1]
    needed = round(1.05 * plain.check("global_stability").factor, 2)
    (stable,) = sized(deck_file(tmp_path, more=f"{more}criteria: {{global_stability: {needed}}}\n"))[1]
    assert stable.check("global_stability").factor >= needed and stable.value("cost.total") > plain.value("cost.total")


def test_sections_from_a_table_are_grouped_and_the_deck_moves_to_another_folder(tmp_path):
    deck_file(
        tmp_path, more=f"partial: true\nsizing: {{limits: {QUICK[:-1]}, toe: 1 ft}}, steps: {{spacings: [8 in]}}}}\n"
    )
    (tmp_path / "stations.csv").write_text("name,ground.retained_height [ft]\nA,4\nB,8\nC,4.5\nD,7.5\n")
    (tmp_path / "road.yaml").write_text("extends: wall.yaml\nsections: stations.csv  # by station\n")
    (tmp_path / "out").mkdir()
    outcome = cli("size", tmp_path / "road.yaml", "--groups", 2, "-o", tmp_path / "out/road.yaml")
    assert outcome.exit_code == 0 and retwall.check(tmp_path / "out/road.yaml").status == "pass"
    text = (tmp_path / "out/road.yaml").read_text()
    sections = yaml.safe_load(text)["sections"]
    assert [each["x-standard"] for each in sections.values()] == ["S2", "S1", "S2", "S1"] and "# by station" in text
    footings = [each["wall"]["footing"] for each in sections.values()]
    assert footings[0] == footings[2] != footings[1] == footings[3]


def test_a_wall_that_is_inherited_is_written_into_the_deck(tmp_path):
    (tmp_path / "typical.yaml").write_text(CONCRETE.read_text())
    path = deck_file(tmp_path, f"extends: typical.yaml\nsizing: {{limits: {QUICK}}}\n")
    text, (section,), _ = sized(path)
    assert "key: null" in text and not [check for check in section.checks if check.id.startswith("key.")]


def test_quantities_and_cost():
    section = result(CONCRETE, {"prices": {"concrete": "$500/yd3", "rebar": "2 per kg"}})
    concrete = 10.5 + 7.5 * 16 / 12 + 14 / 12
    assert number(section.value("quantity.concrete"), "ft3/ft") == pytest.approx(concrete)
    assert number(section.value("quantity.formwork"), "ft2/ft") == pytest.approx(2 * (10.5 + 16 / 12))
    assert number(section.value("quantity.fill"), "ft3/ft") == pytest.approx(45 + 2)
    assert number(section.value("quantity.excavation"), "ft3/ft") == pytest.approx(47 + concrete - 0.5)
    lap = number(section.value("stem.1.lap_length"), "in")
    inches = 0.44 / 0.75 * (13 + ceil(lap) + 12 + 124 + 84) + 0.31 * 12 / 7 * 84 + 0.31 * 12 * (11 + 9)
    assert number(section.value("quantity.rebar"), "lb/ft") == pytest.approx(inches * 490 / 1728, rel=1e-3)
    assert number(section.value("cost.concrete"), "$/ft") == pytest.approx(concrete / 27 * 500)
    assert number(section.value("cost.rebar"), "$/m") == pytest.approx(
        2 * number(section.value("quantity.rebar"), "kg/m")
    )
    costs = [each.value for each in section.values if each.id.startswith("cost.")]
    assert sum(costs[:-1]) == pytest.approx(costs[-1])


def test_a_diff_shows_the_change_in_cost(tmp_path):
    longer = deck_file(tmp_path, CONCRETE.read_text().replace("toe: 2 ft", "toe: 2.25 ft"))
    assert "cost.total" in cli("diff", CONCRETE, longer).stdout
    assert "quantity.concrete" in json.dumps(json.loads(cli("diff", CONCRETE, longer, "--format", "json").stdout))


@pytest.mark.parametrize(
    ("text", "keys", "data", "expected"),
    [
        ("a: 1  # one\nb: 2\n", ["a"], "#5 @ 9 in", 'a: "#5 @ 9 in" # one\nb: 2\n'),
        ("a: {x: 1}\n", ["a", "y", "z"], "3 ft", "a: {x: 1, y: {z: 3 ft}}\n"),
        ("a:\n  x: 1  # one\n# end\nb: 2", ["a", "y"], "010", "a:\n  x: 1  # one\n  y: 010\n# end\nb: 2"),
        ("a:\n  - x: 1\n    y: 2\n", ["a", "1", "x"], None, "a:\n  - y: 2\n"),
        ("a: {x: 1, y: 2}\n", ["a", "y"], None, "a: {x: 1}\n"),
        ("a:\nb: |\n  text\n", ["c"], 1, "a:\nb: |\n  text\n\nc: 1\n"),
        ("a:\t1\nb:\xa02\nc: 3\n", ["b"], 4, "a:\t1\nb: 4\nc: 3\n"),
        ("a: {x: , y: 2}\n", ["a", "x"], 1, "a: {x: 1, y: 2}\n"),
        ("t: é ∑\na:   # later\nb: 2\n", ["a", "x"], 1, "t: é ∑\na: {x: 1} # later\nb: 2\n"),
    ],
)
def test_rewriting_keeps_the_rest_of_the_text(text, keys, data, expected):
    assert rewritten(text, keys, data, remove=data is None) == expected
