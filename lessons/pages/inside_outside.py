"""Inside-outside: the two passes on any grammar, and learning weights from sentences."""

import streamlit as st

from cyk_core.parsing.result import DIVERGES_NOTE, Result
from lessons import store
from lessons.desk import Desk
from lessons.panels import counts, learning, player, rejection, toolbar
from lessons.widgets import paragraphs, tied

TABS = {"Inside and outside scores": "scores", "Learning": "learning"}
IDEA = (
    "An entry's inside score sums all the ways to build it from its words. Its outside score sums "
    "all the ways to finish a tree of the sentence around it. Their product, divided by the "
    "total, is how often we expect to see that entry in a tree."
)


def show(desk: Desk) -> None:
    def controls() -> None:
        if desk.settings.tab == "scores":
            st.toggle(
                "Heat map",
                **tied("heat", desk.settings.heat, lambda on: desk.move(heat=on, step="end")),
            )

    grammar = toolbar.show(desk, controls)
    if grammar is None:
        return
    result = store.parsed(grammar, desk.plain_sentence(grammar), "inside", desk.settings.order)
    notes = toolbar.status(desk, grammar, result._sentence_notes(["inside"]))
    label = next(label for label, tab in TABS.items() if tab == desk.settings.tab)
    scores, learn = st.tabs(
        list(TABS), **tied("tab", label, lambda new: desk.update(tab=TABS[new]))
    )
    if desk.settings.tab == "scores":
        with scores:
            _scores(desk, result)
    else:
        with learn:
            learning.show(desk, grammar)
    toolbar.footer(desk, notes)


def _scores(desk: Desk, result: Result) -> None:
    player.chart_player(desk, result, player.view_of(desk, focus="scores", heat=desk.settings.heat))
    paragraphs([IDEA])
    if result.total is None:
        rejection.show(desk, result)
    elif result._diverges:
        st.info(f"{DIVERGES_NOTE} So there is no outside pass.")
    else:
        st.subheader("Each rule's expected count", anchor=False)
        counts.table(result)
