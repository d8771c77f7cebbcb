"""A pattern of the live load shares work with the whole, and must still give what an analysis of its own gives."""

import random

import pytest
from pytest import approx
from support import DECKS

from retwall.deck.deck import load
from retwall.results.chapters import checks_in
from retwall.studies.run import analyse, prepare

TIEBACKS = "soldier_pile/two-tiebacks.yaml"
LIVE = {
    "yard": {"type": "surcharge", "pressure": "150 psf"},
    "track": {"type": "strip", "pressure": "1800 psf", "distance": "3 ft", "width": "2 ft"},
    "road": {"type": "strip", "pressure": "600 psf", "distance": "9 ft", "width": "8 ft"},
    "lane": {"type": "strip", "pressure": "400 psf", "distance": "17 ft", "width": "8 ft"},
    "stack": {"type": "line", "force": "2 klf", "distance": "6 ft"},
    "crane": {"type": "point", "force": "30 kip", "distance": "8 ft"},
    "rail": {"type": "lateral", "force": "900 lb/ft", "elevation": "grade"},
    "deck": {"type": "axial", "force": "1 klf", "eccentricity": "-9 in"},
}
STIFF_CLAY = {"unit_weight": "120 pcf", "friction_angle": "24 deg", "cohesion": "300 psf"}
SHORT_SLOPE = {"ground.toe_slope": "15 deg", "ground.toe_slope_length": "6 ft"}
STATED = {"soils.foundation": {"unit_weight": "120 pcf", "friction_angle": "33 deg", "passive_pressure": "350 pcf"}}


def prepared(path, changes):
    deck = load(DECKS / path)
    for key, value in ({f"loads.{name}": each | {"case": "live"} for name, each in LIVE.items()} | changes).items():
        deck = deck.replace(key, value)
    return prepare(deck)


@pytest.mark.parametrize(
    ("path", "changes"),
    [
        (TIEBACKS, {}),
        (TIEBACKS, {"wall.embedment": None, "soils.retained": STIFF_CLAY, "assumptions.second_order": True}),
        (TIEBACKS, {"seismic": "none"} | SHORT_SLOPE | STATED),
        ("sheet_pile/bulkhead-with-deadman.yaml", {"wall.deflection_limit": "2 in"}),
        ("sheet_pile/cantilevered.yaml", {}),
        ("sheet_pile/eurocode.yaml", {}),
        ("restrained/tied-back.yaml", {}),
    ],
)
def test_each_pattern_has_the_checks_of_an_analysis_of_its_own(path, changes, monkeypatch):
    chance, compared = random.Random(path), []

    def in_both_ways(afresh, analysis, wall, site, rules):
        for share in (0.2, 0.5, 0.8):
            part = site.without({each.name for each in site.loads if chance.random() < share})
            quick, slow = checks_in(analysis.in_part(part)), checks_in(afresh(wall, part, rules).chapters)
            assert [(*c[:4], c.run, c.reason) for c in quick] == [(*c[:4], c.run, c.reason) for c in slow]
            assert [c.severity for c in quick] == approx([c.severity for c in slow], rel=1e-7)
            compared.extend(quick)
        return analysis

    monkeypatch.setattr("retwall.studies.run.with_patterns", in_both_ways)
    analyse(prepared(path, changes), slips=False)
    assert len(compared) > 10


def test_a_warning_of_one_pattern_is_not_laid_on_the_next():
    """A load high on the wall pulls on the upper row, whose long bond is then doubted in the stages too."""
    read = prepared(TIEBACKS, {"wall.anchors.2.bond_length": "70 ft", "wall.anchors.2.bond_strength": "15 psi"})
    analysis = read.type.module.analyse(read.wall, read.site, read.rules)
    assert any(each.code == "long-bond" and each.essential for each in read.rules.cautions)
    read.rules.cautions.clear()
    analysis.in_part(read.site.without({each.name for each in read.site.loads}))
    assert not any(each.code == "long-bond" and each.essential for each in read.rules.cautions)
