"""The fields of one task of an assignment, with how its grammar was read."""

import secrets
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from cyk_core.analysis.second_opinions import offers
from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar
from cyk_core.homework.assignment import Assigned, check, exercise_of, model_of
from cyk_core.lesson_files.lesson import Lesson
from cyk_core.narration.verdict import verdict
from cyk_core.normal_form.recipes import RECIPES
from cyk_core.notations.directives import with_directives
from cyk_core.parsing.result import workings_of
from cyk_core.practice.exercises import CODE, DIFFICULTIES
from cyk_core.practice.tasks import TASKS
from cyk_core.prose import counted, quoted
from cyk_core.views.as_read import as_html
from lessons import cache
from lessons.panels import readings
from lessons.panels.teach import drafts, parts
from lessons.session import Session
from lessons.widgets import action, among, html, linked, paragraphs, refusal

FILLS = {name: task.title for name, task in TASKS.items()}
LEVELS = {name: f"{name.capitalize()}: {it.words} words" for name, it in DIFFICULTIES.items()}
BOOKS = {name: recipe.title for name, recipe in RECIPES.items()}


@dataclass
class Fields:
    session: Session
    number: int
    drawn: tuple[Assigned, ...]

    @property
    def task(self) -> Assigned:
        return self.drawn[self.number]

    def change(self, **changes: Any) -> None:
        tasks = drafts.current(self.session).tasks
        place = parts.place_now(self.number, self.drawn, tasks)
        changed = (replace(it, **changes) if n == place else it for n, it in enumerate(tasks))
        drafts.change(self.session, tasks=tuple(changed))

    def tied(self, name: str) -> dict[str, Any]:
        key = f"task-{name}-{self.number}"
        return linked(key, getattr(self.task, name), lambda new: self.change(**{name: new}))


def show(session: Session, number: int, task: Assigned) -> None:
    fields = Fields(session, number, drafts.current(session).tasks)
    (_generated if task.kind == "exercise" else _own)(fields)
    try:
        check(task)
    except CykError as error:
        refusal(str(error))
    else:
        _outcome(task)


def _select(label: str, names: dict[str, str], binding: dict[str, Any]) -> None:
    st.selectbox(label, format_func=names.__getitem__, width=170, **among(names, binding))


def _generated(fields: Fields) -> None:
    """Each menu changes one part of the exercise's code."""
    found = CODE.fullmatch(fields.task.code)
    level, fill, seed = (part.lower() for part in found.groups()[1:]) if found else ("", "", "1")
    level, fill = level if level in LEVELS else "medium", fill if fill in FILLS else "symbols"

    def vary(level: str = level, fill: str = fill, seed: object = seed) -> None:
        fields.change(code=f"E1-{level}-{fill}-{seed}")

    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        _select(
            "To fill in", FILLS, linked(f"fill-{fields.number}", fill, lambda new: vary(fill=new))
        )
        _select("Difficulty", LEVELS, linked(f"level-{fields.number}", level, vary))
        st.text_input("Exercise code", **fields.tied("code"))
        action(
            "Another", lambda: vary(seed=secrets.randbelow(100_000)), key=f"vary-{fields.number}"
        )
    st.toggle(
        "A different one for each student, drawn from their name", **fields.tied("per_student")
    )


def _own(fields: Fields) -> None:
    task = fields.task
    is_write = task.kind == "write"
    label = "The language, in your words" if is_write else "Your own words, if any"
    st.text_input(label, **fields.tied("text"))
    left, right = st.columns(2)
    label = "Your grammar for it, which the page does not show" if is_write else "Grammar"
    left.text_area(label, height=120, **fields.tied("grammar"))
    if grammar := _read(task.grammar):
        with right:
            html(as_html(grammar), "cyk-short")
        readings.show(
            offers(grammar),
            lambda choices: fields.change(grammar=with_directives(task.grammar, choices)),
            f"task-{fields.number}",
        )
        paragraphs(grammar.notes, "cyk-credit")
    with st.container(horizontal=True, gap="xsmall"):
        if task.kind == "chart":
            st.text_input("Sentence", **fields.tied("sentence"))
            _select("To fill in", FILLS, fields.tied("fill"))
        if task.kind == "convert":
            _select("Normal form, as in", BOOKS, fields.tied("recipe"))
        if task.is_written:
            st.number_input("Points", 1, 1000, width=130, **fields.tied("points"))


def _read(text: str) -> Grammar | None:
    try:
        return cache.grammar_of(Lesson("", text))
    except CykError:  # the task's own check tells why
        return None


def _outcome(task: Assigned) -> None:
    if task.is_written:
        form = "is in normal form, and " * (task.kind == "convert")
        reach = counted(model_of(task).max_words, "word")
        line = (
            f"An answer is right if it {form}agrees with yours on every sentence of up to {reach}."
        )
        paragraphs([line], "cyk-credit")
        return
    exercise = exercise_of(task, "")
    result, words = exercise.solve(), len(exercise.tokens)
    points = f"A point for each of its {counted(words * (words + 1) // 2, 'cell')}. "
    if task.per_student:
        paragraphs([points], "cyk-credit")
    else:
        told = [points, quoted(" ".join(exercise.tokens)), ": ", verdict(result, [result.mode])]
        paragraphs([told], "cyk-credit")
        paragraphs(workings_of(result).task.notes, "cyk-notes")
