"""A batch or a sizing frees each analysis by count. A reference cycle would leave all its values to the collector."""

import gc

import pytest

import retwall
from retwall.resources import ROOT


@pytest.mark.parametrize("name", ["cantilever/concrete", "restrained/basement", "soldier_pile/two-tiebacks"])
def test_a_check_leaves_no_values_in_cycles(name):
    deck = ROOT / "decks" / f"{name}.yaml"
    retwall.check(deck)  # its imports do make cycles
    gc.collect()
    gc.set_debug(gc.DEBUG_SAVEALL)
    try:
        assert retwall.check(deck).sections[0].status == "pass"
        gc.collect()
        assert sum(isinstance(each, retwall.Value) for each in gc.garbage) == 0
    finally:
        gc.set_debug(0)
        gc.garbage.clear()
