"""Opening a .toml file: a lesson, a course of lessons, or an assignment."""

from cyk_core.homework import assignment
from cyk_core.lesson_files import courses, toml_text
from cyk_core.lesson_files.lesson import Lesson
from cyk_core.notations.decode import decode
from lessons.keys import UPLOADED, digest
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
        session.teach(assignment=keys[0], tab=session.teaching.tab.replace("lesson", "homework"))
    elif keys[1:]:
        session.teach(tab="course", course_title=lesson.course, course=tuple(keys))
    else:
        session.teach(tab="lesson")
        session.open(keys[0])
