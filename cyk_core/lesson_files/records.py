"""A visitor's work as records, which their browser keeps. docs/architecture.md gives the format.

A record is a short JSON text. A grammar stands apart from it, under its digest, so that a step in
a large grammar's lesson costs no more to keep than any other.
"""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from cyk_core.errors import CykError
from cyk_core.lesson_files.lesson import Lesson
from cyk_core.lesson_files.schema import between, build, changed_fields, one_of

T = TypeVar("T")
FORMAT = 1
MOST_BYTES = 40_000_000  # of one record, as it is read: JSON cannot be paused


@dataclass(frozen=True)
class Place:
    """What a page shows."""

    lesson: str
    editing: bool = False


@dataclass(frozen=True)
class Finished:
    """A built-in lesson has been followed to its last step."""


@dataclass(frozen=True)
class Convention:
    """A setting that the visitor has picked for every lesson."""

    value: str


@dataclass(frozen=True)
class Teaching:
    """What is being made on the Teach page. Lessons and assignments go by their keys."""

    tab: str = one_of("lesson", "course", "homework", "results")
    course_title: str = "My course"
    course: tuple[str, ...] = ()
    assignment: str = ""


@dataclass(frozen=True)
class Work:
    """A student's progress on one exercise. Cells count from 0, the shortest spans first."""

    answers: tuple[str, ...] = ()
    typed: tuple[int, ...] = ()  # the cells that have ever held an answer
    checked: tuple[int, ...] = ()  # those that were marked as they now stand
    hints: tuple[int, ...] = ()  # a cell's number, once for each hint
    slips: tuple[
        str, ...
    ] = ()  # a cell's number and a kind of mistake, such as "3 sum for maximum"
    focus: int = between(0, 0, 10**6)
    said: str = ""
    scored: bool = False

    def answer(self, cell: int) -> str:
        return self.answers[cell] if 0 <= cell < len(self.answers) else ""

    def with_answers(self, answers: tuple[str, ...]) -> "Work":
        typed = {*self.typed, *(cell for cell, text in enumerate(answers) if text)}
        same = {cell for cell, text in enumerate(answers) if text == self.answer(cell)}
        checked = tuple(cell for cell in self.checked if cell in same)
        return replace(self, answers=answers, typed=tuple(sorted(typed)), checked=checked)

    def joined(self, other: "Work") -> "Work":
        """With another tab's answers in the cells where this one has typed nothing."""
        theirs = set(other.typed) - set(self.typed)
        cells = range(max(len(self.answers), len(other.answers)))
        both = self.with_answers(tuple((other if n in theirs else self).answer(n) for n in cells))
        hinted = set(self.hints)
        return replace(
            both,
            checked=(*both.checked, *sorted(theirs.intersection(other.checked))),
            hints=(*self.hints, *(cell for cell in other.hints if cell not in hinted)),
            slips=tuple(dict.fromkeys([*self.slips, *other.slips])),
        )


@dataclass(frozen=True)
class Edited:
    """A lesson as it stands, and as it was opened."""

    lesson: Lesson
    base: Lesson
    is_built_in: bool  # if so, only the changes are kept, and a later release may improve the rest
    remarks: tuple[str, ...] = ()


Value = Place | Finished | Convention | Teaching | Work | Edited


def write(value: Value, set_apart: Callable[[str], str]) -> str:
    """A record's text. `set_apart` takes each long text, and gives the name to find it by."""
    if not isinstance(value, Edited):
        return json.dumps({"format": FORMAT, **changed_fields(value)})
    now, before = _flat(value.lesson), _flat(value.base)
    changes = {key: now.get(key) for key in now | before if now.get(key) != before.get(key)}
    table: dict[str, Any] = {"format": FORMAT, "changes": changes, "remarks": value.remarks}
    if "grammar" in changes:
        changes["grammar"] = set_apart(value.lesson.grammar)
    if not value.is_built_in:
        table["grammar"] = set_apart(before.pop("grammar"))
        table["base"] = set_apart(json.dumps(before))
    return json.dumps(table)


def read(kind: type[T], text: str) -> T:
    problems: list[str] = []
    if (value := build(kind, _versioned(text), "", problems)) is None:
        raise CykError(problems[0])
    return value


def read_edited(text: str, find: Callable[[object], str], built_in: Lesson | None) -> Edited:
    """`find` gives a text that was set apart, by its name."""
    table = _versioned(text)
    changes, remarks = table.get("changes"), table.get("remarks")
    if not isinstance(changes, dict) or not isinstance(remarks, list):
        raise CykError("It is damaged.")
    if "grammar" in changes:
        changes["grammar"] = find(changes["grammar"])
    base = built_in
    if "base" in table or not base:
        base = _lesson(_table(find(table.get("base"))) | {"grammar": find(table.get("grammar"))})
    notes = tuple(ascii(note) if not str(note).isprintable() else str(note) for note in remarks[:5])
    return Edited(_lesson(_flat(base) | changes), base, base is built_in, notes)


def bytes_of(text: str) -> int:
    """About how much memory a text takes, if it is read as JSON."""
    return len(text) + 60 * sum(map(text.count, ",[{"))


def _flat(lesson: Lesson) -> dict[str, Any]:
    table = lesson.to_table()
    settings = table.pop("settings", {})
    return table | {f"settings.{name}": value for name, value in settings.items()}


def _lesson(flat: Mapping[str, Any]) -> Lesson:
    """Null stands for a default."""
    table, settings = dict[str, Any](), dict[str, Any]()
    for key, value in flat.items():
        if value is not None:
            name = key.removeprefix("settings.")
            (table if name == key else settings)[name] = value
    return Lesson.from_table(table | {"settings": settings})


def _table(text: str) -> dict[str, Any]:
    if bytes_of(text) > MOST_BYTES:
        raise CykError("It is too large.")
    try:
        table = json.loads(text)
    except (ValueError, RecursionError):
        table = None
    if not isinstance(table, dict):
        raise CykError("It is damaged.")
    return table


def _versioned(text: str) -> dict[str, Any]:
    table = _table(text)
    if type(version := table.pop("format", None)) is not int or version < 1:
        raise CykError("It is damaged.")
    if version > FORMAT:
        raise CykError("It needs a newer CYK Lab.")
    return table
