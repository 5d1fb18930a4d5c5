"""The DataFrame view: a real st.dataframe in the chart's place."""

import io

import pytest
from PIL import Image
from playwright.sync_api import expect

from cyk_core import parse
from tests.browser.lab import ASTRONOMERS
from tests.examples import example, lesson

TEXTS = """(grid) => [...grid.querySelectorAll("tbody tr")]
    .map((row) => [...row.children].slice(1)
    .map((cell) => cell.textContent.replaceAll("\\u00a0", " ")))"""


def grid_of(lab):
    lab.click("DataFrame")
    grid = lab.page.locator(".st-key-frame").get_by_test_id("stDataFrame")
    expect(grid).to_be_visible()
    return grid


def wait_for(lab, read, wanted):
    """The grid is a canvas, which is drawn some time after the step."""
    for _ in range(150):
        if read() == wanted:
            break
        lab.page.wait_for_timeout(100)
    assert read() == wanted


def tints(grid):
    """Which way each row's cells lean from grey, from left to right."""
    picture = Image.open(io.BytesIO(grid.screenshot())).convert("RGB")
    rows = []
    for row in range(5):
        y = 36 + (picture.height - 36) * (row + 0.15) // 5
        line = (picture.getpixel((x, y)) for x in range(60, picture.width - 20, 10))
        strongest = (
            "rgb"[pixel.index(max(pixel))] for pixel in line if max(pixel) - min(pixel) > 24
        )
        rows.append("".join(dict.fromkeys(strongest)))
    return rows


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_it_follows_the_steps_and_colours_the_cell_and_its_sources(visit, theme):
    lab = visit(ASTRONOMERS, color_scheme=theme)
    board = lab.page.locator(".cyk-board").bounding_box()
    grid = grid_of(lab)
    expect(lab.page.locator(".cyk-chart")).to_be_hidden()
    assert lab.page.locator(".st-key-frame").bounding_box() == pytest.approx(board, abs=8)
    lab.keys("ArrowRight", 15)
    expect(lab.page.locator(".cyk-legend")).to_contain_text(
        "[1,5] this cell[1,2] [1,3] left part[2,5] [3,5] right"
    )
    wait_for(lab, lambda: tints(grid), ["", "br", "g", "g", ""])  # blue, amber; green
    wait_for(lab, lambda: [row[-1] for row in grid.evaluate(TEXTS)[:2]], ["·", "VP 0.009072"])
    grid.click(position={"x": board["width"] - 60, "y": 15})  # a heading, which must not sort
    wait_for(lab, lambda: grid.evaluate(TEXTS)[4][4], "NP 0.18")
    grid.click(position={"x": board["width"] - 30, "y": 220})
    expect(lab.pane).to_contain_text("[2,5] “stars with ears”, when finished")
    lab.keys("ArrowRight")
    expect(lab.position).to_have_text("Step 17 of 18")
    lab.click("Chart")
    expect(lab.cell(1, 5)).to_be_visible()
    expect(grid).to_have_count(0)


def test_it_ends_as_the_charts_own_frame_and_stays_chosen(visit):
    lab = visit(ASTRONOMERS)
    grid = grid_of(lab)
    for pick, title, name in (
        (lab.lesson, "baaba", "baaba"),
        (lab.example, "fish people", "fish-people"),
    ):
        pick(title)
        lab.click("Last step")
        result = parse(example(name), lesson(name).current, mode=lesson(name).settings.mode)
        wait_for(lab, lambda: grid.evaluate(TEXTS), result.chart.to_frame().to_numpy().tolist())
    lab.sentence("")
    expect(lab.button("DataFrame")).to_be_hidden()
    lab.go("Inside-outside")
    lab.click("Last step", "Previous step")
    expect(grid).to_contain_text("VP 0.015876 (outside 0.4)")
    lab.click("Last step")
    wait_for(lab, lambda: grid.evaluate(TEXTS)[1][2], "VP 0.4286")
    lab.click("Present")
    wait_for(lab, lambda: round(grid.bounding_box()["x"]), 20)
    lab.keys("Escape")
    lab.go("Normal form")
    expect(lab.page.locator(".cyk-conversion")).to_be_visible()
    expect(lab.button("DataFrame")).to_be_hidden()


def test_it_keeps_the_cell_in_sight_on_a_phone_and_while_playing(visit):
    lab = visit(ASTRONOMERS, size=(390, 844))
    grid = grid_of(lab)
    lab.page.get_by_label("Speed").select_option("Fast")
    lab.click("Play")
    expect(lab.page.locator(".cyk-legend")).to_contain_text("[4,5] this cell")
    expect(lab.button("Pause")).to_be_visible()
    lab.click("Last step")
    scroller = grid.locator(".dvn-scroller")
    wait_for(lab, lambda: scroller.evaluate("(e) => [e.scrollLeft > 0, e.scrollTop]"), [True, 0])


def test_a_cell_of_a_long_trace_opens_from_it(visit):
    lab = visit(ASTRONOMERS)
    lab.sentence("astronomers saw stars" + " with ears" * 8)
    grid_of(lab)
    lab.keys("ArrowRight", 21)
    with lab.new_script():
        lab.click("Step inside this cell")
    expect(lab.player).to_have_attribute("data-step", "1-3.1")
    expect(lab.page.locator(".cyk-legend")).to_contain_text("[1,3] this cell")


def test_a_sentence_too_long_to_step_through_gets_its_finished_frame(visit):
    lab = visit(ASTRONOMERS)
    lab.enter("Sentence", "astronomers saw stars" + " with ears" * 19)
    lab.shows("Stepping takes up to 40 words")
    expect(lab.page.get_by_test_id("stDataFrame")).to_contain_text("S 0.0504")
