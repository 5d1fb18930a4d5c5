"""The player or the exercise, in a frame of 800×500 on another site."""

import re

import pytest
from playwright.sync_api import expect

from cyk_core import parse
from cyk_core.player.exports import Export
from cyk_core.player.view import View
from tests.browser.lab import ASTRONOMERS, Lab
from tests.examples import example, lesson

# At each step: what is outside the frame, or has to be scrolled.
MISFITS = """(steps) => Array.from({ length: steps }, () => {
    document.querySelector("[data-do=forward]")?.click();
    const parts = [...document.querySelectorAll(".cyk-board, .cyk-text, .cyk-controls, .cyk-side")];
    return parts.filter((part) => {
        const { right, bottom, top } = part.getBoundingClientRect();
        const over = [part.scrollWidth - part.clientWidth, part.scrollHeight - part.clientHeight];
        return Math.max(...over) > 1 || top < 0 || right > innerWidth || bottom > innerHeight;
    }).map((part) => part.className);
}).flat()"""


def framed(visit, tmp_path, code):
    (tmp_path / "site.html").write_text(code, encoding="utf-8")
    page = visit((tmp_path / "site.html").as_uri(), ready="iframe").page
    lab = Lab(page.locator("iframe").element_handle().content_frame())
    expect(lab.text).to_contain_text(re.compile(r"\w"))
    expect(lab.text).to_be_visible()
    assert lab.page.evaluate("[innerWidth, innerHeight]") == [800, 500]
    return lab


@pytest.mark.parametrize(
    "where",
    [ASTRONOMERS, "?lesson=baaba", "?lesson=why-normal-form", "practice?lesson=E1-hard-best-1"],
)
def test_the_embed_code_shows_the_whole_of_it_and_nothing_else(visit, tmp_path, where):
    lab = visit(where)
    lab.menu("Share")
    lab = framed(visit, tmp_path, lab.page.locator("code", has_text="<iframe").inner_text())
    assert lab.page.evaluate(MISFITS, 20) == []
    controls = lab.page.locator(":is(button, a, input, select, summary):not(.cyk-player *):visible")
    expect(controls).to_have_count(0)


def test_an_exported_page_fits_too(visit, tmp_path):
    it = lesson("astronomers")
    export = Export(parse(example("astronomers"), it.current), View(goal=it.goal, stops=it.stops))
    (tmp_path / "page.html").write_bytes(export.to_bytes("html"))
    lab = framed(visit, tmp_path, '<iframe src="page.html" width="800" height="500"></iframe>')
    assert lab.page.evaluate(MISFITS, 20) == []
    assert lab.page.evaluate("document.scrollingElement.scrollHeight") <= 500
