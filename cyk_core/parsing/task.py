"""A parsing task: a grammar, the words, and the settings that change what a tree weighs."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar, vocabulary_of
from cyk_core.grammar.sentences import split_sentence, unknown_token, unknown_words
from cyk_core.parsing.index import Index, index_of
from cyk_core.prose import listed, quoted
from cyk_core.weights import CONTEXT, ONE, Weight


@dataclass(frozen=True)
class Flags:
    """Where the flags stood, which symbols pay for them, and how much."""

    token: str
    ratio: Decimal
    symbols: frozenset[str]
    typed: tuple[str, ...]  # the sentence with its flags still in it
    counts: tuple[int, ...]  # counts[m] flags stood before word m

    def inside(self, i: int, j: int) -> int:
        """The number of flags strictly between the first and the last word of a span."""
        return self.counts[j - 1] - self.counts[i] if i < j else 0

    def factor(self, count: int) -> Decimal:
        """ratio^count, where 0^0 is 1."""
        return CONTEXT.power(self.ratio, count) if count else ONE


@dataclass(frozen=True)
class Task:
    """Everything that decides which trees a sentence has and what each weighs."""

    grammar: Grammar
    tokens: tuple[str, ...]
    flags: Flags | None = None
    max_chain: int | None = None
    notes: tuple[str, ...] = ()
    most_entries: float = math.inf  # in one table; a shared server sets a limit
    replaced: tuple[str, ...] = ()  # the words themselves, if any token is the unknown-word token

    @property
    def words(self) -> tuple[str, ...]:
        return self.replaced or self.tokens

    @property
    def index(self) -> Index:
        return index_of(self.grammar)

    @property
    def weighted(self) -> bool:
        """Can two trees differ in weight?"""
        return self.grammar.weighted or bool(self.flags and self.flags.ratio != ONE)

    def flags_paid(self, symbol: object, i: int, j: int) -> int | None:
        """How many flags a node pays for; None if its label is not flagged."""
        return self.flags.inside(i, j) if self.flags and symbol in self.flags.symbols else None


def make_task(
    grammar: Grammar,
    sentence: str | Sequence[str],
    flag_ratio: float | Decimal | None = None,
    flagged: Collection[str] = (),
    flag: str = "$",
    max_chain: int | None = None,
) -> Task:
    """Check the settings, split the sentence into words and take out its flags."""
    if isinstance(sentence, str):
        tokens, notes = split_sentence(sentence, grammar, None if flag_ratio is None else flag)
    else:
        tokens, notes = tuple(sentence), ()
    flags = None
    flagged = [flagged] if isinstance(flagged, str) else flagged
    if flag_ratio is not None:
        flags = _find_flags(grammar, tokens, Weight(flag_ratio).exact, flagged, flag)
        tokens = tuple(token for token in tokens if token != flag)
        if not flags.symbols:
            notes += ("No symbol is flagged, so the flags change nothing.",)
        if flag in vocabulary_of(grammar):
            notes += (f"{quoted(flag)} is also a word of the grammar. Here it is a flag.",)
    elif flagged:
        raise CykError("Flagged symbols need a flag ratio: give one, such as 0.5.")
    if len(tokens) > limits.SENTENCE_WORDS:
        raise CykError(
            f"The sentence has {len(tokens):,} words; the limit is {limits.SENTENCE_WORDS}."
        )
    if max_chain is not None:
        _check_bound(grammar, max_chain)
    return _with_unknown_token(Task(grammar, tokens, flags, max_chain, notes))


def _with_unknown_token(task: Task) -> Task:
    token = unknown_token(task.grammar)
    if not token or not (lacking := unknown_words(task.tokens, task.grammar)):
        return task
    tokens = tuple(token if word in lacking else word for word in task.tokens)
    note = f"The grammar lacks {listed(map(quoted, lacking))}, so {quoted(token)} was used."
    return replace(task, tokens=tokens, replaced=task.tokens, notes=(*task.notes, note))


def _find_flags(
    grammar: Grammar, typed: tuple[str, ...], ratio: Decimal, flagged: Collection[str], flag: str
) -> Flags:
    if not ratio.is_finite() or ratio < 0 or abs(ratio.adjusted()) > limits.WEIGHT_EXPONENT:
        raise CykError(
            f"The flag ratio is {ratio}, but it must be a finite number that is not negative: "
            "below 1 is a penalty, and above 1 a reward."
        )
    if flag.split() != [flag]:
        raise CykError(f"The flag {quoted(flag)} must be one token with no spaces, such as $.")
    if unknown := [quoted(symbol) for symbol in flagged if symbol not in grammar.nonterminals]:
        raise CykError(
            f"The grammar has no nonterminal {listed(unknown, last='or')} to flag. "
            f"It has {listed(grammar.nonterminals, 12)}."
        )
    places = [place for place, token in enumerate(typed) if token != flag]
    if typed and not places:
        raise CykError(f"The sentence holds only flags ({flag}). Add the words to parse.")
    by_name = {symbol for symbol in grammar.nonterminals if symbol.startswith("$")}
    counts = tuple(place - m for m, place in enumerate(places))
    return Flags(flag, ratio, frozenset({*flagged, *by_name}), typed, counts)


def _check_bound(grammar: Grammar, bound: int) -> None:
    if not isinstance(bound, int) or bound < 0:
        raise CykError(f"The chain bound is {bound}; it must be a whole number, 0 or more.")
    if rule := index_of(grammar).empty_rule:
        raise CykError(
            f"A chain bound cannot be used with an empty rule such as {rule}: beside an empty "
            "child any rule acts like a unary one, so a chain has no clear length. "
            "Remove the bound or the empty rules."
        )
