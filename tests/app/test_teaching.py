"""What the Teach page does to a session, with no page around it."""

import json
from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

from cyk_core import assign
from cyk_core.homework.assignment import as_lesson
from cyk_core.lesson_files import links, writing
from cyk_core.lesson_files.lesson import Stop
from lessons import catalog
from lessons.panels import toml_files
from lessons.session import Session
from tests.app.stored import reloaded
from tests.app.test_lessons import components, show
from tests.homework.classmates import KEPT


def test_writing_on_a_built_in_lesson_makes_a_copy_whose_notes_follow_every_change():
    session, original = Session(page="teach"), catalog.default("baaba")
    session.open("baaba")
    session.teach(course=("baaba",))
    session.write(title="Mine")
    session.update(sentence="b a a b", mode="count")
    session.edit(original.grammar + "S -> 'b'")
    for visitor in session, reloaded(session):
        given = visitor.for_students(visitor.teaching.course[0])
        assert (given.title, given.stops, given.current) == ("Mine", original.stops, "b a a b")
        assert visitor.get("baaba") == original
    session.turn_to("step")
    assert session.stops == original.stops
    session.update(sentence="a")
    session.page = "teach"
    session.teach(tab="course")
    assert session.for_students(session.key) == given


def test_the_right_choice_and_its_replies_move_with_it():
    stop = Stop(choices=("a", "b", "c"), answer=2, feedback=("not a", "", "not c"))
    assert writing.with_choices(stop, "new\n\nc\na\n b") == Stop(
        choices=("new", "c", "a", "b"), answer=4, feedback=("", "not c", "not a", "")
    )
    assert writing.with_choices(stop, "A\nB\nc") == replace(stop, choices=("A", "B", "c"))
    assert writing.with_choices(stop, " ") == stop


@pytest.mark.parametrize(
    ("key", "step"),
    [
        ("my-lesson", "end"),
        ("outside-scores", "o1-3"),
        ("l1-normal-form", "stage2"),
        ("from-a-treebank", "tree2"),
        ("training-attachment", "round2"),
    ],
)
def test_a_note_and_a_question_stand_where_they_were_added(key, step):
    run = AppTest.from_function(show, args=("teach", None), default_timeout=60)
    run.session_state["session"] = session = Session(page="teach")
    session.open(key)
    session.write(stops=())
    session.move(step=step)
    for label in "+ Question", "+ Note":
        next(button for button in run.run().button if button.label == label).click().run()
        run.text_area(key=f"stop-{len(session.stops) - 1}-text").set_value(f"My {label}").run()
    steps = json.loads(components(run, "cyk_player")[0].proto.json)["script"]["steps"]
    found = {it["id"]: it["text"] + it.get("guide", "") for it in steps}
    assert "My + Question" in found[f"{step}?"] and "My + Note" in found[step]


def test_homework_opens_on_practice_and_keeps_its_answers_when_opened_again():
    token = links.pack({"homework": as_lesson(assign(["E1-easy-best-1"], "T"))})
    file = (KEPT / "assignment-1.toml").read_bytes()
    for opened in (
        lambda it: it.follow_link(token),
        lambda it: toml_files.show_first(it, toml_files.keep(it, "week.toml", file)),
    ):
        opened(session := Session())
        session.page = session.going_to
        session.update(student="s1")
        session.write_answer(2, "S -> 'a'")
        opened(session := reloaded(session))
        assert (session.page, session.settings.student, session.resumed) == ("practice", "s1", "")
        assert [session.written(n) for n in range(4)] == ["", "", "S -> 'a'", ""]
