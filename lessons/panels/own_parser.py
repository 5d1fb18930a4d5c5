"""Check my parser: the chart of a student's own program, beside the engine's."""

import streamlit as st

from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar
from cyk_core.lesson_files.at_cell import lesson_at
from cyk_core.parsing.modes import MODES
from cyk_core.parsing.result import Result
from cyk_core.parsing.table import Span
from cyk_core.practice.program_check import RIGHT_SO_READ, check
from cyk_core.prose import listed
from cyk_core.views.markup import bold, tag
from lessons import cache, catalog
from lessons.panels import keeper
from lessons.session import Session
from lessons.widgets import action, choice, panel, paragraphs, refusal, setting

HOW = (
    "Have you programmed CKY yourself? Put your grammar and sentence under Edit, and your "
    "program's chart here."
)
EXAMPLE = 'start,end,symbol,value\n0,1,NP,0.4\n…\n\nor {"0,1": {"NP": 0.4}, …}'


@panel
def show(session: Session, grammar: Grammar, sentence: str, is_open: bool) -> None:
    is_open = is_open or bool(session.settings.chart)
    box = st.expander("Check my parser", is_open, key=f"own-parser-{is_open}", on_change="rerun")
    if not box.open:
        return
    with box:
        st.caption(HOW)
        left, right = st.columns(2, gap="medium")
    with left:
        titles = {name: mode.title for name, mode in MODES.items()}
        choice("Its values are those of", titles, **setting("mode"))
        st.text_area("Your parser's chart", height=150, placeholder=EXAMPLE, **setting("chart"))
        file = st.file_uploader("Or its file: JSON or CSV", key="chart-file")
        st.button("Find the first wrong cell", type="primary")
    keeper.save(session, "own-parser")
    settings = session.settings
    if file or settings.chart.strip():
        with right:
            try:
                result = cache.parsed(grammar, sentence, settings.mode, settings.order)
                _verdict(session, result, file.getvalue() if file else settings.chart)
            except CykError as error:
                refusal(f"{file.name}: {error}" if file else str(error))


def _verdict(session: Session, result: Result, chart: str | bytes) -> None:
    found = cache.from_result(("check", chart), result, lambda: check(result, chart), len(chart))
    named, is_sound = listed(found.mistakes), found.message.endswith(RIGHT_SO_READ)
    heading = bold(f"✗ Not yet: {named}." if named else "✗ Not yet.")
    if found.correct or is_sound:
        heading = tag("ins", f"Right, but in other terms: {named}." if named else "✓ Right.")
    paragraphs([heading, *found.message.split("\n")])
    paragraphs(found.notes, "cyk-notes")
    if found.first_wrong and not is_sound:
        action("Step through that cell", _open, args=(session, result, found.first_wrong))


def _open(session: Session, result: Result, span: Span) -> None:
    settings, text = session.settings, cache.text_of(cache.grammar_of(session.lesson))
    lesson = lesson_at(text, result, span)
    session.add(
        catalog.SHOW_ME,
        lesson.with_settings(order=settings.order, **settings.conventions()),
        "step",
    )
