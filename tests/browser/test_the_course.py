"""A student takes the course, and predicts with a grammar of their own."""

import re

from playwright.sync_api import expect

from lessons import catalog
from tests.browser.lab import ASTRONOMERS
from tests.course import ANSWERS

TO_THE_NEXT_QUESTION = """(player) => {
    for (let before; before !== player.dataset.step && !player.dataset.step.endsWith("?"); ) {
        before = player.dataset.step;
        player.querySelector("[data-do=forward]").click();
    }
    return player.dataset.step;
}"""


def give(lab, answer):
    if lab.page.get_by_label("Your answer").is_visible():
        lab.answer(answer)
    else:
        lab.page.locator(".cyk-actions").get_by_role("button", name=answer, exact=True).click()


def work_through(lab, key):
    for step, right, *slip in ANSWERS[key]:
        assert lab.player.evaluate(TO_THE_NEXT_QUESTION) == step
        if slip:
            give(lab, slip[0])
            expect(lab.text).to_contain_text(re.compile(f"Not yet.*{re.escape(slip[1])}"))
            expect(lab.player).to_have_attribute("data-step", step)
        give(lab, right)
        expect(lab.text).to_contain_text("✓ Right.")
        if lab.player.get_attribute("data-step") == step:
            lab.click("Go on")
    assert not lab.player.evaluate(TO_THE_NEXT_QUESTION).endswith("?")


def go_on(lab, label, key):
    lab.page.locator(".cyk-actions").get_by_role("button", name=label).click()
    lab.arrives_at(f"{key}/")


def test_the_whole_course_with_slips_to_its_last_tick(visit):
    lab = visit()
    ticks = lab.page.locator(".cyk-course .is-done")
    for done, key in enumerate(catalog.COURSE):
        if done:
            go_on(lab, f"On to lesson {done + 1}.", key)
        expect(lab.text).to_contain_text(catalog.default(key).goal)
        expect(lab.page.locator(".cyk-course")).to_be_in_viewport(ratio=1)
        work_through(lab, key)
        go_on(lab, "Start the exercise", key + catalog.EXERCISE)
        expect(ticks).to_have_count(done)
        work_through(lab, key + catalog.EXERCISE)
        expect(ticks).to_have_count(done + 1)
    lab.reload()
    expect(ticks).to_have_count(len(catalog.COURSE))
    lab.click("Last step", "See what you have learnt")
    ending = lab.page.get_by_role("dialog")
    expect(ending.locator("li")).to_have_count(len(catalog.COURSE))
    expect(ending).to_contain_text("Your commonest slips: missed")
    ending.get_by_role("button", name="Tree counts").click()
    expect(lab.page.get_by_label("Exercise code")).to_have_value("E1-medium-count-1")


def test_an_exercise_waits_for_each_answer_and_keeps_them(visit):
    lab = visit("?lesson=first-chart-exercise")
    lab.keys("End")
    expect(lab.player).to_have_attribute("data-step", "0-2?")
    lab.keys("ArrowRight")
    expect(lab.text).to_contain_text("Answer this to go on")
    lab.click("Hint")
    expect(lab.text).to_contain_text("Hint 1 of 3")
    lab.click("Empty", "Check")
    expect(lab.text).to_contain_text("✓ Right.")
    lab.keys("End")
    lab.page.keyboard.type("NP V")  # with no need to select the field
    expect(lab.cell(2, 4)).to_have_attribute("data-typed", "NP V")
    lab.page.wait_for_timeout(300)
    lab.reload()
    expect(lab.player).to_have_attribute("data-step", "2-4?")
    expect(lab.page.get_by_label("Your answer")).to_have_value("NP V")
    expect(lab.page.locator(".cyk-course .is-done")).to_have_count(0)


def test_doing_what_a_lesson_says_leaves_the_lesson_in_reach(visit):
    lab = visit("?lesson=baaba")
    lab.keys("End")
    steps = lab.position.inner_text()
    lab.shows("The sentence has 2 trees")
    with lab.new_script():
        lab.click("Parse “b b b”")
    expect(lab.page.locator(".cyk-word > span")).to_have_text(["b"] * 3)
    lab.keys("End")
    expect(lab.button("Start the exercise")).to_be_visible()
    with lab.new_script():
        lab.click("Back to the lesson")
    expect(lab.position).to_have_text(steps)


def test_nothing_below_gives_an_answer_away(visit):
    lab = visit(ASTRONOMERS)
    lab.shows("once the questions are done")
    lab.settle()
    expect(lab.main).not_to_contain_text("0.0036288")
    lab.keys("End")
    lab.shows("The sentence has 2 trees")
    lab.keys("Home")
    expect(lab.main).not_to_contain_text("The sentence has 2 trees")


def test_a_pasted_grammar_gets_its_mode_and_can_be_predicted(visit):
    lab = visit()
    lab.edit()
    for text, mode in ("S -> S S [0.4] | 'a' [0.6]", "Best"), ("S -> 'a' S 'b' | ε", "Recognise"):
        with lab.new_script():
            lab.enter("Grammar", text, "Control+Enter")
        expect(lab.page.get_by_role("radio", name=mode)).to_be_checked()
    lab.edit()
    lab.sentence("a b")
    with lab.new_script():
        lab.click("Predict")
    for step, answer in ("0-1?", "-"), ("1-2?", "-"), ("0-2?", "S"):
        assert lab.player.evaluate(TO_THE_NEXT_QUESTION) == step
        lab.answer("<b>x")
        expect(lab.text).to_contain_text("“<b>x” is no nonterminal")
        lab.answer(answer)
        expect(lab.player).to_have_attribute("data-step", step.rstrip("?"))


def test_the_menu_names_what_is_on_the_screen_and_gives_the_keys_back(visit):
    lab = visit()
    menu = lab.page.get_by_role("combobox", name="Lesson")
    lab.pick("The gallery")
    expect(gallery := lab.page.get_by_role("dialog")).to_be_visible()
    lab.page.locator("[data-do=last]").evaluate("it => it.click()")
    lab.shows("The sentence has 1 tree")  # the page has been drawn again
    gallery.get_by_role("button", name="Close").click()
    expect(menu).to_have_value("first-chart")
    menu.focus()
    lab.lesson("3. ")
    expect(menu).to_have_value("counting-trees")
    lab.keys("ArrowRight")
    expect(lab.position).to_contain_text("Step 2 of")


def test_a_change_that_a_lesson_asks_for_shows_its_outcome(visit):
    lab = visit("unary-chains")
    lab.keys("End")
    lab.shows("The total, as the bound grows")
    lab.switch("1")
    expect(lab.text).to_contain_text("Rejected")
