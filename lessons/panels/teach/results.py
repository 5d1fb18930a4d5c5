"""How the class did. Hand-ins stay in this session's memory: never in the cache, nor on disk."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import streamlit as st

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.homework import sheets, trouble
from cyk_core.homework.archives import unpacked
from cyk_core.homework.assignment import Assignment, as_lesson, fingerprint
from cyk_core.homework.class_report import ClassReport, Opened, opened, report_on
from cyk_core.homework.hand_ins import HandIn, cell_key, plain
from cyk_core.homework.marks import Examiner, TaskMarks
from cyk_core.layouts import naming_of
from cyk_core.lesson_files.at_cell import exercise_at
from cyk_core.lesson_files.lesson import Lesson, Stop
from cyk_core.parsing.table import Span
from cyk_core.prose import counted
from cyk_core.views.markup import Html, bold, tag
from lessons import cache, catalog
from lessons.panels import sharing, toml_files
from lessons.panels.teach import drafts
from lessons.session import Session
from lessons.transfer import save, uploader
from lessons.widgets import action, among, html, linked, paragraphs, pressable

DROP = "Drop in the hand-ins, loose or as the zip from your learning platform"
HOW = (
    "Each is marked afresh by the engine. If the assignment is not in the menu above, drop in its "
    "file too, or open its link once in this browser. The server holds the hand-ins in memory "
    "while this tab is open, and stores none of them."
)
LISTED_MISTAKES, LISTED_PROBLEMS, HELD_CHARACTERS = 5, 200, 30_000_000
ANY_VERSION = "I have mended the tasks since: mark earlier versions' hand-ins against these"
CARRIED = "Of the total: cells that are wrong, but follow from the student's own earlier ones."
SHOWN_PROBLEMS = 5
ROW, ROWS = 35, 8  # the DataFrame's pixels, and how many it shows at once


@dataclass
class Pile:
    """The hand-ins so far, and what is being looked at."""

    files: list[Opened] = field(default_factory=list)
    examiner: Examiner | None = None
    report: ClassReport | None = None
    task: int | None = None
    student: int = 0
    any_version: bool = False  # are those for other versions of the assignment marked too?

    def marked(self, assignment: Assignment) -> ClassReport:
        """A marking that was cut off goes on from where it was."""
        if not self.examiner or self.examiner.assignment != assignment:
            self.examiner, self.report, self.task = Examiner(assignment), None, None
        if not self.report:
            others = self.for_other_versions(assignment) if self.any_version else {}
            files = [others.get(n, file) for n, file in enumerate(self.files)]
            self.report, self.student = report_on(self.examiner, files), 0
        return self.report

    def for_other_versions(self, assignment: Assignment) -> dict[int, Opened]:
        """By their places, and with no fingerprint."""
        known, title = ("", fingerprint(assignment)), plain(assignment.title)
        return {
            n: (name, it._replace(assignment=""))
            for n, (name, it) in enumerate(self.files)
            if isinstance(it, HandIn) and it.title == title and it.assignment not in known
        }

    def take_any_version(self, is_on: bool) -> None:
        self.any_version, self.report = is_on, None


def _pile() -> Pile:
    pile: Pile = st.session_state.setdefault("pile", Pile())
    return pile


def clear_button() -> None:
    if _pile().files:
        action("Clear the hand-ins", st.session_state.pop, args=("pile", None))


def show(session: Session) -> None:
    pile = _pile()
    top, body = st.container(), st.container()
    with st.container() if pile.files else top:
        uploader(
            "Add more hand-ins" if pile.files else DROP,
            "hand-ins",
            lambda new: _take(session, new),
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
                _next_lecture(session, pile, report)


def _take(session: Session, files: Mapping[str, bytes]) -> None:
    pile = _pile()
    pile.report = None
    for name, data in files.items():
        if name.lower().endswith(".toml"):
            try:
                key = toml_files.keep(session, name, data)[0]
                if not session.get(key).assignment:
                    raise CykError("It is a lesson, and not an assignment.")
                session.teach(assignment=key)
            except CykError as error:
                pile.files.append((name, error))
        else:
            new = list(opened(unpacked(name, data)))
            is_full = _size([*pile.files, *new]) > HELD_CHARACTERS
            if is_full or len(pile.files) + len(new) > limits.ZIP_FILES:
                raise CykError(f"There is no room for {name} or the files after it. Use cyk mark.")
            pile.files += new
    _find_assignment(session, {it.assignment for _, it in pile.files if isinstance(it, HandIn)})


def _size(files: list[Opened]) -> int:
    return sum(it.size for _, it in files if isinstance(it, HandIn))


def _find_assignment(session: Session, wanted: set[str]) -> None:
    """The one that the hand-ins were made for, if this browser has it."""
    if fingerprint(drafts.current(session)) not in wanted:
        for key in reversed(drafts.keys(session)):
            if fingerprint(cache.draft_of(session.get(key))) in wanted:
                session.teach(assignment=key)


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
    layout = _layout(report)
    for number, marks in enumerate(report.students[pile.student].tasks, 1):
        code = marks.exercise.code if marks.exercise else ""
        heading = tag(
            "p", [bold(f"Task {number}: {marks.score} of {marks.out_of}"), " ", tag("small", code)]
        )
        html(heading + sheets.marked(marks, layout), "cyk-sheet cyk-marked")


def _layout(report: ClassReport) -> str:
    return as_lesson(report.assignment).settings.table


def _next_lecture(session: Session, pile: Pile, report: ClassReport) -> None:
    name, common = naming_of(_layout(report)).cell, trouble.commonest(report)[:LISTED_MISTAKES]

    def line(number: int, it: trouble.Common) -> Html:
        where = f"task {it.task + 1}" + (
            f", most often in {name(*it.slip.span)}" if it.slip.span else ""
        )
        label = [bold(it.slip.name.capitalize()), f": {counted(it.students, 'student')}, {where} ›"]
        label += [] if it.slip.span else [tag("br"), tag("small", it.slip.message[:120])]
        return tag("li", tag("button", label, data_act=number, title=it.slip.message))

    def pressed(which: object) -> None:
        for it in (it for number, it in enumerate(common) if str(number) == which):
            _step_through(session, report, it.task, it.example, it.slip.span)

    if common:
        heading = tag("p", [bold("The commonest mistakes."), " Each opens the stepper there."])
        listing = tag("ol", (line(*pair) for pair in enumerate(common)))
        pressable(tag("div", heading + listing, "cyk-contents"), "mistakes", pressed, "stretch")
    else:
        paragraphs([[bold("No mistake with a name"), " was made."]])
    _heat_map(session, pile, report)


def _heat_map(session: Session, pile: Pile, report: ClassReport) -> None:
    tasks = report.assignment.tasks
    if not (charts := {n: f"Task {n + 1}" for n, it in enumerate(tasks) if not it.is_written}):
        return
    worst = max(charts, key=lambda n: trouble.wrong_cells(report, n).total())
    task = worst if pile.task is None else pile.task
    with st.container(horizontal=True, vertical_alignment="center"):
        html([bold("Where they went wrong:"), " the number of students, in each cell."])
        binding = among(charts, linked("heat-task", task, lambda new: setattr(pile, "task", new)))
        st.selectbox(
            "The chart of",
            format_func=charts.__getitem__,
            label_visibility="collapsed",
            width=120,
            **binding,
        )
    first = report.students[0].tasks[task]
    assert first.exercise

    def pressed(which: object) -> None:
        for span in (span for span in first.marks if cell_key(span) == which):
            _step_through(session, report, task, trouble.example_at(report, task, span), span)

    wrong, is_shared = trouble.wrong_cells(report, task), not tasks[task].per_student
    heat = sheets.heat_map(
        first.exercise,
        wrong,
        trouble.blank_cells(report, task),
        len(report.students),
        _layout(report),
        is_shared,
    )
    pressable(tag("div", heat, "cyk-sheet"), "heat", pressed, "stretch")


def _step_through(
    session: Session, report: ClassReport, number: int, marks: TaskMarks, span: Span | None
) -> None:
    """It holds no name and no answer, since it is for the projector."""
    task, title = report.assignment.tasks[number], f"{report.assignment.title}, task {number + 1}"
    if marks.exercise and span:
        lesson = exercise_at(title, marks.exercise.grammar.to_text(), marks.exercise, span)
    elif marks.verdict and (sentence := marks.verdict.sentence) is not None:
        lesson = Lesson(title, task.grammar, (" ".join(sentence),))
        note = f"This is the right grammar. Of one that was handed in: {marks.verdict.message}"
        lesson = replace(lesson, stops=(Stop(note, at="end"),))
        lesson = lesson.with_settings(mode="recognize", step="end")
    else:
        lesson = Lesson(title, task.grammar, page="normal-form").with_settings(recipe=task.recipe)
    conventions = as_lesson(report.assignment).settings.conventions()
    session.add(catalog.CLASS_MISTAKE, lesson.with_settings(**conventions), lesson.page)
