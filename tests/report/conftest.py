"""A headless Chromium, for pages that the tests write."""

import shutil
from contextlib import ExitStack, contextmanager

import pytest

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
WITHOUT_WEBGL = ["--disable-gpu", "--disable-3d-apis"]


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("no chromium on PATH to open the report in; on Debian, `apt-get install chromium`")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium, args=[*QUIET, *WITHOUT_WEBGL, "--no-first-run"])
        yield launched
        launched.close()


@contextmanager
def opened(browser, path, drawn=True, **context):
    """A console error, a dialog, or a request for anything but a page that is visited fails the test."""
    faults = []
    with browser.new_page(**{"viewport": {"width": 1366, "height": 768}, "offline": True} | context) as page:
        page.on("console", lambda message: message.type in ("error", "warning") and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("dialog", lambda dialog: (faults.append(f"dialog: {dialog.message}"), dialog.dismiss()))
        page.on("request", lambda request: is_visit(request) or faults.append(f"request: {request.url}"))
        page.goto(path.resolve().as_uri())
        if drawn:
            page.wait_for_selector("#undrawn", state="hidden")
        yield page
    assert not faults


@pytest.fixture
def visit(browser):
    """Open a file for one test. A report takes a second to open, so share its page where you can."""
    with ExitStack() as stack:
        yield lambda path, **options: stack.enter_context(opened(browser, path, **options))


def is_visit(request):
    return request.is_navigation_request() and request.url.startswith("file:")
