"""`shalysat compare` on synthetic wells with known answers."""

from pathlib import Path

import numpy as np
import pytest

from tests.builders import ROOT, read_rows
from tests.studies.core.synthetic import DEPTH, Rock, scores, shifts, write_core

ROWS = np.arange(80, 880, 4)


def cored_well(rock=None, **columns):
    rock = rock or Rock()
    rock.write()
    write_core({"Depth (m)": DEPTH[ROWS], "Porosity": rock.phit[ROWS], "Sw": rock.swt[ROWS]} | columns)
    return rock


@pytest.mark.parametrize("model", ["archie", "simandoux", "indonesia", "poupon", "waxman_smits"])
def test_the_model_that_made_the_plugs_ranks_first(compare, model):
    rock = Rock(model)
    cored_well(rock, Sw=rock.swt[ROWS] + rock.random.normal(0, 0.01, len(ROWS)))
    assert compare().exit_code == 0
    assert [name for name, row in scores().items() if row["rank"] == 1] == ["PHIT", model]
    assert scores()[model]["rmse"] == pytest.approx(0.01, rel=0.15)


def test_every_property_and_the_sign_of_bias(compare):
    rock = Rock()
    cored_well(rock, Porosity=rock.phit[ROWS] - 0.02, Vsh=rock.vsh[ROWS] / 2, Qv=rock.qv[ROWS])
    result = compare("--models", "archie,simandoux,indonesia")
    assert Path("shalysat_out/compare.csv").read_text().startswith("property,model,n,bias,mae,rmse,r,slope,rank\n")
    found = scores()
    assert (found["PHIT"]["bias"], found["VSH"]["slope"], found["QV"]["rmse"]) == (0.02, 2, 0)
    assert "indonesia fits best on 200 plugs" in result.stdout


def test_effective_basis(compare):
    rock = Rock()
    cored_well(rock, Porosity=rock.phie[ROWS], Sw=rock.sw[ROWS])
    compare("--core-basis", "effective")
    assert (scores()["PHIE"]["rmse"], scores()["indonesia"]["rmse"]) == (0, 0)
    compare()
    assert min(scores()["PHIT"]["bias"], scores()["indonesia"]["bias"]) > 0.02


def test_models_that_agree_share_a_rank_and_are_too_close(compare):
    cored_well()
    result = compare("--set", "vsh=0", "--models", "archie,indonesia")
    assert "archie and indonesia are too close to tell apart" in result.stdout
    assert scores()["archie"]["rank"] == scores()["indonesia"]["rank"] == 1


@pytest.mark.parametrize(("missing", "shared", "ranked"), [(10, 190, True), (150, 200, False)])
def test_models_are_ranked_on_the_same_plugs(compare, missing, shared, ranked):
    rock = Rock()
    rock.curves["CQV"] = np.where(np.isin(np.arange(len(DEPTH)), ROWS[:missing]), np.nan, rock.qv)
    cored_well(rock)
    result = compare("--models", "archie,indonesia,waxman_smits")
    found = scores()
    assert found["archie"]["n"] == found["indonesia"]["n"] == shared
    assert (found["waxman_smits"]["n"], found["waxman_smits"]["rank"] is not None) == (200 - missing, ranked)
    assert ("leave out 10 plugs" if ranked else "Not ranked") in result.stderr


def test_plugs_that_find_no_log_sample_are_reported(compare):
    rock = Rock()
    rock.curves["RT"][80] = np.nan
    rock.write()
    write_core({"Depth (m)": [900, 1010.05, 1020], "Sw": 0.5})
    assert (
        "2 plugs found no log sample: 1 beyond the logs (900 m); 1 at a null or a gap (1010.05 m)" in compare().stderr
    )
    rows = [row for row in read_rows("shalysat_out/compare_plugs.csv") if row["model"] == "archie"]
    assert [(row["line"], bool(row["log_value"])) for row in rows] == [("2", False), ("3", False), ("4", True)]


def test_feet_against_metres(compare):
    rock = cored_well()
    write_core({"Depth (ft)": DEPTH[ROWS] / 0.3048 - 5, "Porosity": rock.phit[ROWS]})
    compare("--core-shift", "5ft")
    assert scores()["PHIT"]["rmse"] == 0
    write_core({"Depth": DEPTH[ROWS] / 0.3048, "Porosity": rock.phit[ROWS]})
    result = compare()
    assert (result.exit_code, "--core-unit depth=ft" in result.stderr) == (1, True)
    assert compare("--core-unit", "depth=ft").exit_code == 0


def two_cores(first, second, seed=1):
    rock, cores = Rock(seed=seed), np.where(ROWS < 480, 1, 2)
    depths = DEPTH[ROWS] - np.where(cores == 1, first, second)
    porosity = rock.phit[ROWS] + rock.random.normal(0, 0.015, len(ROWS))
    cored_well(rock, **{"Depth (m)": depths, "Core": cores, "Porosity": porosity})


@pytest.mark.parametrize(("first", "second", "seed"), [(1.6, -0.7, 1), (0, 2.53, 2), (-2.2, 0.2, 3)])
def test_each_cores_shift_is_found(compare, first, second, seed):
    two_cores(first, second, seed)
    assert "searched" in compare("--core-shift", "auto").stdout
    assert shifts() == pytest.approx({"1": first, "2": second}, abs=0.125)


def test_a_given_shift_beside_a_searched_one(compare):
    two_cores(1, -1)
    compare("--core-shift", "auto", "--core-shift", "2=-0.4")
    assert shifts() == pytest.approx({"1": 1, "2": -0.4}, abs=0.05)


def test_a_match_at_the_edge_is_not_applied(compare):
    two_cores(3.1, 0.5)
    assert "at the edge of the search range" in compare("--core-shift", "auto").stderr
    assert shifts()["1"] == 0
    compare("--core-shift", "auto", "--core-shift-max", "5")
    assert shifts()["1"] == pytest.approx(3.1, abs=0.125)


def test_a_weak_match_is_not_applied(compare):
    cored_well(Porosity=Rock(seed=9).phit[ROWS])
    assert "is weak" in compare("--core-shift", "auto").stderr
    assert shifts() == {"": 0}


def test_top_and_base_limit_the_plugs(compare):
    cored_well()
    assert "179 more lie outside" in compare("--top", "1020", "--base", "1030").stdout
    assert scores()["PHIT"]["n"] == 21


@pytest.fixture
def field(shalysat):
    """Wells A-1 and B-2 are cored, at the same depths; C-3 is not; D-4 has no log."""
    Path("field").mkdir()
    rocks = {name: Rock(seed=seed) for seed, name in enumerate(["A-1", "B-2", "C-3"])}
    for name, rock in rocks.items():
        rock.write(f"field/{name}.las", well=name)
    porosity = np.concatenate([rocks[name].phit[ROWS] for name in ("A-1", "B-2", "A-1")])
    names = np.repeat(["a 1", "B-2", "D-4"], len(ROWS))
    write_core({"Well": names, "Depth": np.tile(DEPTH[ROWS], 3), "Porosity": porosity}, "field/core.csv")
    return lambda *arguments: shalysat("compare", *arguments, "-c", "well.yaml", "--core", "field/core.csv")


@pytest.mark.parametrize("jobs", [1, 2])
def test_wells_are_pooled_by_name(field, jobs):
    result = field("field", "--jobs", jobs)
    assert (result.exit_code, scores()["PHIT"]["n"], scores()["PHIT"]["rmse"]) == (0, 400, 0)
    assert "C-3.las" in result.stderr
    assert "plugs of D-4" in result.stderr


def test_a_second_file_of_a_well_adds_no_plugs_and_a_broken_one_stops_no_other(field):
    Path("field/copy.las").write_bytes(Path("field/A-1.las").read_bytes())
    Path("field/broken.las").write_text("no log")
    result = field("field")
    assert (result.exit_code, scores()["PHIT"]["n"]) == (1, 400)
    assert "has the same plugs" in result.stderr


def test_another_wells_plugs_are_refused_unless_named(field):
    result = field("field/C-3.las")
    assert (result.exit_code, "--core-well" in result.stderr, Path("shalysat_out").exists()) == (1, True, False)
    assert field("field/C-3.las", "--core-well", "D-4").exit_code == 0
    assert scores()["PHIT"]["n"] == 200


def test_a_file_named_for_one_well_and_headed_with_another_is_not_given_both(field):
    Path("D-4.las").write_bytes(Path("field/A-1.las").read_bytes())
    result = field("D-4.las")
    assert (result.exit_code, "D-4 and a 1 could each be" in result.stderr) == (1, True)
    assert field("D-4.las", "--core-well", "A-1").exit_code == 0


def test_several_wells_need_a_table_that_names_them(field):
    write_core({"Depth": [1010], "Porosity": 0.2}, "field/core.csv")
    assert field("field").exit_code == 2


def test_the_core_table_is_never_overwritten(shalysat):
    cored_well()
    before = Path("core.csv").rename("compare.csv").read_bytes()
    result = shalysat("compare", "well.las", "-c", "well.yaml", "--core", "compare.csv", "-o", ".")
    assert (result.exit_code, Path("compare.csv").read_bytes()) == (2, before)


@pytest.mark.parametrize(
    ("flags", "hint"),
    [
        ("--core-column porosty=X", "Did you mean `porosity`"),
        ("--core-column sw=Porosity --core-column vsh=Porosity", "two roles"),
        ("--core-unit depth=percent", "m or ft"),
        ("--core-shift up", "or auto"),
        ("--core-shift 3=1", "numbers no cores"),
        ("--core-shift-max 5", "--core-shift auto"),
        ("--core-shift auto --core-shift-max 0", "must be from"),
        ("--core-sheet A", "Excel"),
        ("--zone Sand", "no zone"),
    ],
)
def test_wrong_flags(compare, flags, hint):
    cored_well()
    result = compare(*flags.split())
    assert (result.exit_code, hint in result.stderr) == (2, True)


def test_the_sample_well_gives_back_the_model_that_made_it(shalysat):
    logs, core = ROOT / "sample_data/synthetic.las", ROOT / "sample_data/synthetic_core.csv"
    shalysat("compare", logs, "-c", ROOT / "configs/synthetic.yaml", "--core", core, "--core-shift", "auto")
    assert scores()["indonesia"]["rank"] == 1
    assert shifts() == pytest.approx({"1": 0, "2": 0}, abs=0.25)


@pytest.mark.parametrize(("model", "shift"), [("archie", 1.5), ("simandoux", -2.2), ("indonesia", 0)])
def test_a_table_of_depth_and_sw_alone_is_shifted_by_its_sw(compare, model, shift):
    rock = Rock(model)
    rock.write()
    write_core({"Depth (m)": DEPTH[ROWS] - shift, "Sw": rock.swt[ROWS]})
    assert "the models' median Sw" in compare("--core-shift", "auto").stderr
    assert shifts()[""] == pytest.approx(shift, abs=0.05)
    assert scores()[model]["rank"] == 1
