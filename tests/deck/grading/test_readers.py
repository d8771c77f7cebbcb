"""One grading as a table, as LandXML and as DXF."""

from math import cos, radians, sin

import ezdxf
import openpyxl
import pytest
from whole_walls import POINTS, laid, refusal

from retwall.calc.units import FT
from retwall.deck.grading.lines import Spot
from retwall.studies.whole_wall import cut_named, cuts

HEADER = "station [ft],top grade [ft],bottom grade [ft]\n"
NAMED = {"top": "TW", "bottom": "BW", "retained_side": "left"}
XML = {"grading": {"file": "g.xml", **NAMED}}
STRAIGHT = "<Line><Start>500 200</Start><End>500 260</End></Line>"
TOP = '<ProfAlign name="TW"><PVI>0 103</PVI><PVI>30 106</PVI><PVI>60 106</PVI></ProfAlign>'
BOTTOM = '<ProfSurf name="BW" state="existing"><PntList2D>0 100 30 99 60 102 60 102</PntList2D></ProfSurf>'


def landxml(top=TOP, bottom=BOTTOM, plan=STRAIGHT, more="", unit="USSurveyFoot", before=""):
    return f"""<?xml version="1.0"?>{before}
<x:LandXML xmlns:x="urn:any" xmlns="urn:other"><Units><Imperial linearUnit="{unit}"/></Units>
<Surfaces><Surface name="EG"><P id="1">1 2 3</P></Surface></Surfaces>
<CgPoints><CgPoint name="A">0 0</CgPoint></CgPoints>
<Alignments><Alignment name="Wall" staStart="0"><CoordGeom>{plan}</CoordGeom>{more}
<Profile>{top}
{bottom}</Profile></Alignment></Alignments></x:LandXML>"""


def sections(changes):
    return [(cut.name, *cut.shape.heights[0][:3]) for cut in cuts(laid("segmental", changes))]


def assert_as_the_points(changes):
    assert [each[0] for each in sections(changes)] == [each[0] for each in sections({})]
    assert [n for each in sections(changes) for n in each[1:]] == pytest.approx(
        [n for each in sections({}) for n in each[1:]]
    )


@pytest.mark.parametrize(
    "text",
    [
        HEADER + "0,103,100\n30,106,99\n30,106,99\n60,106,102\n",
        "North wall;;\n\nSTA;Top Grade (ft);BOTTOM_GRADE (ft);Remarks\n"
        "0+00;103,0;100;start\n;;\n0+30;106;99,00;\n0+60;106;102;\n",
        "bottom grade\tstation\ttop grade\nft\tft\tft\n100\t0\t103\n99\t30\t106\n102\t60\t106\n",
        "name,station,top grade,bottom grade\nA,0 ft,103'-0\",100 ft\nB,30 ft,106 ft,99 ft\nC,60 ft,106 ft,102 ft\n",
    ],
)
def test_a_table_as_people_save_it(write, text):
    write("g.csv", text.replace("\n", "\r\n").encode("utf-16"))
    assert_as_the_points({"grading": "g.csv"})


def test_a_workbook_with_its_own_headers_and_a_station_format(write):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet("Wall")
    for row in (["Station", "TW", "BW"], *POINTS):
        sheet.append(row)
    for cell in sheet["A"][1:]:
        cell.number_format = '0"+"00.00'
    book.save(write("g.xlsx", ""))
    assert_as_the_points({"grading": {"file": "g.xlsx", "unit": "ft", "top": "TW", "bottom": "BW"}})


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("station,top grade,bottom grade\n0,103,100\n60,106,102\n", "g.csv:1: has no unit"),
        ("station [ft],top [ft],bottom grade [ft]\n0,103,100\n", "has no `top grade` column"),
        (HEADER + "0,103,100\n30,,99\n60,106,102\n", "g.csv:3:2: top grade: is empty"),
        (HEADER + "0,103,100\n30,106,99\n20,106,102\n", "g.csv:4:2: grading: top grade goes back"),
        (HEADER + "0,103,100\n0+150,106,99\n", "g.csv:3:1: station: 0+150 ft is ambiguous"),
        (HEADER + "0,103,100\n30,#REF!,99\n", "spreadsheet error"),
        (HEADER[:-1] + ",basis\n0,103,100,ncma\n30,106,99,ncma\n", "cannot be a column"),
        (HEADER[:-1] + ",ground.backslop\n0,103,100,3H:1V\n30,106,99,3H:1V\n", "did you mean backslope"),
    ],
)
def test_a_broken_table_is_refused_at_its_row(write, text, said):
    write("g.csv", text)
    assert said in refusal("segmental", {"grading": "g.csv"})


def test_landxml_gives_the_same_wall_and_a_profile_reaches_a_near_end(write):
    write("g.xml", landxml())
    assert_as_the_points(XML)
    write("g.xml", landxml(TOP.replace("60 106", "59.98 106"), BOTTOM.replace("60 102", "59.99 102")))
    assert laid("segmental", XML).wall.tiers[0].end == pytest.approx(60 * FT)


@pytest.mark.parametrize(
    ("curve", "station", "level"),
    [
        ('<ParaCurve length="40">30 106</ParaCurve>', 30, 106 - 0.1 * 40 / 8),
        ('<ParaCurve length="40">30 106</ParaCurve>', 20, 105 - 0.1 * 10**2 / 80),
        ('<UnsymParaCurve lengthIn="10" lengthOut="30">30 106</UnsymParaCurve>', 45, 106 - 0.375 / 4),
        ('<CircCurve radius="400">30 106</CircCurve>', 30, 105.502),
        ('<CircCurve radius="-400">30 106</CircCurve>', 30, 105.502),
    ],
)
def test_a_vertical_curve_is_within_a_millimetre(write, curve, station, level):
    write("g.xml", landxml(TOP.replace("<PVI>30 106</PVI>", curve)))
    top = laid("segmental", XML).tiers[0].grading.top
    assert top.at(Spot(station * FT, False)) == pytest.approx(level * FT, abs=0.0011)


def test_the_plan_gives_corners_and_curves_toward_the_retained_side(write):
    plan = (
        '<Line><Start pntRef="A"/><End>0 10</End></Line><Line><Start>0 10</Start><End>10 10</End></Line>'
        '<Curve rot="cw"><Start>10 10</Start><Center>10 20</Center><End>20 20</End></Curve>'
        '<Spiral rot="ccw" length="30" radiusStart="INF" radiusEnd="100">'
        "<Start>20 20</Start><End>21.4976 49.9326</End></Spiral>"
    )
    write("g.xml", landxml(plan=plan))
    for side, sign in (("left", 1), ("right", -1)):
        [tier] = laid("segmental", XML | {"grading.retained_side": side}).wall.tiers
        assert [n for each in tier.corners for n in each] == pytest.approx([10 * FT, 90 * sign])
        assert [each.radius / FT for each in tier.curves] == pytest.approx([-10 * sign, 100 * sign])
    assert [n / FT for n in tier.plan[-1]] == pytest.approx([65.708, 49.9326, 21.4976], abs=1e-3)


def test_a_station_equation_changes_only_the_labels(write):
    write("g.xml", landxml(more='<StaEquation staInternal="40" staBack="40" staAhead="100"/>'))
    layout = laid("segmental", XML)
    assert [each[1:] for each in sections(XML)] == [each[1:] for each in sections({})]
    assert sections(XML)[-1][0] == "1+20 back" and cut_named(layout, "1+10").spot.station == pytest.approx(50 * FT)
    assert "skips 0+70" in refusal("segmental", XML | {"grading.to": "0+70"})
    write("g.xml", landxml(more='<StaEquation staInternal="40" staAhead="30"/>'))
    assert "repeats 0+35" in refusal("segmental", XML | {"grading.to": "0+35"})


@pytest.mark.parametrize(
    ("text", "changes", "said"),
    [
        (landxml(before="<!DOCTYPE x>"), {}, "g.xml:1: has a document type"),
        (landxml()[:-30], {}, "is not valid XML"),
        (landxml(), {"grading.top": "FG"}, "FG is an unknown profile; g.xml has 'TW', 'BW'"),
        (landxml(), {"grading.alignment": "Road"}, "has 'Wall'"),
        (landxml(), {"grading.retained_side": None}, "the grading has a plan"),
        (landxml(unit="furlong"), {}, "has the unit 'furlong'"),
        (
            landxml(bottom=BOTTOM.replace("30 99", "20 99</PntList2D><PntList2D>30 99")),
            {},
            "g.xml:7: grading: profile BW has a gap",
        ),
        (landxml(TOP.replace("60 106", "50 106")), {}, "gap inside the wall, from 0+50 to 0+60"),
        (landxml(TOP.replace("30 106", "30 NaN")), {}, "g.xml:6: PVI: holds 'NaN'"),
        (landxml(TOP.replace("<PVI>30 106</PVI>", '<ParaCurve length="90">30 106</ParaCurve>')), {}, "goes back"),
        (landxml(bottom=BOTTOM.replace("0 100", "0 100 " * 100_001)), {}, "100,000 points"),
    ],
    ids=lambda each: each[-20:] if isinstance(each, str) else "",
)
def test_broken_landxml_is_refused_at_its_element(write, text, changes, said):
    write("g.xml", text)
    assert said in refusal("segmental", XML | changes)


@pytest.mark.parametrize("text", ["", "0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n8\nTW\n10\n0\n20\n103\n"])
def test_a_dxf_that_is_empty_or_cut_short_says_so(write, text):
    write("g.dxf", text)
    assert "g.dxf: has no polyline in model space" in refusal("segmental", {"grading": {"file": "g.dxf", **NAMED}})


def test_dxf_in_plan_and_in_a_profile_view(write):
    drawing = ezdxf.new(units=2)
    space, east, north = drawing.modelspace(), cos(radians(30)), sin(radians(30))
    for layer, column, offset in (("TW", 1, 2), ("BW", 2, 0)):
        placed = [(p[0] * east - offset * north, p[0] * north + offset * east, p[column]) for p in POINTS]
        space.add_polyline3d(placed[:: -1 if offset else 1], dxfattribs={"layer": layer})
        space.add_lwpolyline(
            [(500 + p[0], 40 + 5 * (p[column] - 90)) for p in POINTS], dxfattribs={"layer": f"P-{layer}"}
        )
    drawing.saveas(write("g.dxf", ""))
    assert_as_the_points({"grading": {"file": "g.dxf", **NAMED}})
    view = {"grading": {"file": "g.dxf", "top": "p-tw", "bottom": "P-BW"}}
    assert_as_the_points(view | {"grading.origin": [500, 40, "0+00", "90 ft"], "grading.exaggeration": 5})
    assert "is not 3D" in refusal("segmental", view)
    assert "exaggeration: is required" in refusal("segmental", view | {"grading.origin": [0, 0, 0, 0]})
    assert "has polylines on BW, P-BW, P-TW, TW" in refusal("segmental", view | {"grading.top": "TOP"})
    write("g.dxf", "not a drawing")
    assert "g.dxf" in refusal("segmental", view)
