"""The quick look meets its targets on the public wells."""

import pytest

from validation import scores


def missed(found):
    return [score for score in found if not score.is_met]


@pytest.mark.parametrize(
    "basin", [scores.north_sea, scores.volve, scores.eos, scores.salt], ids=lambda each: each.__name__
)
def test_the_scores_meet_their_targets(field_data, basin):
    assert not missed(basin(field_data("north_sea").parent))


def test_the_oil_sands_get_an_answer(field_data):
    assert not missed(scores.athabasca(field_data("athabasca").parent, every=12))
