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
        st.text_area(
            "Your own conversion",
            height=220,
            placeholder="S -> NP VP | X1 VP\nX1 -> Aux NP\n…",
            **setting("conversion"),
        )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            length = st.number_input(
                "Compare sentences of up to this many words", 1, 20, 6, width=290
            )
            st.button("Check it", type="primary")
    sharing.keep_address(desk, "checker")
    if not desk.settings.conversion.strip():
        return
    with right:
        theirs = store.read(desk.settings.conversion)
        faults = violations(theirs)
        items = "".join(f"<li>{escape(str(rule))}: {why}</li>" for rule, why in faults[:LISTED])
        heading = (
            f"{counted(len(faults), 'rule is', 'rules are')} not in normal form:"
            if faults
            else "<ins>✓ Every rule is in normal form.</ins>"
        )
        html(f"<p><b>{heading}</b></p><ul>{items}</ul>")
        found = compare(original, theirs, length)
        if found.sentence is None:
            limit = " There are too many longer ones to compare." * (found.checked < length)
            reach = f"every sentence of up to {counted(found.checked, 'word')}"
            html(f"<p><ins>✓ The two grammars agree on {reach}.</ins>{limit}</p>")
        else:
            sentence = (
                f"“{escape(' '.join(found.sentence))}”" if found.sentence else "the empty sentence"
            )
            who = (
                "The original accepts it, and yours does not"
                if found.in_first
                else "Yours accepts it, and the original does not"
            )
            witness = f"A shortest sentence that shows it is <b>{sentence}</b>"
            html(f"<p><b>The languages differ.</b> {witness}. {who}.</p>")
        paragraphs([f"Your start symbol is {theirs.start}.", *theirs.notes], "cyk-notes")
