import pytest

from shalysat_cli.formats.core.reader import read_core
from shalysat_cli.wells.plugs import Layout


@pytest.fixture
def read(tmp_path):
    """Read a core table from its text."""

    def read_text(text, **layout):
        (tmp_path / "core.csv").write_text(text, encoding="utf-8")
        return read_core(tmp_path / "core.csv", Layout(**layout))

    return read_text


@pytest.fixture
def compare(shalysat):
    """Compare the well.las and core.csv of the scratch folder."""
    return lambda *flags: shalysat("compare", "well.las", "-c", "well.yaml", "--core", "core.csv", *flags)
