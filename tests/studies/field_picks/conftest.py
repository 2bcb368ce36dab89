from pathlib import Path

import pytest

from shalysat_cli import interpret, load_config, read_well
from shalysat_cli.studies.field_picks.first_pass import field_configs


@pytest.fixture
def in_field(tmp_path, monkeypatch):
    """Interprets one of the synthetic wells in a scratch folder, together with the rest."""
    monkeypatch.chdir(tmp_path)

    def result(name, config=None):
        wells = [read_well(path) for path in sorted(Path("field").glob("*.las"))]
        index = [well.name for well in wells].index(name)
        return interpret(wells[index], field_configs(wells, load_config(config))[index])

    return result
