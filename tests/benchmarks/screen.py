"""In the browser. Each time runs from the event to the end of the frame that shows its effect."""

import sys
import tempfile
from itertools import product
from pathlib import Path
from statistics import median, quantiles

from tests.benchmarks.timing import beside, report
from tests.browser.lab import Lab
from tests.machine import chromium, find_browser, serving

REPEATS = 25
MEASURE = """async ([action, selector, property]) => {
    const read = () => {
        const element = document.querySelector(selector);
        return element.getAttribute(property) ?? element.textContent;
    };
    const frame = () => new Promise(requestAnimationFrame);
    await frame();
    const before = read(), began = performance.now();
    const key = (target, key) => ["keydown", "keypress", "keyup"].forEach((type) =>
        target.dispatchEvent(new KeyboardEvent(type, { key, keyCode: 13, bubbles: true })));
    if (action === "step") key(document.body, "ArrowRight");
    if (action === "enter") key(document.activeElement, "Enter");
    if (action === "click") document.querySelector(".stButton button").click();
    while (read() === before && performance.now() - began < 20000) await frame();
    await new Promise((painted) => {
        const channel = new MessageChannel();
        channel.port1.onmessage = painted;
        channel.port2.postMessage(0);
    });
    return (performance.now() - began) / 1000;
}"""


def peer(port):
    script = Path(__file__).with_name("peer_app.py")
    flags = ["--server.headless=true", "--server.address=127.0.0.1", f"--server.port={port}"]
    return [
        sys.executable,
        "-m",
        "streamlit",
        "run",
        script,
        *flags,
    ]  # with this project's settings


def measure(page, action, selector, attribute="", prepare=lambda n: None):
    times = []
    for n in range(REPEATS):
        prepare(n)
        page.wait_for_timeout(350)
        times.append(page.evaluate(MEASURE, [action, selector, attribute or "none"]))
    return times


def run(_inputs):
    if not (browser_path := find_browser()):
        print("  skipped: no Chrome or Chromium was found")
        return
    with (
        tempfile.TemporaryDirectory() as logs,
        serving(Path(logs) / "ours") as (ours, _),
        serving(Path(logs) / "theirs", peer) as (theirs, _),
        chromium(browser_path) as browser,
    ):
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        steps(page, ours, theirs, "astronomers saw stars" + " with ears" * 2)
        steps(page, ours, theirs, "astronomers saw stars" + " with ears" * 18 + " saw")
        changed_sentences(page, ours, theirs)


def steps(page, ours, theirs, sentence):
    n = len(sentence.split())
    page.goto(f"{theirs}/?n={n}")
    page.wait_for_selector("[data-testid=stText]")
    slow = median(measure(page, "click", "[data-testid=stText]"))
    page.goto(ours)
    lab = Lab(page)
    page.wait_for_selector(".cyk-chart")
    lab.sentence(sentence)
    lab.click("Last step")
    lab.keys("ArrowLeft", REPEATS + 1)
    times = measure(page, "step", ".cyk-position")
    middle, high = median(times) * 1000, quantiles(times, n=20)[-1] * 1000
    figures = f"median {middle:.1f} ms, 95% within {high:.1f} ms"
    report(f"One step, {n} words", f"{figures} (target 16)", median(times) < 0.016)
    beside(f"One step, {n} words", median(times), "a fragment", slow, 5)
    if n == 7:
        lab.sentence("telescopes saw ears with stars with astronomers")
        lab.click("First step")
        follow = median(page.evaluate(MEASURE, ["step", ".cyk-pane", "none"]) for _ in range(7))
        report("The tree, after a step", f"{follow * 1000:.0f} ms (target 300)", follow < 0.3)


def changed_sentences(page, ours, theirs):
    """Each sentence is new to the server, so nothing is found ready."""
    nouns = "astronomers", "stars", "ears", "telescopes"
    sentences = [f"{a} saw {b} with {c}" for a, b, c in product(nouns[1:], nouns, nouns)]

    def prepare(n):
        page.get_by_label("Sentence", exact=True).fill(sentences[n])

    page.goto(theirs)
    empty = median(measure(page, "enter", "[data-testid=stText]", prepare=prepare))
    page.goto(ours)
    page.wait_for_selector(".cyk-chart")
    ready = median(measure(page, "enter", ".cyk-player", "data-script", prepare))
    figures = f"{ready * 1000:.0f} ms; an empty rerun {empty * 1000:.0f} ms (target 300 more)"
    report("A changed sentence", figures, ready - empty < 0.3)
