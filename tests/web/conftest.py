"""A synthetic well with a known answer, and an editor for it."""

import numpy as np
import pytest

from shalysat_cli.batch.source import WellRequest
from shalysat_cli.web.editor import open_editor
from shalysat_cli.web.view import UnsentArrays
from tests.builders import write_las
from tests.report.conftest import browser  # noqa: F401

RW, M = 0.08, 1.8
CONFIG = """\
# Chosen for the test
parameters:
  gr_clean:   20    # from the sand
  gr_shale: 120
  rw: 0.04          # a first guess
  rsh: 2
  rho_shale: 2.45
  nphi_shale: 0.36
  sw_model: archie

# From the top down
zones:
- {name: Shale, top: 1000, base: 1019.75}
- {name: Oil, top: 1019.75, base: 1059.75}
- {name: Water, top: 1059.75, base: 1099.75}
"""


def write_well(path, name="TEST", **options):
    """20 m of shale, then 40 m of clean sand with an Sw of 0.25, then 40 m of wet sand, by Archie with RW and M."""
    depth = 1000 + 0.5 * np.arange(200)
    shale, phi = depth < 1020, 0.2 + 0.08 * np.sin(depth)
    sand = {"GR": 20, "RHOB": 2.65 - 1.65 * phi, "NPHI": phi, "RT": RW / phi**M / np.where(depth < 1060, 0.25, 1) ** 2}
    clay = {"GR": 120, "RHOB": 2.45, "NPHI": 0.36, "RT": 2}
    return write_las(path, {log: np.where(shale, clay[log], sand[log]) for log in sand}, depth, well=name, **options)


@pytest.fixture
def config(tmp_path):
    (tmp_path / "well.yaml").write_text(CONFIG)
    return tmp_path / "well.yaml"


@pytest.fixture
def well(tmp_path):
    return write_well(tmp_path / "well.las")


class Session:
    """An editor that is asked as the page asks it."""

    def __init__(self, config, *wells, core=None, merge=False):
        self.editor, _ = open_editor(WellRequest(tuple(map(str, wells)), merge), config, not config.exists(), core)

    def ask(self, kind=None, view=(), **action):
        asked = {"well": 0, "zone": "", "tab": "zones", "action": kind and {"kind": kind, **action}} | dict(view)
        return self.editor.answer(asked, UnsentArrays(()))

    def saved(self):
        assert "refused" not in self.ask("save")
        return self.editor.draft.path.read_text()
