"""For the next lecture: the commonest mistakes, and a heat map of each chart."""

from dataclasses import replace

import streamlit as st

from cyk_core.homework import sheets, trouble
from cyk_core.homework.assignment import as_lesson, layout_of
from cyk_core.homework.class_report import ClassReport
from cyk_core.homework.marks import TaskMarks
from cyk_core.layouts import naming_of
from cyk_core.lesson_files.at_cell import exercise_at
from cyk_core.lesson_files.lesson import Lesson, Stop
from cyk_core.lesson_files.step_ids import span_id
from cyk_core.parsing.table import Span
from cyk_core.prose import counted
from cyk_core.views.markup import Html, bold, tag
from lessons import catalog
from lessons.panels.teach.pile import Pile
from lessons.session import Session
from lessons.widgets import among, html, linked, paragraphs, pressable

LISTED_MISTAKES = 5


def show(session: Session, pile: Pile, report: ClassReport) -> None:
    name, common = (
        naming_of(layout_of(report.assignment)).cell,
        trouble.commonest(report)[:LISTED_MISTAKES],
    )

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
        for span in (span for span in first.marks if span_id(span) == which):
            _step_through(session, report, task, trouble.example_at(report, task, span), span)

    wrong, is_shared = trouble.wrong_cells(report, task), not tasks[task].per_student
    heat = sheets.heat_map(
        first.exercise,
        wrong,
        trouble.blank_cells(report, task),
        len(report.students),
        layout_of(report.assignment),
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
