"""Flagged CYK: marks between words that make some constituents pay."""

from collections.abc import Sequence
from dataclasses import replace

import streamlit as st

from cyk_core.errors import CykError
from cyk_core.parsing.result import workings_of
from cyk_core.parsing.task import Flags
from cyk_core.player.asks import Ask
from lessons import cache
from lessons.panels import flag_ratios, player, rejection, status, toolbar, trees
from lessons.session import Session
from lessons.widgets import inline_labels, linked, setting

ADVICE = "Move the ratio, or click a + to put a flag there. Then press → to see the chart do it."


def show(session: Session) -> None:
    grammar = toolbar.show(
        session,
        lambda: _symbols(session),
        options=lambda: _options(session),
        chief=lambda: _ratio(session),
    )
    if grammar is None:
        return
    settings, sentence = session.settings, session.lesson.current
    if session.lesson.page != "flagged" and settings.flag in sentence.split():
        session.update(has_flags=True)
    flagging = {name: getattr(settings, name) for name in ("flag_ratio", "flagged", "flag")}
    result = cache.parsed(grammar, sentence, "best", settings.order, **flagging)
    flags = workings_of(result).task.flags
    assert flags
    notes = status.line(session, grammar, workings_of(result).notes())
    view = player.view_of(session, paired=settings.paired)
    view = view if view.is_exercise or st.context.is_embedded else replace(view, advice=ADVICE)
    more = "which tree wins at which ratio"
    player.chart_player(session, result, view, more, lambda act: _toggle(session, flags, act))
    with st.container():
        if not player.is_asking():
            flag_ratios.show_winners(result, flags, settings.paired in grammar.words)
            (trees.browse if result.accepted else rejection.show)(session, result)
    status.footer(session, notes)


def _ratio(session: Session) -> None:
    ratio = session.settings.flag_ratio
    slid = linked(
        "ratio-slider", min(2.0, max(0.0, ratio)), lambda new: session.update(flag_ratio=new)
    )
    with inline_labels("ratio"):
        st.number_input("Ratio", step=0.05, format="%g", width=105, **setting("flag_ratio"))
        label = "Ratio, by slider"
        st.slider(label, 0.0, 2.0, step=0.05, label_visibility="collapsed", width=120, **slid)


def _symbols(session: Session) -> None:
    try:
        grammar = cache.grammar_of(session.lesson)
    except CykError:  # the editor shows what is wrong with it
        return

    def choose(symbols: Sequence[str]) -> None:
        session.update(flagged=tuple(symbol for symbol in symbols if symbol not in by_name))

    by_name = [symbol for symbol in grammar.nonterminals if symbol.startswith("$")]
    chosen = list(dict.fromkeys([*by_name, *session.settings.flagged]))
    options = list(dict.fromkeys([*chosen, *grammar.nonterminals[:2000]]))
    binding = linked("flagged", chosen, choose)
    with inline_labels("flagged"):
        st.multiselect(
            "Flagged", options, binding.pop("value"), placeholder="symbols", width=190, **binding
        )


def _options(session: Session) -> None:
    def rename(token: str) -> None:
        old, tokens = session.settings.flag, session.lesson.current.split()
        if token.split() == [token]:
            session.update(sentence=" ".join(token if t == old else t for t in tokens))
        session.update(flag=token)

    st.text_input("Flag token", **linked("flag", session.settings.flag, rename))
    toolbar.pointer_switch("best")


def _toggle(session: Session, flags: Flags, act: Ask) -> None:
    """Put a flag before word m, or take away those that are there."""
    tokens = list(flags.typed)
    places = [place for place, token in enumerate(tokens) if token != flags.token]
    if act.kind == "flag" and 0 < (m := act.number or 0) < len(places):
        gap = slice(places[m - 1] + 1, places[m])
        tokens[gap] = [] if tokens[gap] else [flags.token]
        session.update(sentence=" ".join(tokens), step=session.settings.step)
