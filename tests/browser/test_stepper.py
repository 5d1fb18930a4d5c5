import re

from playwright.sync_api import expect

from tests.browser.lab import ASTRONOMERS
from tests.examples import ODD_WORDS, odd_grammar


def test_astronomers_from_the_first_step_to_its_tree(visit):
    lab = visit(ASTRONOMERS)
    expect(lab.position).to_have_text("Step 1 of 18")
    lab.keys("ArrowRight", 15)
    expect(lab.text).to_contain_text("0.3 × 0.126 × 0.18 = 0.006804")
    for span, role in ((1, 5), "here"), ((1, 2), "left"), ((2, 5), "right"):
        expect(lab.cell(*span)).to_have_class(f"cyk-cell is-{role}")
    for k in 2, 3, 4:
        for part in (1, k), (k, 5):
            expect(lab.cell(*part)).to_have_attribute("data-badge", f"k={k}")
    expect(lab.page.locator(".cyk-grammar .is-on")).to_have_text("V NP 0.7")
    expect(lab.page.locator(".cyk-grammar .is-on")).to_be_in_viewport()
    expect(lab.page.locator(".cyk-post")).to_have_text(list("012345"))
    expect(lab.page.locator(".cyk-word.is-right")).to_have_count(3)
    expect(lab.page.locator(".cyk-code")).to_contain_text("i = 1, j = 5")
    expect(lab.cell(0, 5)).to_be_empty()
    lab.click("Next step", "Next step")
    expect(lab.text).to_contain_text(
        "2 trees. The best tree weighs 0.0036288. The total is 0.0063504."
    )
    tree = "(S (NP astronomers) (VP (V saw) (NP (NP stars) (PP (P with) (NP ears)))))"
    expect(lab.pane.get_by_role("img", name=tree)).to_be_visible()
    expect(lab.page.locator(".cyk-cell.is-tree")).to_have_count(9)

    lab.cell(1, 5).locator(".cyk-name").click()
    expect(lab.pane).to_contain_text(re.compile("kept.*0.009072.*lost.*0.006804"))
    lab.cell(3, 5).locator(".cyk-entry").click()
    expect(lab.pane).to_contain_text("Best tree for PP over [3,5]")
    expect(lab.page.locator(".cyk-cell.is-tree")).to_have_count(3)

    lab.page.get_by_text("Set another beside it").click()
    lab.shows("weight 0.0027216, 42.86% of the total")
    expect(lab.page.locator(".cyk-markup .marked")).to_have_count(2)
    lab.sentence("stars saw ears")
    expect(lab.page.locator(".cyk-markup .word text")).to_have_text(["stars", "saw", "ears"])


def test_an_uploaded_treebank_grammar(corpus, visit):
    lab = visit(ASTRONOMERS)
    lab.edit()
    with lab.new_script():
        lab.upload("atis.cfg", (corpus / "nltk" / "atis.cfg").read_bytes())
    lab.shows("5,517 rules")
    lab.sentence("is there a flight from memphis to los angeles .")
    lab.edit()
    lab.click("Next step")
    lab.keys("ArrowRight", 55)
    expect(lab.text).to_contain_text("Accepted, with 18 trees")
    expect(lab.page.locator(".cyk-board")).to_contain_text(re.compile(r"\+\d+ more"))


def test_keys_slider_sizes_and_play(visit):
    lab = visit(ASTRONOMERS)
    for key, step in ("End", 18), ("PageUp", 17), ("ArrowLeft", 16), ("Home", 1), ("PageDown", 2):
        lab.keys(key)
        expect(lab.position).to_have_text(f"Step {step} of 18")
    lab.page.get_by_role("slider", name="Step").fill("16")
    lab.click("rule", "Previous step", "Previous step")
    expect(lab.text).to_contain_text("so the cell keeps what it has")
    here = lab.position.inner_text()
    lab.click("cell")
    expect(lab.position).to_have_text("Step 16 of 18")
    lab.click("rule")
    expect(lab.position).to_have_text(here)
    lab.page.get_by_label("Sentence", exact=True).press("Home")
    expect(lab.position).to_have_text(here)

    lab.click("cell", "First step")
    lab.page.get_by_label("Speed").select_option(label="Fastest")
    lab.keys("Space")
    expect(lab.text).to_contain_text("Which entry will this cell keep?")
    expect(lab.button("Play")).to_be_visible()
    lab.click("0.006804")
    expect(lab.text).to_contain_text("Not yet.")
    expect(lab.text).not_to_contain_text("Only the larger")
    lab.click("0.009072")
    expect(lab.text).to_contain_text("Right. Only the larger")
    lab.menu("Options")
    with lab.new_script():
        lab.page.get_by_text("Stop for the lesson's notes").click()
    lab.keys("Escape")
    lab.click("First step", "Play")
    expect(lab.position).to_have_text("Step 17 of 17")


def test_a_step_does_not_wait_for_the_server(visit):
    lab = visit(ASTRONOMERS)
    position = lab.page.evaluate("""() => {
        document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
        return document.querySelector(".cyk-position").textContent;
    }""")
    assert position == "Step 2 of 18"


def test_modes_layouts_and_the_dataframe_keep_the_place(visit):
    lab = visit(ASTRONOMERS)
    lab.keys("ArrowRight", 15)
    expect(lab.pane).to_contain_text("Best tree for VP over [1,5]")
    with lab.new_script():
        lab.switch("Inside")
    expect(lab.cell(1, 5)).to_contain_text("VP 0.015876")
    lab.click("DataFrame")
    grid = lab.page.get_by_test_id("stDataFrame")
    expect(grid).to_contain_text("VP 0.015876")
    expect(grid).not_to_contain_text("0.0063504")
    lab.menu("Options")
    with lab.new_script():
        lab.page.get_by_text("Pyramid by length").click()
    expect(lab.text).to_contain_text("P[2,5]")
    expect(grid.locator("th").first).to_have_text("length")
    expect(lab.page.locator(".cyk-chart tfoot")).to_contain_text("astronomers")


def test_a_long_trace_opens_a_cell_at_a_time(visit):
    lab = visit(ASTRONOMERS)
    lab.lesson("baaba")
    lab.sentence("ab" * 20)
    lab.keys("End")
    lab.keys("ArrowLeft")
    with lab.new_script():  # by its text: finding a role among 820 cells takes seconds
        lab.page.locator(".cyk-told").get_by_text("Step inside this cell").click()
    expect(lab.player).to_have_attribute("data-step", re.compile(r"0-40\.\d+"))
    expect(lab.cell(0, 40)).to_be_in_viewport()
    lab.cell(0, 40).hover()
    lab.page.mouse.wheel(-9000, 0)
    expect(lab.cell(0, 1)).to_be_in_viewport()
    lab.edit()
    lab.page.locator(".st-key-sentence input").fill("ab" * 25)
    lab.keys("Enter")
    lab.shows("Stepping takes up to 40 words")


def test_errors_keep_the_text_and_edits_survive_other_pages(visit):
    lab = visit(ASTRONOMERS)
    lab.edit()
    lab.enter("Grammar", "S -> A B\nA  a | c\nB -> b [x", "Control+Enter")
    expect(lab.page.get_by_test_id("stAlert")).to_contain_text("line 2: This looks like a rule")
    expect(lab.page.locator("textarea")).to_have_value("S -> A B\nA  a | c\nB -> b [x")
    lab.enter("Grammar", "S->aSb|$", "Control+Enter")
    lab.shows("“$” was read as the empty string")
    lab.sentence("aabb")
    lab.go("Normal form")
    lab.shows("S → 'a' S 'b'")
    lab.go("Step through")
    expect(lab.page.locator("textarea")).to_have_value("S->aSb|$")
    lab.click("Last step")
    expect(lab.text).to_contain_text("Accepted, with 1 tree")
    lab.page.get_by_text("Change how it is read").click()
    with lab.new_script():
        lab.enter("Empty string", "none")
    lab.click("Last step")
    expect(lab.text).to_contain_text("Rejected")


def test_a_new_grammar_gets_a_sentence_and_a_draft_is_not_lost(visit):
    lab = visit(ASTRONOMERS)
    lab.lesson("A new grammar")
    with lab.new_script():
        lab.enter("Grammar", "S -> 'x' 'y'", "Control+Enter")
    expect(lab.page.get_by_label("Sentence", exact=True)).to_have_value("x y")
    lab.shows("1 nonterminal and 2 words")
    lab.page.locator("textarea").click()
    lab.keys("z")
    lab.reload()
    expect(lab.page.locator("textarea")).to_have_value("S -> 'x' 'y'z")


def test_a_rejection_offers_the_nearest_sentence(visit):
    lab = visit(ASTRONOMERS)
    lab.sentence("astronomers saw stras")
    lab.shows("Did you mean “stars”?")
    with lab.new_script():
        lab.click("Parse the nearest")
    expect(lab.page.get_by_label("Sentence", exact=True)).to_have_value("astronomers saw stars")


def test_text_stays_text(visit):
    lab = visit(ASTRONOMERS)
    lab.edit()
    with lab.new_script():
        lab.upload("odd.cfg", odd_grammar().to_text().encode("utf-16"))
    lab.sentence(" ".join(ODD_WORDS))
    lab.click("Last step")
    words = lab.page.locator(".cyk-word > span")
    expect(words).to_have_text(ODD_WORDS)
    for drawing in lab.pane, lab.page.locator(".cyk-markup"):
        expect(drawing.locator(".word text")).to_have_text(ODD_WORDS)
    lab.page.get_by_text("Change how it is read").click()
    lab.enter("Start symbol", "`*x*` :red[x] <b>")
    expect(lab.page.get_by_test_id("stAlert")).to_contain_text("“`*x*` :red[x] <b>” has no rules")
