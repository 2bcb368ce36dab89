"""How soon the page of `shalysat edit` can be used, and how soon it follows a drag. It needs Chromium on PATH."""

import shutil
import signal
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.cases import Row
from benchmarks.workbench import HERE, Workbench

_STARTS, _MOVES = 3, 10
_IDLE = "body[aria-busy=false] [data-handle=water] circle"
# From the pointer's event to the end of the first frame that holds the server's answer to it.
_STOPWATCH = """(event) => {
  window.redrawn = new Promise((done) => addEventListener(event, ({ timeStamp }) => {
    const watch = new MutationObserver(() => {
      if (document.body.ariaBusy === "true") return;
      watch.disconnect();
      requestAnimationFrame(() => setTimeout(() => done(performance.now() - timeStamp)));
    });
    watch.observe(document.body, { attributeFilter: ["aria-busy"] });
  }, { once: true, capture: true }));
}"""


def edit(bench: Workbench) -> Iterator[Row]:
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium") or shutil.which("chromium-browser")
        )
        for name, flags in (("with a config", ["-c", HERE / "config.yaml"]), ("quick look", [])):
            starts, drags = zip(*(_session(browser, bench, flags) for _ in range(_STARTS)), strict=True)
            start, drag = statistics.median(starts), statistics.median(each for times in drags for each in times[:-1])
            moved = f"from a drag; all models {statistics.median(times[-1] for times in drags):.0f} ms after release"
            yield Row(f"`edit`, {name}: page usable", "from the command", f"{start:.1f} s", "at most 3 s", start <= 3)
            yield Row(f"`edit`, {name}: redrawn", moved, f"{drag:.0f} ms", "at most 200 ms", drag <= 200)


def _session(browser, bench: Workbench, flags: list[object]) -> tuple[float, list[float]]:
    """Seconds until all is drawn, and milliseconds for each move of the water line and for its release."""
    command = [Path(sys.executable).with_name("shalysat"), "edit", bench.well, *flags, "--no-browser"]
    with browser.new_page(viewport={"width": 1440, "height": 860}) as page:
        started = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
            try:
                page.goto(server.stdout.readline().strip())
                page.wait_for_selector(_IDLE, state="attached")
                page.evaluate("() => new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
                return time.perf_counter() - started, _drags(page)
            finally:
                server.send_signal(signal.SIGINT)


def _drags(page) -> list[float]:
    """With the whole well in view."""
    page.select_option("#zone", "")
    page.wait_for_selector(_IDLE, state="attached")
    page.click("#zoom-reset")
    knob = page.locator("[data-handle=water] circle").bounding_box()
    page.mouse.move(knob["x"], knob["y"])
    page.mouse.down()
    times = []
    for move in range(1, _MOVES + 1):
        page.evaluate(_STOPWATCH, "pointermove")
        page.mouse.move(knob["x"] + 4 * move, knob["y"])
        times.append(page.evaluate("window.redrawn"))
    page.evaluate(_STOPWATCH, "pointerup")
    page.mouse.up()
    return [*times, page.evaluate("window.redrawn")]
