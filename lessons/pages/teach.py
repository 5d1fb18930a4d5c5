"""Teach: write a lesson, make a course, set homework, and see how the class did."""

from importlib import import_module

import streamlit as st

from lessons.panels import sharing
from lessons.panels.teach import drafts, own_course, parts, results, setter, writer
from lessons.panels.teach.authoring import for_students
from lessons.session import Session
from lessons.widgets import action, choice, guarded, linked, rerun_page

TABS = {
    "lesson": "Write a lesson",
    "course": "Make a course",
    "homework": "Set homework",
    "results": "See how they did",
}


def show(session: Session) -> None:
    tab = session.teaching.tab
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="teach-tabs"):
        choice(
            "To do", TABS, shown=False, **linked("teach", tab, lambda new: session.teach(tab=new))
        )
        with st.container(horizontal=True, gap="xsmall", key="teach-tools", width="content"):
            _tools(session, tab)
    shows = {"course": own_course.show, "homework": setter.show, "results": results.show}
    with st.container(key=f"teach-{tab}"):
        shows.get(tab, _lesson)(session)


def _tools(session: Session, tab: str) -> None:
    if tab == "lesson":
        lesson = for_students(session, session.key)
        parts.preview_button(session, lambda: {"lesson": for_students(session, session.key)})
        label, icon = "Save as a link or a file", ":material/share:"
        if (box := st.popover(label, icon=icon, key="give", on_change=rerun_page)).open:
            with box:
                sharing.give({"lesson": lesson}, lesson.title, lesson.to_toml, "lesson")
                st.caption("Under a chart, Export saves slides and a page that needs no server.")
    if tab in ("homework", "results"):
        drafts.menu(session)
    if tab == "homework":
        action("New", drafts.start_new, args=(session,))
    if tab == "results":
        results.clear_button()


def _lesson(session: Session) -> None:
    """The lesson's own page, with the writer beside it."""
    left, right = st.columns([3, 1], gap="small")
    with left, guarded():
        import_module(f"lessons.pages.{session.lesson_page.replace('-', '_')}").show(session)
    with right:
        writer.show(session)
