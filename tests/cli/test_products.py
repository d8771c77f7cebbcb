import json

import pytest
from support import cli


def catalogs(*arguments):
    return json.loads(cli("products", "--format", "json", *arguments).stdout)["catalogs"]


def test_every_catalog_is_listed_with_its_source():
    text, data = cli("products").stdout, catalogs()
    assert len(data) == 7
    for name, catalog in data.items():
        assert f"{name}: " in text and catalog["source"] in text and catalog["products"]
    assert "24-44" in text and "W44x408" not in text and "W44x408" in cli("products", "shapes").stdout


def test_figures_are_the_catalogs_in_either_system():
    us, si = catalogs(), catalogs("--units", "si")
    block = us["modular"]["products"]["V24-86"]
    assert (block["weight"], block["depth"], block["centroid"], block["setback"]) == (7600, 85, 39, 0)
    assert si["modular"]["products"]["24-44"]["depth"] == pytest.approx(1117.6)
    assert si["modular"]["units"]["depth"] == "mm"
    assert us["bars"]["products"]["#5"] == {"diameter": 0.625, "area": 0.31}
    assert us["masonry"]["products"]["8 in"]["weight_medium"] == 78
    assert us["masonry"]["products"]["16 in"]["weight_medium"] is None
    assert us["sheet_piles"]["products"]["PZ27"]["section_modulus"] == 30.2
    assert us["shapes"]["products"]["W44x408"]["plastic_modulus"] == 2000
    assert None not in [x for n in ("segmental", "geogrids") for p in us[n]["products"].values() for x in p.values()]


def test_the_start_of_a_name_picks_products_and_a_wrong_one_offers_the_near_ones():
    assert list(catalogs("v6")["modular"]["products"]) == ["V6-28", "V6-44"]
    outcome = cli("products", "modlar")
    assert outcome.exit_code == 2 and "did you mean modular" in outcome.stderr
