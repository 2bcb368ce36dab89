"""`--field` meets its targets on the public wells."""

import pytest

from validation import field


@pytest.mark.parametrize("basin", [field.volve, field.volve_with_tops], ids=lambda each: each.__name__)
def test_volve_has_one_water(field_data, basin):
    assert not [score for score in basin(field_data("volve").parent) if not score.is_met]


def test_no_oil_sands_well_lacks_rw(field_data):
    assert all(score.is_met for score in field.athabasca(field_data("athabasca").parent, every=12))
