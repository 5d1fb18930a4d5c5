import tomllib
from dataclasses import replace

import pytest

from cyk_core import CykError, parse
from cyk_core.lesson_files import courses
from cyk_core.lesson_files.lesson import Lesson
from cyk_core.player.chart_script import chart_script
from cyk_core.player.view import View
from tests.homework.classmates import KEPT

TEXT = (KEPT / "course-1.toml").read_text(encoding="utf-8")


def test_the_kept_course_holds_its_lessons_in_order():
    lessons = [Lesson.from_toml((KEPT / f"{n}-1.toml").read_bytes()) for n in ("lesson", "turns")]
    first, second = (replace(lesson, course="A kept course") for lesson in lessons)
    assert courses.from_table(tomllib.loads(TEXT)) == {"part-1": first, "part-2": second}
    assert courses.to_toml("A kept course", [first, second]) == TEXT


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "format = 2", "This course has format 2"),
        ('title = "A kept course"', "", "needs a title"),
        ("flag_ratio", "flag_rate", "(?s)Lesson 1: .*Did you mean flag_ratio"),
    ],
)
def test_a_mistake_is_named_with_its_lesson(old, new, message):
    with pytest.raises(CykError, match=message):
        courses.from_table(tomllib.loads(TEXT.replace(old, new)))


def test_the_kept_question_at_a_named_step_is_asked_just_before_it():
    lesson = Lesson.from_toml((KEPT / "named-steps-1.toml").read_bytes())
    script = chart_script(parse(lesson.read_grammar(), lesson.current), View(stops=lesson.stops))
    assert [(step.id, step.said[0].answer) for step in script.steps if step.said] == [("end?", "2")]
