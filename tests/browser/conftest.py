import pytest

from tests.machine import chromium, find_browser, need, serving

PROJECTOR, PHONE = (1280, 720), (390, 844)


@pytest.fixture(scope="session")
def browser():
    with chromium(need(find_browser(), "Chrome or Chromium")) as browser:
        yield browser


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    log = tmp_path_factory.mktemp("server") / "log"
    with serving(log) as (address, _):
        yield address, log


@pytest.fixture
def visit(browser, server):
    """Open an address in a fresh browser. The test fails on any error or outside request."""
    from playwright.sync_api import expect

    from tests.browser.lab import Lab

    (address, log), contexts, faults = server, [], []
    logged = len(log.read_text())
    expect.set_options(timeout=20_000)

    def note(request):
        if not request.url.startswith(("http://127.0.0.1:", "data:", "blob:", "file:", "about:")):
            faults.append(request.url)

    def open_page(where="", size=PROJECTOR, ready=".cyk-board table", **settings):
        viewport = {"width": size[0], "height": size[1]}
        contexts.append(browser.new_context(viewport=viewport, **settings))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", note)
        page.goto(where if "://" in where else f"{address}/{where}")
        page.wait_for_selector(ready, timeout=60_000)
        return Lab(page)

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
    assert "Traceback" not in log.read_text()[logged:], log.read_text()[logged:]
