"""Expectation-maximisation, round by round."""

from dataclasses import replace
from typing import Any

import streamlit as st

from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar
from cyk_core.parsing.training import Round, train
from cyk_core.teaching.lesson import Lesson, Settings
from cyk_core.views.player.training_script import training_script
from lessons import store
from lessons.desk import Desk
from lessons.panels import player, plots
from lessons.widgets import choice, panel, paragraphs, setting, tied

STARTS = {"grammar": "The grammar's weights", "uniform": "Uniform", "random": "Random"}
COMPARED_RULES = 40  # other starts are plotted too, if the grammar is as small as this


def show(desk: Desk, grammar: Grammar) -> None:
    settings = desk.settings
    corpus = settings.corpus or (desk.lesson.current,)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        binding = tied(
            "corpus",
            "\n".join(corpus),
            lambda text: desk.update(corpus=tuple(text.split("\n")), step=""),
        )
        st.text_area("Sentences to learn from, one on each line", height=100, **binding)
        choice("Start from", STARTS, **setting("init"))
        st.number_input(
            "Seed", 0, 10**9, disabled=settings.init != "random", width=100, **setting("seed")
        )
        st.number_input("Rounds", 1, 100, width=100, **setting("iterations"))
        st.number_input(
            "Smoothing",
            0.0,
            1e6,
            step=0.1,
            format="%g",
            width=100,
            help="Added to every count. 0 is none.",
            **setting("smoothing"),
        )
    sentences = tuple(line for line in corpus if line.strip())
    for sentence in sentences:
        store.parsed(grammar, sentence, "recognize")  # refuses one that is too long
    rounds = _rounds(grammar, sentences, settings)
    if not rounds[0].counts:
        raise CykError("None of the sentences parses, so there is nothing to learn from.")
    _player(desk, rounds)
    paragraphs(
        (
            f"Left out, as it does not parse: {' '.join(words) or 'ε'}"
            for words in rounds[0].skipped
        ),
        "cyk-notes",
    )
    left, right = st.columns([3, 2], gap="medium")
    with left:
        st.subheader("The log-likelihood", anchor=False)
        runs = {f"This run: {_name(settings)}": rounds}
        if settings.init == "random" and len(grammar.rules) <= COMPARED_RULES:
            others = replace(settings, seed=settings.seed + 1), replace(settings, init="uniform")
            runs |= {_name(other): _rounds(grammar, sentences, other) for other in others}
        series = {
            name: [(float(r.number), r.log_likelihood) for r in run] for name, run in runs.items()
        }
        plots.lines(series, "round", "log-likelihood", steps=True)
    with right:
        _learnt(desk, rounds[-1].grammar)


def _name(settings: Settings) -> str:
    return f"seed {settings.seed}" if settings.init == "random" else STARTS[settings.init].lower()


def _rounds(grammar: Grammar, sentences: tuple[str, ...], settings: Settings) -> tuple[Round, ...]:
    options: dict[str, Any] = {
        "init": settings.init,
        "seed": settings.seed,
        "smoothing": settings.smoothing,
    }

    def make() -> tuple[Round, ...]:
        rounds, bar = [], st.empty()
        for latest in train(grammar, sentences, settings.iterations, **options):
            rounds.append(latest)
            if len(grammar.rules) > COMPARED_RULES:
                bar.progress(
                    latest.number / settings.iterations,
                    f"Round {latest.number} of {settings.iterations}",
                )
        bar.empty()
        return tuple(rounds)

    key = ("rounds", sentences, settings.iterations, *options.values())
    with st.container():
        return store.derived(key, grammar, make, settings.iterations + 1)


@panel
def _player(desk: Desk, rounds: tuple[Round, ...]) -> None:
    view, sentence, smoothed = (
        player.view_of(desk),
        desk.lesson.current,
        desk.settings.smoothing > 0,
    )
    size = store.grammar_size(rounds[0].grammar) * len(rounds)
    player.mount(
        desk,
        (rounds[-1], view, sentence),
        lambda _: training_script(rounds, sentence, view, smoothed),
        size,
    )


def _learnt(desk: Desk, grammar: Grammar) -> None:
    st.subheader("The learnt grammar", anchor=False)
    text = store.text_of(grammar)
    st.code(text[:20_000], language=None, height=250)
    lesson = Lesson(f"{desk.lesson.title}, trained", text, (desk.lesson.current,))
    with st.container(horizontal=True):
        st.button(
            "Parse with it",
            type="primary",
            on_click=desk.add,
            args=(f"trained:{desk.key}", lesson, "step"),
        )
        st.download_button("Download", text, "trained.cfg", on_click="ignore")
    if hint := desk.as_shown().try_this:
        paragraphs([f"Try this. {hint}"])
