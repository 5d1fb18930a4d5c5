"""Practice: fill in a chart, and have it marked."""

import secrets
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.grammar.model import shown_as
from cyk_core.lesson_files.pages import GENERATED
from cyk_core.parsing.result import workings_of
from cyk_core.practice.exercises import DIFFICULTIES, Exercise, numbered_set
from cyk_core.practice.tasks import TASKS
from cyk_core.views.worksheets import worksheet
from lessons import cache, catalog
from lessons.panels import own_parser, practice_chart, status, toolbar
from lessons.panels.homework import tasks as homework
from lessons.session import Session
from lessons.transfer import save
from lessons.widgets import action, among, choice, linked

KINDS = {name: task.title for name, task in TASKS.items()}
LEVELS = {name: name.capitalize() for name in DIFFICULTIES}
MOST_WORDS, MOST_PRINTED = limits.PRACTISED_WORDS, 60


def show(session: Session) -> None:
    if session.lesson.assignment:
        homework.show(session)
        return
    generated = session.origin == GENERATED and _is_as_generated(session)
    grammar = toolbar.show(
        session,
        lambda: _generator(session) if generated else _task(session),
        sentence=not generated,
    )
    if grammar is None:
        return
    sentence = session.plain_sentence(grammar)
    result = cache.parsed(grammar, sentence, "recognize")
    notes, words = status.line(session, grammar, workings_of(result).notes()), len(result.tokens)
    with st.container():
        if 0 < words <= MOST_WORDS:
            code = session.settings.code if generated else ""
            exercise = Exercise(grammar, result.tokens, session.settings.task, code)
            practice_chart.show(session, exercise)
            _print(session, exercise)
        else:
            st.info(
                f"To fill by hand, Practice takes 1 to {MOST_WORDS} words, and this has {words}."
            )
    own_parser.show(session, grammar, sentence, is_open=words > MOST_WORDS)
    status.footer(session, notes)


def _is_as_generated(session: Session) -> bool:
    made = catalog.exercise_lesson(session.settings.code or catalog.FIRST_EXERCISE)
    return (made.grammar, made.current) == (session.lesson.grammar, session.lesson.current)


def _task(session: Session) -> None:
    _task_menu(session.settings.task, lambda new: session.update(task=new))


def _task_menu(task: str, apply: Callable[[str], None]) -> None:
    binding = among(KINDS, linked("task", task, apply))
    st.selectbox(
        "Task", format_func=KINDS.__getitem__, label_visibility="collapsed", width=155, **binding
    )


def _generator(session: Session) -> None:
    """Each control changes one part of the exercise's code."""
    code = catalog.exercise_lesson(session.settings.code or catalog.FIRST_EXERCISE).settings.code
    version, level, task, seed = code.split("-")

    def load(code: str) -> None:
        try:
            session.open_exercise(code)
        except CykError as error:
            session.message, st.session_state["mistyped-code"] = str(error), code

    def vary(level: str = level, task: str = task, seed: object = seed) -> None:
        load(f"{version}-{level}-{task}-{seed}")

    _task_menu(task, lambda new: vary(task=new))
    choice("Difficulty", LEVELS, shown=False, **linked("level", level, vary))
    binding = linked("code", st.session_state.pop("mistyped-code", code), load)
    st.text_input("Exercise code", label_visibility="collapsed", **binding)
    action("New", lambda: vary(seed=secrets.randbelow(100_000)))


def _print(session: Session, exercise: Exercise) -> None:
    st.subheader("To print", anchor=False)
    layout, count = session.settings.table, 1

    def make(answers: bool) -> str:
        exercises = numbered_set(exercise.code, count) if exercise.code else [exercise]
        shown = [replace(e, grammar=shown_as(e.grammar, session.settings.show)) for e in exercises]
        return worksheet(shown, answers, layout)

    with st.container(horizontal=True, vertical_alignment="bottom"):
        if exercise.code:
            count = st.selectbox("Exercises in the set", range(1, MOST_PRINTED + 1), width=170)
        save("Worksheet", partial(make, False), "cyk-worksheet.html")
        save("Answer key", partial(make, True), "cyk-answer-key.html")
    if exercise.code:
        st.caption("The code beside the difficulty gives this same exercise to anyone, anywhere.")
