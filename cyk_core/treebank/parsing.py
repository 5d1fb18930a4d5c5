"""Parsing a test set, with the parses in the treebank's own labels and words."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from cyk_core.batches import for_each
from cyk_core.grammar.model import Grammar
from cyk_core.grammar.sentences import unknown_token
from cyk_core.parsing.result import Result
from cyk_core.parsing.task import make_task
from cyk_core.parsing.trees import Tree
from cyk_core.treebank.changes import restored
from cyk_core.treebank.nodes import with_words


def best_trees(
    grammar: Grammar, sentences: Iterable[str | Sequence[str]], *, jobs: int | None = 1
) -> Iterator[Tree | None]:
    """Each sentence's best tree, or None, on so many cores. With `jobs=None`, on them all."""
    return for_each(partial(_best_tree, grammar), list(sentences), jobs)


def _best_tree(grammar: Grammar, sentence: str | Sequence[str]) -> Tree | None:
    words = sentence.split() if isinstance(sentence, str) else sentence
    return guess_of(Result(make_task(grammar, as_given(grammar, sentence))), words)


def as_given(grammar: Grammar, sentence: str | Sequence[str]) -> str | Sequence[str]:
    """A grammar that expects unknown words gets a test set's words exactly as they are."""
    return sentence.split() if isinstance(sentence, str) and unknown_token(grammar) else sentence


def guess_of(result: Result, words: Sequence[str]) -> Tree | None:
    """A word that was respelt for the grammar gets its own spelling back."""
    if not (best := result.best):
        return None
    tree = restored(best)
    return with_words(tree, words) if len(words) == tree.end and tree.words != words else tree
