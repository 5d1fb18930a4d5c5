"""History, two tabs, large grammars, and browsers that keep nothing."""

import re

import pytest
from playwright.sync_api import expect

from lessons import catalog
from tests.browser.lab import ASTRONOMERS, Lab

FORBIDDEN = """for (const name of ["indexedDB", "localStorage", "sessionStorage"]) {
  Object.defineProperty(window, name, { get() { throw new DOMException("No", "SecurityError"); } });
}"""
FULL = """IDBObjectStore.prototype.put = function () { this.transaction.abort(); }"""


def sentence_of(lab):
    return lab.page.get_by_label("Sentence", exact=True)


def test_back_and_forward_go_through_the_lessons_and_pages_and_find_each_place(visit):
    lab = visit("?lesson=outside-scores")
    lab.keys("End")
    expect(lab.page).to_have_url(re.compile("&s="))
    lab.click("Next lesson")
    expect(lab.page).to_have_url(re.compile("a-chain-matters"))
    expect(lab.text).to_contain_text("chain of two unary rules")
    lab.settle()
    lab.keys("ArrowRight", 3)
    expect(lab.page).to_have_url(re.compile("a-chain-matters&by"))
    lab.click("Next lesson")
    expect(lab.page).to_have_url(re.compile(r"/flagged\?lesson=flagged-attachment$"))
    lab.page.go_back()
    expect(lab.position).to_contain_text("Step 4 of")
    expect(lab.page.locator(".cyk-word").first).to_contain_text("Frost")
    lab.reload()
    lab.page.go_back()
    expect(lab.player).to_have_attribute("data-step", "expected")
    lab.page.go_forward()
    expect(lab.position).to_contain_text("Step 4 of")
    lab.page.go_forward()
    expect(lab.page).to_have_title("Flagged · CYK Lab")


def test_a_draft_of_a_new_grammar_is_in_the_editor_after_a_reload(visit):
    lab = visit(ASTRONOMERS)
    lab.edit()
    (editor := lab.page.locator("textarea")).fill(draft := "S -> A B | S S\nA -> 'a'\nB -> 'b'")
    lab.reload()
    lab.shows("Read as 4 rules")
    lab.settle()
    expect(editor).to_have_value(draft)

    # A browser that is a run behind must not pass one lesson's text off as an edit of the next.
    for title in "2. ", "3. ":
        lab.lesson(title)
    for move in "back", "back", "forward", "forward", "back", "back", "forward":
        lab.page.evaluate(f"history.{move}()")
        lab.page.wait_for_timeout(120)
    field = sentence_of(lab).last  # in mid-run, the last lesson's field may still be there
    expect(field).to_have_value(catalog.default("baaba").current)
    lab.settle()
    own = lab.lessons.filter(has_text=re.compile("My grammar|edited"))
    expect(own).to_have_text(["My grammar"])


def test_two_tabs_keep_both_versions_until_one_forgets_them_all(visit):
    first = visit(ASTRONOMERS)
    with first.page.context.new_page() as tab:
        tab.goto(first.page.url)
        (second := Lab(tab)).restored()
        first.sentence("stars saw ears")
        second.sentence("ears saw stars")
        second.kept()
        first.reload()
        expect(sentence_of(first)).to_have_value("stars saw ears")
        first.lesson("Astronomers (from another tab)")
        expect(sentence_of(first)).to_have_value("ears saw stars")
        first.menu("Options")
        first.click("Forget my work", "Yes, forget it all")
        for lab in first, second:
            expect(lab.text).to_contain_text("Does the grammar make this sentence?")
            lab.kept()
    assert first.page.evaluate("cykKeeper.store.readAll()")["versions"] == []


def test_a_grammar_too_large_for_a_link_is_kept(visit):
    lab = visit(ASTRONOMERS)
    lab.edit()
    rules = "S -> W W\n" + "".join(f"W -> 'w{n}{'é' * 300}'\n" for n in range(2_000)) + "W -> 'z'"
    lab.upload("large.cfg", rules.encode())
    lab.shows("2,002 rules")
    lab.settle()
    lab.sentence("z z")
    lab.reload()
    lab.shows("2,002 rules")
    expect(sentence_of(lab)).to_have_value("z z")


def test_the_store_is_bounded_and_lets_large_grammars_go_before_homework(visit):
    lab = visit()
    lab.restored()
    kept = lab.page.evaluate("""async () => {
        const { store } = cykKeeper, said = [];
        const add = (id, bytes) => store.replace([], { id, bytes, work: true }).catch(() => "no");
        for (const [id, bytes] of [[1, 500], [2, 9e6], [3, 9e6], [4, 9e6], [5, 21e6]]) {
            said.push(await add(id, bytes));
        }
        return [said, (await store.readAll()).versions.map(({ id }) => id)];
    }""")
    assert kept == [[False, False, False, True, "no"], [1, 3, 4]]


@pytest.mark.parametrize(
    ("script", "notice"), [(FORBIDDEN, "does not let"), (FULL, "no room")], ids=["barred", "full"]
)
def test_a_browser_that_keeps_nothing_works_on_and_says_so(visit, script, notice):
    # A setting of its own gives it a context of its own, since the script cannot be taken back.
    lab = visit(ready=None, user_agent=notice)
    lab.page.add_init_script(script)
    lab.page.goto(f"{visit.address}/{ASTRONOMERS}")
    lab.sentence("stars saw ears")
    expect(lab.page.locator(".cyk-storage")).to_contain_text(notice)
    lab.keys("End")
    expect(lab.text).to_be_in_viewport(ratio=1)
    expect(lab.text).to_contain_text("Accepted")
    lab.page.on("dialog", lambda asked: asked.accept())
    lab.reload()  # the address still holds the lesson on the screen
    expect(sentence_of(lab)).to_have_value("stars saw ears")
