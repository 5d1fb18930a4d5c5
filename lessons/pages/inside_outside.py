"""Inside-outside: the two passes on any grammar, and learning weights from sentences."""

import streamlit as st

from cyk_core.parsing.result import DIVERGES_NOTE, Result
from lessons import store
from lessons.desk import Desk
from lessons.panels import counts, learning, player, rejection, status, toolbar
from lessons.widgets import linked

TABS = {"Inside and outside scores": "scores", "Learning": "learning"}


def show(desk: Desk) -> None:
    def controls() -> None:
        if desk.settings.tab == "scores":
            heat = linked("heat", desk.settings.heat, lambda on: desk.move(heat=on, step="end"))
            st.toggle("Heat map", **heat)

    grammar = toolbar.show(desk, controls)
    if grammar is None:
        return
    result = store.parsed(grammar, desk.plain_sentence(grammar), "inside", desk.settings.order)
    with st.container(key="beside-tabs"):
        notes = status.line(desk, grammar, result._sentence_notes(["inside"]))
    label = next(label for label, tab in TABS.items() if tab == desk.settings.tab)
    binding = linked("tab", label, lambda new: desk.update(tab=TABS[new]))
    scores, learn = st.tabs(list(TABS), **binding)
    if desk.settings.tab == "scores":
        with scores:
            _scores(desk, result)
    else:
        with learn:
            learning.show(desk, grammar)
    status.footer(desk, notes)


def _scores(desk: Desk, result: Result) -> None:
    player.chart_player(desk, result, player.view_of(desk, focus="scores", heat=desk.settings.heat))
    if result.total is None:
        rejection.show(desk, result)
    elif result._diverges:
        st.info(f"{DIVERGES_NOTE} So there is no outside pass.")
    else:
        st.subheader("Each rule's expected count", anchor=False)
        counts.table(result)
