"""The quick look against the operator in the Hugin Formation. With -s it prints the table of the validation page."""

import lasio
import numpy as np
import pytest

from shalysat_cli import interpret, load_config, read_well

HUGIN = {"19-SR": (4316.25, 4340), "19-A": (3821.5, 3919.59), "F-12": (3126, 3280.34)}
OPERATORS_RW = 0.021


@pytest.mark.parametrize("name", HUGIN)
def test_the_quick_look_is_a_fair_first_look(field_data, name):
    """Good enough to screen by: Rw within a factor of 2, 3 units of porosity and 15 of saturation."""
    result = interpret(read_well(field_data(f"volve/{name}_logs.las")), load_config())
    operator = lasio.read(field_data(f"volve/{name}_operator.las"))
    depth, ours = result.evaluation.inputs.depth, result.curves
    theirs = {curve: np.interp(depth, operator.index, operator[curve]) for curve in ("VSH", "PHIF", "SW")}
    net = (depth >= HUGIN[name][0]) & (depth < HUGIN[name][1]) & (theirs["PHIF"] >= 0.1) & (theirs["VSH"] <= 0.5)
    with np.errstate(all="ignore"):
        total_sw = 1 - (1 - ours["SW"]) * ours["PHIE"] / ours["PHIT"]
    errors = {
        "Vsh": (ours["VSH"] - theirs["VSH"])[net],
        "PHIT": (ours["PHIT"] - theirs["PHIF"])[net],
        "PHIE": (ours["PHIE"] - theirs["PHIF"])[net],
        "Sw": (ours["SW"] - theirs["SW"])[net],
        "Swt": (total_sw - theirs["SW"])[net],
    }
    rw, graph = np.median(ours["RW_FM"][net]), result.evaluation.segments[0].graph
    medians = ", ".join(f"{label} {np.nanmedian(error):+.3f}" for label, error in errors.items())
    print(
        f"\n{name}: {net.sum()} samples, GR {graph['gr_clean']:.0f} to {graph['gr_shale']:.0f}, Rw {rw:.3f}, {medians}"
    )
    assert OPERATORS_RW / 2 < rw < OPERATORS_RW * 2
    assert np.nanmedian(abs(errors["PHIT"])) < 0.03
    assert np.nanmedian(abs(errors["Sw"])) < 0.15
