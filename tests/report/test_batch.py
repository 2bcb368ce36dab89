"""``run --report``: a page for each well, and the index."""

import json
import subprocess
import sys

import numpy as np
import pytest

from shalysat_cli.report.index import IndexEntry, index_page
from tests.builders import write_config, write_las
from tests.report.pages import CLEAN, HOSTILE, OIL, PARAMETERS, oil_over_water, table_rows, write_report

# The height and the number of each tick of the section's axis, and the heights of each piece of pay.
SECTION = """() => {
  const all = (selector) => [...document.querySelectorAll(`#section ${selector}`)];
  const at = (each, name) => Number(each.getAttribute(name));
  return [all("text[text-anchor=end]").map((tick) => [at(tick, "y"), Number(tick.textContent)]),
    all(".pay").map((box) => [at(box, "y"), at(box, "y") + at(box, "height")])];
}"""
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
    assert HOSTILE[:10] in page.text_content("#section")
    page.select_option("#filter-kind", "failed")
    assert page.locator("#wells tbody th > :first-child").all_inner_texts() == ["<b>broken"]
    page.select_option("#filter-kind", "pay")
    page.get_by_role("link", name=HOSTILE).click()
    assert page.inner_text("h1") == HOSTILE


def test_an_index_of_2000_wells_filters_and_draws_the_chosen_ones(tmp_path, visit):
    place = ["LATI.DEG 60 :", "LONG.DEG 2 :", "EKB.M 25 :"]
    zones = [{"name": "Sand", "top": 1010}]
    report = write_report(oil_over_water(tmp_path / "a.las", parameters=place), zones=zones, models=["archie"])
    entries = (IndexEntry(f"{number}.las", f"W-{number}", report.name, "") for number in range(2000))
    (index := tmp_path / "index.html").write_bytes(index_page(tmp_path, entries))
    page = visit(index, drawn=False)
    page.wait_for_selector("#field")
    assert page.locator("#wells tbody tr").count() == 100
    assert page.locator("#charts circle").count() == 2000
    page.evaluate("document.querySelector('#well-list .scroll').scrollTop = 1e6")
    page.wait_for_selector("#wells tbody tr:nth-child(200)")
    page.fill("#filter-text", "w-1999, w-1234")
    page.wait_for_selector("#charts circle:nth-of-type(3)", state="detached")
    assert page.locator("#wells a").all_inner_texts() == ["W-1234", "W-1999"]
    page.click("#clear")
    for box in page.locator("#wells input").all():
        box.check()
    # The pay runs from 1000 to 1020.25 m, and the datum is 25 m above the sea.
    for datum, ends in {"TVDSS": (975, 995.25), "Top Sand": (-10, 10.25)}.items():
        page.select_option("#datum", datum)
        ticks, pay = page.evaluate(SECTION)
        assert np.polyval(np.polyfit(*np.transpose(ticks), 1), np.array(pay)) == pytest.approx(np.array([ends] * 2))
    assert page.locator("#section .top").count() == 3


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
