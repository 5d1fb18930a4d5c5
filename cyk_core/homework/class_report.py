"""Marking a class's hand-ins, and the table of its marks."""

import csv
import io
import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.homework import hand_ins
from cyk_core.homework.archives import File, unpacked
from cyk_core.homework.assignment import Assignment, checked, identity
from cyk_core.homework.hand_ins import HandIn, plain
from cyk_core.homework.marks import Examiner, StudentMarks
from cyk_core.notations.decode import read_bytes
from cyk_core.prose import quoted
from cyk_core.views.tables import inert

if TYPE_CHECKING:
    import pandas as pd

Source = str | os.PathLike[str]
Opened = tuple[str, HandIn | CykError]  # a file's name, with its hand-in or what is wrong with it


@dataclass(frozen=True)
class ClassReport:
    """Each student's marks, in the order of their names, and a line for each file left out."""

    assignment: Assignment
    students: tuple[StudentMarks, ...]
    problems: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        heading, *rows = _rows(self)
        return pd.DataFrame(rows, columns=heading).set_index("Student")

    def to_csv(self) -> str:
        out = io.StringIO()
        rows = ([inert(it) if isinstance(it, str) else it for it in row] for row in _rows(self))
        csv.writer(out, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
        return out.getvalue()


def _rows(report: ClassReport) -> Iterator[list[str | int]]:
    tasks = [f"Task {n}" for n in range(1, len(report.assignment.tasks) + 1)]
    yield ["Student", *tasks, "Total", "Out of", "Carried", "File"]
    for it in report.students:
        scores, carried = [task.score for task in it.tasks], sum(task.carried for task in it.tasks)
        yield [it.student, *scores, it.score, it.out_of, carried, it.file]


def mark(assignment: Assignment, files: Iterable[Source] | Mapping[str, bytes]) -> ClassReport:
    """Mark hand-ins: paths of files, zips or folders; or else contents, by their names."""
    found: Iterable[File]
    if isinstance(files, Mapping):
        found = (file for name, data in files.items() for file in unpacked(name, data))
    else:
        paths = [files] if isinstance(files, str | os.PathLike) else files
        found = (file for path in paths for file in _files_at(Path(path)))
    return report_on(Examiner(checked(assignment)), list(opened(found)))


def _files_at(path: Path) -> Iterator[File]:
    inside = (it for it in path.rglob("*") if it.is_file() and not it.name.startswith("."))
    for file in sorted(inside) if os.path.isdir(path) else [path]:
        try:
            yield from unpacked(str(file), read_bytes(file, limits.ZIP_BYTES))
        except CykError as error:
            yield plain(str(file)), error


def opened(files: Iterable[File]) -> Iterator[Opened]:
    for name, content in files:
        limits.checkpoint()
        try:
            yield name, content if isinstance(content, CykError) else hand_ins.read(content)
        except CykError as error:
            yield name, error


def report_on(examiner: Examiner, files: Iterable[Opened]) -> ClassReport:
    """Of two from one student, the one saved later counts; if neither says, the first."""
    left_out, by_student = list[str](), dict[str, list[tuple[str, HandIn]]]()
    for name, hand_in in files:
        if isinstance(hand_in, CykError):
            left_out.append(f"{name}: {hand_in}")
            continue
        try:
            examiner.admit(hand_in)
            by_student.setdefault(identity(hand_in.student), []).append((name, hand_in))
        except CykError as error:
            left_out.append(f"{name}: {error}")
    students, problems = [], []  # these bear on a mark, so they come first
    is_drawn = any(task.per_student for task in examiner.assignment.tasks)
    for done, student in enumerate(sorted(by_student)):
        latest_first = sorted(by_student[student], key=lambda file: file[1].saved, reverse=True)
        (name, hand_in), *repeats = latest_first
        with limits.share_of_work(done, len(by_student)):
            students.append(marks := examiner.mark(hand_in, name))
        for other_name, other in repeats:
            how = "the same" if other.answers == hand_in.answers else "other"
            repeat = f"It is a repeat, from {quoted(other.student)}, with {how} answers."
            problems.append(f"{other_name}: {repeat} {name} was marked instead.")
        if is_drawn and identity(hand_in.drawn_for) not in ("", student):
            names = f"{quoted(hand_in.student)} did the exercises of {quoted(hand_in.drawn_for)}"
            problems.append(f"{name}: It is marked, but {names}. A mended name does that.")
        for number, task in enumerate(marks.tasks, 1):
            if task.verdict and task.verdict.is_cut_short:
                doubt = f"Task {number} has its points, but look at it: the check ran out of time."
                problems.append(f"{name}: {doubt} {task.verdict.message}")
    return ClassReport(examiner.assignment, tuple(students), (*problems, *left_out))
