"""Where a class went wrong: the cells, and the commonest mistakes."""

from collections import Counter, defaultdict
from typing import NamedTuple

from cyk_core.homework.class_report import ClassReport
from cyk_core.homework.marks import UNREADABLE, Slip, TaskMarks
from cyk_core.parsing.table import Span

UNNAMED = ("unexplained", UNREADABLE, "unreadable grammar")
EITHER = " or "


class Common(NamedTuple):
    """A mistake in one task, with an example from where it was most often made."""

    task: int  # from 0
    students: int
    slip: Slip
    example: TaskMarks


def wrong_cells(report: ClassReport, task: int) -> Counter[Span]:
    """How many students went wrong in each cell. One that only carries a mistake is not counted."""
    slips = (slip for student in report.students for slip in student.tasks[task].slips)
    return Counter(slip.span for slip in slips if slip.span)


def blank_cells(report: ClassReport, task: int) -> Counter[Span]:
    """How many students never came to each cell."""
    marks = (mark for student in report.students for mark in student.tasks[task].marks.items())
    return Counter(span for span, mark in marks if mark.status == "blank")


def example_at(report: ClassReport, task: int, span: Span) -> TaskMarks:
    """A chart that is wrong in that cell, if any is."""
    charts = [student.tasks[task] for student in report.students]
    return next((it for it in charts if any(slip.span == span for slip in it.slips)), charts[0])


def commonest(report: ClassReport) -> list[Common]:
    made = defaultdict[tuple[int, str], list[tuple[int, Slip, TaskMarks]]](list)
    for who, student in enumerate(report.students):
        for task, marks in enumerate(student.tasks):
            for slip in _telling(marks.slips):
                made[task, slip.name].append((who, slip, marks))
    found = []
    for (task, _), cases in made.items():
        cells = Counter(slip.span for _, slip, _ in cases)
        messages = Counter(slip for _, slip, _ in cases)
        _, slip, marks = max(cases, key=lambda case: (cells[case[1].span], messages[case[1]]))
        found.append(Common(task, len({who for who, _, _ in cases}), slip, marks))
    return sorted(found, key=lambda it: (-it.students, it.task))


def _telling(slips: list[Slip]) -> list[Slip]:
    """A cell that fits two mistakes says nothing new, if the chart shows one of them alone."""
    sure = {slip.name for slip in slips if EITHER not in slip.name}
    named = (slip for slip in slips if slip.name not in UNNAMED)
    return [it for it in named if it.name in sure or sure.isdisjoint(it.name.split(EITHER))]
