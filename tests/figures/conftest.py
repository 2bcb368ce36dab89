import numpy as np
import pytest

from shalysat_cli import interpret, load_config, read_well
from shalysat_cli.figures import page
from tests.builders import ROOT, write_las

PARAMETERS = {"rw": 0.05, "rsh": 2, "gr_clean": 20, "gr_shale": 120, "rho_shale": 2.45, "nphi_shale": 0.35}
# Five metres of coal, from 1009.75 m.
COAL_IN_SAND = {"GR": 20} | {
    name: np.repeat([sand, coal, sand], [20, 10, 30])
    for name, (sand, coal) in {"RHOB": (2.32, 1.4), "NPHI": (0.2, 0.55), "RT": (20, 200)}.items()
}


@pytest.fixture(scope="session")
def sample():
    return interpret(read_well(ROOT / "sample_data/synthetic.las"), load_config(ROOT / "configs/synthetic.yaml"))


@pytest.fixture
def interpreted(tmp_path):
    """A synthetic well of clean sand with a porosity of 0.2, where Archie gives Sw = 0.25. None leaves a log out."""

    def make(parameters=None, config=None, las=None, **logs):
        curves = {"GR": [20.0] * 10, "RT": 20.0, "RHOB": 2.32, "NPHI": 0.2} | logs
        path = write_las(tmp_path / "well.las", {k: v for k, v in curves.items() if v is not None}, **(las or {}))
        settings = {"models": ["archie"], "parameters": PARAMETERS | (parameters or {})} | (config or {})
        return interpret(read_well(path), load_config({k: v for k, v in settings.items() if v is not None}))

    return make


@pytest.fixture
def saved(monkeypatch):
    """The figures that commands save."""
    figures, save = [], page.save

    def keep(figure, path):
        figures.append(figure)
        save(figure, path)

    monkeypatch.setattr(page, "save", keep)
    return figures
