"""In the browser. Each time runs from the event to the end of the frame that shows its effect."""

import sys
import tempfile
from itertools import product
from pathlib import Path
from statistics import median, quantiles

from tests.benchmarks.timing import beside, report
from tests.browser.lab import ASTRONOMERS, Lab
from tests.machine import chromium, find_browser, serving

REPEATS, VISITS = 25, 11
DEFAULTS = ["--runner.postScriptGC=true"]  # the one setting of ours that bears on speed
MEASURE = """async ([action, watched]) => {
    const read = ([selector, attribute]) => {
        const element = document.querySelector(selector);
        return attribute ? element.getAttribute(attribute) : element.textContent;
    };
    const frame = () => new Promise(requestAnimationFrame);
    await frame();
    const before = watched.map(read), began = performance.now();
    const key = (target, key) => ["keydown", "keypress", "keyup"].forEach((type) =>
        target.dispatchEvent(new KeyboardEvent(type, { key, keyCode: 13, bubbles: true })));
    if (action === "step") key(document.body, "ArrowRight");
    if (action === "enter") key(document.activeElement, "Enter");
    if (action === "click") document.querySelector(".stButton button").click();
    while (watched.some((place, n) => read(place) === before[n])) {
        if (performance.now() - began > 20000) throw new Error("nothing changed");
        await frame();
    }
    await new Promise((painted) => {
        const channel = new MessageChannel();
        channel.port1.onmessage = painted;
        channel.port2.postMessage(0);
    });
    return (performance.now() - began) / 1000;
}"""
# st.dataframe draws on a canvas. This notes the largest value drawn, which rises with each step.
WATCH_CANVAS = """{
    const { fillText } = CanvasRenderingContext2D.prototype;
    let largest = 0;
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
        const value = text.startsWith("NP 0.") ? Number(text.slice(5)) : 0;
        if (value > largest) document.body.dataset.drawn = largest = value;
        return fillText.call(this, text, ...rest);
    };
}"""
WATCH_FOR = """(selector) => {
    const look = () => document.querySelector(selector)
        ? setTimeout(() => { window.shownAt = performance.now(); })
        : requestAnimationFrame(look);
    look();
}"""
TEXT, CANVAS = ["[data-testid=stText]"], ["body", "data-drawn"]


def peer(port, *settings):
    """Started in this project's folder, it has the app's own Streamlit settings."""
    script = Path(__file__).with_name("peer_app.py")
    flags = ["--server.headless=true", "--server.address=127.0.0.1", f"--server.port={port}"]
    return [sys.executable, "-m", "streamlit", "run", script, *flags, *settings]


def measure(page, action, *watched):
    page.wait_for_timeout(350)
    return page.evaluate(MEASURE, [action, watched])


def run(_inputs):
    if not (browser_path := find_browser()):
        print("  skipped: no Chrome or Chromium was found")
        return
    with (
        tempfile.TemporaryDirectory() as logs,
        serving(Path(logs) / "ours") as (ours, _),
        serving(Path(logs) / "tuned", peer) as (tuned, _),
        serving(Path(logs) / "plain", lambda port: peer(port, *DEFAULTS)) as (plain, _),
        chromium(browser_path) as browser,
    ):
        first_visits(browser, ours, tuned)
        ours = f"{ours}/{ASTRONOMERS}"
        pages = [browser.new_page(viewport={"width": 1280, "height": 720}) for _ in range(3)]
        for page in pages[1:]:
            page.add_init_script(WATCH_CANVAS)
        for tail in " with ears" * 2, " with ears" * 18 + " saw":
            steps(pages, (ours, tuned, plain), "astronomers saw stars" + tail)
        questions(pages[0], ours)
        trees(pages[0], ours)
        changed_sentences(pages[:2], (ours, tuned))


def first_visits(browser, ours, tuned):
    """By a browser with nothing cached or stored, to a server that has had one visitor."""

    def visit(address, selector):
        with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
            page = context.new_page()
            page.add_init_script(f"({WATCH_FOR})({selector!r})")
            page.goto(address)
            return page.wait_for_function("window.shownAt").json_value() / 1000

    both = (ours, ".cyk-player[data-step] .cyk-chart"), (f"{tuned}/?empty", TEXT[0])
    turns = [[visit(*each) for each in both] for _ in range(1 + VISITS)][1:]
    ready, empty = map(median, zip(*turns, strict=True))
    numbers = f"{ready:.2f} s; an empty page {empty:.2f} s (target 0.5 more)"
    report("A first visit", numbers, ready - empty <= 0.5)


def steps(pages, addresses, sentence):
    """The player and the two fragments take turns, on the steps that fill the longest spans."""
    n, lab = len(sentence.split()), Lab(pages[0])
    for page, address in zip(pages[1:], addresses[1:], strict=True):
        page.goto(f"{address}/?n={n}")
        page.wait_for_selector("body[data-drawn]", state="attached")
    lab.page.goto(addresses[0])
    lab.sentence(sentence)
    lab.click("Last step")
    lab.keys("ArrowLeft", REPEATS + 1)
    times, tuned, plain = [], [], []
    for _ in range(REPEATS):
        times.append(measure(lab.page, "step", [".cyk-position"]))
        tuned.append(measure(pages[1], "click", TEXT, CANVAS))
        plain.append(measure(pages[2], "click", TEXT, CANVAS))
    name, middle, high = f"One step, {n} words", median(times), quantiles(times, n=20)[-1]
    numbers = f"median {middle * 1000:.1f} ms, 95% within {high * 1000:.1f} ms (target 16)"
    report(name, numbers, middle < 0.016)
    beside(name, middle, "a fragment with Streamlit's defaults", median(plain), 5)
    beside(name, middle, "a fragment with the app's settings", median(tuned), 5)


def questions(page, ours):
    """With Predict on, every other step is a question. At 12 words, each lights all its splits."""
    lab = Lab(page)
    page.goto(ours)
    lab.sentence("astronomers saw stars" + " with ears" * 4 + " saw")
    with lab.new_script():
        lab.click("Predict")
    lab.click("Last step")
    lab.keys("ArrowLeft", REPEATS + 3)
    middle = median(measure(page, "step", [".cyk-position"]) for _ in range(REPEATS))
    report("One step, 12 words, Predict", f"{middle * 1000:.1f} ms (target 16)", middle < 0.016)
    with lab.new_script():
        lab.click("Predict")


def trees(page, ours):
    page.goto(ours)
    Lab(page).sentence("telescopes saw ears with stars with astronomers")
    follow = median(measure(page, "step", [".cyk-pane"]) for _ in range(7))
    report("The tree, after a step", f"{follow * 1000:.0f} ms (target 300)", follow < 0.3)


def changed_sentences(pages, addresses):
    """Each sentence is new to the server, so nothing is found ready."""
    nouns = "astronomers", "stars", "ears", "telescopes"
    sentences = [f"{a} saw {b} with {c}" for a, b, c in product(nouns[1:], nouns, nouns)]

    def change(page, sentence, watched):
        page.get_by_label("Sentence", exact=True).fill(sentence)
        return measure(page, "enter", watched)

    for page, address in zip(pages, addresses, strict=True):
        page.goto(address)
    pages[0].wait_for_selector(".cyk-chart")
    turns = [
        (change(pages[0], s, [".cyk-player", "data-script"]), change(pages[1], s, TEXT))
        for s in sentences[:REPEATS]
    ]
    ready, empty = map(median, zip(*turns, strict=True))
    numbers = f"{ready * 1000:.0f} ms; an empty rerun {empty * 1000:.0f} ms (target 300 more)"
    report("A changed sentence", numbers, ready - empty < 0.3)
