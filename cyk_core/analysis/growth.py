"""How a sentence's trees, and the work of its chart, grow as words are added to it."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from cyk_core.grammar.model import Grammar
from cyk_core.grammar.sentences import split_sentence
from cyk_core.parsing.events import CellFinished, SplitChosen
from cyk_core.parsing.result import trace

LONGEST = 20  # words


class Point(NamedTuple):
    words: int
    trees: float
    splits: int  # that the engine tried, in all the cells


def growth(grammar: Grammar, tokens: Sequence[str], ending: str) -> list[Point]:
    """The sentence, and then with its ending once, twice and so on, where it has any trees.

    One trace tells of them all, since each one's chart is a corner of the longest one's.
    """
    more, _ = split_sentence(ending, grammar)
    times = max(0, LONGEST - len(tokens)) // len(more) if more else 0
    splits, trees = Counter[int](), dict[int, float]()
    for event in trace(grammar, [*tokens, *more * times], mode="count"):
        if isinstance(event, SplitChosen):
            splits[event.end] += 1
        elif isinstance(event, CellFinished) and event.start == 0:
            trees[event.end] = dict(event.values).get(grammar.start, 0)
    lengths = (len(tokens) + len(more) * n for n in range(times + 1))
    return [
        Point(n, trees[n], sum(splits[end] for end in range(n + 1)))
        for n in lengths
        if trees.get(n)
    ]
