"""The file that carries a student's answers to the teacher. docs/files.md describes the format."""

import json
import re
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any, NamedTuple

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.homework.assignment import Assignment, fingerprint
from cyk_core.lesson_files.schema import is_text
from cyk_core.notations.decode import decode
from cyk_core.prose import counted, quoted

FORMAT = 1
GRAMMAR = "grammar"  # the one key of an answer that is no chart
ABOUT = ("assignment", "title", "saved", "drawn_for")  # fields that a script may leave out
Answers = Mapping[str, str]  # to one task
# Control characters, and those that turn the text around them.
UNSEEN = re.compile("[\x00-\x1f\x7f-\x9f\u200b\u202a-\u202e\u2066-\u2069\ufeff\ud800-\udfff]")


class HandIn(NamedTuple):
    student: str
    answers: Sequence[Answers]
    assignment: str = ""  # its fingerprint
    title: str = ""
    saved: str = ""  # ISO 8601, in UTC
    drawn_for: str = ""  # the name that the exercises were drawn from, if not the student's
    size: int = 0  # of its file, in bytes


def plain(text: str) -> str:
    """A name that cannot disturb a terminal, a table or the names beside it."""
    return " ".join(UNSEEN.sub(" ", text).split())


def write(
    assignment: Assignment, student: str, answers: Sequence[Answers], drawn_for: str = ""
) -> str:
    now = datetime.now(UTC).isoformat(timespec="seconds")
    about = {"assignment": fingerprint(assignment), "title": assignment.title, "saved": now}
    about |= {"drawn_for": drawn_for} if drawn_for else {}
    table = {"format": FORMAT, "student": student, **about, "answers": answers}
    return json.dumps(table, ensure_ascii=False, indent=1) + "\n"


def read(data: bytes) -> HandIn:
    """Any other field, such as a score, is passed over."""
    table = _table(data)
    if type(version := table.get("format")) is not int or version < 1:
        raise CykError(f'It is no hand-in: it lacks "format": {FORMAT}.')
    if version > FORMAT:
        raise CykError("Its format needs a newer CYK Lab.")
    student, answers = table.get("student"), table.get("answers")
    if type(student) not in (str, int) or not (name := plain(str(student))):
        raise CykError('It names no "student".')
    if len(name) > limits.STUDENT_NAME:
        raise CykError(f"The student's name has over {limits.STUDENT_NAME} characters.")
    if not isinstance(answers, list):
        raise CykError('It is damaged: it has no list of "answers".')
    made_for, title, saved, drawn = (plain(str(table.get(key) or ""))[:200] for key in ABOUT)
    return HandIn(
        name,
        [_answers(it, n) for n, it in enumerate(answers, 1)],
        made_for,
        title,
        saved,
        drawn,
        len(data),
    )


def _table(data: bytes) -> dict[str, Any]:
    if not data.strip():
        raise CykError("It is empty.")
    if not data.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{"):
        raise CykError("It is no hand-in. That is the .json file which the assignment saves.")
    if len(data) > limits.HAND_IN_BYTES:
        raise CykError(f"It is larger than a hand-in can be, {limits.HAND_IN_BYTES // 1000:,} kB.")
    try:
        table: dict[str, Any] = json.loads(decode(data)[0], parse_int=_number)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise CykError(f"It is damaged or cut short, at {place}.") from None
    except RecursionError:
        raise CykError("It is damaged: its brackets are nested too deeply.") from None
    return table


def _number(digits: str) -> int | None:
    return int(digits) if len(digits) < 100 else None


def _answers(given: object, task: int) -> Answers:
    if not isinstance(given, dict):
        raise CykError(f"It is damaged: its answer to task {task} is not in braces.")
    for key, text in given.items():
        if text is not None and not is_text(text):
            raise CykError(f"It is damaged: in task {task}, {quoted(plain(key))} is not a text.")
    return {key: text for key, text in given.items() if text}


def check_fit(hand_in: HandIn, assignment: Assignment, keys: Sequence[Sequence[str]]) -> None:
    """Was it made for this assignment? `keys` are those that each task's answer may have."""
    if hand_in.assignment and hand_in.assignment != fingerprint(assignment):
        if hand_in.title == plain(assignment.title):
            raise CykError(
                "It was made for a version of this assignment with other tasks. "
                "Mark it with the file or link that the class was given."
            )
        title = f", {quoted(hand_in.title)}" if hand_in.title else ""
        raise CykError(f"It was made for another assignment{title}.")
    if len(hand_in.answers) != len(keys):
        theirs = counted(len(hand_in.answers), "task")
        raise CykError(f"It answers {theirs}, and this assignment has {len(keys)}.")
    for number, (answers, known) in enumerate(zip(hand_in.answers, keys, strict=True), 1):
        if stray := sorted(answers.keys() - known):
            raise CykError(
                f"It does not fit this assignment: task {number} has no {quoted(plain(stray[0]))}."
            )
