"""Projectors, phones, keyboards and screen readers."""

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

from lessons import catalog
from tests.browser.lab import ASTRONOMERS
from tests.machine import FULL_CHECK

PAGES = ["", *list(catalog.OPENS_ON)[1:]]
CHARTLESS = ("why-normal-form", "from-a-treebank")
PHONE = (390, 844)
# At each step: where everything stands, and what overflows its box.
WALK = """(steps) => Array.from({ length: steps }, () => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    const boxes = all(".cyk-cell, .cyk-text, .cyk-controls > * > *, .cyk-side")
        .map((e) => e.getBoundingClientRect().toJSON());
    const overflowing = all(".cyk-board, .cyk-cell, .cyk-text")
        .filter((e) => e.scrollWidth > e.clientWidth + 1 || e.scrollHeight > e.clientHeight + 1)
        .map((e) => e.textContent);
    const { step } = document.querySelector(".cyk-player").dataset;
    document.querySelector("[data-do=forward]").click();
    return { step, boxes, overflowing };
})"""
# At each step that fills a cell: by how much the cell sticks out of the board's box.
STICKING_OUT = """() => Array.from({ length: 13 }, () => {
    document.querySelector("[data-do=forward]").click();
    const board = document.querySelector(".cyk-board").getBoundingClientRect();
    const cell = document.querySelector(".cyk-cell.is-here")?.getBoundingClientRect();
    return cell ? [Math.max(board.left - cell.left, cell.right - board.right)] : [];
}).flat()"""
# The dark theme differs only in its colours.
AXE = """async (theme) => {
    const only = theme === "dark" ? { runOnly: ["color-contrast", "link-in-text-block"] } : {};
    const { violations, passes } = await axe.run(".cyk", { ...only, resultTypes: ["violations"] });
    return { violations, contrasts: passes.filter(({ id }) => id === "color-contrast").length };
}"""


@pytest.mark.parametrize(
    ("lesson", "sentence"),
    [
        *((key, None) for key in catalog.COURSE if key not in CHARTLESS),
        *((key, None) for key in ("telescope-tie", "fish-people", "l1-cnf", "unary-chains")),
        ("rna-flagged", None),
        ("astronomers", "astronomers saw stars with ears with telescopes"),
        ("telescope-tie", "the man saw the dog with the telescope in the dog"),
        ("l1-cnf", "does she prefer the flight from Houston to TWA through the book"),
    ],
)
def test_a_lesson_fits_the_projector_and_nothing_moves(visit, lesson, sentence):
    page = catalog.default(lesson).page
    lab = visit(f"{'' if page == 'step' else page}?lesson={lesson}")
    if sentence:
        lab.sentence(sentence)
    expect(lab.page.locator(".cyk-more")).to_be_in_viewport(ratio=1)
    lab.click("cell")
    expect(lab.text).to_be_in_viewport(ratio=1)
    lab.click("First step")
    walk = lab.page.evaluate(WALK, int(lab.position.inner_text().split()[-1]))
    assert walk[-1]["step"] in ("end", "count", "expected") and len(walk[0]["boxes"]) > 12
    for seen in walk:
        assert (seen["boxes"], seen["overflowing"]) == (walk[0]["boxes"], []), seen["step"]


def test_the_presenters_view(visit):
    lab = visit(ASTRONOMERS)
    lab.click("Present")
    assert lab.player.bounding_box() == {"x": 0, "y": 0, "width": 1280, "height": 720}
    expect(lab.page.locator(".cyk-code")).to_be_hidden()
    lab.keys("PageDown", 15)
    expect(lab.pane).to_contain_text("Best tree for VP")
    assert lab.text.evaluate("(text) => parseFloat(getComputedStyle(text).fontSize)") >= 24
    expect(lab.page.locator(".cyk-grammar")).to_be_visible()
    lab.keys("Escape")
    lab.click("Algorithm")
    expect(lab.page.locator(".cyk-code")).to_be_visible()


def test_a_clicker_works_again_once_the_teacher_has_finished_typing(visit):
    lab = visit("flagged")
    lab.edit()
    field = lab.page.get_by_label("Sentence", exact=True)
    field.fill("stars saw $ ears")
    lab.keys("PageDown")
    expect(lab.position).to_have_text("Step 1 of 21")
    assert lab.page.get_by_test_id("stMain").evaluate("(main) => main.scrollTop") == 0
    with lab.new_script():
        lab.keys("Enter")
    for step, key in enumerate(["PageDown", "ArrowRight"], 2):
        lab.keys(key)
        expect(lab.position).to_have_text(f"Step {step} of 10")
    lab.keys("PageDown")
    expect(lab.pane).to_contain_text("over [0,1]")  # the server has heard where the player rests
    with lab.new_script():
        lab.page.get_by_role("slider", name="Ratio, by slider").press("ArrowRight")
    lab.keys("PageUp")
    expect(lab.position).to_have_text("Step 3 of 10")
    expect(lab.page.get_by_label("Ratio", exact=True)).to_have_value("0.55")


def test_a_clicker_reveals_the_answer_to_a_question(visit):
    lab = visit(ASTRONOMERS)
    guide = lab.page.locator(".cyk-guide")
    lab.keys("PageDown", 14)
    expect(lab.text).to_contain_text("Which entry will this cell keep?")
    expect(lab.cell(1, 5)).to_have_class("cyk-cell is-asked")
    expect(lab.cell(1, 5)).to_be_empty()
    lab.keys("PageDown")
    expect(guide).to_have_text(
        "The answer: 0.009072. Only the larger can be part of the best tree."
    )


def test_in_a_tall_window_the_sentence_stays_beside_the_chart(visit):
    lab = visit(size=(1100, 1500))
    chart = lab.page.locator(".cyk-chart").bounding_box()
    assert 0 <= lab.text.bounding_box()["y"] - chart["y"] - chart["height"] < 40


def test_on_a_phone_the_drawer_closes_and_feedback_stands_by_its_cell(visit):
    lab = visit("", PHONE, has_touch=True)
    lab.page.get_by_test_id("stExpandSidebarButton").tap()
    lab.go("Practice")
    expect(lab.page.get_by_role("link", name="Flagged")).not_to_be_in_viewport()
    lab.cell(2, 3).tap()
    lab.page.locator(".cyk-keys").get_by_role("button", name="S").tap()
    lab.button("Check this cell").tap()
    expect(bubble := lab.page.locator(".cyk-bubble")).to_contain_text("Not yet.")
    box = bubble.bounding_box()
    assert 0 <= lab.cell(2, 3).bounding_box()["y"] - box["y"] - box["height"] < 12


@pytest.mark.parametrize("page", [*PAGES[:-1], ASTRONOMERS, "flagged?lesson=rna-flagged"])
def test_a_phone(visit, page):
    lab = visit(page, PHONE, has_touch=True)
    assert lab.page.locator(".cyk-board > *").bounding_box()["y"] <= 220
    for part in lab.text, lab.button("Hint" if page == "practice" else "Next step"):
        expect(part).to_be_in_viewport(ratio=1)
    if page != "practice":
        lab.button("Next step").tap()
        expect(lab.position).to_contain_text("Step 2 of")
        out = lab.page.evaluate(STICKING_OUT)
        assert page in ("normal-form", "treebank") or (
            len(out) > 4 and max(out) <= 1
        )  # it has no chart
    main = lab.page.get_by_test_id("stMain")
    assert main.evaluate("(main) => main.scrollWidth") <= PHONE[0]


def test_the_keyboard_alone(visit):
    lab = visit(ASTRONOMERS)
    lab.keys("End")
    for _ in range(60):
        lab.keys("Tab")
        if lab.page.evaluate("document.activeElement.dataset.ask") == "cell:0:3":
            break
    lab.keys("Space")
    expect(lab.pane).to_contain_text("[0,3] “astronomers saw stars”")
    expect(lab.page.get_by_role("status").filter(has_text="Accepted")).to_be_visible()
    expect(lab.page.locator(".cyk-chart").get_by_role("rowheader")).to_have_count(5)


@pytest.mark.parametrize("page", PAGES)
def test_axe_finds_nothing_serious_in_either_theme(visit, page):
    lab, themes = visit(page, reduced_motion="reduce"), ["light", "dark"]
    lab.page.evaluate(AXE_SCRIPT)
    for steps in (0, 3, 10, 50) if FULL_CHECK else (3, 50):
        if page == "practice":
            lab.page.locator("textarea").first.fill("S" * (steps % 2) or "A")
            lab.click("Check all")
            lab.shows("Score")
        else:
            lab.keys("ArrowRight", steps)
            expect(lab.pane).to_have_attribute("aria-busy", "false")
        for theme in themes:
            lab.page.emulate_media(color_scheme=theme)
            expect(lab.player).to_have_css("color-scheme", theme)
            found = lab.page.evaluate(AXE, theme)
            assert found["contrasts"] > 0
            serious = [v for v in found["violations"] if v["impact"] in ("serious", "critical")]
            assert [(v["id"], [node["html"] for node in v["nodes"]][:3]) for v in serious] == []
        themes.reverse()


def test_the_end_of_the_course_can_be_read_in_the_dark(visit):
    lab = visit("treebank", color_scheme="dark")
    lab.click("Next lesson")
    text = lab.page.get_by_role("dialog").get_by_text("What to practise")
    expect(text).to_have_css("color", "rgb(232, 235, 242)")


def test_teach_on_a_phone(visit):
    lab = visit("teach", PHONE, has_touch=True)
    for part in lab.button("+ Note"), lab.page.get_by_role("radio", name="See how they did"):
        expect(part).to_be_in_viewport(ratio=0.99)
    assert lab.page.get_by_test_id("stMain").evaluate("(main) => main.scrollWidth") <= PHONE[0]
