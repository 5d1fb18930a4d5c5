"""Checking a student's own conversion to normal form."""

from html import escape

import streamlit as st

from cyk_core.grammar.language import compare
from cyk_core.grammar.model import Grammar
from cyk_core.grammar.normal_form import violations
from cyk_core.prose import counted
from lessons import store
from lessons.desk import Desk
from lessons.panels import sharing
from lessons.widgets import html, panel, paragraphs, setting

LISTED = 20


@panel
def show(desk: Desk, original: Grammar) -> None:
    left, right = st.columns(2, gap="medium")
    with left:
        example = "S -> NP VP | X1 VP\nX1 -> Aux NP\n…"
        st.text_area(
            "Your own conversion", height=220, placeholder=example, **setting("conversion")
        )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            label = "Compare sentences of up to this many words"
            length = st.number_input(label, 1, 20, 6, width=290)
            st.button("Check it", type="primary")
    sharing.keep_address(desk, "checker")
    if desk.settings.conversion.strip():
        with right:
            theirs = store.read(desk.settings.conversion)
            html(_form(theirs))
            html(_language(original, theirs, length))
            paragraphs([f"Your start symbol is {theirs.start}."])
            paragraphs(theirs.notes, "cyk-notes")


def _form(grammar: Grammar) -> str:
    if not (faults := violations(grammar)):
        return "<p><ins>✓ Every rule is in normal form.</ins></p>"
    heading = f"{counted(len(faults), 'rule is', 'rules are')} not in normal form:"
    items = "".join(f"<li>{escape(str(rule))}: {why}</li>" for rule, why in faults[:LISTED])
    return f"<p><b>{heading}</b></p><ul>{items}</ul>"


def _language(original: Grammar, theirs: Grammar, length: int) -> str:
    found = compare(original, theirs, length)
    if found.sentence is None:
        limit = " There are too many longer ones to compare." if found.checked < length else ""
        reach = f"every sentence of up to {counted(found.checked, 'word')}"
        return f"<p><ins>✓ The two grammars agree on {reach}.</ins>{limit}</p>"
    sentence = f"“{' '.join(found.sentence)}”" if found.sentence else "the empty sentence"
    witness = f"A shortest sentence that shows it is <b>{escape(sentence)}</b>"
    who, other = ("The original", "yours") if found.in_first else ("Yours", "the original")
    return f"<p><b>The languages differ.</b> {witness}. {who} accepts it, and {other} does not.</p>"
