"""Cutting right sides into symbols, and telling words from nonterminals."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from cyk_core.grammar.model import Symbol, Word
from cyk_core.grammar.reading import compact
from cyk_core.grammar.reading.arrows import LETTER
from cyk_core.grammar.reading.quotes import BLANK, CLITIC, ESCAPED, OPENING, QUOTED, unquote
from cyk_core.grammar.reading.source import Alternative, Log, setting
from cyk_core.limits import checkpoint
from cyk_core.prose import listed, quoted

Sides = tuple[str, tuple[Symbol, ...]]

EMPTY = {
    *"εϵɛєλΛ",
    "eps",
    "epsilon",
    "Epsilon",
    "EPS",
    "EPSILON",
    "lambda",
    "\\epsilon",
    "\\varepsilon",
}
EMPTY |= {"\\lambda", "<empty>", "<eps>", "<epsilon>", "%empty", "''", '""', "“”", "‘’", "””", "’’"}
MAYBE_EMPTY = {"null", "NULL", "nil", "empty", "EMPTY"}
MAYBE_EMPTY_AMONG_LETTERS = {"$", "&", "@", ".", "^", "_", "~", "∈", "€"}
RARELY_EMPTY = {"#", "e", "?", "!"}
ANGLED = re.compile(r"[<⟨]([^<>⟨⟩\x01]+)[>⟩]")
SPACED = re.compile(r"\x01+|[^\s\x01]+")
BNF = re.compile(r"\x01+|[<⟨][^\s<>⟨⟩\x01][^<>⟨⟩\x01]*[>⟩]|[^\s\x01<⟨]+|[<⟨][^\s\x01<⟨]*")
OPERATOR = re.compile(r"([()+*/{}\[\],;=])")


class Token(NamedTuple):
    text: str
    column: int
    in_quotes: bool = False


def read_symbols(
    alternatives: list[Alternative], quotes: bool, log: Log
) -> tuple[list[tuple[Alternative, Sides]], str]:
    """Both sides of every rule, and the notation that they are in."""
    left_sides = dict.fromkeys(alternative.lhs for alternative in alternatives)
    bnf = log.options.notation == "bnf" or (
        not log.options.notation and all(ANGLED.fullmatch(lhs) for lhs in left_sides)
    )
    rights = [list(_tokens(alternative, BNF if bnf else SPACED)) for alternative in alternatives]
    notation = log.options.notation or ("bnf" if bnf else "nltk" if quotes else "plain")
    empties = _empty_names(rights, left_sides, notation, log)
    rights = [[t for t in right if not _is_empty(t, right, empties)] for right in rights]
    texts = [[token.text for token in right] for right in rights]
    if not log.options.notation and notation == "plain" and compact.is_compact(left_sides, texts):
        notation = "compact"
    if notation == "compact":
        rights = _cut_compact(alternatives, rights, left_sides, log)
    elif notation == "plain" and not log.options.notation:
        rights = [[part for t in right for part in _unglue(t, left_sides, log)] for right in rights]
    reader = _Classifier(alternatives, rights, notation, log)
    return [(a, reader.sides(a, r)) for a, r in zip(alternatives, rights, strict=True)], notation


def _tokens(alternative: Alternative, pattern: re.Pattern[str]) -> Iterator[Token]:
    checkpoint()
    text, start = alternative.text, alternative.start
    for found in pattern.finditer(alternative.masked):
        if found[0][0] == BLANK:
            for word in QUOTED.finditer(text[found.start() : found.end()]):
                yield Token(word[0], start + found.start() + word.start(), True)
        else:
            yield Token(found[0], start + found.start())


def _is_empty(token: Token, right: list[Token], empties: set[str]) -> bool:
    """ε is nothing wherever it stands. Its other names, such as λ, are so only alone."""
    sure = token.text in "εϵ" or (token.in_quotes and len(token.text) == 2)
    return token.text in empties and (len(right) == 1 or sure)


def _empty_names(
    rights: list[list[Token]], left_sides: Collection[str], notation: str, log: Log
) -> set[str]:
    alone = {right[0].text for right in rights if len(right) == 1}
    taken = {*left_sides, *(log.options.words or ())}
    if notation == "gr" or "``" in alone or "''" in left_sides:  # a treebank's closing quotes
        taken |= EMPTY - {"ε"} if notation == "gr" else {"''"}
    if log.options.empty == "none":
        return {"''", '""'} - taken
    names = EMPTY - taken
    if log.options.empty or notation == "gr" or log.options.notation == "nltk":
        return names | {log.options.empty or "ε"}
    if spelt := sorted(name for name in alone & names if name.isascii() and name.isalpha()):
        log.note(
            f"{quoted(spelt[0])} was read as the empty string. If it is a word, put it in quotes."
        )
    among_letters = all(LETTER.fullmatch(lhs) for lhs in left_sides) and notation != "nltk"
    doubtful = MAYBE_EMPTY | (MAYBE_EMPTY_AMONG_LETTERS | RARELY_EMPTY if among_letters else set())
    others = {token.text for right in rights for token in right}
    for name in sorted((alone & doubtful) - taken) if not alone & names else ():
        elsewhere = len(name) == 1 and any(name in text for text in others - {name})
        elsewhere |= any(
            token.text == name for right in rights if len(right) > 1 for token in right
        )
        if name in RARELY_EMPTY or elsewhere or "true" in others or alone & names:
            fix = setting("empty", name)
            log.note(f"{quoted(name)} was read as a word. If it is the empty string, {fix}.")
        else:
            names.add(name)
            fix = setting("empty", "none")
            log.note(f"{quoted(name)} was read as the empty string. If it is a word, {fix}.")
    return names


def _cut_compact(
    alternatives: list[Alternative],
    rights: list[list[Token]],
    left_sides: Collection[str],
    log: Log,
) -> list[list[Token]]:
    for alternative in {a.line.number: a for a in alternatives}.values():
        if not LETTER.fullmatch(alternative.lhs) and not log.options.notation:
            log.problem(
                alternative.line,
                max(0, alternative.line.text.find(alternative.lhs)),
                f"This rule is not context-free: its left side, {alternative.lhs}, is more than "
                "one symbol. If that is one name, put spaces between the symbols of every rule.",
            )
    bare = (token.text for right in rights for token in right if not token.in_quotes)
    pattern = compact.symbol_pattern(left_sides, bare, log)

    def cut(token: Token) -> list[Token]:
        if token.in_quotes:
            return [token]
        parts = pattern.finditer(token.text)
        return [
            Token(part[0], token.column + part.start()) for part in parts if part[0] not in "εϵ"
        ]

    return [[part for token in right for part in cut(token)] for right in rights]


def _unglue(token: Token, left_sides: Collection[str], log: Log) -> list[Token]:
    """`(Expr)` and `Expr+Term` need no spaces, when Expr is a nonterminal."""
    if token.text in left_sides or token.text.isalnum() or token.text in (log.options.words or ()):
        return [token]
    parts = [part for part in OPERATOR.split(token.text) if part]
    parts = [p for part in parts for p in _split_minus(part, left_sides)]
    if len(parts) == 1 or not any(part in left_sides and part[0].isalpha() for part in parts):
        return [token]
    if not any("was read as the symbols" in note for note in log.notes):
        log.note(
            f"{quoted(token.text)} was read as the symbols {' '.join(parts)}. If it is one word, put "
            "it in quotes. Operators such as * and ( ) are words here; EBNF is not read."
        )
    return [Token(part, token.column) for part in parts]


def _split_minus(text: str, left_sides: Collection[str]) -> list[str]:
    parts = list(text.partition("-"))
    return parts if text not in left_sides and {*parts[::2]} <= {*left_sides} else [text]


class _Classifier:
    """Decides what each token is. Letter case decides only among one-letter nonterminals."""

    def __init__(
        self, alternatives: list[Alternative], rights: list[list[Token]], notation: str, log: Log
    ) -> None:
        self.notation, self.log = notation, log
        self.defined = {self._name(a.lhs) for a in alternatives}
        self.words = set(log.options.words or ())
        self.letters = all(LETTER.fullmatch(name) for name in self.defined)
        self.phrasal = {  # left sides that have a rule with some other nonterminal in it
            a.lhs
            for a, right in zip(alternatives, rights, strict=True)
            if len(right) != 1 or (right[0].text != a.lhs and right[0].text in self.defined)
        }
        self.first = alternatives[0].lhs if alternatives else ""
        tokens = {token[::2] for right in rights for token in right}
        loose = sorted(t for t, q in tokens if not q and self._name(t) not in self.defined)
        in_quotes = [text for text, q in tokens if q]
        mixed = len(loose) > len(in_quotes) or not any(c.isalnum() for t in in_quotes for c in t)
        self.loose_are_words = notation != "nltk" or (mixed and not log.options.notation)
        if notation == "nltk" and self.loose_are_words and loose:
            log.note(
                f"{listed(loose)}: no rules and no quotes, so read as words. "
                f"If only quoted symbols are words, {setting('notation', 'nltk')}."
            )
        in_phrases = {token.text for right in rights if len(right) > 1 for token in right}
        self.capitals = {t for t in in_phrases if self.letters and LETTER.fullmatch(t)}
        suspects = [
            t for t in loose if t in in_phrases and t[0].isupper() and t not in self.capitals
        ]
        if notation == "plain" and (suspects := [t for t in suspects if t not in self.words]):
            log.note(f"{listed(suspects)}: no rules, so read as words. Add rules if that is wrong.")

    def sides(self, alternative: Alternative, right: list[Token]) -> Sides:
        checkpoint()
        try:
            rhs = tuple(self._symbol(alternative, token, len(right)) for token in right)
            return self._name(alternative.lhs), rhs
        except ValueError:
            self.log.problem(alternative.line, 0, "An escape after \\ in quotes is not valid JSON.")
            return alternative.lhs, ()

    def _name(self, text: str) -> str:
        if self.notation == "bnf" and (angled := ANGLED.fullmatch(text)):
            return " ".join(angled[1].split()) or text
        if text.startswith('n"') and re.fullmatch(ESCAPED, text):
            try:
                return unquote(text)
            except ValueError:
                return text
        return text.replace("′", "'").replace("’", "'") if LETTER.fullmatch(text) else text

    def _symbol(self, alternative: Alternative, token: Token, length: int) -> Symbol:
        text = token.text
        if token.in_quotes:
            return unquote(text) if text[0] == "n" else Word(unquote(text))
        name = self._name(text)
        if name not in self.defined:
            self._check_loose(alternative, token)
        if text in self.words:
            return Word(text)
        if self.notation == "bnf":
            return name if ANGLED.fullmatch(text) else Word(text)
        if name in self.defined:
            return Word(text) if self._spells_itself(alternative, text, length) else name
        if self.notation == "compact" or text in self.capitals:
            return name if LETTER.fullmatch(text) else Word(text)
        return Word(text) if self.loose_are_words else name

    def _spells_itself(self, alternative: Alternative, text: str, length: int) -> bool:
        """In a treebank's `, -> ,` and `TO -> TO` the right side is a word. `S -> S` is a cycle."""
        if length > 1 or text != alternative.lhs or self.notation in ("nltk", "compact"):
            return False
        if text in self.phrasal or text == self.first or (self.letters and text.isupper()):
            return False
        self.log.note(f"In {text} → {text}, the right side was read as a word.")
        return True

    def _check_loose(self, alternative: Alternative, token: Token) -> None:
        text, message = token.text, None
        if self.notation in ("gr", "compact") or self.log.options.notation == "plain":
            return
        stray = OPENING.match(text) or (
            self.notation == "nltk" and text[-1] in "'\"" and text[0].islower()
        )
        if stray and (self.notation == "nltk" or not CLITIC.fullmatch(text)):
            message = "This quote has no partner. Put a word in a pair of quotes, as in 'word'."
        elif self.notation == "nltk" and not self.loose_are_words and re.search(r"[*+?(){}]", text):
            message = (
                "If this is a word, put it in quotes. EBNF's ( ) * + ? are not read: use rules."
            )
        if (message and self.log.options.notation != "nltk") or (message and stray):
            self.log.problem(alternative.line, token.column, message)
