"""A treebank's test set: its fields, its scores, and the chart behind each guess."""

from dataclasses import replace

import pandas as pd
import streamlit as st

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar
from cyk_core.lesson_files.lesson import Lesson
from cyk_core.narration.scores import coverage, why_not_gold, working
from cyk_core.notations.decode import decode
from cyk_core.parsing.result import Result
from cyk_core.parsing.trees import Tree
from cyk_core.player.view import View
from cyk_core.treebank.brackets import TreeReader
from cyk_core.treebank.changes import restored
from cyk_core.treebank.parseval import bracket, bracket_nodes
from cyk_core.treebank.trials import Trial, given, parsed, total_of
from cyk_core.views.marked_trees import gold_and_guess
from lessons import cache, catalog
from lessons.session import Session
from lessons.widgets import budgeted, paragraphs, refusal, setting, svg

FIELDS = {
    "gold": "Gold trees, of sentences that were not counted",
    "guesses": "Your own parser's trees, if you want them scored",
}


def fields_and_trials(session: Session, grammar: Grammar) -> tuple[Trial, ...]:
    st.subheader("The test set", anchor=False)
    trees: dict[str, list[Tree | None]] = {}
    for column, (name, label) in zip(st.columns(2, gap="medium"), FIELDS.items(), strict=True):
        with column:
            st.text_area(label, height=130, help="Ctrl+Enter applies it.", **setting(name))
            st.file_uploader(
                f"{label}, as a file",
                key=f"upload-{name}",
                on_change=_take_upload,
                args=(session, name),
                label_visibility="collapsed",
            )
            try:
                trees[name], notes = _read(getattr(session.settings, name), session.settings.strip)
                paragraphs(notes, "cyk-notes")
            except CykError as error:
                refusal(str(error))
    if len(trees) < len(FIELDS) or not (gold := [tree for tree in trees["gold"] if tree]):
        return ()

    def make() -> tuple[Trial, ...]:
        if trees["guesses"]:
            return given(gold, trees["guesses"])
        return parsed(gold, lambda words: cache.bounded_result(grammar, words, "best"))

    settings = session.settings
    try:
        return cache.derived(
            ("trials", settings.gold, settings.guesses, settings.strip), grammar, make
        )
    except CykError as error:
        refusal(str(error))
        return ()


def _read(text: str, strip: bool) -> tuple[list[Tree | None], list[str]]:
    """A field's trees, and the notes on them."""

    def read() -> tuple[list[Tree | None], list[str]]:
        reader = TreeReader(text, strip)
        return [found.tree for found in reader], reader.notes

    if not text.strip():
        return [], []
    return cache.kept(("trees", text, strip), read, lambda _: 40 * len(text))


@budgeted
def _take_upload(session: Session, name: str) -> None:
    if file := st.session_state.get(f"upload-{name}"):
        try:
            text, _ = decode(file.getvalue())
            if len(text) > limits.LESSON_TEXT:
                raise CykError(f"The page takes {limits.LESSON_TEXT:,} characters. Use cyk score.")
        except CykError as error:
            raise CykError(f"{file.name}: {error}") from None
        session.update(**{name: text})


def table(session: Session, grammar: Grammar, trials: tuple[Trial, ...]) -> None:
    if not trials:
        return
    total = total_of(trials)
    st.subheader("The scores", anchor=False)
    paragraphs([coverage(total), *working(total)])
    key = f"scores-{session.epoch}"  # so that the selection is gone when one comes back

    def selected() -> None:
        for row in st.session_state[key].selection.rows:
            _open_chart(session, grammar, trials[row])

    st.caption(
        "Tick a sentence to open its chart, with the gold brackets. Select a heading to sort."
    )
    shares = {
        name: st.column_config.NumberColumn(format="%.3f") for name in ("Precision", "Recall", "F1")
    }
    st.dataframe(
        _frame(trials),
        key=key,
        on_select=budgeted(selected),
        selection_mode="single-row",
        column_config=shares,
    )


def _frame(trials: tuple[Trial, ...]) -> pd.DataFrame:
    def row(trial: Trial) -> list[object]:
        it = trial.score
        shares = [it.precision, it.recall, it.f1] if it.gold + it.guessed else []
        numbers = [it.matched, it.gold, it.guessed, *shares]
        return [
            " ".join(trial.gold.words),
            trial.gold.end,
            bool(it.parsed),
            *(numbers if it.parsed else []),
        ]

    names = [
        "Sentence",
        "Words",
        "Parsed",
        "Matched",
        "Gold",
        "Guessed",
        "Precision",
        "Recall",
        "F1",
    ]
    rows = [dict(zip(names, row(trial), strict=False)) for trial in trials]
    return pd.DataFrame(rows, pd.RangeIndex(1, len(rows) + 1), names)


def _open_chart(session: Session, grammar: Grammar, trial: Trial) -> None:
    was = session.settings
    lesson = Lesson("A test sentence", cache.text_of(grammar), (" ".join(trial.gold.words),))
    changes = {"binarize": was.binarize, "parent": was.parent, "top": was.top}
    lesson = lesson.with_settings(step="end", gold=str(trial.gold), **changes, **was.conventions())
    session.add(catalog.TEST_SENTENCE, lesson, "step")


def gold_for(session: Session, result: Result) -> Tree | None:
    """The lesson's gold tree for the sentence on the screen, if it has one."""
    try:
        trees, _ = _read(session.settings.gold, session.settings.strip)
    except CykError:  # the Treebank page tells of it
        return None
    return next((tree for tree in trees if tree and tree.words == result.tokens), None)


def with_gold(view: View, session: Session, result: Result, gold: Tree) -> View:
    why = why_not_gold(result.grammar, gold, session.settings.changes, result.best)
    brackets = tuple(map(bracket, bracket_nodes(gold)))
    return replace(view, gold=brackets, remark="★ marks the gold brackets. " * bool(brackets) + why)


def beside_gold(result: Result, gold: Tree) -> None:
    svg(gold_and_guess(gold, result.best and restored(result.best)), "beside-gold")
