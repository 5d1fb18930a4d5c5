"""Practice: fill in a chart, and have it marked."""

import secrets

import streamlit as st

from cyk_core.errors import CykError
from cyk_core.teaching.exercises import DIFFICULTIES, Exercise, numbered_set
from cyk_core.views.worksheets import worksheet
from lessons import catalog, store
from lessons.desk import FIRST_EXERCISE, Desk, exercise_lesson
from lessons.panels import toolbar, workbook
from lessons.patience import patience
from lessons.widgets import choice, tied

TASKS = {"symbols": "Symbols", "best": "Best weights", "inside": "Totals"}
MOST_WORDS, LARGEST_SET = 12, 60


def show(desk: Desk) -> None:
    generated = desk.key == catalog.GENERATED and _is_as_generated(desk)
    grammar = toolbar.show(desk, lambda: _controls(desk, generated), sentence=not generated)
    if grammar is None:
        return
    result = store.parsed(grammar, desk.plain_sentence(grammar), "recognize")
    if not 0 < len(result.tokens) <= MOST_WORDS:
        raise CykError(
            f"Practice takes 1 to {MOST_WORDS} words, and this sentence has {len(result.tokens)}."
        )
    exercise = Exercise(grammar, result.tokens, desk.settings.task, desk.settings.code * generated)
    notes = toolbar.status(desk, grammar, result._sentence_notes(()))
    workbook.show(desk, exercise)
    _print(desk, exercise)
    toolbar.footer(desk, notes)


def _is_as_generated(desk: Desk) -> bool:
    code = desk.settings.code or FIRST_EXERCISE
    made = store.kept(("exercise", code), lambda: exercise_lesson(code))
    return (made.grammar, made.current) == (desk.lesson.grammar, desk.lesson.current)


def _controls(desk: Desk, generated: bool) -> None:
    def load(code: str) -> None:
        try:
            lesson = exercise_lesson(code).with_settings(layout=desk.settings.layout)
            desk.add(catalog.GENERATED, lesson)
        except CykError as error:
            desk.message = str(error)

    if not generated:
        choice(
            "Task",
            TASKS,
            shown=False,
            **tied("task", desk.settings.task, lambda new: desk.update(task=new)),
        )
        return
    _, level, task, seed = Exercise.from_code(desk.settings.code or FIRST_EXERCISE).code.split("-")
    choice(
        "Task",
        TASKS,
        shown=False,
        **tied("task", task, lambda new: load(f"E1-{level}-{new}-{seed}")),
    )
    levels = {name: name.capitalize() for name in DIFFICULTIES}
    choice(
        "Difficulty",
        levels,
        shown=False,
        **tied("level", level, lambda new: load(f"E1-{new}-{task}-{seed}")),
    )
    st.text_input(
        "Exercise code", label_visibility="collapsed", **tied("code", desk.settings.code, load)
    )
    st.button("New", on_click=lambda: load(f"E1-{level}-{task}-{secrets.randbelow(100_000)}"))


def _print(desk: Desk, exercise: Exercise) -> None:
    st.subheader("To print", anchor=False)
    layout = desk.settings.layout
    with st.container(horizontal=True, vertical_alignment="bottom"):
        count = (
            st.number_input("Exercises in the set", 1, LARGEST_SET, width=170)
            if exercise.code
            else 1
        )
        for label, answers in ("Worksheet", False), ("Answer key", True):

            def make(answers: bool = answers) -> str:
                with patience():
                    exercises = numbered_set(exercise.code, count) if exercise.code else [exercise]
                    return worksheet(exercises, answers, layout)

            st.download_button(
                label,
                make,
                f"cyk-{label.lower().replace(' ', '-')}.html",
                "text/html",
                on_click="ignore",
            )
    if exercise.code:
        st.caption(
            "The code beside the difficulty gives this same exercise to anyone, on any machine."
        )
