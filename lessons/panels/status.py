"""What stands around the player: a note above it, a pointer below, and the foot of every page."""

from collections.abc import Callable, Sequence

import streamlit as st

from cyk_core.grammar.model import Grammar, scale_of
from cyk_core.prose import counted
from cyk_core.views.as_read import summary
from cyk_core.views.markup import bold, tag
from lessons import cache
from lessons.panels import course
from lessons.session import Session
from lessons.widgets import html, paragraphs, pressable, rerun_page

SUMMING_PAGES = ("unary-chains", "inside-outside")
Remedy = tuple[str, Callable[[], None]]  # a button's label, and what it does


def line(session: Session, grammar: Grammar, notes: Sequence[str] = ()) -> list[str]:
    """The first note, if there is any. Returns the others, for the foot."""
    shown, grammar = grammar, cache.grammar_of(session.lesson)
    notes = [
        *notes,
        *_totals_as_weights(session, shown),
        *_flags_left_out(session, grammar),
        *session.remarks.get(session.key, ()),
        *(grammar.notes if session.is_own(session.key) else ()),
    ]
    with st.container():  # always there, so that the player keeps its place and its state
        if notes:
            others = f" The foot of the page has {len(notes) - 1} more." if notes[1:] else ""
            html([bold("Note:"), f" {notes[0]}{others}"], "cyk-status")
    return notes[1:]


def more(what: str) -> None:
    html(f"↓ Below: {what}", "cyk-more")


def set_aside(why: str, remedy: Remedy | None) -> None:
    """In the place of `more`, so that the player stays as it is."""

    def pressed(_: object) -> None:
        if remedy:
            remedy[1]()
            rerun_page()

    button = tag("button", remedy[0], data_act="remedy") if remedy else ""
    pressable(
        tag("p", [why, " ", button], "cyk-more cyk-set-aside"), "set-aside", pressed, "stretch"
    )


def _totals_as_weights(session: Session, grammar: Grammar) -> list[str]:
    scale, is_inside = (
        scale_of(grammar),
        session.lesson_page == "step" and session.settings.mode == "inside",
    )
    if scale.adds and grammar.weighted and (is_inside or session.lesson_page in SUMMING_PAGES):
        return [f"Totals add up weights, so this chart shows each {scale.noun} as {scale.formula}."]
    return []


def _flags_left_out(session: Session, grammar: Grammar) -> list[str]:
    if (
        session.lesson_page == "flagged"
        or session.plain_sentence(grammar).split() == session.lesson.current.split()
    ):
        return []
    return [f"The flags ({session.settings.flag}) count only on the Flagged page."]


def footer(session: Session, notes: Sequence[str]) -> None:
    """The other notes, how the grammar was read, the lesson's credit, and the way to the course."""
    grammar = cache.grammar_of(session.lesson)
    sizes = counted(len(grammar.nonterminals), "nonterminal"), counted(len(grammar.words), "word")
    facts = [f"The grammar has {summary(grammar)}, with {' and '.join(sizes)}."]
    if not session.is_own(session.key):  # a published grammar's oddities are no cause for alarm
        facts += grammar.notes
    with st.container():
        paragraphs(notes, "cyk-notes")
        credit = tag("p", f"Source: {session.lesson.credit}") if session.lesson.credit else ""
        html(tag("p", " ".join(facts)) + credit, "cyk-credit")
        if not (session.course_lesson or session.course_parts or session.page == "teach"):
            course.way_in(session)
