"""`inspect`, `models`, help and completion."""

import json

import numpy as np
import pytest
from click.testing import CliRunner

from shalysat_cli.cli.main import main
from shalysat_cli.equations.registry import MODELS
from tests.builders import write_config, write_las
from tests.pipeline.rocks import LOGS, PARAMETERS


def test_inspect_json(shalysat):
    write_las("a.las", LOGS | {"NPHI": [20, np.nan, 30], "X": np.nan}, [101, 100.5, 100], "FT", units={"NPHI": "%"})
    found = json.loads(
        shalysat("inspect", "a.las", "-c", write_config("c.yaml", parameters=PARAMETERS), "--json").stdout
    )
    assert (found["well"], found["rows"]) == ("TEST", 3)
    assert found["depth"] == {"unit": "ft", "first": 101, "last": 100, "step": -0.5}
    curves = {
        each["mnemonic"]: [each[key] for key in ("unit", "role", "count", "min", "max")] for each in found["curves"]
    }
    assert list(curves) == [*LOGS, "X"]
    assert curves["NPHI"] == ["%", "nphi", 2, 20, 30]
    assert curves["X"] == ["", None, 0, None, None]
    assert (found["models"]["indonesia"], found["models"]["de_witte"]) == ([], ["dt"])


def test_with_no_config_inspect_tells_what_the_logs_allow(shalysat):
    found = json.loads(shalysat("inspect", write_las("a.las", LOGS | {"RT": [5, 6, 7]}), "--json").stdout)
    assert (found["models"]["archie"], found["models"]["de_witte"]) == ([], ["dt"])
    assert any("`gr_clean` cannot be picked" in notice for notice in found["notices"])


def test_inspect_needs_no_rw_and_says_what_is_lacking(shalysat):
    write_las("a.las", {"DT": [80, 90]})
    result = shalysat("inspect", "a.las", "-c", write_config("c.yaml", curves={"dt": "DT"}))
    assert result.exit_code == 0
    assert "Can run: no model" in result.stdout
    assert "curves: {rt: NAME}" in result.stdout


def test_models(shalysat):
    assert all(model.curve in shalysat("models").stdout for model in MODELS.values())
    assert "not validated against core" in " ".join(shalysat("models", "ipek-bassiouni").stdout.split())
    wrong = shalysat("models", "simandou")
    assert (wrong.exit_code, "`simandoux`?" in wrong.stderr) == (2, True)


@pytest.mark.parametrize("command", main.list_commands(None))
def test_help_has_an_example(shalysat, command):
    assert f"shalysat {command}" in shalysat(command, "--help").stdout.partition("Example")[2]


@pytest.mark.parametrize(
    ("typed", "offered"),
    [("insp", "inspect"), ("run --models archie,wax", "archie,waxman_smits"), ("run --set rw_t", "rw_temperature=")],
)
def test_completion(typed, offered):
    words = {"COMP_WORDS": f"shalysat {typed}", "COMP_CWORD": str(len(typed.split()))}
    result = CliRunner().invoke(main, prog_name="shalysat", env={"_SHALYSAT_COMPLETE": "bash_complete", **words})
    assert result.stdout.split() == [f"plain,{offered}"]
