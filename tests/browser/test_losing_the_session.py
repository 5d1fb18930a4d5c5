"""Homework outlives every way of losing a session: in a tab opened by a link, and in a frame."""

import re
import threading
from contextlib import ExitStack
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect

from cyk_core.lesson_files import links
from lessons import catalog
from tests.browser.lab import Lab
from tests.machine import free_port, serving

LINK = "practice?s=" + links.pack({"exercise": catalog.exercise_lesson("E1-easy-symbols-4")})
# As Community Cloud does: the app is in a frame, and the host's address follows what it is told.
HOST = """<!doctype html><body style="margin:0">
<iframe style="border:0;width:100vw;height:99vh"></iframe><script>
document.querySelector("iframe").src = "%s" + location.pathname + location.search;
addEventListener("message", ({ data }) => {
  const go = (address) => history.replaceState(null, "", address);
  if (data.type === "SET_QUERY_PARAM") go(location.pathname + data.queryParams);
  if (data.type === "SET_CURRENT_PAGE_NAME") go(`/${data.currentPageName}${location.search}`);
});</script>"""
# A laptop's lid: while it is shut, the socket is closed and no new one gets through.
LID = """window.WebSocket = class extends WebSocket {
  constructor(address, protocols) {
    super(address, protocols);
    window.socket = this;
    if (window.isShut) this.close();
  }
}"""


@pytest.fixture(scope="module")
def restartable(browser, tmp_path_factory):
    """A server under a base path, which drops a session as soon as its socket closes."""
    log, port = tmp_path_factory.mktemp("restartable") / "log", free_port()
    with ExitStack() as running:

        def restart(meanwhile=lambda: None):
            running.close()
            meanwhile()
            server = serving(log, port=port, base="cyk-practice", disconnected_session_ttl=0)
            return running.enter_context(server)[0]

        yield restart(), restart
    assert "Traceback" not in log.read_text(), log.read_text()


@pytest.fixture
def host(restartable):
    class Host(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            self.wfile.write((HOST % restartable[0]).encode())

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Host) as server:
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.mark.parametrize("is_framed", [False, True], ids=["by a link", "in a frame"])
def test_every_answer_is_still_there(browser, restartable, host, is_framed):
    app, restart = restartable
    site, errors, answers = host if is_framed else app, [], []
    expect.set_options(timeout=30_000)

    def lab_in(tab):
        frame = tab.wait_for_selector("iframe").content_frame() if is_framed else tab
        (lab := Lab(frame)).restored()
        return lab

    def field(lab, cell):
        return lab.page.locator(f"textarea[data-cell='{cell}']")

    def answer(lab):
        answers.append(f"X{len(answers)}")
        field(lab, len(answers) - 1).fill(answers[-1])

    def all_is_there(lab):
        for cell, text in enumerate(answers):
            expect(field(lab, cell)).to_have_value(text)
        expect(lab.cell(0, 1)).to_have_attribute("data-status", "unreadable")
        expect(field(lab, 0)).to_be_visible()

    def new_session(lab, lose):
        old = lab.page.evaluate("cykKeeper.visit")
        lose()
        lab.page.wait_for_function(
            "(old) => cykKeeper.visit !== old && cykKeeper.lastSave", arg=old
        )

    def shut_the_lid():
        lab.page.evaluate("window.isShut = true; socket.close()")
        answer(lab)  # which the server never hears of
        lab.page.wait_for_timeout(700)
        lab.page.evaluate("window.isShut = false")

    with browser.new_context() as context:
        context.add_init_script(LID)
        context.on("weberror", lambda error: errors.append(error.error))
        tab = context.new_page()
        tab.goto(f"{site}/{LINK}")
        answer(lab := lab_in(tab))
        lab.click("Check this cell", "Hint")
        lab.shows("Hint 1 of 3")

        new_session(lab, shut_the_lid)
        all_is_there(lab)
        new_session(lab, lambda: restart(meanwhile=lambda: answer(lab)))
        all_is_there(lab)

        answer(lab)
        lab.kept()
        tab.reload()
        all_is_there(lab := lab_in(tab))

        answer(lab)
        lab.kept()
        tab.close()
        tab = context.new_page()
        tab.goto(f"{site}/{LINK}")
        all_is_there(lab := lab_in(tab))
        field(lab, 0).click()
        lab.click("Hint")
        lab.shows("Hint 2 of 3")

        lab.click("Start afresh")
        expect(field(lab, 0)).to_have_value("")
        lab.page.get_by_role("link", name="Step through").click()
        lab.click("Next lesson")
        expect(tab).to_have_url(re.compile(f"^{site}/?[?]lesson=baaba"))
        lab.menu("Share")
        link = lab.page.get_by_test_id("stPopoverBody").locator("code").first.inner_text()
        assert link.partition("?s=")[0].rstrip("/") == app
    assert errors == []
