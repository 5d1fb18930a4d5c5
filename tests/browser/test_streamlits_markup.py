"""Our styles and scripts lean on Streamlit's inner markup. Does it still look as they expect?"""

import re

from playwright.sync_api import expect

from cyk_core import Grammar, parse
from cyk_core.player.chart_script import chart_script
from cyk_core.player.standalone import asset, javascript
from cyk_core.player.view import View
from lessons.widgets import own_asset
from tests.browser.lab import ASTRONOMERS
from tests.machine import ROOT

INNER = r"""\[data-testid=[^\]]+\]|\.st[A-Z]\w+|\.dvn-[\w-]+"""
# Some of it, such as the progress bar, is there only for a moment.
WATCH = """([css, more]) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    const rules = [...sheet.cssRules].flatMap((rule) => (rule.media ? [...rule.cssRules] : [rule]));
    const each = rules.flatMap((rule) => rule.selectorText.split(/,(?![^()]*\\))/));
    window.unseen = new Set([...each.map((text) => text.replace("::after", "").trim()), ...more]);
    window.look = () => unseen.forEach((it) => document.querySelector(it) && unseen.delete(it));
    new MutationObserver(look).observe(document.body, { childList: true, subtree: true });
    return unseen.size;
}"""
AS_IF_EMBEDDED = """() => {
    const list = document.body.classList;
    list.add("cyk-embedded"), look(), list.remove("cyk-embedded");
}"""


def test_no_other_file_leans_on_it():
    files = [p for name in ("lessons", "cyk_core") for p in (ROOT / name).rglob("*.*")]
    sources = (p for p in files if p.suffix in (".css", ".js", ".py", ".html"))
    leaning = {p.name for p in sources if re.search(INNER, p.read_text(encoding="utf-8"))}
    assert leaning == {"streamlit.css", "streamlit.js"}


def test_each_selector_still_matches(visit):
    lab, parts = visit(ASTRONOMERS), re.findall(INNER, own_asset("streamlit.css", "streamlit.js"))
    assert lab.page.evaluate(WATCH, [own_asset("streamlit.css"), parts]) > 50
    lab.click("DataFrame")
    expect(lab.page.locator(".st-key-frame canvas").first).to_be_visible()
    lab.page.evaluate("""() => {
        const player = document.querySelector(".cyk-player").classList;
        for (const [list, name] of [[player, "is-presenting"], [player, "shows-frame"]]) {
            list.toggle(name), look(), list.toggle(name);
        }
    }""")
    lab.click("Chart")
    lab.menu("Options")
    lab.shows("Kozen")
    lab.page.keyboard.press("Escape")
    lab.keys("End")
    lab.shows("The sentence has 2 trees")
    for page in "Flagged", "Unary chains", "Normal form", "Inside-outside", "Practice":
        lab.go(page)
        if page == "Flagged":
            lab.edit()
            lab.shows("Read as")
            lab.edit()
        if page == "Normal form":
            lab.click("Last step")
            lab.shows("A tree both ways")
    lab.go("Teach")
    lab.shows("At the start")
    lab.page.evaluate(AS_IF_EMBEDDED)
    lab.go("Step through")
    lab.page.set_viewport_size({"width": 390, "height": 844})
    lab.page.get_by_test_id("stExpandSidebarButton").click()
    expect(lab.page.get_by_test_id("stSidebarNavLink").first).to_be_in_viewport()
    lab.page.set_viewport_size({"width": 1280, "height": 720})
    lab.edit()
    lab.enter("Grammar", "S -> A B\nA  a | c\nB -> b [x", "Control+Enter")
    lab.shows("line 2")
    lab.enter("Grammar", "S -> S S | S S S | a | $", "Control+Enter")
    lab.shows("Read it that way")
    lab.enter("Sentence", "a " * 149 + "a")  # long enough for a progress bar on any machine
    lab.page.wait_for_function("!unseen.has('[data-testid=\"stProgress\"]')")
    lab.page.evaluate("cykKeeper.hide(true), look(), cykKeeper.hide(false)")
    lab.enter("Sentence", "a")
    lab.settle()
    assert lab.page.evaluate("[...unseen]") == []


OVERTAKEN = """async ([source, html, data]) => {
    const blob = new Blob([source], { type: "text/javascript" });
    const module = await import(URL.createObjectURL(blob));
    document.body.innerHTML = html;
    const cleanUp = module.default({ data, parentElement: document.body, setStateValue() {} });
    const root = document.querySelector(".cyk-player");
    cleanUp();
    const kept = root.dataset.script;
    root.remove();
    cleanUp();
    return [kept, root.dataset.script ?? "gone"];
}"""


def test_the_player_outlives_the_clean_up_of_a_call_that_was_overtaken(visit):
    script = chart_script(parse(Grammar.from_text("S -> 'a'"), "a"), View()).to_json()
    data = {"id": "it", "script": script, "step": "", "turns": {}, "ask": "", "answer": {}}
    source = f"{javascript()}\n{own_asset('streamlit.js', 'dataframe.js', 'host.js')}"
    page = visit("_stcore/health", ready="body").page
    assert page.evaluate(OVERTAKEN, [source, str(asset("player.html")), data]) == ["it", "gone"]


REMOUNTED = """async ([source, html, data]) => {
    const blob = new Blob([source], { type: "text/javascript" });
    const module = await import(URL.createObjectURL(blob));
    return [1, 2].map(() => {
        document.body.innerHTML = html;
        module.default({ data, parentElement: document.body, setStateValue() {} });
        return document.querySelector(".cyk-text").textContent.includes("Look here");
    });
}"""


def test_a_reply_that_finds_a_new_player_is_shown_once(visit):
    script = chart_script(parse(Grammar.from_text("S -> 'a'"), "a"), View(predict=True)).to_json()
    turns = {"reply": {"id": "1", "step": "0-1?", "status": "hint", "message": "Look here"}}
    data = {"id": "it", "script": script, "step": "0-1?", "turns": turns, "ask": "", "answer": {}}
    source = f"{javascript()}\n{own_asset('streamlit.js', 'dataframe.js', 'host.js')}"
    page = visit("_stcore/health", ready="body").page
    assert page.evaluate(REMOUNTED, [source, str(asset("player.html")), data]) == [True, False]
