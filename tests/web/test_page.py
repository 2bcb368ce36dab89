"""The page in Chromium, with a real mouse and keyboard, against a server on this machine."""

import math
import re
import threading
from collections import Counter
from contextlib import ExitStack, contextmanager

import pytest
import yaml

from shalysat_cli.formats.core.reader import read_core
from shalysat_cli.studies.core.depth_match import Core
from shalysat_cli.web.server import Server, page_script
from shalysat_cli.wells.plugs import Layout
from tests.builders import read_rows
from tests.report.pages import HOSTILE
from tests.web.conftest import CONFIG, RW, M, Session, write_well

SETTLED = """async () => {
  const isBusy = () => document.body.ariaBusy !== "false" || document.querySelector(".held");
  for (let waits = 0; isBusy(); waits++) {
    if (waits > 1000) throw new Error("the page stays busy");
    await new Promise((done) => setTimeout(done, 30));
  }
  await new Promise(requestAnimationFrame);
}"""


@contextmanager
def served(tab, session):
    """A console error, a dialog, or a request to anything but the server fails the test."""
    server, faults = Server(session.editor, 0), []
    listeners = {
        "console": lambda message: message.type in ("error", "warning") and faults.append(message.text),
        "pageerror": lambda error: faults.append(error.stack),
        "dialog": lambda dialog: (faults.append(dialog.message), dialog.dismiss()),
        "request": lambda request: request.url.startswith(server.address) or faults.append(request.url),
    }
    thread = threading.Thread(target=server.run)
    thread.start()
    try:
        for event, listener in listeners.items():
            tab.on(event, listener)
        tab.goto(server.address)
        yield settled(tab)
    finally:
        for event, listener in listeners.items():
            tab.remove_listener(event, listener)
        server.stop()
        thread.join()
    assert not faults


@pytest.fixture(scope="module")
def tab(browser):
    with browser.new_page(viewport={"width": 1200, "height": 660}) as page:
        # As if the whole well had been in view before.
        page.add_init_script("""sessionStorage[location.pathname] ??= '{"zone": ""}'""")
        yield page


@pytest.fixture
def edit(tab):
    with ExitStack() as stack:
        yield lambda *arguments, **options: stack.enter_context(served(tab, Session(*arguments, **options)))


def settled(page):
    page.evaluate(SETTLED)
    return page


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)
    settled(page)


def click(page, selector):
    page.mouse.click(*centre(page, selector))
    settled(page)


def choose(page, selector, value):
    page.select_option(selector, value)
    settled(page)


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end)
    page.mouse.up()
    settled(page)


def centre(page, selector):
    box = page.locator(selector).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def knob(page, handle):
    return centre(page, f"[data-handle='{handle}'] circle")


def on_plot(page, name, x, y=None):
    """Where a reading lies on the screen."""
    box = page.locator(f"#{name} .plot").bounding_box()
    find = """([name, x, y]) => {
      const plot = page.plots.find((each) => each.name === name);
      return [plot.across(x), y ? plot.down(y) : 40];
    }"""
    across, down = page.evaluate(find, [name, x, y])
    return box["x"] + across, box["y"] + down


def on_log(page, depth):
    """In the column of zones."""
    box = page.locator("#tracks").bounding_box()
    top, base = (float(page.input_value(f"#view-{end}")) for end in ("top", "base"))
    return box["x"] + 95, box["y"] + (depth - top) / (base - top) * (box["height"] - 8)


def colour_at(page, x, y):
    read = """([x, y]) => {
      const canvas = byId("log-plot"), box = canvas.getBoundingClientRect();
      const copy = new OffscreenCanvas(1, 1).getContext("2d");
      copy.drawImage(canvas, Math.round(box.x - x), Math.round(box.y - y));
      return [...copy.getImageData(0, 0, 1, 1).data.slice(0, 3)];
    }"""
    return page.evaluate(read, [x, y])


def value(page, name):
    return float(page.input_value(f"#field-{name}"))


def total(page, name):
    return float(page.inner_text(f"#total-{name}"))


def test_drag_the_water_line_onto_the_wet_sand_save_and_run(edit, config, well, shalysat):
    page = edit(config, well)
    before = total(page, "hcpt")
    page.mouse.move(*on_plot(page, "pickett", 0.04 / 0.15**2, 0.15))
    page.mouse.down()
    page.mouse.move(*on_plot(page, "pickett", 0.08 / 0.15**2, 0.15))
    page.wait_for_selector("#total-hcpt + .change:has-text('\N{MINUS SIGN}')")
    assert page.is_disabled("#undo")  # the answer has moved, with the button still down
    page.mouse.up()
    assert (value(settled(page), "rw"), value(page, "m")) == (pytest.approx(0.08, rel=0.03), 2)

    for end in ("upper end", "lower end"):
        x, y = knob(page, end)
        phi = page.evaluate("(y) => page.plots[1].yAt(y - page.plots[1].area.getBoundingClientRect().y)", y)
        drag(page, (x, y), on_plot(page, "pickett", RW / phi**M, phi))
    assert (value(page, "rw"), value(page, "m")) == pytest.approx((RW, M), rel=0.04)
    assert total(page, "pay_sw") == pytest.approx(0.25, abs=0.01)
    change = page.inner_text("#total-hcpt + .change").replace("\N{MINUS SIGN}", "-")
    assert float(change) == pytest.approx(total(page, "hcpt") - before, abs=0.0016)

    click(page, "#save")
    assert page.inner_text("#total-hcpt + .change") == ""
    assert shalysat("run", well, "-c", config, "-o", "out").exit_code == 0
    row = next(row for row in read_rows("out/summary.csv") if (row["zone"], row["model"]) == ("ALL", "archie"))
    for name in ("gross", "net", "pay", "pay_porosity", "pay_sw", "hcpt", "movable"):
        assert total(page, name) == round(float(row[name]), 3)
    assert re.findall("#.*", config.read_text()) == re.findall("#.*", CONFIG)


def test_drag_the_endpoints_the_shale_point_and_a_top_then_undo_and_reload(edit, config, well):
    page = edit(config, well)
    drag(page, knob(page, "gr_clean"), on_plot(page, "histogram", 35))
    assert value(page, "gr_clean") == pytest.approx(35, abs=1)
    (clean, _), (shale, y) = knob(page, "log gr_clean"), knob(page, "log gr_shale")
    drag(page, (shale, y), ((clean + shale) / 2, y))
    assert value(page, "gr_shale") == pytest.approx((35 + 120) / 2, abs=2)
    drag(page, knob(page, "shale"), on_plot(page, "neutron-density", 0.42, 2.3))
    assert (value(page, "nphi_shale"), value(page, "rho_shale")) == pytest.approx((0.42, 2.3), abs=0.012)
    drag(page, on_log(page, 1059.75), on_log(page, 1050))
    choose(page, "#zone", "Oil")
    assert total(page, "gross") == pytest.approx(30.25, abs=0.4)

    page.reload()
    assert (settled(page).input_value("#zone"), config.read_text()) == ("Oil", CONFIG)
    assert total(page, "gross") == pytest.approx(30.25, abs=0.4)
    press(page, *["Control+z"] * 4)
    assert (total(page, "gross"), value(page, "gr_clean"), page.is_disabled("#save")) == (40, 20, True)
    click(page, "#redo")
    assert (value(page, "gr_clean"), value(page, "gr_shale")) == pytest.approx((35, 120), abs=1)


def test_select_on_a_plot_or_the_log_to_light_calibrate_exclude_and_explain(edit, config, well, tmp_path):
    (tmp_path / "core.csv").write_text("depth,porosity\n" + "".join(f"{1030 + i},0.05\n" for i in range(10)))
    core = Core(tmp_path / "core.csv", read_core(tmp_path / "core.csv", Layout()), "total", {}, None, None)
    page = edit(config, well, core=core)
    bias = sum(0.15 + 0.08 * math.sin(1030 + i) for i in range(10)) / 10
    assert f"+{bias:.3f}" in page.inner_text("#totals .core")
    left = page.locator("#tracks").bounding_box()["x"]
    track = page.evaluate("() => byId('track-heads').querySelector('.head:nth-child(7)').getBoundingClientRect()")
    assert colour_at(page, track["right"] - track["width"] * 0.05 / 0.3 - 0.5, on_log(page, 1035)[1]) == [194, 24, 91]

    drag(page, on_plot(page, "pickett", 90, 0.4), on_plot(page, "pickett", 8, 0.1))
    lit = [colour_at(page, left + 52, on_log(page, depth)[1]) == [230, 0, 126] for depth in (1010, 1022, 1058, 1080)]
    assert lit == [False, True, True, False]

    drag(page, on_log(page, 1065), on_log(page, 1095))
    click(page, "#fit-rw-m")
    assert (value(page, "rw"), value(page, "m")) == pytest.approx((RW, M), rel=0.002)
    drag(page, on_log(page, 1040), on_log(page, 1030))
    click(page, "#exclude")
    assert total(page, "pay") == pytest.approx(30, abs=0.5)

    page.mouse.click(*on_log(page, 1050))
    text = settled(page).inner_text("#explanation")
    assert text.startswith("1050 m, zone Oil")
    assert float(re.search(r"\nSW = (\S+)", text)[1]) == pytest.approx(0.25, abs=0.001)


def test_all_from_the_keyboard(edit, config, well):
    page = edit(config, well)
    reachable = page.evaluate("[...document.querySelectorAll('.handle, .plot, #tracks')].map((each) => each.tabIndex)")
    assert set(reachable) == {0}
    page.focus("#pickett .plot")
    press(page, *["ArrowUp"] * 3, *["Shift+ArrowRight", "Shift+ArrowDown"] * 3)
    assert re.match(r"[1-9]\d* samples are lit", page.inner_text("#status"))
    press(page, "Tab", "Shift+ArrowRight", "ArrowRight", "Enter")
    rw = value(page, "rw")
    assert rw > 0.05
    press(page, "Shift+ArrowRight", "Escape")
    assert value(page, "rw") == rw
    press(page, "Tab", "Tab", "Shift+ArrowLeft")
    assert value(page, "m") < 2
    page.focus("[data-handle='top Water']")
    press(page, "ArrowUp", "ArrowUp", "Enter")

    page.focus("#tracks")
    press(page, "PageUp", "Shift+ArrowDown", "Shift+ArrowDown")
    top, base = page.input_value("#selected-top"), page.input_value("#selected-base")
    assert 1000 < float(top) < float(base) < 1050
    page.focus("#exclude")
    press(page, "Enter", *["Tab"] * 4, *"Oil", "Enter")
    assert "There is a zone Oil already" in page.inner_text("#status")
    page.focus("#tracks")
    press(page, "Tab")
    assert page.evaluate("document.activeElement.role") == "slider"
    press(page, "/", "n", "Enter", "ArrowUp")
    assert value(page, "n") == 2.01
    press(page, "Control+a", *"2.5", "Control+s")
    saved = yaml.safe_load(config.read_text())
    assert (saved["parameters"]["n"], saved["zones"][2]["top"]) == (2.5, 1058.75)
    assert saved["parameters"]["exclude"] == f"=(DEPTH >= {top} and DEPTH <= {base})"


def test_a_wrong_value_a_changed_file_and_names_that_look_like_markup(edit, config, tmp_path):
    config.write_text(CONFIG.replace("name: Oil", f"name: '{HOSTILE}'"))
    page = edit(config, write_well(tmp_path / "a.las"), write_well(tmp_path / "<b>.las", HOSTILE))
    choose(page, "#well", "1")
    choose(page, "#zone", HOSTILE)
    assert page.inner_text("h1") == HOSTILE
    before = total(page, "hcpt")
    page.fill("#field-m", "18")
    press(page, "Enter")
    assert "outside its range of 0.5 to 6" in page.inner_text("#mistake-m")
    assert (value(page, "m"), total(page, "hcpt"), page.is_disabled("#save")) == (18, before, True)
    page.fill("#field-m", "1,8")
    press(page, "Enter")
    assert (page.is_hidden("#mistake-m"), total(page, "hcpt") > before) == (True, True)
    for panel in ("zones", "differences"):
        click(page, f"[aria-controls={panel}]")
        assert HOSTILE in page.inner_text(f"#{panel}")
    assert page.locator("img").count() == 0

    config.write_text(theirs := config.read_text() + "# theirs\n")
    click(page, "#save")
    assert ("changed on disk" in page.inner_text("#status"), config.read_text()) == (True, theirs)
    click(page, "#read-again")
    click(page, "#save")
    assert "# theirs" in config.read_text()
    assert yaml.safe_load(config.read_text())["wells"] == {
        "<b>": {"zones": [{"name": HOSTILE, "parameters": {"m": "1,8"}}]}
    }


def test_no_script_takes_a_name_that_the_report_has():
    names = Counter(re.findall(r"^(?:async )?(?:function|const|class) (\w+)", page_script(), re.MULTILINE))
    assert len(names) > 50
    assert [name for name, count in names.items() if count > 1] == []


def test_a_knob_stays_where_it_is_dropped_and_a_zone_is_deleted(edit, config, well):
    page = edit(config, well)
    for handle, offset in (("water", 60), ("lower end", -20)):
        x, y = knob(page, handle)
        drag(page, (x, y), (x + offset, y))
    assert knob(page, "lower end") == pytest.approx((x + offset, y), abs=1.5)
    click(page, "[aria-controls=zones]")
    click(page, "[aria-label='Delete Oil']")
    assert page.locator("#zone option").all_inner_texts() == ["Whole well", "Shale", "Water"]
