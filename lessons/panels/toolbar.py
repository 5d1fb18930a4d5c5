"""The top of every page: the lesson, the course or the sentence and controls, and the tools."""

from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar, shown_as
from cyk_core.lesson_files.pages import PAGES
from cyk_core.parsing.modes import has_pointers
from cyk_core.views.as_read import as_html
from lessons import cache, catalog
from lessons.keys import TYPED
from lessons.panels import conventions, course, editor, keeper, menu, readings, sharing
from lessons.session import Session
from lessons.widgets import (
    action,
    choice,
    confirmed,
    html,
    linked,
    paragraphs,
    refusal,
    rerun_page,
    setting,
)

ORDERS = {"length": "By length", "column": "By column"}


def show(
    session: Session,
    controls: Callable[[], object] = lambda: None,
    sentence: bool = True,
    options: Callable[[], object] = lambda: None,
    chief: Callable[[], object] = lambda: None,
) -> Grammar | None:
    """Draw the toolbar and give the grammar: None, with its errors shown, if it is unreadable.

    In the course, its lessons take the place of the sentence and `controls`, which go under Edit.
    The `chief` control is what the page is about, so it stays, except in an exercise.
    """
    here = session.course_lesson or session.course_parts
    hides_chief = here and session.settings.exercise

    if st.context.is_embedded:
        return _scaled(session, cache.grammar_of(session.lesson))

    def subject() -> None:
        if sentence:
            _sentence(session)
        controls()
        if hides_chief:
            chief()

    with _row("toolbar"):
        menu.show(session)
        if here:
            course.show_strip(session)
        else:
            subject()
        if not hides_chief:
            chief()
        _way_back(session)
        with st.container(horizontal=True, gap="xsmall", key="tools", width="content"):
            _tools(session, options)
        course.ending(session)
    return _grammar(session, subject if here else None)


def bare(session: Session, tasks: Callable[[], None] | None = None) -> None:
    """For homework, which has no grammar to edit."""
    with _row("toolbar"):
        if not st.context.is_embedded:
            menu.show(session)
        if tasks:
            tasks()
        _way_back(session)
        with st.container(horizontal=True, key="tools", width="content"):
            box = st.popover("Options", icon=":material/tune:", key="options", on_change=rerun_page)
            if box.open:
                with box:
                    conventions.table(session)
                    _removers(session)
                    keeper.forget_button()


def _way_back(session: Session) -> None:
    if page := catalog.came_from(session.key):
        back = session.chosen[page], page
        action(f"Back to {PAGES[page].title}", session.open, type="primary", args=back)


def _row(key: str) -> DeltaGenerator:
    return st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key=key)


def _sentence(session: Session) -> None:
    binding = linked("sentence", session.lesson.current, lambda new: session.update(sentence=new))
    hint = "The empty sentence"
    st.text_input("Sentence", label_visibility="collapsed", placeholder=hint, **binding)


def _tools(session: Session, options: Callable[[], object]) -> None:
    icon = ":material/expand_less:" if session.editing else ":material/edit:"
    action("Edit", _toggle, icon=icon, args=(session,), key="edit")
    popover = st.popover("Options", icon=":material/tune:", key="options", on_change=rerun_page)
    if popover.open:
        with popover:
            options()
            _options(session)
            keeper.forget_button()
    if session.page == "teach":  # it has its own way to save
        return
    share = st.popover("Share", icon=":material/share:", key="share", on_change=rerun_page)
    if share.open:
        with share:
            sharing.show(session)


def pointer_switch(mode: str) -> None:
    """For the options of a page whose chart may have back pointers."""
    label = "Show back pointers, and follow them to the tree"
    st.toggle(label, disabled=not has_pointers(mode), **setting("back_pointers"))
    if not has_pointers(mode):
        st.caption("This mode adds up the ways. Recognise and Best keep one, and point back to it.")


def _toggle(session: Session) -> None:
    session.editing = not session.editing


def _grammar(session: Session, subject: Callable[[], None] | None) -> Grammar | None:
    # Both are always there, so that the player below keeps its place and its state.
    banner, frame = st.empty(), st.empty()
    if session.editing:
        with frame.container(border=True):
            with _row("subject"):
                if subject:
                    subject()
            left, right = st.columns(2, gap="medium")
        with left:
            editor.text_and_upload(session)
        as_read = right.container()
        with right:
            if not session.lesson.holds_trees:
                editor.overrides(session)
    try:
        grammar = cache.grammar_of(session.lesson)
    except CykError as error:
        if not session.editing:
            session.editing = True
            st.rerun()
        with as_read:
            refusal(str(error))
        return None
    editor.suit_new_grammar(session, grammar)
    if session.editing:
        with as_read:
            html(as_html(grammar))
            kind = "cyk-notes" if session.is_own(session.key) else "cyk-credit"
            paragraphs([*session.remarks.get(session.key, ()), *grammar.notes], kind)
        with right:
            if session.lesson_page != "treebank":
                editor.samples(session, "editor")
    readings.of_lesson(session, grammar, banner)
    return _scaled(session, grammar)


def _scaled(session: Session, grammar: Grammar) -> Grammar:
    scale = session.settings.show
    return (
        cache.derived(("shown", scale), grammar, lambda: shown_as(grammar, scale), 1)
        if scale
        else grammar
    )


def _options(session: Session) -> None:
    conventions.show(session)
    choice("Fill the cells", ORDERS, **setting("order"))
    if session.page != "teach":
        st.toggle("Stop for the lesson's notes and questions", **setting("guide"))
    if not session.key.startswith(TYPED):
        _as_opened(session)
    _removers(session)


def _removers(session: Session) -> None:
    if session.page == "practice":
        confirmed("Clear my answers", "Yes, clear them", session.clear_answers)
    if not catalog.has(session.key):
        confirmed("Remove this from my menu", "Yes, and its answers", session.remove)


def _as_opened(session: Session) -> None:
    if others := [other for other in session.lesson.sentences if other != session.lesson.current]:
        st.caption("This lesson's other sentences")
        for number, sentence in enumerate(others[:12]):
            editor.offer(session, sentence, f"lesson-{number}")
    action("Undo all my changes to this lesson", session.undo)
    if session.is_edited(session.key):
        st.caption("Your version of the grammar will stay in the menu.")
