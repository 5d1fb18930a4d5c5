"""From pasted trees to a score, and a student's own parser."""

import json
import re

from playwright.sync_api import expect

from lessons.panels.scoring import FIELDS
from tests.browser.lab import ASTRONOMERS
from tests.practice.student import cky
from tests.practice.test_program_check import LONG
from tests.treebank.forests import GOLD, GUESS, OWLS


def paste(lab, label, text):
    with lab.new_script():
        lab.enter(label, text, "Control+Enter")


def test_from_pasted_trees_to_a_score_and_the_chart_behind_it(visit):
    lab = visit("treebank")
    lab.edit()
    lab.enter("Treebank", broken := OWLS + GUESS[:-1], "Control+Enter")
    lab.shows("line 6: The tree that starts here lacks 1 closing bracket")
    expect(lab.page.get_by_label("Treebank", exact=True)).to_have_value(broken)
    lab.enter("Treebank", OWLS + GUESS, "Control+Enter")
    lab.shows("Read as 14 rules in a treebank of 5 trees")
    lab.edit()
    lab.step_to("uses the rule VP → V NP.")
    expect(lab.page.locator(".cyk-stage .is-here")).to_have_text("VP")
    expect(lab.page.locator(".cyk-counts .is-on td")).to_have_text(["VP → V NP", "1", ""])
    lab.step_to("P(NP → Adj N) = 2 ÷ 9 = 0.2222")

    paste(lab, FIELDS["gold"], GOLD)
    lab.click("Last step")
    expect(lab.text).to_contain_text("Recall = 6 matched ÷ 7 gold = 0.8571")
    expect(lab.page.locator(".cyk-stage .node.matched")).to_have_count(12)
    expect(lab.page.locator(".cyk-stage .node.missed")).to_have_text("NP")
    lab.settle()
    lab.page.locator(".dvn-scroller").click(position={"x": 16, "y": 52})
    lab.arrives_at("test-sentence")
    expect(lab.text).to_contain_text("cannot be built: the grammar has no NP → NP PP")
    expect(lab.page.locator("td[data-gold]")).to_have_count(7)
    lab.click("Back to Treebank")

    lab.arrives_at("mine:")
    paste(lab, FIELDS["guesses"], GOLD)
    lab.shows("and 1 exactly")
    lab.enter(FIELDS["guesses"], GOLD.replace("mice", "rats"), "Control+Enter")
    lab.shows("word 3 is “mice” in the gold tree, but “rats” in the guess")
    lab.reload()
    expect(lab.page.get_by_label(FIELDS["gold"], exact=True)).to_have_value(GOLD)


def test_parents_mend_the_attachment_and_the_grammar_goes_on_to_learning(visit):
    lab = visit("treebank")
    lab.keys("End")
    expect(lab.page.locator(".cyk-stage .node.wrong")).to_have_text("NP")
    lab.shows("The scores")
    with lab.new_script():
        lab.page.get_by_text("Parent labels", exact=True).click()
    expect(lab.text).to_contain_text("and 1 exactly")
    expect(lab.page.locator(".cyk-stage")).not_to_contain_text("^")
    lab.click("First step")
    expect(lab.page.locator(".cyk-stage section").last).to_contain_text("NP^<VP>")
    lab.page.get_by_text("Each tree, before and after").click()
    lab.enter("Tree", "5")
    pair = lab.page.locator(".st-key-before-and-after section")
    expect(pair).to_contain_text([re.compile("mice.*barns.*cats"), "NP^<NP>"])
    lab.pane.get_by_role("button", name="Take it to Learning").click()
    lab.arrives_at("counted")
    expect(lab.text).to_contain_text("log-likelihood")


def test_a_parsers_chart_of_forty_words_opens_the_stepper_at_its_slip(visit):
    lab = visit(f"practice{ASTRONOMERS}")
    lab.enter("Sentence", " ".join(LONG[1]))
    lab.enter("Your parser's chart", "0,1,NP,lots", "Control+Enter")
    lab.shows("line 1: “lots” is not a number")
    chart = {f"{i},{j}": cell for (i, j), cell in cky(*LONG, slip="sum for maximum").items()}
    lab.upload("chart.json", json.dumps(chart).encode())
    lab.shows("Not yet: sum for maximum")
    lab.click("Step through that cell")
    lab.arrives_at("show-me")
    expect(lab.player).to_have_attribute("data-step", "1-5")
