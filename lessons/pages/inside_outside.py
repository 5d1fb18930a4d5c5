"""Inside-outside: the two passes on any grammar, and learning weights from sentences."""

import streamlit as st

from cyk_core import limits
from cyk_core.parsing.result import Result, workings_of
from lessons import cache
from lessons.panels import counts, learning, player, status, toolbar
from lessons.session import Session
from lessons.widgets import choice, linked, setting

TABS = {"scores": "Scores", "learning": "Learning"}


def show(session: Session) -> None:
    grammar = toolbar.show(
        session,
        options=lambda: _options(session),
        chief=lambda: choice("Topic", TABS, shown=False, **setting("tab")),
    )
    if grammar is None:
        return
    result = cache.parsed(
        grammar, session.plain_sentence(grammar), "inside", session.settings.order
    )
    notes = status.line(session, grammar, workings_of(result).notes(["inside"]))
    if session.settings.tab == "scores":
        _scores(session, result)
    else:
        learning.show(session, grammar)
    status.footer(session, notes)


def _options(session: Session) -> None:
    def skip(is_on: bool) -> None:
        session.move(given=limits.STEPPED_WORDS * is_on, step="")

    settings = session.settings
    binding = linked("given", settings.given >= limits.STEPPED_WORDS, skip)
    st.toggle("Start from the finished inside chart", **binding)
    binding = linked("heat", settings.heat, lambda is_on: session.update(heat=is_on))
    st.toggle("Heat map: show expected counts all the way down", **binding)


def _scores(session: Session, result: Result) -> None:
    settings = session.settings
    view = player.view_of(session, focus="scores", heat=settings.heat, given=settings.given)
    player.chart_player(session, result, view, "every rule's count, as a DataFrame")
    with st.container():
        if not player.is_asking():
            counts.show(session, result)
