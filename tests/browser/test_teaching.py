"""A teacher writes a lesson and a course, sets homework, and sees how the class did."""

import csv
import io
import json
import re
import zipfile

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect

from cyk_core import Assignment, Exercise, Grammar, assign, mark
from cyk_core.homework.assignment import as_lesson
from cyk_core.lesson_files import links
from cyk_core.lesson_files.lesson import Lesson
from tests.browser.lab import Lab
from tests.browser.test_the_room import AXE
from tests.homework.classmates import KEPT, cells, zipped

QUESTION, NAME = "Who has the <b>forks</b> & why?", "Your name or student number"
PAIRS = "S -> S S [0.4] | 'a' [0.6]"


def link(lab):
    lab.settle()
    return lab.page.locator("code", has_text=re.compile("^http")).inner_text().strip()


def fill(lab, answers):
    for key, text in answers.items():
        lab.page.locator(f"textarea[data-span='{key}']").fill(text)


def test_a_question_is_found_in_the_link_the_file_and_the_slides(visit):
    lab = visit("teach")
    lab.enter("Title", "Cutlery")
    lab.enter("Goal", "See a choice made.", "Tab")
    lab.click("Next step")  # with the goal still on its way
    expect(lab.position).to_have_text("Step 2 of 17")
    lab.shows("At cell [0,1]")
    lab.click("+ Note")
    expect(lab.page.get_by_label("Note", exact=True)).to_be_focused()
    lab.enter("Note", "We weigh {NP[0,1]}.", "Tab")
    expect(lab.page.locator(".cyk-guide")).to_have_text("We weigh 0.3.")
    lab.click("Remove", "Undo the removal")
    lab.shows("Note at cell [0,1]")
    lab.step_to("[1,5]")
    lab.shows("At cell [1,5]")
    lab.click("+ Question")
    lab.enter("Question", QUESTION, "Tab")
    lab.enter("Choices, one on each line", "The rice\nWe do", "Tab")
    expect(lab.button("We do")).to_be_visible()
    lab.choose("The right one", "2. We do")
    lab.enter("Why, said afterwards", "It weighs {VP[1,5]}.")
    lab.click("+ Your turn")
    lab.shows("Turn at cell [1,5]")
    lab.enter("Sentence", "we eat forks with rice")
    lab.shows("The chart has changed since the notes were written")
    lab.reload()
    lab.shows("Turn at cell [1,5]")

    lab.page.get_by_text("Export", exact=True).click()
    slides = lab.download(lab.button("Beamer slides")).decode().split(r"\begin{frame}")
    asked = next(n for n, slide in enumerate(slides) if "Who has the" in slide)
    assert "(2) We do" in slides[asked] and "It weighs" not in slides[asked]
    assert r"\textbf{We do}" in slides[asked + 1] and "It weighs 0.0144." in slides[asked + 1]
    assert any("We weigh 0.3." in slide for slide in slides)

    lab.menu("Save as a link")
    address, file = link(lab), lab.download(lab.button("Save as a lesson file"))
    saved = Lesson.from_toml(file)
    assert (saved.title, saved.sentences) == ("Cutlery", ("we eat forks with rice",))
    assert (saved.stops[1].text, saved.stops[1].answer) == (QUESTION, 2)
    by_link, by_file = visit(address), visit()
    by_file.edit()
    by_file.upload("cutlery.toml", file)
    for student in by_link, by_file:
        expect(student.text).to_contain_text("See a choice made.")
        student.step_to(QUESTION)
        student.click("We do")
        student.shows("It weighs 0.0144.")


def test_a_course_goes_through_its_lessons_in_the_teachers_order(visit):
    lab = visit("teach")
    lab.enter("Title", "Cutlery")
    lab.switch("Make a course")
    for number, title in enumerate(["Cutlery", "Why normal form"], 1):
        lab.page.get_by_label("Add a lesson").select_option(label=title)
        lab.shows(f"{number}. {title}")
    lab.page.locator(".st-key-move-lesson-1-0 button:visible").click()
    lab.shows("2. Cutlery")
    address, file = link(lab), lab.download(lab.button("Save as a course file"))
    by_link, by_file = visit(address), visit()
    by_file.edit()
    by_file.upload("course.toml", file)
    for student in by_link, by_file:
        expect(student.button("Lesson 2. Cutlery")).to_be_visible()
        expect(student.page).to_have_title("Normal form · CYK Lab")
        expect(student.player).to_have_count(1)
        student.click("Last step", "On to “Cutlery”")
        expect(student.page.locator(".cyk-word").last).to_contain_text("forks")
        student.reload()
        expect(student.button("Lesson 1. Why normal form, done")).to_be_visible()


def test_two_slips_are_found_in_the_classs_report(visit):
    lab = visit("teach")
    lab.switch("Set homework")
    lab.enter("The assignment's title", "Week 3")
    lab.click("+ My own chart")
    lab.shows("Task 2.")
    lab.page.locator(".st-key-remove-task-0 button").click()
    lab.shows("Task 1. My own chart")
    lab.enter("Grammar", PAIRS, "Tab")
    lab.enter("Sentence", "a a a")
    lab.shows("each of its 6 cells")
    lab.choose("To fill in", "Best weights")
    lab.shows("0.03456")
    lab.click("+ Write a grammar")
    lab.shows("An answer is right if")
    address, files = link(lab), {"notes.pdf": b"%PDF"}

    exercise = Exercise(Grammar.from_text(PAIRS), ("a",) * 3, "best")
    for name, slip, grammar in [
        ("=s1 <i>", "sum for maximum", "S -> aSb | ε"),
        ("s2", "forgotten weight", "S -> aSb | ab"),
    ]:
        student = visit(address, ready=".st-key-student")
        student.enter(NAME, name)
        fill(student, cells(exercise, slip))
        expect(student.page.locator(".cyk-moving button:visible")).to_have_text(["Next task ›"])
        student.click("Next task ›")
        student.page.get_by_label("Your grammar").fill(grammar)
        student.reload()  # before the field is left
        expect(student.page.get_by_label("Your grammar")).to_have_value(grammar)
        student.click("Hand in")
        expect(student.page.locator(".cyk-progress td:last-child")).to_have_text(["Filled in"] * 2)
        files[f"{slip}.json"] = student.download(student.button("Save my hand-in file"))
        copy = student.download(student.button("Save a copy to print")).decode()
        assert cells(exercise, slip)["0-3"] in copy and "<i>" not in copy
        assert links.unpack(student.page.url.split("s=")[-1])["homework"].settings.student == ""
    assert json.loads(files["sum for maximum.json"])["answers"][1] == {"grammar": "S -> aSb | ε"}

    lab.switch("See how they did")
    lab.shows("The hand-ins, loose")
    lab.upload("all.zip", zipped(files))
    lab.shows("all.zip/notes.pdf: It is no hand-in")
    lab.shows("Sum for maximum: 1 student, task 1, most often in [0,3]")
    lab.shows("Forgotten weight: 1 student, task 1, most often in [0,2]")
    lab.shows("Missing sentence: 1 student, task 2")
    expect(lab.button("Cell [0,3]: 2 of 2 students went wrong")).to_be_visible()
    expect(lab.page.locator(".cyk-marked [data-status=wrong]")).to_contain_text("→ S 0.03456")
    rows = csv.reader(io.StringIO(lab.download(lab.button("Save as CSV")).decode("utf-8-sig")))
    assert [row[:5] for row in rows][1:] == [
        ["'=s1 <i>", "5", "5", "10", "11"],
        ["s2", "3", "0", "3", "11"],
    ]
    lab.menu("Forgotten weight")
    lab.arrives_at("class-mistake")
    expect(lab.player).to_have_attribute("data-step", "0-2")
    lab.click("Back to Teach")
    lab.shows("2 students")
    assert "s1" not in str(lab.page.evaluate("cykKeeper.store.readAll().then((it) => it.versions)"))


def test_checks_tell_what_is_wrong_and_without_them_only_what_is_unreadable(visit):
    text = (KEPT / "assignment-1.toml").read_text(encoding="utf-8")
    for checks, statuses in ("true", ["wrong", "unreadable"]), ("false", ["", "unreadable"]):
        lesson = as_lesson(
            Assignment.from_toml(text.replace("checks = true", f"checks = {checks}"))
        )
        lab = visit(f"practice?s={links.pack({'homework': lesson})}", ready=".st-key-student")
        lab.enter(NAME, "s1")
        for key, answer in ("0-1", "S"), ("1-2", "Q"):
            fill(lab, {key: answer})
            lab.page.keyboard.press("Enter")
            lab.page.wait_for_timeout(200)
        for n in 1, 0:
            expect(lab.cell(n, n + 1)).to_have_attribute("data-status", statuses[n])
        expect(lab.button("Hint")).to_be_hidden()
        assert "hint" not in lab.text.inner_text()
        lab.click("Task 5")
        lab.enter("Your grammar", "S -> aSb | ab", "Tab")
        lab.click("Check it" if checks == "true" else "Show how it is read")
        lab.shows("Read as 2 rules")
        expect(lab.page.get_by_text("does not derive the empty")).to_have_count(
            int(checks == "true")
        )


def test_a_mended_name_keeps_the_work_and_a_stale_tab_is_told(visit):
    week = assign(["E1-easy-count-1"], "Week 2", per_student=True)
    lab = visit()
    lab.pick("Open a file")
    lab.upload("week.toml", week.to_toml().encode())
    lab.enter(NAME, "s0001")
    answers = cells(week.exercises("s0001")[0])
    fill(lab, answers)
    lab.click("Finish ›")
    lab.shows("Filled in")
    lab.page.get_by_label(NAME).fill("s001")
    report = mark(week, {"f": lab.download(lab.button("Save my hand-in file"))})
    assert [(it.student, it.score) for it in report.students] == [("s001", 10)]
    assert "“s001” did the exercises of “s0001”" in report.problems[0]
    assert cells(week.exercises("s001")[0]) != answers
    lab.kept()
    with lab.page.context.new_page() as page:
        page.goto(lab.page.url)
        Lab(page).click("Task 1")
        fill(Lab(page), {"0-1": "-"})
        lab.shows("You have changed these answers in another tab")


def test_a_drop_of_any_size_is_taken_or_refused_in_words(visit):
    lab, kept = visit("teach"), (KEPT / "hand-in-1.json").read_bytes()
    lab.switch("See how they did")
    lab.shows("The hand-ins, loose")
    lab.upload("all.zip", bytes(15_000_000))
    lab.shows("That is over 15 MB")
    files = [
        ("h.json", kept),
        ("h.json", b""),
        ("a.toml", (KEPT / "assignment-1.toml").read_bytes()),
    ]
    files.append(("scans.zip", zipped({"scan.pdf": bytes(14_000_000)}, zipfile.ZIP_STORED)))
    sent = [{"name": name, "mimeType": "text/plain", "buffer": data} for name, data in files]
    lab.page.locator("input[type=file]").set_input_files(sent)
    for text in "1 student, with a mean of 28.0", "(2) h.json: It is empty", "scans.zip/scan.pdf:":
        lab.shows(text)


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_in_a_report_or_in_homework(visit, theme):
    def faults():
        lab.settle()
        lab.page.evaluate(AXE_SCRIPT)
        found = lab.page.evaluate(AXE, theme)
        assert found["contrasts"]
        return [(it["id"], it["nodes"][0]["html"]) for it in found["violations"]]

    lab = visit("teach", color_scheme=theme)
    lab.switch("See how they did")
    lab.shows("The hand-ins, loose")
    lab.upload("a.toml", (KEPT / "assignment-1.toml").read_bytes())
    expect(lab.page.locator(".cyk-drop [role=status]")).to_be_empty()
    lab.upload("all.zip", zipped({"h": (KEPT / "hand-in-1.json").read_bytes(), "x": b""}))
    lab.shows("Where they went wrong")
    assert faults() == []
    lab.switch("Set homework")
    lab.menu("See it as a student")
    lab.enter(NAME, "s1")
    lab.click("Hand in")
    lab.shows("Not begun")
    assert faults() == []
