"""Marking one student's answers, afresh. Answers that two students share are marked once."""

from collections import Counter
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from cyk_core.homework.assignment import (
    Assigned,
    Assignment,
    code_of,
    exercise_of,
    layout_of,
    model_of,
)
from cyk_core.homework.hand_ins import GRAMMAR, Answers, HandIn, check_fit
from cyk_core.homework.written import Verdict
from cyk_core.lesson_files.step_ids import span_id
from cyk_core.parsing.table import Span, spans
from cyk_core.practice.exercises import Exercise
from cyk_core.practice.grading import marker_for
from cyk_core.practice.marking import TRY_A_HINT, Mark, Marker, Report, diagnosis

UNREADABLE = "unreadable cell"


class Slip(NamedTuple):
    name: str
    message: str
    span: Span | None = None  # in a chart


@dataclass(frozen=True)
class TaskMarks:
    """A chart has its `exercise` and its cells' `marks`, and a grammar its `verdict`."""

    score: int
    out_of: int
    answers: Answers
    exercise: Exercise | None = None
    marks: Mapping[Span, Mark] = field(default_factory=dict)
    verdict: Verdict | None = None
    is_begun: bool = True

    @property
    def carried(self) -> int:
        """The points for cells that are wrong, but follow from the student's own earlier ones."""
        return sum(mark.status == "carried" for mark in self.marks.values()) * self.is_begun

    @property
    def slips(self) -> list[Slip]:
        if self.verdict and self.verdict.mistake:
            return [Slip(self.verdict.mistake, self.verdict.message)]
        return [
            Slip(
                diagnosis(mark) if mark.status == "wrong" else UNREADABLE,
                mark.message.removesuffix(TRY_A_HINT),
                span,
            )
            for span, mark in self.marks.items()
            if mark.status in ("wrong", "unreadable")
        ]


@dataclass(frozen=True)
class StudentMarks:
    student: str
    file: str
    tasks: tuple[TaskMarks, ...]

    @property
    def score(self) -> int:
        return sum(task.score for task in self.tasks)

    @property
    def out_of(self) -> int:
        return sum(task.out_of for task in self.tasks)

    @property
    def mistakes(self) -> Counter[str]:
        return Counter(slip.name for task in self.tasks for slip in task.slips)


class Examiner:
    def __init__(self, assignment: Assignment) -> None:
        self.assignment, self.keys = assignment, [keys_of(task) for task in assignment.tasks]
        self.layout = layout_of(assignment)
        self.markers: dict[Hashable, tuple[Exercise, Marker]] = {}
        self.known: dict[Hashable, TaskMarks] = {}

    def admit(self, hand_in: HandIn) -> None:
        check_fit(hand_in, self.assignment, self.keys)

    def mark(self, hand_in: HandIn, file: str) -> StudentMarks:
        name = hand_in.drawn_for or hand_in.student
        tasks = (self._task(n, name, it) for n, it in enumerate(hand_in.answers))
        return StudentMarks(hand_in.student, file, tuple(tasks))

    def _task(self, number: int, student: str, answers: Answers) -> TaskMarks:
        task = self.assignment.tasks[number]
        which = number, code_of(task, student)
        if (key := (which, frozenset(answers.items()))) in self.known:
            return self.known[key]
        if task.is_written:
            verdict = model_of(task).judge(answers.get(GRAMMAR, ""))
            marks = TaskMarks(task.points * verdict.is_right, task.points, answers, verdict=verdict)
        else:
            if which not in self.markers:
                exercise = exercise_of(task, student)
                self.markers[which] = exercise, marker_for(exercise, self.layout)
            marks = _chart(*self.markers[which], answers)
        return self.known.setdefault(key, marks)


def keys_of(task: Assigned) -> list[str]:
    """Those that an answer to it may have. Every student's chart is of one size."""
    if task.is_written:
        return [GRAMMAR]
    return [span_id(span) for span in spans(len(exercise_of(task, "").tokens))]


def _chart(exercise: Exercise, marker: Marker, answers: Answers) -> TaskMarks:
    texts = {span: answers.get(span_id(span), "") for span in marker.order}
    report = marker.mark_all(texts)
    score, is_begun = report.score, _is_begun(marker, report, texts)
    if not is_begun:
        score = sum(m.status == "right" and bool(marker.truth(s)) for s, m in report.marks.items())
    return TaskMarks(score, report.out_of, answers, exercise, report.marks, is_begun=is_begun)


def _is_begun(marker: Marker, report: Report, texts: Mapping[Span, str]) -> bool:
    """Have half of the first cells an entry? From empty ones, an empty chart follows rightly."""
    words = len(marker.result.tokens)
    first = [(0, words)] if marker.goes_down else [(i, i + 1) for i in range(words)]
    due = [span for span in first if marker.truth(span)]
    filled = (s for s in due if report.marks[s].status != "unreadable" and marker.read(texts[s]))
    return 2 * len(list(filled)) >= len(due)
