"""The report in a real browser."""

import numpy as np
import pytest

from tests.builders import write_las
from tests.report.conftest import opened
from tests.report.pages import CLEAN, HOSTILE, OIL, WATER, oil_over_water, write_report

# For each trace of the log, its points as the browser drew them: shares of its track's width and of its height.
DRAWN = """() => [...document.querySelectorAll("#log-plot .scatterlayer .trace")].map((group) => {
  const trace = group.__data__[0].trace, axes = document.getElementById("log-plot")._fullLayout;
  const [width, height] = [axes[trace.xaxis.replace("x", "xaxis")]._length, axes.yaxis._length];
  const paths = [...group.querySelectorAll(trace.fill === "toself" ? ".js-fill" : ".js-line")];
  const pieces = paths.flatMap((path) => (path.getAttribute("d") ?? "").split("M").slice(1));
  const points = (piece) => piece.replace("Z", "").split("L").map((pair) => pair.split(",").map(Number));
  return [trace.meta, pieces.map((piece) => points(piece).map(([x, y]) => [x / width, y / height]))];
})"""
ROWS, BED, NULLS, LONE = 26_000, 9_001, slice(15_000, 16_000), 15_500


def drawn(page, name):
    page.evaluate("() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return [[np.array(piece) for piece in pieces] for meta, pieces in page.evaluate(DRAWN) if meta == name]


def depth_range(page):
    drawn(page, "")
    return page.evaluate("document.getElementById('log-plot').layout.yaxis.range")


def place(page, across, down):
    page.locator("#tracks").scroll_into_view_if_needed()
    box = page.locator("#log-plot .nsewdrag").first.bounding_box() | {
        key: value for key, value in page.locator("#tracks").bounding_box().items() if key in ("x", "width")
    }
    return box["x"] + across * box["width"], box["y"] + down * box["height"]


@pytest.fixture(scope="module")
def contact(tmp_path_factory):
    las = oil_over_water(tmp_path_factory.mktemp("contact") / "a.las")
    return write_report(las, zones=[{"name": "Upper", "top": 1000, "base": 1025}], models=["archie", "simandoux"])


@pytest.fixture(scope="module")
def shared(browser, contact):
    with opened(browser, contact) as page:
        yield page


@pytest.fixture
def page(shared):
    """The contact's report, at the zone Upper."""
    page = shared
    page.select_option("#interval", "Upper")
    page.check("#switches [name=simandoux]")
    return page


def test_zooming_one_track_moves_all(page):
    page.select_option("#interval", "Whole interval")
    assert depth_range(page) == [1049.5, 1000]
    page.mouse.move(*place(page, 0.3, 0.3))
    page.mouse.down()
    page.mouse.move(*place(page, 0.3, 0.6), steps=4)
    page.mouse.up()
    base, top = depth_range(page)
    assert (top, base) == pytest.approx((1000 + 0.3 * 49.5, 1000 + 0.6 * 49.5), abs=0.2)
    [[sw]], [[pay]] = drawn(page, "archie"), drawn(page, "pay")
    # Sw runs from 1 at the left to 0 at the right.
    assert sw[np.isclose(sw[:, 0], 0.8, atol=0.005), 1].max() == pytest.approx((1020 - top) / (base - top), abs=0.005)
    assert pay[:, 1].max() == pytest.approx((1020.25 - top) / (base - top), abs=0.005)
    page.mouse.dblclick(*place(page, 0.5, 0.5), delay=20)
    assert depth_range(page) == [1049.5, 1000]


def test_the_controls_choose_depths_within_the_log(page):
    assert depth_range(page) == [1027, 1000]
    page.fill("#view-top", "1017")
    page.keyboard.press("Enter")
    assert depth_range(page) == [1027, 1017]
    page.click("#move-down")
    assert depth_range(page) == [1032, 1022]
    for _ in range(3):
        page.click("#zoom-out")
    assert depth_range(page) == [1049.5, 1000]
    page.mouse.move(*place(page, 0.5, 0.5))
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    page.wait_for_selector("#interval option:checked:disabled", state="attached")
    assert 1000 < depth_range(page)[1] < 1024.75 < depth_range(page)[0] < 1049.5


def test_a_pay_interval_leads_to_its_place_in_the_log(page):
    page.select_option("#interval", "Whole interval")
    page.click("#pay-intervals a")
    base, top = depth_range(page)
    assert top == 1000 and 1020.25 < base < 1049.5


def test_a_model_switches_off_and_the_cursor_reads_values(page):
    assert drawn(page, "simandoux")
    page.uncheck("#switches [name=simandoux]")
    assert not drawn(page, "simandoux")
    assert drawn(page, "archie")
    page.mouse.move(0, 0)
    height = page.locator("#track-heads").bounding_box()["height"]
    page.mouse.move(*place(page, 0.5, 10 / 27))
    assert page.locator("#track-heads").bounding_box()["height"] == height
    assert page.inner_text("#cursor") == "1010 m · Upper · net · pay"
    readings = {name.split()[0]: name.split()[1] for name in page.locator(".curve .name").all_inner_texts()}
    assert (
        readings.items() >= {"GR": "20.00", "RT": "25.00", "RHOB": "2.320", "archie": "0.200", "PHIE": "0.200"}.items()
    )


def test_a_bed_of_one_sample_and_the_gaps_survive_thinning(visit, tmp_path):
    rt = np.random.default_rng(3).uniform(WATER, 1.2 * WATER, ROWS)
    rt[NULLS] = np.nan
    rt[[BED, LONE]] = OIL, 2 * WATER
    depth = 1000 + 0.1 * np.arange(ROWS) + 200 * (np.arange(ROWS) >= 20_000)
    las = write_las(
        tmp_path / "a.las", {name: np.flip(each) for name, each in (CLEAN | {"RT": rt}).items()}, depth[::-1]
    )
    page = visit(write_report(las, {"screen": False}, models=["archie"]))
    base, top = depth_range(page)
    assert depth[BED] - 25 < top < depth[BED] < base < depth[BED] + 25
    page.click("#zoom-reset")
    down = (depth - depth[0]) / np.ptp(depth)
    [pieces], [[pay]] = drawn(page, "archie"), drawn(page, "pay")
    ends = [(0, NULLS.start - 1), (LONE, LONE), (NULLS.stop, 19_999), (20_000, ROWS - 1)]
    np.testing.assert_allclose([piece[[0, -1], 1] for piece in pieces], down[np.array(ends)], atol=0.003)
    assert sum(map(len, pieces)) < ROWS / 10
    assert pieces[0][pieces[0][:, 0].argmax()] == pytest.approx((0.8, down[BED]), abs=0.002)
    pixel = 1 / page.locator("#tracks").bounding_box()["height"]
    assert np.ptp(pieces[1][:, 1]) > pixel
    assert np.ptp(pay[:, 1]) > 0.95 * pixel
    assert pay[:, 1].mean() == pytest.approx(down[BED], abs=0.002)


def test_hostile_names_are_shown_as_text(visit, tmp_path):
    curve, zone = "<b>RT%{x}$a$&lt;", f"<!--{HOSTILE} $x"
    las = tmp_path / "<img src=x onerror=alert(2)>.las"
    write_las(
        las, CLEAN | {curve: np.linspace(WATER, OIL, 50)}, depth_unit="<img/src=x>", well=HOSTILE, units={curve: "OHMM"}
    )
    zones = [{"name": zone, "top": 1000, "base": 1020}, {"name": f"{HOSTILE}`<i>`", "top": 5000}]
    page = visit(write_report(las, zones=zones, curves={"rt": curve}))
    assert page.inner_text("h1") == HOSTILE
    assert page.title().startswith(HOSTILE)
    assert las.name in page.inner_text("#input")
    assert f"Zone {HOSTILE}<i> has no samples" in page.inner_text("#notices")
    for shown_in in ("#zones", "#zone-labels", "#interval", "#crossplot-zone", "#models"):
        assert zone in page.text_content(shown_in)
    assert curve in page.inner_text("#track-heads")
    assert page.locator(".crossplot .xtitle").first.text_content() == f"{curve} (ohm.m)"
    page.evaluate("Plotly.Fx.hover(document.querySelector('.crossplot'), [{curveNumber: 0, pointNumber: 3}])")
    assert f"{curve} (ohm.m): " in page.text_content(".crossplot .hovertext")
    assert "<img/src=x>" in page.inner_text("#notices")
    assert page.locator("img").count() == 0


def test_a_well_of_one_row_is_drawn(tmp_path, visit):
    page = visit(write_report(write_las(tmp_path / "a.las", CLEAN | {"RT": OIL})))
    assert page.locator("#log-plot .js-line").count() > 0


def test_it_fits_a_phone_and_a_sheet_of_paper(visit, contact):
    page = visit(contact, viewport={"width": 375, "height": 700}, is_mobile=True, has_touch=True)
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    page.select_option("#interval", "Upper")
    depth_range(page)
    page.touchscreen.tap(*place(page, 0.3, 10 / 27))
    assert page.inner_text("#cursor").startswith("1010 m")
    page.evaluate(
        "addEventListener('beforeprint', () => window.printed = document.querySelector('#log-plot svg').clientWidth)"
    )
    assert page.pdf(format="A4").startswith(b"%PDF")
    assert 600 < page.evaluate("window.printed") <= (210 - 24) / 25.4 * 96
