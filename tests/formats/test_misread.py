"""Synthetic files with faults that were met in real ones. Each must give the answer of its clean twin."""

from pathlib import Path

import numpy as np
import pytest

from shalysat_cli import interpret, load_config, read_well

FOLDER = Path(__file__).parents[1] / "data/misread"


@pytest.mark.parametrize("twin", sorted(FOLDER.glob("*.clean.*")), ids=lambda path: path.name.partition(".")[0])
def test_the_answer_is_that_of_the_clean_twin(twin):
    faulty = twin.with_name(twin.name.replace(".clean", ""))
    right, found = (interpret(read_well(path), load_config()).curves for path in (twin, faulty))
    for name in ("VSH", "PHIE", "SW", "VMOV"):
        assert np.isfinite(right[name]).any()
        np.testing.assert_allclose(found[name], right[name], atol=1e-9, err_msg=name)
