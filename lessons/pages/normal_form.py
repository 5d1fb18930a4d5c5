"""Normal form: the conversion, stage by stage."""

import streamlit as st

from cyk_core.lesson_files.lesson import Lesson
from cyk_core.normal_form.conversion import NormalForm
from cyk_core.player.exports import Export
from cyk_core.player.normal_form_script import MOST_RULES, is_steppable, normal_form_script
from cyk_core.views.markup import bold
from lessons import cache
from lessons.panels import checker, downloads, player, recipe, rejection, status, toolbar, trees
from lessons.session import Session
from lessons.transfer import save
from lessons.widgets import panel, paragraphs

TABS = ("A tree both ways", "The result as text", "Check my own conversion")


def show(session: Session) -> None:
    def controls() -> None:
        recipe.show(session)
        st.button("Parse with the result", type="primary", key="to-stepper")

    grammar = toolbar.show(session, controls)
    if grammar is None:
        return
    form, sentence = recipe.converted(session, grammar), session.plain_sentence(grammar)
    if st.session_state.get("to-stepper"):
        _to_stepper(session, form, sentence)
    notes = status.line(session, grammar, form.notes)
    _player(session, form)
    with st.container():
        if not player.is_asking():
            _results(session, form, sentence)
    status.footer(session, notes)


def _results(session: Session, form: NormalForm, sentence: str) -> None:
    both_ways, as_text, own = st.tabs(TABS, default=TABS[2 if session.settings.conversion else 0])
    with both_ways:
        _both_ways(session, form, sentence)
    with as_text:
        text = cache.text_of(form.grammar)
        st.code(text[:50_000], language=None)
        save("Download", lambda: text, "normal-form.cfg")
        _solution(session, form, sentence)
    with own:
        checker.show(session, form)


def _to_stepper(session: Session, form: NormalForm, sentence: str) -> None:
    mode = "best" if form.grammar.weighted else "recognize"
    title, text = f"{session.lesson.title}, converted", cache.text_of(form.grammar)
    lesson = Lesson(title, text, (sentence,)).with_settings(
        mode=mode, **session.settings.conventions()
    )
    session.add(f"converted:{session.key}", lesson, "step")
    st.rerun()


@panel
def _player(session: Session, form: NormalForm) -> None:
    if not is_steppable(form):
        rules = len(form.grammar.rules)
        player.stand_down()
        st.info(f"The normal form has {rules:,} rules; {MOST_RULES} can be stepped.")
        return
    view, size = player.view_of(session), recipe.STAGES * cache.grammar_size(form.grammar)
    more = "the result, and a check of your own conversion"
    player.mount(session, (form, view), lambda _: normal_form_script(form, view), size, more)


def _solution(session: Session, form: NormalForm, sentence: str) -> None:
    """The conversion stage by stage, and then the chart."""
    mode = "best" if form.original.weighted else "recognize"
    result = cache.parsed(form.original, sentence, mode, session.settings.order)
    downloads.of_solution(Export(result, player.view_of(session)), lambda: form)


def _both_ways(session: Session, form: NormalForm, sentence: str) -> None:
    result = cache.parsed(form.grammar, sentence, "best")
    if tree := result.best:
        parsed = bold("As parsed in normal form")
        restored = bold("Restored to the original rules")
        trees.side_by_side(tree, parsed, form.restore(tree), restored)
    elif not result.tokens and cache.parsed(form.original, sentence, "recognize").accepted:
        paragraphs(["This recipe has dropped the empty sentence, so there is no tree for it."])
    elif not result.accepted:
        rejection.show(session, cache.parsed(form.original, sentence, "recognize"))
