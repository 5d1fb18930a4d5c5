"""A task whose answer is a grammar."""

from functools import partial

import streamlit as st

from cyk_core import limits
from cyk_core.analysis.second_opinions import offers
from cyk_core.errors import CykError
from cyk_core.homework import sheets
from cyk_core.homework.assignment import model_of
from cyk_core.notations.directives import with_directives
from cyk_core.player.board import rule_list
from cyk_core.views.as_read import as_html
from cyk_core.views.markup import bold, tag
from lessons.panels import keeper, readings
from lessons.panels.homework.progress import Homework
from lessons.widgets import action, html, linked, paragraphs, refusal


def show(work: Homework, part: int) -> None:
    session, task, set_by = work.session, work.tasks[part], work.assignment
    model, text = model_of(task), session.written(part)
    left, right = st.columns(2, gap="medium")
    with left:
        lead = [bold(f"Task {part + 1}."), " ", sheets.demand(task)]
        html(tag("p", lead) + (tag("p", task.text, "cyk-card") if task.text else ""), "cyk-asked")
        if task.kind == "convert":
            html(tag("div", rule_list(model.grammar), "cyk-grammar"), "cyk-asked")
        st.text_area(
            "Your grammar",
            height=200,
            max_chars=limits.WRITTEN_ANSWER,
            placeholder="A rule on each line, as in:\nS -> A B | 'a'",
            **linked(f"written-{part}", text, partial(session.write_answer, part)),
        )
        asked = f"asked-{session.key}-{part}"
        with st.container(horizontal=True, gap="xsmall"):
            first = "Check it" if set_by.checks else "Show how it is read"
            for label in first, *["Hint"] * set_by.hints:
                action(label, st.session_state.update, args=({asked: label},))
            action(work.onward, work.go_on, type="primary")
    keeper.save(session, "homework")
    with right:
        if set_by.hints and st.session_state.get(asked) == "Hint":
            paragraphs([[bold("Hint."), " ", model.hint()]], "cyk-notes")
        if text.strip():
            _as_read(work, part, text, set_by.checks and st.session_state.get(asked) == "Check it")


def _as_read(work: Homework, part: int, text: str, is_checked: bool) -> None:
    model = model_of(work.tasks[part])
    try:
        theirs = model.read(text)
    except CykError as error:
        refusal(str(error))
        return
    readings.show(
        offers(theirs),
        lambda choices: work.session.write_answer(part, with_directives(text, choices)),
        "answer",
    )
    if is_checked:
        verdict = model.judge(text)
        lead = tag("ins", "✓ Right.") if verdict.is_right else bold("✗ Not yet.")
        paragraphs([[lead, " ", verdict.message]], "cyk-asked")
    html(as_html(theirs))
    paragraphs(theirs.notes, "cyk-notes")
