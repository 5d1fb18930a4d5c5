"""Putting lessons in order, as the teacher's own course."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from cyk_core import limits
from cyk_core.lesson_files import courses
from cyk_core.lesson_files.lesson import Lesson
from cyk_core.lesson_files.pages import PAGES
from cyk_core.prose import counted
from cyk_core.views.markup import Html, bold, tag
from lessons import catalog
from lessons.panels import sharing
from lessons.panels.teach import parts
from lessons.panels.teach.authoring import for_students
from lessons.session import Session
from lessons.widgets import action, html, linked, pressable


def show(session: Session) -> None:
    keys, title = [*filter(session.knows, session.teaching.course)], session.teaching.course_title
    lessons = [for_students(session, key) for key in keys]

    def put(new: Sequence[str]) -> None:
        session.teach(course=tuple(new[: limits.COURSE_LESSONS]))

    left, right = st.columns([2, 1], gap="large")
    with left:
        binding = linked(
            "course-title", title, lambda new: session.teach(course_title=new.strip() or title)
        )
        st.text_input("The course's title", max_chars=200, **binding)
        for number, lesson in enumerate(lessons):
            with st.container(
                border=True, horizontal=True, vertical_alignment="center", gap="xsmall"
            ):
                html(
                    [bold(f"{number + 1}. {lesson.title}"), tag("br"), tag("small", _about(lesson))]
                )
                action("Edit", _edit, args=(session, keys[number]), key=f"edit-part-{number}")
                parts.order_buttons("lesson", number, lambda: keys, put)
        if len(keys) < limits.COURSE_LESSONS:
            pressable(_menu(session), "add-lesson", lambda key: put([*keys, str(key)]), 320)
        if not keys:
            st.caption("Add your own lessons or the built-in ones, in the order to take them.")
    with right:
        if lessons:
            with st.container(border=True):
                linked_parts = courses.parts(title, lessons)
                sharing.give(
                    linked_parts, title, partial(courses.to_toml, title, lessons), "course"
                )
                parts.preview_button(session, lambda: linked_parts)
        parts.opener(session, "course")


def _about(lesson: Lesson) -> str:
    questions = sum(stop.is_question for stop in lesson.stops)
    notes = counted(len(lesson.stops) - questions, "note")
    return f"{PAGES[lesson.page].title} · {notes}, {counted(questions, 'question')}"


def _edit(session: Session, key: str) -> None:
    session.teach(tab="lesson")
    session.open(key)


def _menu(session: Session) -> Html:
    own = [key for key in reversed(session.bases) if not catalog.came_from(key)]
    shelves = {
        "Mine": [key for key in own if not session.get(key).assignment],
        "The built-in course": [k + e for k in catalog.COURSE for e in ("", catalog.EXERCISE)],
        "The gallery": list(catalog.gallery()),
    }
    groups = (
        tag("optgroup", (tag("option", session.get(k).title, value=k) for k in keys), label=name)
        for name, keys in shelves.items()
        if keys
    )
    first = tag("option", "+ Add a lesson…", selected=True, disabled=True)
    return tag("select", [first, groups], "cyk-menu", aria_label="Add a lesson")
