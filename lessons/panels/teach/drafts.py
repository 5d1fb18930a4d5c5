"""The teacher's assignments. Each is kept as a lesson, and one of them is being worked on."""

import secrets
from dataclasses import replace
from typing import Any

import streamlit as st

from cyk_core.homework.assignment import Assigned, Assignment, as_lesson, fingerprint, within_limits
from lessons import cache, catalog
from lessons.keys import TYPED, UPLOADED
from lessons.session import Session
from lessons.widgets import among, linked

FIRST_TASK = Assigned("exercise", code="E1-medium-symbols-1")


def keys(session: Session) -> list[str]:
    """The latest first."""
    own = (key for key in reversed(session.bases) if not catalog.came_from(key))
    return [key for key in own if session.get(key).assignment]


def current_key(session: Session) -> str:
    known = keys(session)
    return next((key for key in (session.teaching.assignment, *known) if key in known), "")


def current(session: Session) -> Assignment:
    key = current_key(session)
    return cache.draft_of(session.get(key)) if key else _blank(session)


def _blank(session: Session) -> Assignment:
    table = {k: v for k, v in session.conventions.items() if k in ("layout", "cell_names")}
    title = f"Homework {len(keys(session)) + 1}"
    return Assignment(title, (FIRST_TASK,), **table)  # type: ignore[arg-type]


def change(session: Session, **changes: Any) -> None:
    """One that came as a link or a file stays as it was given out, and a copy is changed."""
    key = current_key(session)
    _keep(session, key if key.startswith(TYPED) else "", replace(current(session), **changes))


def start_new(session: Session) -> None:
    _keep(session, "", _blank(session))
    session.epoch += 1


def keep_as_given(session: Session, assignment: Assignment) -> None:
    """Marking needs it, whatever becomes of the draft."""
    session.teaching = replace(session.teaching, assignment=current_key(session))
    session.keep(f"{UPLOADED}{fingerprint(assignment)}", as_lesson(assignment))


def _keep(session: Session, key: str, assignment: Assignment) -> None:
    key = key or TYPED + secrets.token_hex(4)
    session.keep(key, as_lesson(within_limits(assignment)))
    session.teaching = replace(session.teaching, assignment=key)


def menu(session: Session) -> None:
    def title(key: str) -> str:
        source = "" if key.startswith(TYPED) else f" (as in its {key.partition(':')[0]})"
        return session.get(key).title + source

    titles = {key: title(key) for key in keys(session)} or {"": current(session).title}
    binding = linked("assignment", current_key(session), lambda new: session.teach(assignment=new))
    st.selectbox(
        "Assignment",
        format_func=titles.__getitem__,
        label_visibility="collapsed",
        width=260,
        **among(titles, binding),
    )
