"""cyk mark"""

import sys
from argparse import Namespace

from cyk_core.cli import records
from cyk_core.cli.common import bytes_of, in_file, progress, save
from cyk_core.errors import CykError
from cyk_core.homework.assignment import Assignment, layout_of
from cyk_core.homework.class_report import ClassReport, mark
from cyk_core.homework.trouble import commonest
from cyk_core.layouts import naming_of
from cyk_core.prose import counted, text_width

LISTED = 5


def run(options: Namespace) -> int:
    if options.output and not options.output.lower().endswith(".csv"):
        raise CykError("The gradebook's file is CSV: end its name in .csv.")
    data = bytes_of(options.assignment)
    with in_file(options.assignment):
        assignment = Assignment.from_toml(data)
    with progress(lambda share: f"Marking, {share:.0%}"):
        report = mark(assignment, options.hand_ins)
    for problem in report.problems:
        print(f"cyk: {problem}", file=sys.stderr)
    if not report.students:
        raise CykError("No hand-in could be marked.")
    if options.output:
        save(options.output, report.to_csv().encode("utf-8-sig"))
    if not options.json:
        _summary(report)
    for it in report.students if options.json else ():
        marks = {"score": it.score, "out_of": it.out_of, "mistakes": dict(it.mistakes)}
        print(records.dumps({"student": it.student, **marks}))
    return 0


def _summary(report: ClassReport) -> None:
    widest = max(text_width(it.student) for it in report.students)
    for it in report.students:
        name = it.student + " " * (widest - text_width(it.student))
        slips = ", ".join(f"{kind} ×{n}" if n > 1 else kind for kind, n in it.mistakes.items())
        print(f"{name}  {it.score:{len(str(it.out_of))}} of {it.out_of}  {slips}".rstrip())
    naming = naming_of(layout_of(report.assignment))
    if common := commonest(report)[:LISTED]:
        print("\nThe commonest mistakes:")
    for task, students, slip, _ in common:
        where = f", most often in {naming.cell(*slip.span)}" if slip.span else ""
        print(f"  Task {task + 1}: {slip.name}, by {counted(students, 'student')}{where}")
