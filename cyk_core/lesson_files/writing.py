"""A teacher's changes to a lesson: where a new stop goes, and what is saved."""

from dataclasses import replace

from cyk_core.lesson_files.lesson import Lesson, Stop
from cyk_core.lesson_files.step_ids import CELL, QUESTION

NEW = {
    "note": Stop(),
    "question": Stop(choices=("Yes", "No"), answer=1),
    "turn": Stop(turn=True),
}


def new_stop(kind: str, step_id: str) -> Stop:
    """A note at a step, or a question just before it."""
    stop = NEW[kind]
    if cell := CELL.match(step_id):
        return replace(stop, cell=(int(cell[2]), int(cell[3])), outside=bool(cell[1]))
    return replace(stop, at=step_id.rstrip(QUESTION))


def with_choices(stop: Stop, text: str) -> Stop:
    """One on each line. The right one, and each one's feedback, go with it if it has moved."""
    choices = tuple(line.strip() for line in text.splitlines() if line.strip())[:100]
    if not choices:
        return stop
    right = stop.choices[stop.answer - 1]
    answer = choices.index(right) + 1 if right in choices else min(stop.answer, len(choices))
    replies = dict(zip(stop.choices, stop.feedback, strict=False))
    in_place = stop.feedback if len(stop.feedback) == len(choices) else [""] * len(choices)
    feedback = tuple(replies.get(*pair) for pair in zip(choices, in_place, strict=True))
    return replace(stop, choices=choices, answer=answer, feedback=feedback * any(feedback))


def as_written(lesson: Lesson) -> Lesson:
    """For students: it opens at its start, on the sentence that is on the screen."""
    others = (other for other in lesson.sentences[1:] if other != lesson.current)
    fresh = lesson.with_settings(step="", answers=(), checked=())
    return replace(fresh, sentences=(lesson.current, *others), sentence=None)
