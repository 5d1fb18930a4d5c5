"""Expectation-maximisation, round by round."""

from dataclasses import replace
from typing import Any

import streamlit as st

from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar
from cyk_core.lesson_files.lesson import Lesson, Settings
from cyk_core.parsing.training import Round, skipped_notes, train
from cyk_core.player.script import Script
from cyk_core.player.training_script import training_script
from lessons import cache
from lessons.panels import player, plots
from lessons.session import Session
from lessons.transfer import save
from lessons.widgets import action, choice, linked, panel, paragraphs, setting

STARTS = {"grammar": "The grammar's weights", "uniform": "Uniform", "random": "Random"}
COMPARED_RULES = 40  # other starts are plotted too, if the grammar is as small as this


def show(session: Session, grammar: Grammar) -> None:
    chosen = session.plain_sentence(grammar)
    corpus = session.settings.corpus or (chosen,)
    stage = st.container()  # above the controls, which must be drawn even if training is refused
    _controls(session, corpus)
    sentences = tuple(line for line in corpus if line.strip())
    for sentence in sentences:
        cache.parsed(grammar, sentence, "recognize")  # refuses one that is too long
    rounds = _rounds(grammar, sentences, session.settings)
    if not rounds[0].counts:
        raise CykError("None of the sentences parses, so there is nothing to learn from.")
    with stage:
        _player(session, rounds, chosen)
    with st.container():
        paragraphs(skipped_notes(rounds[0]), "cyk-notes")
    left, right = st.columns([3, 2], gap="medium")
    with left:
        _plot(grammar, sentences, session.settings)
    with right:
        _learnt(session, rounds[-1].grammar, chosen)


def _controls(session: Session, corpus: tuple[str, ...]) -> None:
    def retype(text: str) -> None:
        session.update(corpus=tuple(text.split("\n")), step="")

    def number(label: str, name: str, low: Any, high: Any, **more: Any) -> None:
        st.number_input(label, low, high, width=100, **more, **setting(name))

    with st.container(horizontal=True, vertical_alignment="bottom"):
        binding = linked("corpus", "\n".join(corpus), retype)
        st.text_area("Sentences to learn from, one on each line", height=100, **binding)
        choice("Start from", STARTS, **setting("init"))
        number("Seed", "seed", 0, 10**9, disabled=session.settings.init != "random")
        number("Rounds", "iterations", 1, 100)
        advice = "Added to every count. 0 is none."
        number("Smoothing", "smoothing", 0.0, 1e6, step=0.1, format="%g", help=advice)


def _plot(grammar: Grammar, sentences: tuple[str, ...], settings: Settings) -> None:
    st.subheader("The log-likelihood", anchor=False)
    runs = {f"This run: {_name(settings)}": settings}
    if settings.init == "random" and len(grammar.rules) <= COMPARED_RULES:
        others = replace(settings, seed=settings.seed + 1), replace(settings, init="uniform")
        runs |= {_name(other): other for other in others}
    series = {
        name: [(float(r.number), r.log_likelihood) for r in _rounds(grammar, sentences, run)]
        for name, run in runs.items()
    }
    plots.lines(series, "round", "log-likelihood", steps=True)


def _name(settings: Settings) -> str:
    return f"seed {settings.seed}" if settings.init == "random" else STARTS[settings.init].lower()


def _rounds(grammar: Grammar, sentences: tuple[str, ...], settings: Settings) -> tuple[Round, ...]:
    options = {name: getattr(settings, name) for name in ("init", "seed", "smoothing")}

    def make() -> tuple[Round, ...]:
        rounds, bar = [], st.empty()
        for latest in train(grammar, sentences, settings.iterations, **options):
            rounds.append(latest)
            if len(grammar.rules) > COMPARED_RULES:
                done, most = latest.number, settings.iterations
                bar.progress(done / most, f"Round {done} of {most}")
        bar.empty()
        return tuple(rounds)

    key = ("rounds", sentences, settings.iterations, *options.values())
    with st.container():
        return cache.derived(key, grammar, make, settings.iterations + 1)


@panel
def _player(session: Session, rounds: tuple[Round, ...], sentence: str) -> None:
    view = player.view_of(session)

    def make(_opened: str) -> Script:
        return training_script(rounds, sentence, view, smoothed=session.settings.smoothing > 0)

    size = cache.grammar_size(rounds[0].grammar) * len(rounds)
    player.mount(
        session, (rounds[-1], view, sentence), make, size, "the sentences to learn from, and a plot"
    )


def _learnt(session: Session, grammar: Grammar, sentence: str) -> None:
    st.subheader("The learnt grammar", anchor=False)
    text = cache.text_of(grammar)
    st.code(text[:20_000], language=None, height=250)
    lesson = Lesson(f"{session.lesson.title}, trained", text, (sentence,))
    with st.container(horizontal=True):
        onward = f"trained:{session.key}", lesson, "step"
        action("Parse with it", session.add, type="primary", args=onward)
        save("Download", lambda: text, "trained.cfg")
    if hint := session.as_shown().try_this:
        paragraphs([f"Try this. {hint}"])
