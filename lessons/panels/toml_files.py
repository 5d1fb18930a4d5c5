"""Opening a .toml file: a lesson, a course of lessons, or an assignment."""

import secrets
from dataclasses import replace

from cyk_core.homework import assignment
from cyk_core.lesson_files import courses, toml_text
from cyk_core.lesson_files.lesson import Lesson
from cyk_core.notations.decode import decode
from lessons.keys import TYPED, UPLOADED, digest
from lessons.session import Session


def keep(session: Session, name: str, data: bytes) -> list[str]:
    """Put what a file holds in the menu. Returns the keys, in order."""
    text = decode(data)[0]
    table, stem = toml_text.loads(text), f"{UPLOADED}{digest(text)}:{name}"
    if "tasks" in table:
        lessons = {stem: assignment.as_lesson(assignment.checked(assignment.from_table(table)))}
    elif "lessons" in table:
        lessons = {f"{stem}:{part}": it for part, it in courses.from_table(table).items()}
    else:
        session.keep(UPLOADED + name, Lesson.from_table(table))
        return [UPLOADED + name]
    for key in lessons.keys() - session.bases.keys():  # opened again, it still has its answers
        session.keep(key, lessons[key])
    return list(lessons)


def show_first(session: Session, keys: list[str]) -> None:
    """On Teach, a file opens to be worked on. Elsewhere it opens as it does for a student."""
    lesson, session.editing = session.get(keys[0]), False
    if session.page != "teach":
        session.open(keys[0], lesson.page)
    elif lesson.assignment:
        session.teach(assignment=keys[0], tab="homework")
    else:
        mine = [TYPED + secrets.token_hex(4) for _ in keys]  # which no later upload can replace
        for key, theirs in zip(mine, keys, strict=True):
            session.keep(key, replace(session.base(theirs), course=""))
            if not (session.holds_work(theirs) or theirs in session.chosen.values()):
                session.remove(theirs)
        if keys[1:]:
            session.teach(tab="course", course_title=lesson.course, course=tuple(mine))
        else:
            session.teach(tab="lesson")
            session.open(mine[0])
