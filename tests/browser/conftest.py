from collections import defaultdict

import pytest

from tests.machine import chromium, find_browser, need, serving

PROJECTOR, PHONE = (1280, 720), (390, 844)


@pytest.fixture(scope="session")
def browser():
    path = find_browser("chromium-headless-shell")  # the same engine, and a fifth quicker
    with chromium(need(path, "Chrome or Chromium")) as browser:
        yield browser


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    log = tmp_path_factory.mktemp("server") / "log"
    with serving(log) as (address, _):
        yield address, log


class Tabs:
    """Each has a browser context of its own. A new one takes three times as long to load the app
    as a used one, so they are cleared of all that a page can store, and used again."""

    def __init__(self, browser, origin):
        self.browser, self.origin, self.spare = browser, origin, defaultdict(list)

    def take(self, size, color_scheme="light", reduced_motion="no-preference", **settings):
        kind = tuple(settings.items())
        spare = self.spare[kind]
        page = spare.pop() if spare else self.browser.new_context(**settings).new_page()
        page.set_viewport_size({"width": size[0], "height": size[1]})
        page.emulate_media(color_scheme=color_scheme, reduced_motion=reduced_motion)
        return kind, page

    def give_back(self, kind, page):
        if page.is_closed() or not page.url.startswith(self.origin):
            page.context.close()
            return
        page.evaluate("try { sessionStorage.clear() } catch {}")
        page.goto("about:blank")
        page.mouse.move(0, 0)
        devtools = page.context.new_cdp_session(page)
        devtools.send("Storage.clearDataForOrigin", {"origin": self.origin, "storageTypes": "all"})
        devtools.send("Page.resetNavigationHistory")
        devtools.detach()
        self.spare[kind].append(page)


@pytest.fixture(scope="session")
def tabs(browser, server):
    return Tabs(browser, server[0])


@pytest.fixture
def visit(tabs, server):
    """Open an address as a new visitor. The test fails on any error or outside request."""
    from playwright.sync_api import expect

    from tests.browser.lab import Lab

    (address, log), taken, faults = server, [], []
    logged = len(log.read_text())
    expect.set_options(timeout=20_000)

    def note_request(request):
        if not request.url.startswith(("http://127.0.0.1:", "data:", "blob:", "file:", "about:")):
            faults.append(request.url)

    def note_error(error):
        faults.append(str(error))

    def open_page(where="", size=PROJECTOR, ready=".cyk-board :is(table, svg)", **settings):
        taken.append(tabs.take(size, **settings))
        page = taken[-1][1]
        page.on("pageerror", note_error)
        page.on("request", note_request)
        if ready:
            page.goto(where if "://" in where else f"{address}/{where}")
            page.wait_for_selector(ready, timeout=60_000)
        return Lab(page)

    open_page.address = address
    yield open_page
    for kind, page in taken:
        page.remove_listener("pageerror", note_error)
        page.remove_listener("request", note_request)
        tabs.give_back(kind, page)
    assert faults == []
    assert "Traceback" not in log.read_text()[logged:], log.read_text()[logged:]
