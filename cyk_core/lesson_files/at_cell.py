"""The lesson that opens the stepper at the cell where a student, or their parser, went wrong."""

from cyk_core.lesson_files.lesson import Lesson, Settings
from cyk_core.lesson_files.step_ids import WALK, span_id
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.table import Span
from cyk_core.parsing.walk_back import walk_back
from cyk_core.practice.exercises import Exercise
from cyk_core.practice.tasks import TASKS

GOAL = "This is the right chart, to set beside your parser's."


def lesson_at(grammar: str, result: Result, span: Span) -> Lesson:
    settings = Settings(result.mode, step=span_id(span))
    sentences = (" ".join(result.tokens),)
    return Lesson("Beside my parser", grammar, sentences, goal=GOAL, settings=settings)


def exercise_at(
    title: str, grammar: str, exercise: Exercise, span: Span, by_rule: bool = False
) -> Lesson:
    """At the cell's whole step; or `by_rule`, at the first of its finer ones."""
    kind, page, size = TASKS[exercise.kind], "step", "rule" if by_rule else "cell"
    step = span_id(span) + ".1" * by_rule
    if kind.shows_pointers:
        walk = enumerate(walk_back(workings_of(exercise.solve()).forest()), 1)
        step = f"{WALK}{next((n for n, node in walk if (node.start, node.end) == span), 1)}"
    elif kind.shows_chart:
        step, page = f"o{step}", "inside-outside"
    settings = Settings(kind.mode, size=size, step=step, back_pointers=kind.shows_pointers)
    return Lesson(title, grammar, (" ".join(exercise.tokens),), page=page, settings=settings)
