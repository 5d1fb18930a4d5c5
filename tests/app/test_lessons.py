"""Every built-in lesson, run by Streamlit with no browser."""

import json
import re

import pytest
from streamlit.testing.v1 import AppTest

from cyk_core import parse
from cyk_core.lesson_files.pages import PAGES
from lessons import catalog
from tests.course import ANSWERS
from tests.examples import example


def show(page, key):
    from importlib import import_module

    from lessons.session import current
    from lessons.widgets import guarded, mark_scene

    session = current()
    session.page = page
    if key:
        session.open(key)
    with guarded():
        import_module(f"lessons.pages.{page.replace('-', '_')}").show(session)
    mark_scene()


def components(run, name):
    return [it for it in run.get("bidi_component") if it.proto.component_name == name]


@pytest.mark.parametrize("page", PAGES)
@pytest.mark.parametrize("key", catalog.built_in())
def test_every_lesson_opens_on_every_page(key, page):
    run = AppTest.from_function(show, args=(page, key), default_timeout=60).run()
    assert [error.value for error in run.exception] == []
    refusals = [error.value for error in run.error]
    if key in ("empty-and-cycles", "sipser") and page == "unary-chains":
        assert "empty rule" in refusals[0]
    else:
        assert refusals == []
        lesson, has_player = catalog.default(key), bool(components(run, "cyk_player"))
        is_told = any("cyk-set-aside" in it.proto.json for it in components(run, "cyk_markup"))
        assert is_told == (has_player and bool(lesson.stops) and page not in (lesson.page, "teach"))


def test_with_no_graphviz_on_the_server_the_browser_draws_the_tree(monkeypatch):
    monkeypatch.setattr("cyk_core.views.drawing._library", lambda: None)
    monkeypatch.setenv("PATH", "")
    run = AppTest.from_function(show, args=("step", "l1"), default_timeout=60).run()
    assert not run.exception and not run.error
    assert "label=S" in run.get("graphviz_chart")[0].proto.spec


def script_of(key):
    lesson = catalog.default(key)
    run = AppTest.from_function(show, args=(lesson.page, key), default_timeout=60).run()
    (player,) = components(run, "cyk_player")
    return json.loads(player.proto.json)["script"], run


@pytest.mark.parametrize("key", catalog.built_in())
def test_a_built_in_lesson_has_no_warning_and_no_long_decimal(key):
    script, run = script_of(key)
    prose = [step.get(part, "") for step in script["steps"] for part in ("text", "guide", "why")]
    page = [element.proto.body for element in run.get("html")]
    assert not re.search(r"\.\d{10}", " ".join([*prose, *page]))
    assert not re.search("cyk-notes|cyk-status", " ".join(page))


@pytest.mark.parametrize("key", catalog.COURSE)
def test_a_lesson_of_the_course_says_why_shows_and_asks_and_has_a_fresh_exercise(key):
    lesson, exercise = catalog.default(key), catalog.default(key + catalog.EXERCISE)
    assert lesson.goal and exercise.settings.exercise and exercise.page == lesson.page
    assert (exercise.grammar, exercise.current) != (lesson.grammar, lesson.current)
    for name in key, key + catalog.EXERCISE:
        asked = [step["id"] for step in script_of(name)[0]["steps"] if step["id"].endswith("?")]
        assert asked == [step for step, *_ in ANSWERS[name]]
    assert key not in catalog.gallery()


def test_the_answers_that_the_gallery_gives_in_words():
    (question,) = (s for s in catalog.default("british-left-waffles").stops if s.choices)
    waffles = parse(example("british-left-waffles"), "British left waffles")
    assert (question.choices[question.answer - 1], waffles.count) == ("two", 2)
    assert str(parse(example("fish-people"), "fish people").best.rule) == "S → VP"
