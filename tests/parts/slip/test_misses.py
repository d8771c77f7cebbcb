"""Roots, limits and doubts that must not leave a slope with a pass."""

import math

import pytest
from support import ROOT, codes, result

from retwall.results.chapters import Table

CALTRANS = "verification/unearned/caltrans-10-5-translational.yaml"


def soil(phi, c, **more):
    return {"unit_weight": "20 kN/m3", "friction_angle": phi, "cohesion": f"{c} kPa", **more}


def slope(retained, changes=None, face="2H:1V", height=10):
    ground = {"retained_height": f"{height} m", "face": face}
    return result({"type": "slope", "basis": "ibc-2024", "soils": {"retained": retained}, "ground": ground}, changes)


def essential(section):
    return {warning.code for warning in section.warnings if warning.essential}


def test_with_no_admissible_root_a_given_surface_takes_janbus_factor():
    section = result(CALTRANS)
    check = section.check("global_stability")
    assert check.factor == pytest.approx(0.74, abs=0.005) == section.value("global.janbu_simplified")
    assert section.value("global.spencer") is None and "slip-no-spencer" in codes(section)
    slices = next(item for item in section.items() if isinstance(item, Table) and item.title.startswith("Slices"))
    sums = dict(zip(slices.columns, slices.rows[-1], strict=True))
    assert (sums["D"], sums["S"]) == pytest.approx((check.demand, check.capacity))


def test_on_a_plane_janbu_and_spencer_agree():
    section = slope(soil(20, 5), {"global_stability.surface": [["-10 m", 0], ["10 m", "10 m"]]}, "45 deg")
    assert section.value("global.janbu_simplified") == pytest.approx(section.value("global.spencer"), rel=1e-5)


@pytest.mark.parametrize("face", ["90 deg", "89.999 deg", "89.9 deg"])
def test_a_surface_from_the_foot_of_a_vertical_face_keeps_its_rows(face):
    section = result("verification/unearned/slide-48-nails-as-level-rows.yaml", {"ground.face": face})
    assert section.check("global_stability").factor == pytest.approx(1.012, rel=0.01)


@pytest.mark.parametrize(("c", "status"), [(6, "incomplete"), (25, "pass")])
def test_a_given_circle_passes_only_if_the_search_does(c, status):
    circle = {"distance": "-10 m", "elevation": "30 m", "radius": "45 m"}
    section = slope(soil(22, c), {"global_stability.circle": circle})
    assert (section.check("global_stability").status, section.status) == ("pass", status)
    assert section.value("global.searched") == pytest.approx(slope(soil(22, c)).value("global.bishop"))
    assert essential(section) == ({"slip-not-critical"} if status == "incomplete" else set())


def test_no_pass_lies_on_a_default_limit_but_one_may_on_the_users():
    endless, stated = (slope(soil(0, 80), each) for each in (None, {"global_stability.lowest": "-5 m"}))
    assert endless.check("global_stability").factor == pytest.approx(5.52 * 80 / 200, rel=2e-3)
    assert (endless.status, essential(endless)) == ("incomplete", {"slip-search-limit"})
    assert stated.status == "pass" and "slip-search-limit" in codes(stated)
    assert slope(soil(0, 80), {"global_stability.firm_base": "-15 m"}).status == "pass"


def test_a_toe_circle_does_not_hide_deep_clay_in_an_earthquake():
    section = slope(soil(0, 90), {"seismic.kh": 0.1, "global_stability.firm_base": "-90 m"}, "70 deg")
    assert section.value("global.lowest", "static") > -1
    assert section.value("global.lowest", "seismic") == pytest.approx(-90)
    assert section.check("global_stability", "seismic").status == "fail"


def test_blocks_are_the_default_over_thick_clay_and_no_lower_than_with_level_side_forces():
    changes = {"soils.foundation": soil(0, 36), "global_stability.firm_base": "-40 m"}
    blocks = slope(soil(35, 30), changes, "40 deg", 7)
    assert blocks.value("global.radius") is None
    # Two wedges at 45 degrees with no shear between them carry 4 c.
    assert 4 * 36 / 140 * 0.97 < blocks.check("global_stability").factor < 5.52 * 36 / 140


def test_circles_alone_cannot_pass_a_seam_on_which_blocks_fail():
    layers = [soil(10, 0, thickness="0.3 m"), soil(38, 20)]
    section = slope(soil(35, 10), {"soils.foundation": layers, "global_stability.shape": "circle"})
    assert (section.status, essential(section)) == ("incomplete", {"slip-weak-layer"})


def test_a_ratio_cannot_pass_a_slope_that_its_water_level_fails():
    section = slope(soil(30, 10, pore_pressure_ratio=0.02), {"water.behind": "10 m"})
    assert (section.status, essential(section)) == ("incomplete", {"slip-ru-under-water"})


@pytest.mark.parametrize(("head", "status"), [(0, "pass"), (0.3, "pass"), (8, "incomplete")])
def test_head_above_the_ground_is_told_and_weighed(head, status):
    section = slope(soil(35, 40), {"water.table": [["-20 m", 0], [0, f"{10 + head} m"]]})
    assert (section.status, "water-table-capped" in codes(section)) == (status, head > 0)


def test_ground_that_falls_behind_has_the_factor_of_that_slope():
    fall = [[0, 0], ["30 m", 0], ["40 m", "-10 m"]]
    section = slope(soil(30, 8), {"ground.profile": fall}, "3H:1V")
    alone = slope(soil(30, 8), face="45 deg").check("global_stability").factor
    [warning] = [each for each in section.warnings if each.code == "slip-falls-behind"]
    assert section.status == "incomplete" and f"factor of {alone:.2f}"[:-1] in warning.message


def test_a_skin_slide_on_a_short_backslope_only_warns():
    changes = {"ground.backslope": "2H:1V", "ground.backslope_length": "8 ft", "loads": None}
    section = result("verification/slope/cantilever-search.yaml", changes | {"soils.retained.friction_angle": 34})
    assert section.value("global.beside") == pytest.approx(2 * math.tan(math.radians(34)), rel=0.05)
    assert "slip-beside-wall" in codes(section) - essential(section)


@pytest.mark.parametrize("seed", [105, 1006, 1019])
def test_far_wider_limits_find_no_lower_factor(seed, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    import search_reach

    monkeypatch.setattr(search_reach, "WIDER", [(6, 1)])
    for each in search_reach.compare(search_reach.random_deck(seed) | {"seismic": "none"}):
        assert each.excess < search_reach.TOLERANCE and not each.verdict_differs


def test_wide_limits_of_the_users_lose_nothing_to_their_coarse_grid():
    wide = {"exit": ["-5000 m", "5000 m"], "entry": ["-5000 m", "5000 m"], "lowest": "-3000 m"}
    wall = "verification/slope/cantilever-search.yaml"
    usual, stated = (result(wall, {"global_stability": each}).value("global.bishop") for each in (True, wide))
    assert stated <= usual * (1 + 1e-9)


def test_a_crack_does_not_hide_a_small_slide_where_a_seam_comes_out():
    """The best circles of the grid are far above the required factor, and fall by a third as they are refined."""

    def feet(*points):
        return [[f"{x} ft", f"{y} ft"] for x, y in points]

    def seam(drop):
        return feet((-108, 7.4 - drop), (-30.2, 3.5 - drop), (62.4, 27.4 - drop))

    soils = {"fill": soil(36, 9.6), "seam": soil(12, 0), "till": soil(36, 24)}
    layers = [{"soil": "fill"}, {"soil": "seam", "top": seam(0)}, {"soil": "till", "top": seam(1.9)}]
    ground = feet((-170, 0), (-76.9, 0), (-46.1, 15.6), (-34.6, 15.6), (0, 31.2), (125, 32))
    section = result({
        "type": "slope", "basis": "ibc-2024", "soils": {"named": soils}, "criteria": {"global_stability": 1.1},
        "cross_section": {"ground": ground, "layers": layers},
        "global_stability": {"shape": "circle", "tension_crack": {"depth": "4.1 ft"}},
    })  # fmt: skip
    assert section.check("global_stability").status == "pass"
    assert "slip-crack-too-deep" in essential(section)
