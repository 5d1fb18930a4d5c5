"""Do two grammars agree? The shortest sentence that only one of them accepts."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from cyk_core.analysis.languages import SECONDS, WORDS, Phrases, Search
from cyk_core.grammar.model import Grammar
from cyk_core.grammar.sentences import Sentence


@dataclass(frozen=True)
class Difference:
    """With no `sentence`, the two agree up to `searched_to` words. Nothing is known beyond."""

    searched_to: int
    sentence: Sentence | None = None
    accepted_by: Literal["first", "second"] | None = None


def find_difference(
    first: Grammar, second: Grammar, max_words: int = WORDS, *, seconds: float = SECONDS
) -> Difference:
    """Compare two languages length by length. It stops early if there is too much to list."""
    search = Search([first, second], max_words, seconds)
    return first_difference(search, search.by_length())


def first_difference(search: Search, languages: Iterable[tuple[Phrases, ...]]) -> Difference:
    length = 0
    for length, (ours, theirs) in enumerate(languages):
        if ours.all != theirs.all:
            phrase = min(ours.all ^ theirs.all)
            who: Literal["first", "second"] = "first" if phrase in ours.all else "second"
            return Difference(length, search.sentence(phrase), who)
    return Difference(length)
