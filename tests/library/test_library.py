"""The public functions, against the commands and the synthetic truth."""

import copy
import inspect
import os
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import lasio
import numpy as np
import pandas as pd
import pytest

import shalysat as library
import shalysat_cli
from tests.batch.field import PARAMETERS, contents, make_field, make_well, run_arguments
from tests.builders import ROOT

CONFIG = {"parameters": PARAMETERS}
FUNCTIONS = ("calibrate", "compare", "interpret", "merge", "run", "sensitivity", "uncertainty")


@pytest.fixture(autouse=True)
def field(shalysat, tmp_path, capsys):
    make_field(tmp_path, 2)
    Path("core.csv").write_text("DEPTH,POROSITY\n1001,0.2\n1003,0.15\n1005,0.1\n")
    yield
    assert capsys.readouterr() == ("", "")


def test_both_packages_give_the_same_objects():
    from shalysat.equations import archie

    others = {"ConfigError", "OutputError", "ShalysatError", "WellError", "equations", "load_config", "read_well"}
    assert set(dir(library)) == set(dir(shalysat_cli)) == {*FUNCTIONS, *others, "__version__"}
    assert all(getattr(library, name) is getattr(shalysat_cli, name) for name in dir(library))
    assert archie is shalysat_cli.equations.archie


def test_a_result_can_be_pickled_and_copied():
    result = library.run("field", CONFIG)[0]
    for other in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        pd.testing.assert_frame_equal(other.to_dataframe(), result.to_dataframe())
        assert (repr(other), other.notices) == (repr(result), result.notices)


def test_a_field_run_gives_its_table():
    table = library.run("field", CONFIG, field=True).to_dataframe("field")
    assert table[["well", "rw", "rw_source"]].to_numpy().tolist() == [["W-0", 0.05, "given"], ["W-1", 0.05, "given"]]


def test_core_is_a_path():
    with pytest.raises(library.ConfigError, match="not a DataFrame"):
        library.compare("field", CONFIG, core=pd.read_csv("core.csv"))


def test_the_short_name_runs_as_a_program_without_numpy():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "shalysat", "--help"], capture_output=True, cwd=ROOT
    )
    assert (b"uncertainty" in done.stdout, b"numpy" in done.stderr) == (True, False)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_argument_is_documented(name):
    function = getattr(library, name)
    listed = function.__doc__.partition("Parameters")[2].partition("Returns")[0]
    assert [each for each in inspect.signature(function).parameters if each not in listed] == []


def test_run_writes_nothing_unasked_and_otherwise_the_commands_files(shalysat):
    before = contents(".")
    results = library.run("field", "config.yaml", set={"m": 1.9})
    assert contents(".") == before
    library.run("field", library.load_config("config.yaml"), overrides={"m": 1.9}, output="python")
    shalysat(*run_arguments("command", "--set", "m=1.9"))
    assert contents("python") == contents("command")
    np.testing.assert_allclose(results.to_dataframe()["pay"], pd.read_csv("command/summary.csv")["pay"])
    assert [row.top for row in results.pay] == pd.read_csv("command/pay.csv")["top"].tolist()
    results["W-1"].write("w.las")
    assert Path("w.las").read_bytes() == Path("command/w01_cpi.las").read_bytes()


def test_a_well_may_be_given_in_any_form():
    las = lasio.read("field/w00.las")
    frame = las.df().rename_axis("DEPTH (m)")
    results = library.run([Path("field/w00.las"), library.read_well("field/w00.las"), las, frame], CONFIG, output="out")
    assert len(results) == len(list(Path("out").glob("*_cpi.las"))) == 4
    for result in results[1:]:
        np.testing.assert_array_equal(result.curves["SW"], results[0].curves["SW"])


def test_a_well_changed_in_memory_is_neither_skipped_nor_lost():
    frame = lasio.read("field/w00.las").df().rename_axis("DEPTH (m)")
    first = library.run(frame, CONFIG, output="out", resume=True)
    second = library.run(frame.assign(RT=frame["RT"] / 1000), CONFIG, output="out", resume=True)
    assert (bool(first.pay), second.pay, Path("out/replaced/well_1_cpi.las").exists()) == (True, [], True)


def test_a_failure_is_listed_among_successes_and_raised_alone():
    Path("field/empty.las").touch()
    assert list(library.run("field", CONFIG).failures) == ["field/empty.las"]
    with pytest.raises(library.WellError, match="is empty"):
        library.run("field/empty.las", CONFIG)
    with pytest.raises(TypeError, match="overrides"):
        library.run("field", CONFIG, rw=0.05)


def test_merge_joins_tables_in_memory():
    frame = lasio.read("field/w00.las").df().rename_axis("DEPTH (m)")
    composite = library.merge([frame[["GR", "RHOB"]], frame[["RT"]]])
    np.testing.assert_array_equal(composite.to_dataframe()[frame.columns], frame)
    assert library.run(composite, CONFIG).to_dataframe()["pay"].equals(library.run(frame, CONFIG).to_dataframe()["pay"])


@pytest.mark.parametrize(
    ("name", "keywords", "flags", "column"),
    [
        ("sensitivity", {"vary": "m", "step": 5}, "--vary m --step 5%", "hcpt_change"),
        ("uncertainty", {"trials": 20, "seed": 3}, "--trials 20 --seed 3", "q90"),
        ("compare", {"core": "core.csv", "core_shift": 0.5}, "--core core.csv --core-shift 0.5", "rmse"),
    ],
)
def test_a_study_returns_its_commands_table(shalysat, name, keywords, flags, column):
    table = getattr(library, name)("field/w00.las", CONFIG, **keywords).to_dataframe()
    assert not Path("shalysat_out").exists()
    shalysat(name, "field/w00.las", "-c", "config.yaml", *flags.split())
    written = pd.read_csv(f"shalysat_out/{name}.csv")
    assert list(table) == list(written)
    np.testing.assert_allclose(table[column], written[column], atol=1e-6)


def test_calibrate_finds_the_synthetic_truth():
    random = np.random.default_rng(0)
    porosity = random.uniform(0.1, 0.3, 200)
    logs = {
        "DEPTH (m)": 1000 + np.arange(200.0),
        "GR": 20.0,
        "RHOB": 2.65 - 1.65 * porosity,
        "RT": 0.08 / porosity**1.8,
    }
    fit = library.calibrate(pd.DataFrame(logs), CONFIG, top=1000, base=1200, fit=["rw", "m"])
    assert (fit.parameters["rw"], fit.parameters["m"]) == pytest.approx((0.08, 1.8), rel=1e-3)


def test_a_result_destroys_nothing_and_shows_names_as_text():
    result = library.run(make_well("odd.las", name="<script>x</script>"), CONFIG)[0]
    assert "&lt;script&gt;" in result._repr_html_() and "<script>" not in result._repr_html_()
    np.testing.assert_allclose(result.to_lasio()["SW"], result.curves["SW"], atol=1e-5)
    with pytest.raises(library.ConfigError, match="would overwrite an input"):
        result.write("odd.las", force=True)
    with pytest.raises(library.OutputError, match="did not write"):
        result.write("core.csv")
    assert [len(each.write("a.las")) for each in (result, result, library.run("field", CONFIG)[0])] == [0, 0, 1]


def test_the_notebook_runs(tmp_path, monkeypatch):
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    for folder in ("sample_data", "configs", "examples"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    notebook = nbformat.read("examples/one_well.ipynb", as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    nbclient.execute(notebook, cwd="examples")
    shown = {kind for cell in notebook.cells for output in cell.get("outputs", ()) for kind in output.get("data", ())}
    assert shown >= {"image/png", "text/html"}
