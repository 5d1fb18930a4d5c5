"""Splitting a sentence into a grammar's words. The exact reading always comes first."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, pairwise

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.grammar.characters import clean_characters
from cyk_core.grammar.model import Grammar, vocabulary_of
from cyk_core.grammar.neighbours import Neighbours
from cyk_core.limits import checkpoint
from cyk_core.prose import listed, quoted

EMPTY_SENTENCE = {"ε", "ϵ", "λ", "eps", "epsilon", "''", '""'}
LONGEST_SENTENCE = 200 * limits.SENTENCE_WORDS  # in characters
STOPS, QUOTES = ".!?。", '"“”«»'
SUGGESTED = 5
SPACE = " "
UNKNOWN = ("<unk>", "<UNK>", "UNK", "_UNK_", "-UNK-", "*UNK*", "_RARE_", "<unknown>", "<OOV>")

Sentence = tuple[str, ...]


def split_sentence(
    text: str, grammar: Grammar, flag: str | None = None
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The words, and notes on any liberty that was taken to find them."""
    typed = text.split(maxsplit=2 * limits.SENTENCE_WORDS)
    if len(typed) > 2 * limits.SENTENCE_WORDS or len(text) > LONGEST_SENTENCE:
        raise CykError(f"The sentence is too long; the limit is {limits.SENTENCE_WORDS} words.")
    known = vocabulary_of(grammar)
    words, notes = _split(typed, text, grammar, flag)
    if unknown_token(grammar) and set(unknown_words(words, grammar)) - {flag}:
        return tuple(typed), ()  # no liberty made every word known, so none is taken
    if SPACE in known and (spaced := _with_spaces(words, typed, grammar)) != words:
        return spaced, (
            *notes,
            "The grammar has the space as a word, so spaces were read as words.",
        )
    return words, notes


def _split(
    typed: list[str], text: str, grammar: Grammar, flag: str | None
) -> tuple[Sentence, tuple[str, ...]]:
    known = vocabulary_of(grammar)
    if all(token in known or token == flag for token in typed):
        return tuple(typed), ()
    if len(typed) == 1 and typed[0] in EMPTY_SENTENCE:
        return (), (f"{typed[0]} was read as the empty sentence.",)
    lexicon = _Lexicon([*grammar.words, *([flag] if flag else [])])
    tokens = list(lexicon.join_phrases(clean_characters(text).split()))
    words = [w for n, t in enumerate(tokens) for w in lexicon.mend(t, n == len(tokens) - 1)]
    return tuple(words), tuple(lexicon.notes())


def _with_spaces(words: Sentence, typed: list[str], grammar: Grammar) -> Sentence:
    """A typed space is a word where the grammar cannot have its two neighbours side by side."""
    gaps, spaced = set(accumulate(map(len, typed))), list(words[:1])
    touch = Neighbours(grammar).can_touch
    for end, (before, after) in zip(accumulate(map(len, words)), pairwise(words), strict=False):
        is_word = end in gaps and not touch(before, after) and touch(before, SPACE)
        spaced += [SPACE, after] if is_word else [after]
    return tuple(spaced)


def unknown_token(grammar: Grammar) -> str | None:
    """The word, if the grammar has one, that stands for all those which it lacks."""
    return next((token for token in UNKNOWN if token in vocabulary_of(grammar)), None)


def unknown_words(tokens: Sequence[str], grammar: Grammar) -> list[str]:
    return [token for token in dict.fromkeys(tokens) if token not in vocabulary_of(grammar)]


def unknown_word_notes(tokens: Sequence[str], grammar: Grammar) -> list[str]:
    """Name the words that no rule holds, with near spellings."""
    unknown, notes = unknown_words(tokens, grammar), []
    for word in unknown[:SUGGESTED]:
        near = near_spellings(word, grammar)
        hint = f" Did you mean {listed(map(quoted, near), last='or')}?" if near else ""
        if word in grammar.rules_for:
            hint += f" {word} is a nonterminal here; a word spelt the same needs quotes."
        notes.append(f"Unknown word: the grammar has no {quoted(word)}.{hint}")
    if unknown[SUGGESTED:]:
        notes.append(f"Also unknown: {listed(map(quoted, unknown[SUGGESTED:]), 30)}.")
    return notes


def near_spellings(word: str, grammar: Grammar) -> list[str]:
    """The grammar's words that look most like this one."""
    alike = [other for other in grammar.words if abs(len(other) - len(word)) <= 2]
    return difflib.get_close_matches(word[:60], alike[:20_000], n=3, cutoff=0.65)


def ways_to_cut(text: str, grammar: Grammar) -> list[tuple[int, int, str]]:
    """Every word of the grammar that could be cut from the text, with where it starts and ends.

    Places count the text's characters without its spaces.
    """
    lexicon, tokens = _Lexicon(grammar.words), clean_characters(text).split()
    starts, found = [0, *accumulate(map(len, tokens))], []
    for number, (token, offset) in enumerate(zip(tokens, starts, strict=False)):
        found += [(offset + a, offset + b, word) for a, b, word in lexicon.stretches(token)]
        for last in range(number + 2, min(number + lexicon.most_parts, len(tokens)) + 1):
            if word := lexicon.find(" ".join(tokens[number:last])):
                found.append((offset, starts[last], word))
    return found


def _fold(word: str) -> str:
    return unicodedata.normalize("NFC", word).casefold().replace("’", "'").replace("−", "-")


class _Lexicon:
    """A grammar's words, and the mending of tokens that are not among them."""

    def __init__(self, words: Collection[str]) -> None:
        self.words = set(words)
        self.folded = {_fold(w): w for w in sorted(words, key=str.islower)}  # lower case wins
        self.folded = {
            w.strip(): word for w, word in self.folded.items() if w.strip()
        } | self.folded
        self.longest = max(map(len, words), default=0)
        self.singles = sum(len(w) == 1 for w in words) / max(1, len(words))  # one-letter share
        self.most_parts = max((word.count(" ") + 1 for word in words), default=1)
        self.respelt: dict[str, str] = {}
        self.split: dict[str, str] = {}
        self.set_aside: list[str] = []

    def join_phrases(self, tokens: list[str]) -> Iterator[str]:
        """A word of the grammar may have spaces in it, as 'New York' has."""
        while tokens:
            sizes = range(min(self.most_parts, len(tokens)), 1, -1)
            size = next((n for n in sizes if self.find(" ".join(tokens[:n]).rstrip(STOPS))), 1)
            yield " ".join(tokens[:size])
            tokens = tokens[size:]

    def mend(self, token: str, is_last: bool) -> list[str]:
        """The grammar's words that a token stands for, or the token itself if there are none."""
        if words := self._words_in(token):
            return words
        spare = QUOTES + (STOPS if is_last else "") + (",;" if self.singles < 0.5 else "")
        spare = "".join(mark for mark in spare if mark not in self.words)
        core = token.lstrip(QUOTES if '"' in spare else "").rstrip(spare)
        if core != token:
            self.set_aside += [mark for mark in token.replace(core, "", 1) if mark in spare]
            if not core or (words := self._words_in(core)):
                return words
        if self.singles == 1 and len(core) > 1:  # so that just the unknown letters get the blame
            return list(core)
        pieces = re.findall(r"\w+|\W", core)  # as in id+x, or flight. with a known stop
        if len(pieces) > 1 and any(p in self.words for p in pieces if not p[0].isalnum()):
            return [self.find(piece) or piece for piece in pieces]
        return [core]

    def find(self, text: str) -> str | None:
        return text if text in self.words else self.folded.get(_fold(text))

    def _words_in(self, token: str) -> list[str]:
        """The fewest words that spell the token."""
        if word := self.find(token):
            if word != token:
                self.respelt[token] = word
            return [word]
        back: dict[int, tuple[int, int, str]] = {0: (0, 0, "")}  # end: (words so far, start, word)
        for start, end, word in self.stretches(token):
            way = (back[start][0] + 1, start, word)
            back[end] = min(way, back.get(end, way))
        words: list[str] = []
        end = len(token) if len(token) in back else 0
        while end:
            _, end, word = back[end]
            words.append(word)
        words.reverse()
        if words and "".join(words) != token:
            self.respelt[token] = " ".join(words)
        elif words and self.singles < 1:
            self.split[token] = " ".join(words)
        return words

    def stretches(self, token: str) -> Iterator[tuple[int, int, str]]:
        """The words in a token that start at its start or where another ends, by their ends."""
        ends = {0}
        for end in range(1, len(token) + 1):
            checkpoint()
            for start in (
                range(max(0, end - self.longest), end) if self._can_cut(token, end) else ()
            ):
                if start in ends and (word := self.find(token[start:end])):
                    ends.add(end)
                    yield start, end, word

    def _can_cut(self, token: str, place: int) -> bool:
        """English is not cut between letters, or any word could be spelt from `a`, `b`, ..."""
        pair = token[place - 1 : place + 1]
        unspaced_script = pair[0] >= "\u0e00"
        joined = len(pair) == 2 and (pair.isalpha() or pair.isdigit())
        return not joined or unspaced_script or self.singles >= 0.5

    def notes(self) -> Iterator[str]:
        if changes := self.respelt | self.split:
            yield f"Read {listed(f'{quoted(a)} as {quoted(b)}' for a, b in changes.items())}."
        if self.set_aside:
            marks = listed(map(quoted, dict.fromkeys(self.set_aside)))
            yield f"Set aside {marks}, which the grammar does not have."
