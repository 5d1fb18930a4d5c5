"""Normal form: the conversion, stage by stage."""

import streamlit as st

from cyk_core.grammar.normal_form import NormalForm, to_normal_form
from cyk_core.teaching.lesson import Lesson, Settings
from cyk_core.views.player.normal_form_script import MOST_RULES, is_steppable, normal_form_script
from lessons import store
from lessons.desk import Desk
from lessons.panels import checker, player, rejection, toolbar, trees
from lessons.widgets import panel, setting

STAGES = 8  # about how many grammars a conversion holds


def show(desk: Desk) -> None:
    def controls() -> None:
        st.toggle("Remove useless symbols", **setting("remove_useless"))
        st.button("Parse with the result", type="primary", key="to-stepper")

    grammar = toolbar.show(desk, controls)
    if grammar is None:
        return
    useless, sentence = desk.settings.remove_useless, desk.plain_sentence(grammar)
    form = store.derived(
        ("form", useless), grammar, lambda: to_normal_form(grammar, remove_useless=useless), STAGES
    )
    text = store.text_of(form.grammar)
    if st.session_state.get("to-stepper"):
        settings = Settings(
            mode="best" if form.grammar.weighted else "recognize", layout=desk.settings.layout
        )
        desk.add(
            f"converted:{desk.key}",
            Lesson(f"{desk.lesson.title}, converted", text, (sentence,), settings=settings),
            "step",
        )
        st.rerun()
    notes = toolbar.status(desk, grammar, form.notes)
    _player(desk, form)
    both_ways, as_text, own = st.tabs(
        ["A tree both ways", "The result as text", "Check my own conversion"]
    )
    with both_ways:
        _both_ways(desk, form, sentence)
    with as_text:
        st.code(text[:50_000], language=None)
        st.download_button("Download", lambda: text, "normal-form.cfg", on_click="ignore")
    with own:
        checker.show(desk, grammar)
    toolbar.footer(desk, notes)


@panel
def _player(desk: Desk, form: NormalForm) -> None:
    if is_steppable(form):
        view = player.view_of(desk)
        player.mount(
            desk,
            (form, view),
            lambda _: normal_form_script(form, view),
            STAGES * store.grammar_size(form.grammar),
        )
    else:
        st.info(
            f"The normal form has {len(form.grammar.rules):,} rules; {MOST_RULES} can be stepped."
        )


def _both_ways(desk: Desk, form: NormalForm, sentence: str) -> None:
    result = store.parsed(form.grammar, sentence, "best")
    if tree := result.best:
        trees.side_by_side(
            tree,
            "<b>As parsed in normal form</b>",
            form.restore(tree),
            "<b>Restored to the original rules</b>",
        )
    elif not result.accepted:
        rejection.show(desk, store.parsed(form.original, sentence, "recognize"))
