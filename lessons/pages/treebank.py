"""Treebank: count a grammar from trees, parse a test set with it, and score the parses."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from cyk_core.lesson_files.lesson import Lesson
from cyk_core.player.treebank_script import treebank_script
from cyk_core.player.view import Offer
from cyk_core.treebank.counting import Counts
from cyk_core.treebank.trials import Trial
from lessons import cache
from lessons.panels import menu, player, scoring, status, toolbar, tree_changes
from lessons.session import Session
from lessons.transfer import save
from lessons.widgets import action, choice, inline_labels, panel, setting

SIDES = {"": "No", "left": "Left", "right": "Right"}
LEARNT_SENTENCES, LEARNT_WORDS = 20, 15


def show(session: Session) -> None:
    grammar = toolbar.show(
        session,
        _changes,
        sentence=False,
        options=_options,
        chief=lambda: st.toggle("Parent labels", **setting("parent")),
    )
    if grammar is None:
        return
    if not session.lesson.holds_trees:
        st.info("This is a grammar. The Treebank page makes one, from trees.")
        action("Give it some trees", menu.start_new, type="primary", args=(session,))
        return
    counts = cache.counts_of(session.lesson)
    notes = status.line(session, grammar)
    stage, scores = st.container(), st.container()  # above the fields, which outlast any refusal
    trials = scoring.fields_and_trials(session, grammar)
    with stage:
        _player(session, counts, trials)
    with scores:
        tree_changes.show(session, counts)
        if not player.is_asking():
            scoring.table(session, grammar, trials)
            st.subheader("The grammar", anchor=False)
            with st.container(horizontal=True):
                for offer, deed in _onward(session, counts, trials):
                    action(offer.label, deed)
                save("Download", lambda: cache.text_of(grammar), "treebank.cfg")
    status.footer(session, notes)


def _changes() -> None:
    with inline_labels("binarize"):
        choice("Binarise", SIDES, **setting("binarize"))
    with inline_labels("rare"):
        st.number_input("Rare if seen at most", 0, 1000, width=255, **setting("rare"))


def _options() -> None:
    st.toggle("Strip function tags, indices and -NONE-", **setting("strip"))
    st.toggle("Put TOP above every tree", **setting("top"))


def _onward(
    session: Session, counts: Counts, trials: tuple[Trial, ...]
) -> list[tuple[Offer, Callable[[], None]]]:
    """To the stepper, or to Learning, which starts from the counted weights."""
    trees = [*(trial.gold for trial in trials if trial.best), *counts.first]
    short = [" ".join(tree.words) for tree in trees if tree.end <= LEARNT_WORDS]
    sentences = tuple(
        short[:LEARNT_SENTENCES] or [" ".join(min(trees, key=lambda it: it.end).words)]
    )

    def take(page: str, **settings: object) -> None:
        title, text = f"{session.lesson.title}, counted", cache.text_of(counts.grammar)
        lesson = Lesson(title, text, sentences[:1], page=page)
        lesson = lesson.with_settings(**session.settings.conventions(), **settings)
        session.add(f"counted-{page}:{session.key}", lesson, page)

    learn = partial(take, "inside-outside", tab="learning", corpus=sentences)
    return [
        (Offer("Parse with this grammar", "start"), partial(take, "step")),
        (Offer("Take it to Learning", "start"), learn),
    ]


@panel
def _player(session: Session, counts: Counts, trials: tuple[Trial, ...]) -> None:
    view, changes = player.view_of(session), session.settings.changes
    deeds = [] if view.is_exercise else _onward(session, counts, trials)
    view = replace(view, offers=(*view.offers, *(offer for offer, _ in deeds)))
    player.mount(
        session,
        (counts, session.settings.gold, session.settings.guesses, len(trials), view),
        lambda _: treebank_script(counts, changes, trials, view),
        cache.grammar_size(counts.grammar),
        "every tree, the test set, and each sentence's score",
        deeds=[deed for _, deed in deeds],
    )
