"""The part of an assignment that the student has come to."""

from cyk_core.errors import CykError
from cyk_core.homework.assignment import exercise_of
from cyk_core.practice.tasks import TASKS
from lessons import cache
from lessons.panels import practice_chart, toolbar
from lessons.panels.homework import ends, grammar_task
from lessons.panels.homework.progress import Homework
from lessons.session import Session


def show(session: Session) -> None:
    try:
        work = Homework(session, cache.assignment_of(session.lesson))
    except CykError:
        toolbar.bare(session)
        raise
    toolbar.bare(session, work.strip if work.student else None)
    if not work.student:
        ends.welcome(work)
    elif work.part == len(work.tasks):
        ends.hand_in(work)
    elif work.tasks[work.part].is_written:
        grammar_task.show(work, work.part)
    else:
        task, set_by = work.tasks[work.part], work.assignment
        exercise = exercise_of(task, work.drawn_for)
        text = f"Task {work.part + 1}. {task.text or TASKS[exercise.kind].title}"
        terms = practice_chart.Terms(
            work.name_of(work.part), text, set_by.checks, set_by.hints, work.onward, work.go_on
        )
        practice_chart.show(session, exercise, terms)
