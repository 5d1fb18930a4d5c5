"""Share links and lesson files."""

import re
from functools import partial

import streamlit as st

from cyk_core.lesson_files import links
from cyk_core.notations.other_tools import TOOLS, Translation, write_for
from lessons import address, cache
from lessons.session import Session
from lessons.widgets import save


def show(session: Session) -> None:
    lesson, holds = session.as_shown(), "the grammar, sentence and settings"
    if session.page == "practice":
        if not st.toggle("Include my answers"):
            lesson = lesson.with_settings(answers=(), checked=())
    elif st.toggle("Open at this very step", value=True):
        holds = "the grammar, sentence, settings and step"
    else:
        lesson = lesson.with_settings(step="")
    if token := links.pack({session.origin: lesson}):
        st.markdown(f"**A link.** It holds {holds}.")
        st.code(address.link_to(token), language=None)
    else:
        st.markdown("**This grammar is too large for a link.** Share it as a lesson file.")
    name = re.sub(r"\W+", "-", lesson.title).strip("-").lower()[:60] or "lesson"
    save("Save as a lesson file", lesson.to_toml, f"{name}.toml")
    if lesson.stops != session.lesson.stops:
        st.caption("The lesson's notes are left out: they no longer fit after your changes.")
    st.caption("The file shows how to add a goal, notes and questions. Open it under Edit.")
    _for_other_tools(session)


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
