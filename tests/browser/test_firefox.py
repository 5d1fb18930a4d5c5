"""A lesson and an exported page in Firefox. Playwright cannot drive a stock one, so this speaks
WebDriver BiDi to it."""

import itertools
import json
import shutil
import subprocess
import time
from contextlib import ExitStack

import pytest
from websockets.sync.client import connect

from tests.examples import path
from tests.machine import free_port, need

PREFERENCES = 'user_pref("network.dns.disabled", true);\nuser_pref("network.proxy.type", 0);\n'
RIGHT, END = "\ue014", "\ue010"
POSITION = "document.querySelector('.cyk-position')"
# By how many pixels the position's text is wider than its box.
CLIPPED = f"""(() => {{
    const range = new Range();
    range.selectNodeContents({POSITION});
    return range.getBoundingClientRect().width - {POSITION}.getBoundingClientRect().width;
}})()"""


def eventually(look, wanted):
    for _ in range(400):
        if (seen := look()) == wanted:
            return
        time.sleep(0.1)
    assert seen == wanted


class Firefox:
    def __init__(self, socket):
        self.socket, self.numbers = socket, itertools.count()
        self.send("session.new", capabilities={})
        self.tab = self.send("browsingContext.getTree")["contexts"][0]["context"]
        size = {"width": 1280, "height": 720}
        self.send("browsingContext.setViewport", context=self.tab, viewport=size)

    def send(self, method, **params):
        number = next(self.numbers)
        self.socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (answer := json.loads(self.socket.recv(60))).get("id") != number:
            pass
        assert answer["type"] == "success", answer
        return answer["result"]

    def open(self, url):
        self.send("browsingContext.navigate", context=self.tab, url=url, wait="complete")

    def value(self, expression):
        target = {"context": self.tab}
        done = self.send("script.evaluate", expression=expression, target=target, awaitPromise=True)
        return done.get("result", {}).get("value")

    def press(self, keys):
        moves = [{"type": move, "value": key} for key in keys for move in ("keyDown", "keyUp")]
        keyboard = {"type": "key", "id": "keys", "actions": moves}
        self.send("input.performActions", context=self.tab, actions=[keyboard])

    def stands_at(self, position):
        eventually(lambda: self.value(f"{POSITION}?.textContent"), position)

    def shows(self, part, text):
        seen = f"document.querySelector('.cyk-{part}').textContent.includes({text!r})"
        eventually(lambda: self.value(seen), True)


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    program = need(shutil.which("firefox-esr") or shutil.which("firefox"), "Firefox")
    profile, port = tmp_path_factory.mktemp("firefox"), free_port()
    (profile / "user.js").write_text(PREFERENCES)
    command = [program, "--headless", "--profile", profile, f"--remote-debugging-port={port}"]
    with ExitStack() as running, open(profile / "log", "w") as log:
        process = running.enter_context(subprocess.Popen(command, stdout=log, stderr=log))
        running.callback(process.terminate)
        eventually(lambda: "BiDi listening" in (profile / "log").read_text(), True)
        yield Firefox(running.enter_context(connect(f"ws://127.0.0.1:{port}/session", proxy=None)))


def test_a_lesson_steps_and_keeps_its_place(firefox, server):
    firefox.open(f"{server[0]}/?lesson=astronomers")
    firefox.stands_at("Step 1 of 18")
    firefox.press(RIGHT * 2)
    firefox.shows("pane", "over [1,2]")
    firefox.value("cykKeeper.queue")
    firefox.open(f"{server[0]}/?lesson=astronomers")
    firefox.stands_at("Step 3 of 18")
    firefox.press(END)
    firefox.shows("pane", "0.0036288")


@pytest.mark.slow
def test_an_exported_page_steps_and_its_position_is_whole(firefox, cyk, tmp_path):
    cyk("export", path("baaba"), "baababaab", "--by", "rule", "-o", tmp_path / "page.html")
    firefox.open((tmp_path / "page.html").as_uri())
    eventually(lambda: firefox.value(f"{POSITION}.textContent.startsWith('Step 1 of')"), True)
    last = firefox.value(f"{POSITION}.textContent").split()[-1]
    firefox.press(END)
    firefox.stands_at(f"Step {last} of {last}")
    assert len(last) == 3 and firefox.value(CLIPPED) <= 0
