"""The two ends of an assignment: giving one's name, and saving the hand-in."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.homework import hand_ins, sheets
from cyk_core.homework.assignment import Assigned, exercise_of, model_of
from cyk_core.homework.hand_ins import GRAMMAR, Answers
from cyk_core.lesson_files.step_ids import span_id
from cyk_core.parsing.table import spans
from cyk_core.practice.exercises import Exercise
from cyk_core.practice.grading import marker_for
from cyk_core.practice.tasks import TASKS
from cyk_core.prose import counted, listed, quoted
from cyk_core.views.markup import Html, tag
from lessons.panels import sharing
from lessons.panels.homework.progress import Homework
from lessons.transfer import save
from lessons.widgets import html, linked, paragraphs

NAME = "Your name or student number"
DRAWN = "Your exercises are drawn from it."
KEPT = "This browser keeps your answers as you type. At the end you save a file to hand in."
SENDING = (
    "Give the hand-in file to your teacher in the way that they asked: nothing is sent from here. "
    "If you change an answer, save it again."
)


def _sheet() -> DeltaGenerator:
    return st.container(horizontal_alignment="center").container(
        border=True, width=600, key="sheet"
    )


def _name_field(work: Homework) -> None:
    is_drawn = any(task.per_student for task in work.tasks)
    binding = linked("student", work.student, work.rename)
    st.text_input(NAME, max_chars=limits.STUDENT_NAME, **binding)
    drawn = DRAWN * is_drawn
    if work.drawn_for != work.student:
        drawn = f"You keep the exercises drawn for {quoted(work.drawn_for)}, and your file says so."
    paragraphs([f"Write it as your teacher's list has it. {drawn}"], "cyk-credit")


def welcome(work: Homework) -> None:
    set_by = work.assignment
    helps = ["check your answers"] * set_by.checks + ["take hints"] * set_by.hints
    rules = f"You may {listed(helps)}." if helps else "Checks and hints are off."
    with _sheet():
        html(
            tag("h2", set_by.title)
            + tag("p", f"{counted(len(work.tasks), 'task')}. {rules} {KEPT}")
        )
        _name_field(work)
        st.button("Start", type="primary")


def hand_in(work: Homework) -> None:
    set_by, student, layout = work.assignment, work.student, work.session.settings.table
    answers = [work.answers(part) for part in range(len(work.tasks))]
    stem = sharing.file_name(f"{set_by.title[:40]} {student}", "hand-in")
    with _sheet():
        rows = (_progress(work, n, task, answers[n]) for n, task in enumerate(work.tasks))
        html(tag("h2", set_by.title) + tag("table", rows, "cyk-progress"))
        _name_field(work)
        with st.container(horizontal=True, gap="xsmall"):
            make = partial(
                hand_ins.write, set_by, student, answers, work.session.settings.drawn_for
            )
            is_saved = save(
                "Save my hand-in file", make, f"{stem}.json", "hand-in", is_primary=True
            )
            make = partial(sheets.own_copy, set_by, student, answers, layout, work.drawn_for)
            save("Save a copy to print", make, f"{stem}.html", "copy")
        paragraphs([tag("ins", f"✓ Saved as {stem}.json.")] * is_saved)
        st.caption(SENDING)


def _progress(work: Homework, part: int, task: Assigned, answers: Answers) -> Html:
    """What is blank or cannot be read. It tells nothing of what is right."""
    done = "Filled in"
    if task.is_written:
        title = "A conversion" if task.kind == "convert" else "A grammar"
        lack = _lack_in_grammar(task, answers.get(GRAMMAR, ""))
    else:
        exercise = exercise_of(task, work.drawn_for)
        title = TASKS[exercise.kind].title
        lack = _lack_in_chart(exercise, answers, work.session.settings.table)
        if len(answers) < len(cells := spans(len(exercise.tokens))):
            done = f"{len(answers)} of {len(cells)} cells filled in; the others are left empty"
    state = tag("td", lack or done, "is-lacking" * bool(lack))
    return tag("tr", [tag("th", f"Task {part + 1}", scope="row"), tag("td", title), state])


def _lack_in_grammar(task: Assigned, text: str) -> str:
    if not text:
        return "Not begun"
    try:
        model_of(task).read(text)
    except CykError:
        return "It cannot be read"
    return ""


def _lack_in_chart(exercise: Exercise, answers: Answers, layout: str) -> str:
    marker, unread = marker_for(exercise, layout), []
    for span in marker.order:
        try:
            marker.read(answers.get(span_id(span), ""))
        except CykError:
            unread.append(marker.naming.cell(*span))
    return f"{listed(unread)} cannot be read" if unread else "Not begun" * (not answers)
