"""Share links, embed codes and files."""

import re
from collections.abc import Callable, Mapping
from functools import partial
from urllib.parse import urlsplit

import streamlit as st

from cyk_core.lesson_files import links
from cyk_core.lesson_files.lesson import Lesson
from cyk_core.notations.other_tools import TOOLS, Translation, write_for
from cyk_core.views.markup import tag
from lessons import address, cache
from lessons.session import Session
from lessons.transfer import save

LOOPBACK = ("127.0.0.1", "localhost", "::1")
HERE_ALONE = "This address is your own computer's. For others, host the app or share the file."
EMBEDDED = {"width": 800, "height": 500, "style": "border:0;max-width:100%"}


def show(session: Session) -> None:
    lesson = session.as_shown()
    if session.page == "practice":
        if not st.toggle("Include my answers"):
            lesson = lesson.with_settings(answers=(), checked=())
    elif not st.toggle("Open at this very step", value=True):
        lesson = lesson.with_settings(step="")
    give({session.origin: lesson}, lesson.title, lesson.to_toml, "lesson")
    if lesson.stops != session.lesson.stops:
        st.caption("The lesson's notes are left out: they no longer fit after your changes.")
    _for_other_tools(session)


def give(lessons: Mapping[str, Lesson], title: str, to_toml: Callable[[], str], noun: str) -> bool:
    """A lesson, a course or an assignment: as a link, as a frame for a web page, and as a file.

    True if the file has just been saved.
    """
    if token := links.pack(lessons):
        link = address.link_to(token, next(iter(lessons.values())).page)
        st.markdown(f"**A link.** It holds the whole {noun}.")
        st.code(link, language=None)
        if urlsplit(link).hostname in LOOPBACK:
            st.caption(HERE_ALONE)
        st.markdown("**To embed it** in your course's site:")
        frame = tag(
            "iframe", "", "", src=f"{link}&embed=true", title=title or "CYK Lab", **EMBEDDED
        )
        st.code(frame, language=None)
    else:
        st.markdown(f"**This {noun} is too large for a link.** Share it as a file.")
    article = "an" if noun[0] in "aeiou" else "a"
    is_saved = save(
        f"Save as {article} {noun} file", to_toml, f"{file_name(title, noun)}.toml", noun
    )
    st.caption("A student opens the file from the menu at the top left.")
    return is_saved


def file_name(title: str, otherwise: str) -> str:
    return re.sub(r"\W+", "-", title).strip("-").lower()[:60] or otherwise


def _for_other_tools(session: Session) -> None:
    def translation(tool: str) -> Translation:
        grammar = cache.grammar_of(session.lesson)
        return cache.derived(tool, grammar, lambda: write_for(tool, grammar))

    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown("**The grammar, for**", width="content")
        saved = [
            name
            for name, tool in TOOLS.items()
            if save(
                tool.title, partial(lambda n: translation(n).text, name), f"grammar.{tool.ending}"
            )
        ]
    for note in (note for name in saved for note in translation(name).notes):
        st.text(note if len(note) < 1_000 else f"{note[:1_000]}… The file has the rest.")
