"""Listing a grammar's sentences, shortest first, until there are too many or time is up.

A phrase is a string with one character for each word, which is small and quick to join.
"""

import time
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.grammar.checks import useful
from cyk_core.grammar.model import Grammar, Rule, Word
from cyk_core.grammar.sentences import Sentence
from cyk_core.parsing.closure import Cell
from cyk_core.parsing.index import Label, index_of
from cyk_core.parsing.scoring import Scoring
from cyk_core.parsing.semirings import Semiring

WORDS, SECONDS = 8, 10.0  # how far and how long a search goes, unless it is told otherwise
MOST_PHRASES = 1_500_000  # held by one search, in about 200 MB
BATCH = 20_000  # phrases between two looks at the clock
# Counting trees, as far as "two or more".
SEVERAL = Semiring(
    "several", 1, lambda a, b: 2, lambda a, b: min(2, a * b), lambda _: 1, int, 2, False
)


class Phrases(NamedTuple):
    """All that a symbol derives at one length, and the first of those with several trees."""

    all: set[str]
    ambiguous: str | None = None


class OutOfRoomError(Exception):
    """A search has used up its time or its memory."""


class Search:
    """The languages of some grammars, over one alphabet and within one budget."""

    def __init__(self, grammars: Sequence[Grammar], max_words: int, seconds: float) -> None:
        if not isinstance(max_words, int) or not 0 <= max_words <= limits.SENTENCE_WORDS:
            raise CykError(
                f"The most words must be from 0 to {limits.SENTENCE_WORDS}, not {max_words}."
            )
        if not seconds > 0:
            raise CykError(f"A search needs some time, but it was given {seconds} seconds.")
        self.max_words, self.deadline, self.held = max_words, time.thread_time() + seconds, 0
        self.unwatched = BATCH  # the work since the last look at the clock
        rules = [useful(grammar) for grammar in grammars]
        self.words = sorted(_representatives(rules))
        self.letters = {Word(word): chr(number) for number, word in enumerate(self.words)}
        self.grammars = [
            Grammar(tuple(filter(self._is_spelt, own)), grammar.start)
            for own, grammar in zip(rules, grammars, strict=True)
        ]

    def _is_spelt(self, rule: Rule) -> bool:
        return all(isinstance(symbol, str) or symbol in self.letters for symbol in rule.rhs)

    def sentence(self, phrase: str) -> Sentence:
        return tuple(self.words[ord(letter)] for letter in phrase)

    def by_length(self, listed: Sequence[Phrases] = ()) -> Iterator[tuple[Phrases, ...]]:
        """Each grammar's sentences of 0 words, of 1, and so on.

        The first's may have been `listed` already, by a search over the same `words`.
        """
        first, *others = map(self._language, self.grammars)
        languages = zip(listed or first, *others, strict=False)
        try:
            for length in range(self.max_words + 1):
                limits.checkpoint(length / (self.max_words + 1))
                yield next(languages)
        except OutOfRoomError:
            return

    def _language(self, grammar: Grammar) -> Iterator[Phrases]:
        scoring, start = Scoring.plain(index := index_of(grammar), SEVERAL), grammar.start
        trees = scoring.empty.get(start, 0)
        yield Phrases({""} if trees else set(), "" if trees > 1 else None)
        known: list[dict[Label, Phrases]] = [{}]
        leads_to: dict[Label, Cell] = {}  # by the rules that add no words, in one way or several
        for length in count(1):
            made: dict[Label, Phrases] = {}
            for word, letter in self.letters.items() if length == 1 else ():
                for label in word, *(rule.parent for rule in index.lexical.get(word, ())):
                    self._add(made, label, Phrases({letter}))
            for n in range(1, length):
                for left, heads in known[n].items():
                    for right, rules in index.binary.get(left, {}).items():
                        if tails := known[length - n].get(right):
                            both = self._joined(heads, tails)
                            for rule in rules:
                                self._add(made, rule.parent, both)
            known.append({})
            for label, phrases in made.items():
                if label not in leads_to:
                    scoring.settle(leads_to.setdefault(label, {label: 1}))
                for above, ways in leads_to[label].items():
                    if length < self.max_words or above == start:
                        first = min(phrases.all) if ways > 1 else phrases.ambiguous
                        self._add(known[length], above, Phrases(phrases.all, first))
            self.held -= sum(len(phrases.all) for phrases in made.values())
            yield known[length].get(start, Phrases(set()))

    def _joined(self, heads: Phrases, tails: Phrases) -> Phrases:
        self._check(len(heads.all) * len(tails.all))
        both: set[str] = set()
        firsts, step = list(heads.all), max(1, BATCH // len(tails.all))
        for place in range(0, len(firsts), step):
            self._check(BATCH if place else 0)
            both.update(
                [head + tail for head in firsts[place : place + step] for tail in tails.all]
            )
        ambiguous = [heads.ambiguous + min(tails.all)] if heads.ambiguous else []
        ambiguous += [min(heads.all) + tails.ambiguous] if tails.ambiguous else []
        return Phrases(both, min(ambiguous, default=None))

    def _add(self, phrases: dict[Label, Phrases], label: Label, new: Phrases) -> None:
        """A phrase that is there already has now been made in two ways."""
        self._check(len(new.all))
        old = phrases.get(label) or Phrases(set())
        again = old.all & new.all
        self.held += len(new.all) - len(again)
        old.all.update(new.all)
        ambiguous = filter(None, [old.ambiguous, new.ambiguous, min(again, default=None)])
        phrases[label] = Phrases(old.all, min(ambiguous, default=None))

    def _check(self, more: int = 0) -> None:
        if self.held + more > MOST_PHRASES:
            raise OutOfRoomError
        self.unwatched += more + BATCH // 32
        if self.unwatched >= BATCH:  # the clock costs more than a small step does
            self.unwatched = 0
            limits.checkpoint()
            if time.thread_time() > self.deadline:
                raise OutOfRoomError


def _representatives(grammars: Sequence[Sequence[Rule]]) -> list[str]:
    """Words that fit just the same places of the same rules are alike: the first stands for all."""
    places: dict[str, set[object]] = {}
    for number, rules in enumerate(grammars):
        for rule in limits.paced(rules):
            for n, symbol in enumerate(rule.rhs):
                if isinstance(symbol, Word):
                    is_short = len(rule.rhs) < 100
                    around = (rule.rhs[:n], rule.rhs[n + 1 :]) if is_short else (id(rule), n)
                    places.setdefault(symbol.text, set()).add((number, rule.lhs, around))
    first: dict[frozenset[object], str] = {}
    return [w for w, own in places.items() if first.setdefault(frozenset(own), w) == w]
