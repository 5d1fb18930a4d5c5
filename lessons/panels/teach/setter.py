"""Setting homework: an assignment's title, its tasks, and its link or file."""

import secrets
from collections.abc import Sequence
from functools import partial

import streamlit as st

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.homework.assignment import KINDS, Assigned, Assignment, as_lesson
from cyk_core.layouts import LAYOUTS
from cyk_core.notations.directives import with_directives
from cyk_core.views.markup import bold
from lessons import cache
from lessons.panels import sharing
from lessons.panels.teach import drafts, parts, task_editor
from lessons.session import Session
from lessons.widgets import action, among, html, linked, refusal

NO_PROOF = (
    "This is no proof against cheating: the app can solve any of these tasks, and the link holds "
    "your grammars."
)
EXAMPLE = Assigned("write", "Some a's, followed by as many b's.", grammar="S -> 'a' S 'b' | ε")


def show(session: Session) -> None:
    draft = drafts.current(session)

    def put(tasks: Sequence[Assigned]) -> None:
        drafts.change(session, tasks=tuple(tasks))
        session.epoch += 1

    left, right = st.columns([2, 1], gap="large")
    with left:
        binding = linked("title", draft.title, lambda new: drafts.change(session, title=new))
        st.text_input("The assignment's title", max_chars=200, **binding)
        for number, task in enumerate(draft.tasks):
            with st.container(border=True, key=f"task-{number}"):
                with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                    html([bold(f"Task {number + 1}."), f" {KINDS[task.kind].title}"])
                    parts.order_buttons("task", number, lambda: drafts.current(session).tasks, put)
                task_editor.show(session, number, task)
        parts.undo_button("task", draft.tasks, put)
        with st.container(horizontal=True, gap="xsmall"):
            for name, kind in KINDS.items() if len(draft.tasks) < limits.ASSIGNED_TASKS else ():
                action(f"+ {kind.title}", partial(_add, session, name))
    with right:
        with st.container(border=True):
            _terms(session, draft)
            _give(session, draft)
        parts.opener(session, "assignment")


def _add(session: Session, kind: str) -> None:
    """A task with a grammar starts from that of the lesson being written."""
    lesson, tasks = session.lesson, drafts.current(session).tasks
    is_short = not lesson.holds_trees and len(lesson.grammar) < limits.WRITTEN_ANSWER
    text = with_directives(lesson.grammar, lesson.settings.reader_options()) if is_short else ""
    new = {
        "exercise": Assigned(kind, code=f"E1-medium-symbols-{secrets.randbelow(100_000)}"),
        "chart": Assigned(kind, grammar=text, sentence=lesson.current),
        "convert": Assigned(kind, grammar="S -> A S B | 'c'\nA -> 'a' | ε\nB -> 'b' 'b'"),
        "write": EXAMPLE,
    }
    drafts.change(session, tasks=(*tasks, new[kind]))
    session.epoch += 1


def _terms(session: Session, draft: Assignment) -> None:
    for name, label in (
        ("checks", "Students may check their answers"),
        ("hints", "They may take hints"),
    ):
        apply = partial(lambda name, new: drafts.change(session, **{name: new}), name)
        st.toggle(label, **linked(name, getattr(draft, name), apply))
    binding = linked(
        "table", draft.layout, lambda new: drafts.change(session, layout=new, cell_names="")
    )
    st.selectbox(
        "The table, as in",
        format_func=lambda name: LAYOUTS[name].textbooks,
        **among(LAYOUTS, binding),
    )


def _give(session: Session, draft: Assignment) -> None:
    lesson = as_lesson(draft)
    try:
        cache.assignment_of(lesson)
    except CykError as error:
        refusal(str(error))
        return
    if sharing.give({"homework": lesson}, draft.title, draft.to_toml, "assignment"):
        drafts.keep_as_given(session, draft)
    parts.preview_button(session, lambda: {"homework": as_lesson(drafts.current(session))})
    st.caption(f"Keep the file: marking needs the tasks just as they were given out. {NO_PROOF}")
