"""``run --report``: a page for each well, and the index."""

import json
import subprocess
import sys

import numpy as np
import pytest

from tests.builders import write_config, write_las
from tests.report.pages import CLEAN, HOSTILE, OIL, PARAMETERS, oil_over_water, table_rows

RUN = ("run", "field", "-c", "field.yaml", "-o", "out")


@pytest.fixture
def field(tmp_path):
    """Pay of 20.25 m, 9 m and 40 ft, which is 12.2 m; and a file that is no well."""
    folder = tmp_path / "field"
    (folder / "north").mkdir(parents=True)
    oil_over_water(folder / "north/a.las", well="W-10")
    write_las(folder / "b.las", CLEAN | {"RT": np.full(19, OIL)}, well="W-9")
    write_las(folder / "javascript:alert(1)#?%41\"'.las", CLEAN | {"RT": np.full(81, OIL)}, None, "FT", HOSTILE)
    (folder / "<b>broken.las").write_text("no logs here")
    write_config(tmp_path / "field.yaml", parameters=PARAMETERS, models=["archie", "simandoux"])
    return folder


def test_the_index_lists_every_well_also_after_resume(shalysat, tmp_path, field):
    index = tmp_path / "out/index.html"
    assert shalysat(*RUN, "--report", "--jobs", 2).exit_code == 1
    rows, first = table_rows(index, "wells"), index.read_bytes()
    assert (rows["W-10 north/a.las"][7], rows["W-9 b.las"][7]) == ("20.25", "9.00")
    assert rows["<b>broken <b>broken.las"][0] == "failed"
    assert len(rows) == 4
    (tmp_path / "out/b_cpi.html").unlink()
    shalysat(*RUN, "--report", "--resume")
    wells = json.loads((tmp_path / "out/run.json").read_text())["wells"]
    assert {well["well"] for well in wells if well["status"] == "skipped"} == {"W-10", HOSTILE}
    assert "b_cpi.html" in next(well["outputs"] for well in wells if well["status"] == "ok")
    assert index.read_bytes() == first


def test_resume_adds_the_reports_that_a_plain_run_left_out(shalysat, tmp_path, field):
    shalysat(*RUN)
    assert not list(tmp_path.rglob("*.html"))
    shalysat(*RUN, "--report", "--resume")
    assert len(list(tmp_path.rglob("*_cpi.html"))) == 3


def test_the_index_names_no_folder_of_the_machine(shalysat, tmp_path, field):
    write_config(tmp_path / "field.yaml", parameters=PARAMETERS, wells={"W-9": {"parameters": {"m": "=ABSENT"}}})
    shalysat("run", field, "-c", tmp_path / "field.yaml", "-o", tmp_path / "out", "--report")
    assert "ABSENT" in table_rows(tmp_path / "out/index.html", "wells")["W-9 b.las"][1]
    assert tmp_path.name not in (tmp_path / "out/index.html").read_text(encoding="utf-8")


def test_the_index_sorts_by_length_and_its_links_lead_to_the_reports(shalysat, tmp_path, field, visit):
    shalysat(*RUN, "--report")
    page = visit(tmp_path / "out/index.html", drawn=False)
    for order in (["W-10", HOSTILE, "W-9"], ["W-9", HOSTILE, "W-10"]):
        page.click("button:text-is('Pay')")
        assert page.locator("#wells tbody th > :first-child").all_inner_texts() == [*order, "<b>broken"]
    assert page.locator("img, tbody b").count() == 0
    page.get_by_role("link", name=HOSTILE).click()
    page.wait_for_selector("#viewer")
    assert page.inner_text("h1") == HOSTILE


def test_a_plain_run_imports_none_of_the_report(tmp_path, field):
    code = (
        "import sys; from shalysat_cli.cli.main import main; main(sys.argv[1:], standalone_mode=False);"
        "print([name for name in sys.modules"
        " if name.startswith(('plotly', 'shalysat_cli.figures', 'shalysat_cli.report'))])"
    )
    ran = subprocess.run(
        [sys.executable, "-c", code, *RUN, "--jobs", "1"], cwd=tmp_path, capture_output=True, text=True
    )
    assert ran.stdout.splitlines()[-1] == "[]"
