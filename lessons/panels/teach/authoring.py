"""The teacher's lesson in the session: changing its words, and what students get of it."""

import secrets
from dataclasses import replace
from typing import Any

from cyk_core.lesson_files import edits
from cyk_core.lesson_files.lesson import Lesson
from cyk_core.lesson_files.writing import as_written
from lessons import cache, catalog
from lessons.keys import TYPED
from lessons.session import Session


def for_students(session: Session, key: str) -> Lesson:
    """A lesson as the teacher gives it out. Changes that cost it its notes are left out."""
    lesson, base = session.get(key), session.base(key)
    if key == session.key and session.teaching.tab == "lesson":
        lesson = session.as_shown()
    elif edits.with_fitting_notes(lesson, base, cache.grammar_of) != lesson:
        lesson = base
    stops = tuple(it for it in lesson.stops if it.text or it.explanation or it.is_question)
    return replace(as_written(lesson), course="", stops=stops).with_settings(guide=True)


def write(session: Session, **changes: Any) -> None:
    """Change the words of the lesson on Teach. One that is not the teacher's own is copied."""
    if not session.is_writing:
        theirs, mine = session.key, TYPED + secrets.token_hex(4)
        session.keep(mine, replace(session.as_shown(), course=""))
        if theirs == catalog.OPENS_ON["teach"]:  # so that the next lesson starts afresh
            session.lessons.pop(theirs, None)
        session.chosen[session.page] = mine
        course = (mine if key == theirs else key for key in session.teaching.course)
        session.teaching = replace(session.teaching, course=tuple(course))
    if "page" in changes:
        session.update(step="", treebank=session.lesson.holds_trees)
    session.update(**changes)
    session.unchecked = session.key if "page" in changes else ""
