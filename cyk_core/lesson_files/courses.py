"""A teacher's own course: lessons in order, as one link or one file."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.lesson_files.lesson import FORMAT, Lesson
from cyk_core.lesson_files.schema import check_format, is_text, toml_lines
from cyk_core.prose import quoted

PART = "part-"  # with its number, the key of a lesson in a course


def parts(title: str, lessons: Sequence[Lesson]) -> dict[str, Lesson]:
    """The lessons by their keys, as a link holds them."""
    return {f"{PART}{n}": replace(it, course=title) for n, it in enumerate(lessons, 1)}


def to_toml(title: str, lessons: Sequence[Lesson]) -> str:
    sections = [toml_lines({"format": FORMAT, "title": title})]
    for lesson in lessons:
        table = replace(lesson, course="").to_table()
        _, settings, stops = (table.pop(key, ()) for key in ("format", "settings", "stops"))
        sections.append("[[lessons]]\n" + toml_lines(table))
        sections += ["[lessons.settings]\n" + toml_lines(settings)] if settings else []
        sections += ["[[lessons.stops]]\n" + toml_lines(stop) for stop in stops]
    return "\n".join(sections)


def from_table(table: Mapping[str, Any]) -> dict[str, Lesson]:
    check_format(table, "course", FORMAT)
    title, tables = table.get("title"), table.get("lessons")
    if stray := sorted(table.keys() - {"format", "title", "lessons"}):
        raise CykError(f"{quoted(stray[0])} is not a known key of a course.")
    if not is_text(title) or not title.strip():
        raise CykError("A course needs a title, in quotes.")
    if not isinstance(tables, list) or {type(it) for it in tables} != {dict}:
        raise CykError("A course needs its lessons, each headed [[lessons]].")
    if len(tables) > limits.COURSE_LESSONS:
        raise CykError(f"A course may have {limits.COURSE_LESSONS} lessons at most.")
    lessons = []
    for number, lesson in enumerate(tables, 1):
        try:
            lessons.append(Lesson.from_table(lesson | {"format": FORMAT}))
        except CykError as error:
            raise CykError(f"Lesson {number}: {error}") from None
    return {key: lesson.within_limits() for key, lesson in parts(title, lessons).items()}
