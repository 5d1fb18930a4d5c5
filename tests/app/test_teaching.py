"""What the Teach page does to a session, with no page around it."""

import json
from dataclasses import replace

import pytest
from streamlit.testing.v1 import AppTest

from cyk_core import Assignment, assign, parse
from cyk_core.homework import hand_ins
from cyk_core.homework.assignment import as_lesson
from cyk_core.lesson_files import links, writing
from cyk_core.lesson_files.lesson import Stop
from cyk_core.player.chart_script import chart_script
from cyk_core.player.view import View
from lessons import catalog
from lessons.panels import editor, toml_files
from lessons.panels.teach import drafts
from lessons.panels.teach.authoring import for_students, write
from lessons.panels.teach.pile import Pile
from lessons.session import Session
from tests.app.stored import reloaded
from tests.app.test_lessons import components, show
from tests.examples import example
from tests.homework.classmates import KEPT


def test_writing_on_a_built_in_lesson_makes_a_copy_whose_notes_follow_every_change():
    session, original = Session(page="teach"), catalog.default("baaba")
    session.open("baaba")
    session.teach(course=("baaba",))
    write(session, title="Mine")
    session.update(sentence="b a a b", mode="count")
    session.edit(original.grammar + "S -> 'b'")
    for visitor in session, reloaded(session):
        given = for_students(visitor, visitor.teaching.course[0])
        assert (given.title, given.stops, given.current) == ("Mine", original.stops, "b a a b")
        assert visitor.get("baaba") == original
    session.turn_to("step")
    assert session.stops == original.stops
    session.update(sentence="a")
    session.page = "teach"
    session.teach(tab="course")
    assert for_students(session, session.key) == given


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
        ("people-can-fish", "walk2"),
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
    write(session, stops=())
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


def test_a_note_at_the_result_stays_there_when_the_sentence_changes():
    stops = (replace(writing.new_stop("note", "end"), text="Total {total}."),)
    for sentence in "we eat rice", "we eat rice with forks with forks":
        steps = chart_script(parse(example("my-lesson"), sentence), View(stops=stops)).steps
        assert [step.id for step in steps if step.guide] == ["end"]


def test_hand_ins_can_be_marked_against_mended_tasks():
    given = Assignment.from_toml(text := (KEPT / "assignment-1.toml").read_text(encoding="utf-8"))
    mended = Assignment.from_toml(text.replace("| ε", "| 'a' 'b'"))
    pile = Pile([("f", hand_ins.read((KEPT / "hand-in-1.json").read_bytes()))])
    assert pile.marked(given).students[0].score == 28
    assert "a version of this assignment with other tasks" in pile.marked(mended).problems[0]
    pile.take_any_version(True)
    assert pile.marked(mended).students[0].score == 33


def test_a_file_opened_on_teach_can_be_changed_and_is_not_replaced_by_the_next_upload():
    session, file = Session(page="teach"), (KEPT / "named-steps-1.toml").read_bytes()
    for sentence in "a a", "a":
        toml_files.show_first(session, toml_files.keep(session, "lesson.toml", file))
        session.update(sentence=sentence)
    kept = [for_students(session, key) for key in session.bases]
    assert [(it.current, len(it.stops)) for it in kept] == [("a a", 1), ("a", 1)]


@pytest.mark.parametrize(("picked", "notes"), [({}, 1), ({"show": "score"}, 1), ({"show": ""}, 0)])
def test_notes_written_on_logs_are_shown_on_logs(picked, notes):
    teacher = Session(page="teach", conventions={"show": "score"})
    write(teacher, stops=(Stop("Logs add.", (0, 1)),))
    run = AppTest.from_function(show, args=("step", None), default_timeout=60)
    run.session_state["session"] = student = Session(conventions=picked)
    student.follow_link(links.pack({"lesson": for_students(teacher, teacher.key)}))
    assert components(run.run(), "cyk_player")[0].proto.json.count("Logs add.") == notes
    told = [it for it in components(run, "cyk_markup") if "in another form" in it.proto.json]
    assert len(told) == 1 - notes


def test_a_task_that_is_changed_and_moved_at_once_keeps_its_change_and_a_removal_is_undone():
    run = AppTest.from_function(show, args=("teach", None), default_timeout=60)
    run.session_state["session"] = session = Session(page="teach")
    session.teach(tab="homework")
    next(it for it in run.run().button if it.label == "+ Write a grammar").click().run()
    run.text_input(key="task-text-1").set_value("Mine")
    run.button(key="move-task-1-0").click().run()
    run.button(key="remove-task-0").click().run()
    assert [task.kind for task in drafts.current(session).tasks] == ["exercise"]
    next(it for it in run.button if it.label == "Undo the removal").click().run()
    assert [task.text for task in drafts.current(session).tasks] == ["Mine", ""]


def test_a_json_grammar_about_a_student_who_answers_is_no_hand_in():
    session = Session()
    editor.open_files(session, {"g.json": b'{"S": [["student", "answers"]]}'})
    assert (session.message, session.lesson.title) == ("", "g.json")
    editor.open_files(session, {"h.json": (KEPT / "hand-in-1.json").read_bytes()})
    assert session.message.startswith("h.json: This is a hand-in.")
