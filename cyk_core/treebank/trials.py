"""A test set's sentences, each with its gold tree, a guess and their score."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from cyk_core.batches import for_each
from cyk_core.parsing.result import Result
from cyk_core.parsing.trees import Tree
from cyk_core.treebank.changes import restored
from cyk_core.treebank.parseval import Score, score_each, score_one


class Trial(NamedTuple):
    gold: Tree
    guess: Tree | None
    score: Score
    best: Tree | None = None  # the guess in the grammar's own labels, if it is our parser's


def parsed(gold: Sequence[Tree], parse: Callable[[tuple[str, ...]], Result]) -> tuple[Trial, ...]:
    def trial(tree: Tree) -> Trial:
        guess = (best := parse(tree.words).best) and restored(best)
        return Trial(tree, guess, score_one(tree, guess), best)

    return tuple(for_each(trial, gold))


def given(gold: Sequence[Tree], guesses: Sequence[Tree | None]) -> tuple[Trial, ...]:
    return tuple(map(Trial, gold, guesses, score_each(gold, guesses)))


def total_of(trials: Sequence[Trial]) -> Score:
    return sum((trial.score for trial in trials), Score())
