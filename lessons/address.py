"""The address: `?lesson=` names what is shown, so Back and Forward work, and `?s=` is a link."""

import re
from collections.abc import Mapping
from urllib.parse import urlsplit

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from cyk_core.errors import CykError
from cyk_core.lesson_files import links
from cyk_core.lesson_files.pages import GENERATED, PAGES, STEPPED
from cyk_core.prose import quoted
from lessons import catalog
from lessons.session import Session

LESSON, LINK = "lesson", "s"
CODE = re.compile(r"E\d+-")


def name_of(session: Session) -> str:
    """A lesson's key, or a generated exercise's code, so that each has a place in the history."""
    return session.settings.code or GENERATED if session.key == GENERATED else session.key


def go_to(session: Session, name: str) -> bool:
    """Show what an address names, if there is such a thing."""
    if name == session.get(GENERATED).settings.code:
        name = GENERATED
    if CODE.match(name):
        session.open_exercise(name)
    elif not session.knows(name):
        return False
    elif name != session.key:
        session.open(name)
    return True


def arrive(session: Session, query: Mapping[str, str], is_own: bool = False) -> None:
    """Open a session's first address. It `is_own` if this visitor's browser wrote it."""
    name, token = query.get(LESSON, ""), query.get(LINK)
    is_here = (GENERATED if CODE.match(name) else name) in session.lessons
    try:
        if token and not (is_own and is_here):
            session.follow_link(token)
        elif name in catalog.built_in() and session.page == "step" and not is_own:
            session.open(name, catalog.default(name).page)
        elif name and not go_to(session, name):
            if ":" in name:
                raise CykError("This address names work that this browser does not have.")
            raise CykError(f"There is no lesson named {quoted(name)}.")
    except CykError as error:
        session.message = f"{error} The page shows another lesson instead."


def token_of(session: Session) -> str | None:
    """What makes the address a link to the screen, where the lesson's name is not enough."""
    if session.lesson.assignment:  # a classmate who is sent the address gets no name or answer
        return links.pack({"homework": session.base(session.key)})
    is_changed = session.key in session.lessons
    return links.pack({session.origin: session.as_shown()}) if is_changed else None


def link_to(token: str, page: str) -> str:
    """`st.context.url` would cut a page's name off any path that ends in it: /cyk-practice."""
    context = get_script_run_ctx()
    here = context.context_info.url if context and context.context_info else st.context.url
    home, base = (here or "").partition("?")[0].rstrip("/"), st.get_option("server.baseUrlPath")
    path = urlsplit(home).path.strip("/")
    if path.rpartition("/")[2] in PAGES and path != base.strip("/"):
        home = home.rpartition("/")[0]
    return f"{home}/{'' if page == STEPPED[0] else page}?{LINK}={token}"
