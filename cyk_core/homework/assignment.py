"""Assignments, and the TOML files that hold them. docs/files.md describes the format."""

import hashlib
import json
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, NamedTuple

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar
from cyk_core.homework.written import Model
from cyk_core.layouts import LAYOUTS, NAMINGS, with_names
from cyk_core.lesson_files import toml_text
from cyk_core.lesson_files.lesson import Lesson, Settings
from cyk_core.lesson_files.schema import between, changed_fields, one_of, read_table, toml_lines
from cyk_core.normal_form.recipes import RECIPES
from cyk_core.notations.decode import decode
from cyk_core.parsing.task import make_task
from cyk_core.practice.exercises import Exercise
from cyk_core.practice.grading import marker_for
from cyk_core.practice.tasks import TASKS

FORMAT = 1
# A name picks one of so many exercises for each task. Making one for every name would take
# longer than marking them all. Neither this nor the draw may change within a format.
VARIANTS = 50


class Kind(NamedTuple):
    title: str
    set_by: tuple[str, ...]  # the fields that its answer depends on
    is_written: bool = False  # is the answer a grammar, and not a chart?


KINDS = {
    "exercise": Kind("A generated exercise", ("code", "per_student")),
    "chart": Kind("My own chart", ("grammar", "sentence", "fill")),
    "convert": Kind("Convert a grammar", ("grammar", "recipe"), True),
    "write": Kind("Write a grammar", ("grammar",), True),
}


@dataclass(frozen=True)
class Assigned:
    """One task of an assignment."""

    kind: str = field(metadata={"choices": tuple(KINDS)})
    text: str = ""  # the teacher's own words; for "write", they describe the language
    code: str = ""
    per_student: bool = False
    grammar: str = ""
    sentence: str = ""
    fill: str = one_of(*TASKS)
    recipe: str = one_of(*RECIPES)
    points: int = between(5, 1, 1000)  # for a grammar; a chart has one for each cell
    max_words: int = between(0, 0, 40)  # of the sentences compared; 0 leaves that to the marker

    @property
    def is_written(self) -> bool:
        return KINDS[self.kind].is_written


@dataclass(frozen=True)
class Assignment:
    """A title and a list of tasks, as a teacher sets them."""

    title: str
    tasks: tuple[Assigned, ...] = ()
    checks: bool = False
    hints: bool = False
    layout: str = one_of(*LAYOUTS)
    cell_names: str = one_of("", *NAMINGS)

    @staticmethod
    def from_toml(data: str | bytes) -> "Assignment":
        return checked(from_table(toml_text.loads(decode(data)[0])))

    def to_toml(self) -> str:
        table = {"format": FORMAT, **changed_fields(self)}
        tasks = ["[[tasks]]\n" + toml_lines(task) for task in table.pop("tasks", [])]
        return "\n".join([toml_lines(table), *tasks])

    def exercises(self, student: str) -> list[Exercise | None]:
        """This student's chart for each task; None where the answer is a grammar."""
        return [None if task.is_written else exercise_of(task, student) for task in self.tasks]


def assign(
    codes: Iterable[str],
    title: str,
    *,
    per_student: bool = False,
    checks: bool = False,
    hints: bool = False,
) -> Assignment:
    """An assignment of generated exercises. `per_student` draws others like them for each name."""
    given = codes.replace(",", " ").split() if isinstance(codes, str) else codes
    tasks = (Assigned("exercise", code=_generated(c).code, per_student=per_student) for c in given)
    return checked(Assignment(title, tuple(tasks), checks, hints))


def from_table(table: Mapping[str, Any]) -> Assignment:
    """One that may be unfinished, as a teacher's draft is."""
    if "tasks" not in table and ("grammar" in table or "lessons" in table):
        raise CykError("This is a lesson or a course, and not an assignment.")
    return within_limits(read_table(Assignment, table, "assignment", FORMAT))


def within_limits(assignment: Assignment) -> Assignment:
    if len(assignment.tasks) > limits.ASSIGNED_TASKS:
        raise CykError(f"An assignment may have {limits.ASSIGNED_TASKS} tasks at most.")
    if (size := len(assignment.to_toml())) > limits.LESSON_TEXT:
        raise CykError(
            f"The assignment has {size:,} characters, and the limit is {limits.LESSON_TEXT:,}."
        )
    return assignment


def checked(assignment: Assignment) -> Assignment:
    """This assignment, if a student could do every task of it."""
    from_table({"format": FORMAT, **changed_fields(assignment)})
    problems = [] if assignment.title.strip() else ["It needs a title."]
    problems += [] if assignment.tasks else ["It needs at least one task."]
    for number, task in enumerate(assignment.tasks, 1):
        try:
            check(task)
        except CykError as error:
            problems.append(f"Task {number}: {error}")
    if problems:
        raise CykError("The assignment cannot be set.\n" + "\n".join(problems))
    return assignment


def check(task: Assigned) -> None:
    used = {"kind", "text", *KINDS[task.kind].set_by, *("points", "max_words") * task.is_written}
    if stray := sorted(changed_fields(task).keys() - used):
        raise CykError(f"{stray[0]} means nothing where the kind is {task.kind}.")
    if task.kind != "exercise" and not task.grammar.strip():
        raise CykError("It needs a grammar.")
    if task.is_written:
        model_of(task)
    else:
        marker_for(exercise_of(task, ""), "fenceposts")
    if task.kind == "write" and not task.text.strip():
        raise CykError("It needs a text that describes the language.")


def exercise_of(task: Assigned, student: str) -> Exercise:
    if task.kind == "chart":
        return _own(task.grammar, task.sentence, task.fill)
    return _generated(code_of(task, student))


def code_of(task: Assigned, student: str) -> str:
    """Of this student's exercise, if the task is a generated one."""
    if not task.per_student:
        return task.code
    stem, _, seed = _generated(task.code).code.rpartition("-")
    variant = _number(f"{stem} {seed} {identity(student)}") % VARIANTS
    return f"{stem}-{_number(f'{stem} {seed} {variant}') % 10**9}"


def model_of(task: Assigned) -> Model:
    return _model(task.grammar, task.recipe if task.kind == "convert" else "", task.max_words)


_model = lru_cache(maxsize=16)(Model.of)
_generated = lru_cache(maxsize=256)(Exercise.from_code)


@lru_cache(maxsize=16)
def _own(text: str, sentence: str, fill: str) -> Exercise:
    tokens = make_task(grammar := Grammar.from_text(text), sentence).tokens
    if not 0 < len(tokens) <= limits.PRACTISED_WORDS:
        most = limits.PRACTISED_WORDS
        raise CykError(f"The sentence must have 1 to {most} words, and it has {len(tokens)}.")
    return Exercise(grammar, tokens, fill)


def identity(student: str) -> str:
    """A name, whatever its capitals and spaces."""
    return " ".join(unicodedata.normalize("NFKC", student).casefold().split())


def _number(text: str) -> int:
    digest = hashlib.sha256(f"cyk-lab homework 1 {text}".encode(errors="replace")).digest()
    return int.from_bytes(digest[:8], "big")


def fingerprint(assignment: Assignment) -> str:
    """Of all that the answers depend on. So titles, wording and points can be mended later."""

    def setting(task: Assigned) -> list[object]:
        task = replace(task, code=task.code.lower())
        return [task.kind, *(str(getattr(task, name)).split() for name in KINDS[task.kind].set_by)]

    return f"{_number(json.dumps([setting(task) for task in assignment.tasks])):016x}"


def layout_of(assignment: Assignment) -> str:
    return with_names(assignment.layout, assignment.cell_names)


def as_lesson(assignment: Assignment) -> Lesson:
    """What the app opens, links to and keeps. It has no grammar, since each task has its own."""
    settings = Settings(layout=assignment.layout, cell_names=assignment.cell_names)
    return Lesson(
        assignment.title, "", page="practice", assignment=assignment.to_toml(), settings=settings
    )
