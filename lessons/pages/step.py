"""Step through: the chart, cell by cell."""

import streamlit as st

from cyk_core.narration.numbers import PROSE
from cyk_core.narration.verdict import verdict
from cyk_core.parsing.modes import MODES
from cyk_core.parsing.result import Result, workings_of
from lessons import cache
from lessons.panels import player, questions, rejection, scoring, status, toolbar, trees
from lessons.session import Session
from lessons.widgets import choice, paragraphs, setting


def show(session: Session) -> None:
    def controls() -> None:
        titles = {name: mode.title for name, mode in MODES.items()}
        choice("Mode", titles, shown=False, **setting("mode"))

    grammar = toolbar.show(
        session, controls, options=lambda: toolbar.pointer_switch(session.settings.mode)
    )
    if grammar is None:
        return
    sentence = session.plain_sentence(grammar)
    result = cache.parsed(grammar, sentence, session.settings.mode, session.settings.order)
    notes = status.line(session, grammar, workings_of(result).notes())
    view, more = player.view_of(session), "the trees, or why there are none"
    if gold := scoring.gold_for(session, result):
        view, more = scoring.with_gold(view, session, result, gold), "the gold tree and the guess"
    player.chart_player(session, result, view, more)
    with st.container():
        if not player.is_asking():
            if gold:
                scoring.beside_gold(result, gold)
            _answers(session, result)
    questions.show(session, grammar)
    status.footer(session, notes)


def _answers(session: Session, result: Result) -> None:
    if result.accepted:
        trees.browse(session, result)
        paragraphs([verdict(result, digits=PROSE)])
    else:
        rejection.show(session, result)
