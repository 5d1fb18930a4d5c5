"""An assignment, as a student works through it and hands it in."""

from dataclasses import dataclass
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from cyk_core import limits
from cyk_core.analysis.second_opinions import offers
from cyk_core.errors import CykError
from cyk_core.homework import hand_ins, sheets
from cyk_core.homework.assignment import Assigned, Assignment, exercise_of, identity, model_of
from cyk_core.homework.hand_ins import GRAMMAR, Answers, cell_key
from cyk_core.notations.directives import with_directives
from cyk_core.parsing.table import spans
from cyk_core.player.board import rule_list
from cyk_core.practice.exercises import Exercise
from cyk_core.practice.grading import marker_for
from cyk_core.practice.tasks import TASKS
from cyk_core.prose import counted, listed, quoted
from cyk_core.views.as_read import as_html
from cyk_core.views.markup import Html, bold, tag
from lessons import cache
from lessons.panels import keeper, practice_chart, readings, sharing, strip, toolbar
from lessons.session import Session
from lessons.transfer import save
from lessons.widgets import action, html, linked, paragraphs, refusal

NAME = "Your name or student number"
DRAWN = "Your exercises are drawn from it."
KEPT = "This browser keeps your answers as you type. At the end you save a file to hand in."
SENDING = (
    "Give the hand-in file to your teacher in the way that they asked: nothing is sent from here. "
    "If you change an answer, save it again."
)


def show(session: Session) -> None:
    try:
        work = Homework(session, cache.assignment_of(session.lesson))
    except CykError:
        toolbar.bare(session)
        raise
    toolbar.bare(session, work.strip if work.student else None)
    if not work.student:
        _welcome(work)
    elif work.part == len(work.tasks):
        _hand_in(work)
    elif work.tasks[work.part].is_written:
        _grammar(work, work.part)
    else:
        task, set_by = work.tasks[work.part], work.assignment
        exercise = exercise_of(task, work.drawn_for)
        text = f"Task {work.part + 1}. {task.text or TASKS[exercise.kind].title}"
        terms = practice_chart.Terms(
            work.name_of(work.part), text, set_by.checks, set_by.hints, work.onward, work.go_on
        )
        practice_chart.show(session, exercise, terms)


@dataclass
class Homework:
    """One student's way through an assignment."""

    session: Session
    assignment: Assignment

    def __post_init__(self) -> None:
        settings, self.tasks = self.session.settings, self.assignment.tasks
        self.student = hand_ins.plain(settings.student)[: limits.STUDENT_NAME]
        self.drawn_for = settings.drawn_for or self.student
        self.part = min(settings.part, len(self.tasks))
        self.onward = "Next task ›" if self.part + 1 < len(self.tasks) else "Finish ›"

    def go_to(self, part: int) -> None:
        self.session.move(part=part)

    def go_on(self) -> None:
        self.go_to(self.part + 1)

    def rename(self, name: str) -> None:
        """Exercises that have been begun stay, though they were drawn from the old name."""
        is_begun = any(it.per_student and self.answers(n) for n, it in enumerate(self.tasks))
        stays = is_begun and identity(name) != identity(self.drawn_for)
        self.session.update(student=name, drawn_for=self.drawn_for * stays)

    def name_of(self, part: int) -> str:
        code = exercise_of(self.tasks[part], self.drawn_for).code
        return self.session.exercise_name(f"task{part}-{code}")

    def answers(self, part: int) -> Answers:
        if (task := self.tasks[part]).is_written:
            texts = {GRAMMAR: self.session.written(part)}
        else:
            work = self.session.works.get(self.name_of(part))
            cells = enumerate(spans(len(exercise_of(task, self.drawn_for).tokens)))
            texts = {cell_key(span): work.answer(n) for n, span in cells} if work else {}
        return {key: text for key, text in texts.items() if text.strip()}

    def strip(self) -> None:
        tasks = (
            strip.Item(
                f"Task {n + 1}",
                partial(self.go_to, n),
                n == self.part,
                is_begun=bool(self.answers(n)),
            )
            for n in range(len(self.tasks))
        )
        last = partial(self.go_to, len(self.tasks)), self.part == len(self.tasks)
        strip.show("The tasks", [*tasks, strip.Item("Hand in", *last, label="Hand in")])
        html(self.student, "cyk-student")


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


def _welcome(work: Homework) -> None:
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


def _grammar(work: Homework, part: int) -> None:
    session, task, set_by = work.session, work.tasks[part], work.assignment
    model, text = model_of(task), session.written(part)
    left, right = st.columns(2, gap="medium")
    with left:
        lead = [bold(f"Task {part + 1}."), " ", sheets.demand(task)]
        html(tag("p", lead) + (tag("p", task.text, "cyk-card") if task.text else ""), "cyk-asked")
        if task.kind == "convert":
            html(tag("div", rule_list(model.grammar), "cyk-grammar"), "cyk-asked")
        st.text_area(
            "Your grammar",
            height=200,
            max_chars=limits.WRITTEN_ANSWER,
            placeholder="A rule on each line, as in:\nS -> A B | 'a'",
            **linked(f"written-{part}", text, partial(session.write_answer, part)),
        )
        asked = f"asked-{session.key}-{part}"
        with st.container(horizontal=True, gap="xsmall"):
            for label in ["Check it" if set_by.checks else "Show how it is read"] + [
                "Hint"
            ] * set_by.hints:
                action(label, st.session_state.update, args=({asked: label},))
            action(work.onward, work.go_on, type="primary")
    keeper.save(session, "homework")
    with right:
        if set_by.hints and st.session_state.get(asked) == "Hint":
            paragraphs([[bold("Hint."), " ", model.hint()]], "cyk-notes")
        if text.strip():
            _as_read(work, part, text, set_by.checks and st.session_state.get(asked) == "Check it")


def _as_read(work: Homework, part: int, text: str, is_checked: bool) -> None:
    model = model_of(work.tasks[part])
    try:
        theirs = model.read(text)
    except CykError as error:
        refusal(str(error))
        return
    readings.show(
        offers(theirs),
        lambda choices: work.session.write_answer(part, with_directives(text, choices)),
        "answer",
    )
    if is_checked:
        verdict = model.judge(text)
        lead = tag("ins", "✓ Right.") if verdict.is_right else bold("✗ Not yet.")
        paragraphs([[lead, " ", verdict.message]], "cyk-asked")
    html(as_html(theirs))
    paragraphs(theirs.notes, "cyk-notes")


def _hand_in(work: Homework) -> None:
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
            marker.read(answers.get(cell_key(span), ""))
        except CykError:
            unread.append(marker.naming.cell(*span))
    return f"{listed(unread)} cannot be read" if unread else "Not begun" * (not answers)
