"""How the class did: the table of marks, and any student's marked work."""

import streamlit as st

from cyk_core.homework import sheets
from cyk_core.homework.assignment import as_lesson, layout_of
from cyk_core.homework.class_report import ClassReport
from cyk_core.prose import counted
from cyk_core.views.markup import bold, tag
from lessons import cache
from lessons.panels import sharing
from lessons.panels.teach import drafts, next_lecture
from lessons.panels.teach.pile import Pile, held, take
from lessons.session import Session
from lessons.transfer import save, uploader
from lessons.widgets import action, among, html, linked

DROP = "The hand-ins, loose or as the zip from your learning platform"
HOW = (
    "Each is marked afresh by the engine. If the assignment is not in the menu above, drop in its "
    "file too, or open its link once in this browser. The server holds the hand-ins in memory "
    "while this tab is open, and stores none of them."
)
LISTED_PROBLEMS = 200
ANY_VERSION = "I have mended the tasks since: mark earlier versions' hand-ins against these"
CARRIED = "Of the total: cells that are wrong, but follow from the student's own earlier ones."
SHOWN_PROBLEMS = 5
ROW, ROWS = 35, 8  # the DataFrame's pixels, and how many it shows at once


def clear_button() -> None:
    if held().files:
        action("Clear the hand-ins", st.session_state.pop, args=("pile", None))


def show(session: Session) -> None:
    pile = held()
    top, body = st.container(), st.container()
    with st.container() if pile.files else top:
        uploader(
            "Add more hand-ins" if pile.files else DROP,
            "hand-ins",
            lambda new: take(session, new),
            True,
        )
        st.caption(HOW)
    if not pile.files:
        return
    with body:
        report = pile.marked(cache.assignment_of(as_lesson(drafts.current(session))))
        _problems(report)
        if pile.for_other_versions(report.assignment):
            st.toggle(ANY_VERSION, **linked("any-version", pile.any_version, pile.take_any_version))
        if report.students:
            left, right = st.columns(2, gap="large")
            with left:
                _marks(report)
                _one_student(session, pile, report)
            with right:
                next_lecture.show(session, pile, report)


def _problems(report: ClassReport) -> None:
    if problems := report.problems:
        more = len(problems) - LISTED_PROBLEMS
        lines = [*problems[:LISTED_PROBLEMS], *[f"And {more:,} more."] * (more > 0)]
        heading = bold(f"{counted(len(problems), 'file needs', 'files need')} a look")
        heading += " (scroll the list for all of them)" * (len(problems) > SHOWN_PROBLEMS)
        listing = tag("ul", (tag("li", line) for line in lines), tabindex=0, aria_label="Files")
        html([heading, listing], "cyk-problems")


def _marks(report: ClassReport) -> None:
    students, name = report.students, sharing.file_name(report.assignment.title, "marks")
    mean = sum(it.score for it in students) / len(students)
    with st.container(horizontal=True, vertical_alignment="center"):
        html(
            [
                bold(counted(len(students), "student")),
                f", with a mean of {mean:.1f} out of {students[0].out_of}",
            ]
        )
        save("Save as CSV", lambda: report.to_csv().encode("utf-8-sig"), f"{name}-marks.csv")
    frame = report.to_frame().drop(columns=["Out of", "File"])
    most = [*(task.out_of for task in students[0].tasks), students[0].out_of]
    frame = frame.rename(columns={it: f"{it} /{n}" for it, n in zip(frame, most, strict=False)})
    carried = {"Carried": st.column_config.Column(help=CARRIED)}
    st.dataframe(frame, height=ROW * (1 + min(len(students), ROWS)) + 3, column_config=carried)


def _one_student(session: Session, pile: Pile, report: ClassReport) -> None:
    names = dict(enumerate(f"{it.student}: {it.score} of {it.out_of}" for it in report.students))
    binding = linked("student-shown", pile.student, lambda new: setattr(pile, "student", new))
    st.selectbox("A student's marked work", format_func=names.__getitem__, **among(names, binding))
    layout = layout_of(report.assignment)
    for number, marks in enumerate(report.students[pile.student].tasks, 1):
        code = marks.exercise.code if marks.exercise else ""
        heading = tag(
            "p", [bold(f"Task {number}: {marks.score} of {marks.out_of}"), " ", tag("small", code)]
        )
        html(heading + sheets.marked(marks, layout), "cyk-sheet cyk-marked")
