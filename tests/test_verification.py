import pytest
from support import EXAMPLES, deck_id

from retwall.studies.verification import verify


@pytest.mark.parametrize("deck", EXAMPLES, ids=deck_id)
def test_worked_example(deck):
    comparisons = verify(deck).comparisons
    assert comparisons
    assert [(each.subject, dict(each.row), each.ours) for each in comparisons if not each.holds] == []
