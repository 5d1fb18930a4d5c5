"""Links, files, the offline page and notebooks."""

import re

import pytest
from playwright.sync_api import expect

from cyk_core.lesson_files import links
from cyk_core.lesson_files.lesson import Lesson
from tests.browser.lab import ASTRONOMERS
from tests.examples import ODD_WORDS, odd_grammar, path
from tests.machine import ROOT

KEPT = ROOT / "tests" / "lesson_files" / "kept"


def test_a_link_opens_the_same_step_in_a_fresh_browser(visit):
    lab = visit("flagged")
    lab.sentence("astronomers $ saw stars")
    with lab.new_script():
        lab.enter("Ratio", "0.3")
    lab.click("rule", "Last step", "Previous step", "Previous step", "Previous step")
    expect(lab.pane).to_contain_text("over [0,3]")
    position, text = lab.position.inner_text(), lab.text.text_content()
    lab.menu("Share")
    other = visit(lab.page.get_by_test_id("stPopoverBody").locator("code").first.inner_text())
    lab.reload()
    for reader in other, lab:
        expect(reader.page).to_have_title("Flagged · CYK Lab")
        expect(reader.position).to_have_text(position)
        expect(reader.text).to_have_text(text)
        expect(reader.page.get_by_label("Ratio", exact=True)).to_have_value("0.3")


def test_a_reload_keeps_the_edits_of_other_pages_and_others_do_not_see_them(visit):
    lab = visit(ASTRONOMERS)
    lab.sentence("stars saw ears")
    lab.go("Unary chains")
    expect(lab.page).to_have_url(re.compile(r"unary-chains\?lesson=a-chain-matters$"))
    lab.reload()
    lab.go("Step through")
    expect(lab.page.get_by_label("Sentence", exact=True)).to_have_value("stars saw ears")
    expect(visit(ASTRONOMERS).page.get_by_label("Sentence", exact=True)).to_have_value(
        re.compile("^astronomers")
    )


def test_a_kept_link_a_kept_lesson_and_a_damaged_link(visit):
    token = (KEPT / "link-1.txt").read_text().strip()
    uploader = visit(ASTRONOMERS)
    uploader.edit()
    uploader.upload("kept.toml", (KEPT / "lesson-1.toml").read_bytes())
    for lab in visit(f"flagged?s={token}"), uploader:
        expect(lab.player).to_have_attribute("data-step", "0-3.2")
        expect(lab.text).to_contain_text("[a a] + [a]")
        expect(lab.cell(1, 3)).to_contain_text("P[2,3]S⚑ 0.036")
    visit(f"?s={token[:-20]}").shows("This link is damaged")


def test_saving_the_screen_and_exporting(visit):
    lab = visit(ASTRONOMERS)
    lab.keys("ArrowRight", 2)
    expect(lab.pane).to_contain_text("over [1,2]")
    lab.page.get_by_text("Export", exact=True).click()
    assert b"NP 0.18" not in lab.download(lab.button("CSV").first)
    assert b"S 0.0036288" in lab.download(lab.button("CSV").last)
    for picture in lab.button("PNG").nth(1), lab.button("PNG").last:  # The chart, and the tree.
        assert lab.download(picture).startswith(b"\x89PNG")
    assert lab.download(lab.button("Offline page")).startswith(b"<!doctype html>")
    lab.menu("Share")
    assert b'step = "1-2"' in lab.download(lab.button("Save as a lesson file"))
    assert b"%start S" in lab.download(lab.button("NLTK"))
    assert b"<left>S</left>" in lab.download(lab.button("JFLAP"))
    lab.shows("Renamed nonterminals: ")


def test_a_refused_download_says_why(visit):
    lesson = Lesson("Wide", "".join(f"N{n} -> N{n + 1} | 'a'\n" for n in range(30)), ("a",))
    lab = visit(f"?s={links.pack({'wide': lesson})}")
    lab.menu("Share")
    lab.click("JFLAP")
    expect(lab.page.get_by_test_id("stAlert")).to_contain_text("26 nonterminals at most")


@pytest.mark.parametrize(
    ("name", "sentence", "options", "verdict"),
    [
        ("astronomers", "astronomers saw stars with ears", [], "0.0036288"),
        ("rna-flagged", "d s s $ d s s d s s d", ["--flag-ratio", "0.5"], "5.98554e-7"),
        ("unary-chains", "w0 w1 w2", ["--max-chain", "2"], "The total is 604"),
    ],
)
def test_the_exported_page_steps_with_the_network_off(
    visit, cyk, tmp_path, name, sentence, options, verdict
):
    cyk("export", path(name), sentence, *options, "-o", tmp_path / "demo.html")
    lab = visit((tmp_path / "demo.html").as_uri(), offline=True)
    lab.click("rule", "Next step")
    expect(lab.position).to_contain_text("Step 2 of")
    lab.keys("End")
    expect(lab.text).to_contain_text(verdict)
    lab.keys("ArrowLeft", name == "unary-chains")  # from the count to the verdict
    expect(lab.pane.locator(".word text")).to_have_text(sentence.replace("$", "").split())
    lab.cell(0, 1).click()
    expect(lab.pane).to_contain_text("[0,1]")


def test_odd_words_stay_text_in_the_exported_page(visit, cyk, write, tmp_path):
    cyk("export", write(odd_grammar().to_text()), " ".join(ODD_WORDS), "-o", tmp_path / "odd.html")
    lab = visit((tmp_path / "odd.html").as_uri(), offline=True)
    lab.keys("End")
    expect(lab.pane.locator(".word text")).to_have_text(ODD_WORDS)


def test_a_notebook(visit, tmp_path):
    import nbformat
    from nbclient import NotebookClient

    setup = "from cyk_core import *\ng = Grammar.from_text('S -> S S [0.4] | a [0.6]')\n"
    sources = setup + "parse(g, 'a a')", "parse(g, 'a a').best", "trace(g, 'a a')"
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    NotebookClient(notebook, timeout=120, resources={"metadata": {"path": str(ROOT)}}).execute()
    result, tree, trace = (cell.outputs[-1]["data"] for cell in notebook.cells)
    assert "<td>S 0.144</td>" in result["text/html"]
    assert "<svg" in tree["image/svg+xml"]
    (tmp_path / "cell.html").write_text(
        f"<meta charset=utf-8>{trace['text/html']}", encoding="utf-8"
    )
    page = visit((tmp_path / "cell.html").as_uri(), ready="iframe").page
    frame, chart = page.frame_locator("iframe"), page.get_by_text("S 0.144", exact=True)
    expect(frame.locator(".cyk-position")).to_have_text("Step 1 of 5")
    frame.get_by_role("button", name="Last step").click()
    expect(frame.locator(".cyk-text")).to_contain_text("0.144")
    expect(chart).to_be_hidden()
    # As Jupyter does to a notebook that is not trusted.
    page.evaluate("document.querySelectorAll('iframe, style, script').forEach((e) => e.remove())")
    expect(chart).to_be_visible()
    expect(page.get_by_text("not trusted")).to_be_visible()
