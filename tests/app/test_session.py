"""A visitor's lessons, with no page around them."""

from dataclasses import replace

import pytest

from cyk_core import Grammar
from cyk_core.lesson_files import links
from cyk_core.lesson_files.lesson import Lesson
from lessons import catalog
from lessons.session import Session
from tests.app.stored import reloaded

MINE = "S -> 'a' S | 'b'"


def test_a_new_grammar_does_not_take_a_lessons_place():
    session = Session()
    session.open("time-flies")
    session.edit(MINE)
    mine = session.as_shown()
    assert (mine.title, mine.grammar, mine.credit, mine.goal) == ("My grammar", MINE, "", "")
    assert mine.settings.reader_options() == {}
    assert session.get("time-flies") == catalog.built_in()["time-flies"]
    session.open("baaba")
    session.edit("S -> 'c'")
    titles = {lesson.grammar: lesson.title for lesson in reloaded(session).bases.values()}
    assert titles == {MINE: "My grammar", "S -> 'c'": "My grammar 2"}


def test_a_small_edit_stays_in_its_lesson_and_loses_only_the_stops():
    session = Session()
    session.open("astronomers")
    session.edit(session.lesson.grammar.replace("0.7", "0.6"))
    assert (session.key, session.stops) == ("astronomers", ())
    assert session.as_shown().goal == catalog.built_in()["astronomers"].goal


def test_a_link_with_another_grammar_under_a_lessons_key_leaves_the_lesson_alone():
    lesson, session = catalog.built_in()["baaba"], Session()
    session.follow_link(links.pack({"baaba": replace(lesson, grammar=MINE)}))
    assert (session.lesson.grammar, session.get("baaba")) == (MINE, lesson)


def test_ones_own_grammar_follows_to_another_page_and_the_work_there_is_kept():
    session = Session(page="flagged")
    session.update(flag_ratio=0.25)
    session.turn_to("step")
    assert session.key == "first-chart"
    session.edit(MINE)
    session.turn_to("flagged")
    assert session.lesson.grammar == MINE
    assert session.get("flagged-attachment").settings.flag_ratio == 0.25


def test_going_back_after_a_reload_finds_ones_own_grammar():
    session = Session()
    session.edit(MINE)
    session.turn_to("practice")
    session.add(catalog.SHOW_ME, catalog.built_in()["baaba"], "step")
    session.page = "step"
    session = reloaded(session)
    session.turn_to("practice")
    assert session.lesson.grammar == MINE


def test_flags_are_left_out_on_other_pages_even_after_a_reload():
    session = Session(page="normal-form")
    session.open("flagged-attachment")
    grammar = Grammar.from_text(session.lesson.grammar)
    for visitor in session, reloaded(session):
        assert visitor.plain_sentence(grammar) == "astronomers saw stars with ears"
    session.open("astronomers")
    session.update(sentence="stars $ saw")
    assert session.plain_sentence(grammar) == "stars $ saw"


def test_undoing_keeps_an_edited_grammar_even_over_a_reload():
    session = Session()
    session.open("astronomers")
    session.edit(edited := session.lesson.grammar + "V -> 'sees'")
    session.undo()
    session.undo()
    assert session.lesson == catalog.built_in()["astronomers"]
    kept = [own.title for own in reloaded(session).lessons.values() if own.grammar == edited]
    assert kept == ["My version of Astronomers"]


def test_typed_grammars_are_bounded_like_uploaded_ones(monkeypatch):
    monkeypatch.setattr("lessons.session.OWN_CHARACTERS", 4_700)
    session = Session()
    for number in range(6):
        session.open("baaba")
        session.edit(last := f"{MINE} # {number:1000}")
    assert (len(session.bases), session.lesson.grammar) == (3, last)


def test_a_change_leaves_what_still_holds_of_a_lesson():
    session = Session(page="flagged")
    session.update(flag_ratio=0)
    assert [(stop.cell, stop.text) for stop in session.stops] == [((2, 5), ""), ((1, 5), "")]
    session.update(sentence="stars saw ears")
    assert (session.stops, session.is_changed) == ((), True)
    assert session.as_shown().goal == catalog.default("flagged-attachment").goal
    assert session.course_lesson == "flagged-attachment"


def test_a_link_to_another_version_of_a_lesson_is_not_in_the_course():
    session = Session()
    session.follow_link(links.pack({"baaba": replace(catalog.default("baaba"), goal="Older")}))
    assert (session.course_lesson, session.as_shown().goal) == (None, "Older")


@pytest.mark.parametrize("sentence", ["a a b", "a  b ", "ab"])
def test_a_file_that_the_release_saved_with_another_sentence_shows_its_notes(sentence):
    lesson = Lesson.from_toml(
        f"""format = 1
        title = "My grammar"
        grammar = "{MINE}"
        sentences = ["a b"]
        sentence = "{sentence}"
        goal = "Find out."
        [[stops]]
        cell = [0, 2]
        text = "What will {{[0,2]}} hold?"
        choices = ["something", "nothing"]
        answer = 1"""
    )
    session = Session()
    session.add("file:saved.toml", lesson)
    for visitor in session, reloaded(session):
        assert (visitor.as_shown().goal, visitor.stops) == ("Find out.", lesson.stops)


@pytest.mark.parametrize(
    ("key", "typed", "stay"),
    [
        ("baaba", "baaba", True),
        ("baaba", " b  a a b a", True),
        ("baaba", "b a a b", False),
        ("people-can-fish", "people canfish", False),
    ],
)
def test_notes_outlast_a_change_of_spacing_that_leaves_the_same_words(key, typed, stay):
    session = Session()
    session.open(key)
    session.update(sentence=typed)
    assert session.stops == (catalog.default(key).stops if stay else ())
