"""What the names in a formula mean, and what happens to a file's curves that are named like ours."""

import numpy as np
import pytest

from shalysat_cli import WellError
from tests.pipeline.rocks import rock, run, said


def test_a_formula_reads_inputs_in_the_files_unit_and_any_other_step():
    formulas = {"LATER": "TWICE + rw + SW_ARCH", "TWICE": "2 * NPHI", "ODD": 'curve("RT-90") + depth'}
    curves = run(rock(NPHI=None, **{"NPHI (%)": 27.5, "RT-90": 7}), curves={"rt": "RT"}, formulas=formulas).curves
    assert [curves[name][0] for name in formulas] == pytest.approx([55.55, 55, 1007])
    assert list(curves)[-3:] == list(formulas)


def test_a_parameter_and_a_curve_of_one_name_are_told_apart_by_case():
    assert run(rock(RW=0.2), parameters={"rw": "=RW"}).curves["SW_ARCH"] == pytest.approx(1)


def test_a_user_supplied_curve_may_be_the_files_own():
    result = run(rock(VSH=0.1, PHIE=0.25), parameters={"vsh": "=VSH", "phie": "=PHIE_ORIG"}, formulas={"X": "PHIE"})
    frame = result.to_dataframe()
    assert frame[["VSH", "PHIE", "VSH_ORIG", "SW_ARCH"]].iloc[0].tolist() == pytest.approx([0.1, 0.25, 0.1, 0.4])
    assert "PHIE as PHIE_ORIG" in said(result)


def test_a_renamed_input_never_takes_another_inputs_name():
    frame = run(rock(SW=0.9, SW_ORIG=0.8, ZONE=3)).to_dataframe()
    assert frame[["SW_ORIG_2", "SW_ORIG", "ZONE_ORIG"]].iloc[0].tolist() == [0.9, 0.8, 3]


@pytest.mark.parametrize(
    "config", [{"curves": {"gr": "=GR + 25"}}, {"curves": {"gr": "G2"}, "formulas": {"G2": "GR+25"}}]
)
def test_a_role_may_be_a_formula(config):
    assert run(**config).curves["VSH"] == pytest.approx(0.5)


def test_an_unknown_name_gets_a_suggestion():
    with pytest.raises(WellError, match=r"`RHOBB`.*Did you mean `RHOB`"):
        run(formulas={"X": "RHOBB * 2"})


def test_only_what_a_changed_parameter_touches_is_recomputed():
    graph = run().evaluation.segments[0].graph
    variant = graph.with_values({"rw": np.array([[0.05], [0.2]])})
    assert variant["SW_ARCH"][:, 0] == pytest.approx([0.5, 1])
    assert np.shares_memory(variant["PHIE"], graph["PHIE"])
    assert graph["SW_ARCH"] == pytest.approx(0.5)


@pytest.mark.parametrize("name", ["m", "n", "rsh"])
def test_a_mistyped_formula_does_not_hand_sw_to_a_model_that_ignores_it(name):
    with pytest.raises(WellError, match="names `GRR`"):
        run(parameters={name: "=2 + 0 * GRR"})
    with pytest.raises(WellError, match="zone Sand lacks GRR"):
        run(zones=[{"name": "Sand", "top": 1000.5, "parameters": {name: "=2 + 0 * GRR"}}])


def test_a_formula_that_only_another_model_reads_leaves_that_model_out():
    result = run(parameters={"qv": "=QV_NMR", "b": 4})
    assert result.curves["SW"] == pytest.approx(0.404846, abs=1e-6)
    assert "Left out: waxman_smits" in said(result)
