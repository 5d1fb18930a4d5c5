"""Reading bracketed trees, however they are spaced or broken over lines."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from cyk_core import limits
from cyk_core.errors import CykError, Problem
from cyk_core.grammar.model import Grammar
from cyk_core.limits import checkpoint
from cyk_core.notations.decode import decode
from cyk_core.parsing.trees import Tree, in_brackets
from cyk_core.prose import counted, quoted
from cyk_core.treebank.changes import ROOT, stripped
from cyk_core.treebank.nodes import Child, node

TOKENS = {"(": re.compile(r"[()]|[^\s()]+"), "[": re.compile(r"[\[\]]|[^\s\[\]]+")}
CLOSERS = {"(": ")", "[": "]"}
OPENING = re.compile(r"\(\s*(?:[^\s()]+(?:\s+[^\s()]|\s*\()|\()")  # (S a, (S ( or ((
COMMENT = re.compile(r"\s*(?:#|%|;|//|\*x\*|</?[A-Za-z][^<>]*>\s*$)")
FIRST_BRACKET = re.compile(r"(?m)^(?![ \t]*(?:[#%;<]|//|\*x\*))[^(\[\n]*([(\[])\s*(\.[^\s\[\]])?")
NUMBER = re.compile(r"[-+]?\d[\d.]*(?:[eE][-+]?\d+)?:?")
NO_PARSE = ("NONE", "None")
EXAMPLE = "(S (NP (N owls)) (VP (V hide)))"
Place = tuple[int, int]  # a line, and which of its tokens


class Found(NamedTuple):
    line: int
    tree: Tree | None  # none for (), which stands for a sentence with no parse


def read_trees(
    text: str | bytes, *, strip: bool = False, encoding: str | None = None
) -> list[Tree | None]:
    """A file's trees, with None for each (). To `strip` takes out function tags and -NONE-."""
    return [found.tree for found in TreeReader(text, strip, encoding)]


@dataclass(slots=True)
class _Open:
    """A bracket that has not been closed yet."""

    place: Place
    start: int
    label: str | None = None
    is_bare: bool = True  # it has held no bracket, and no ε
    gap: Place | None = None  # of a () inside it
    children: list[Child] = field(default_factory=list)


class TreeReader:
    """Gives one tree at a time, so a large file's need not all be kept. Then it has its `notes`."""

    def __init__(self, data: str | bytes, strip: bool = False, encoding: str | None = None) -> None:
        text, self.notes = decode(data, encoding, limits.TREEBANK_BYTES)
        first = FIRST_BRACKET.search(text)
        self.opener = first[1] if first else "("
        self.has_dots = bool(first and first[2]) and self.opener == "["  # [.S [.NP ...
        self.lines, self.strip = text.split("\n"), strip
        self.empty = "ε"  # (A ε) is an empty rule
        if "-NONE-" in text and not strip:
            self.notes.append("The trees have -NONE- nodes. Unless stripped, those count as words.")

    def __iter__(self) -> Iterator[Found]:
        number = 0
        for number, (line, tree) in enumerate(self._trees(), 1):
            if not number % 16:
                checkpoint(line / len(self.lines))
            yield Found(line, stripped(tree) if tree and self.strip else tree)
        if not number:
            raise CykError(f"No trees were found. A tree is written as {EXAMPLE}.")

    def _trees(self) -> Iterator[Found]:
        opener, closer, tokens = self.opener, CLOSERS[self.opener], TOKENS[self.opener].findall
        path: list[_Open] = []
        words, flush = 0, list[tuple[_Open, _Open]]()  # unindented brackets, each with its root
        for number, line in enumerate(self.lines, 1):
            if not path and COMMENT.match(line):
                continue
            for count, token in enumerate(tokens(line)):
                if token == opener:
                    if path:
                        path[-1].label, path[-1].is_bare = path[-1].label or "", False
                    path.append(_Open((number, count), words))
                    if len(path) > limits.TREE_DEPTH:
                        self._check_closed(path[0], flush)
                        raise self._fault(path[0].place, _too_much(limits.TREE_DEPTH, "levels"))
                    if not count and len(path) > 1 and line[0] == opener:
                        flush.append((path[-1], path[0]))
                elif not path:
                    yield from self._outside(token, (number, count))
                elif token != closer:
                    if path[-1].label is None:
                        path[-1].label = token[self.has_dots and token[0] == "." :]
                    elif token != self.empty:
                        path[-1].children.append(token)
                        words += 1
                    else:
                        path[-1].is_bare = False
                elif len(path) > 1:
                    child = self._closed(inner := path.pop(), words)
                    if not inner.label and child is None:
                        path[0].gap = path[0].gap or inner.place
                    path[-1].children += [] if child is None else [child]
                    words += isinstance(child, str)
                else:
                    yield self._root(path.pop(), words)
                    words = 0
        if path:
            lacks = counted(len(path), "closing bracket")
            raise self._fault(path[0].place, f"The tree that starts here lacks {lacks}.")
        self._check_closed(None, flush)

    def _closed(self, bracket: _Open, end: int) -> Child | None:
        label, children = bracket.label, bracket.children
        if not label:  # a spare pair of brackets
            if len(children) > 1:
                raise self._fault(bracket.place, "This bracket has no label.")
            return children[0] if children else None
        if not children and self.opener == "[" and bracket.is_bare:  # as forest writes a word
            return None if label == self.empty else label
        return node(label, children, bracket.start, end)

    def _root(self, bracket: _Open, words: int) -> Found:
        if words > limits.TREE_WORDS:
            raise self._fault(bracket.place, _too_much(limits.TREE_WORDS, "words"))
        if bracket.gap and words:
            advice = "A bracket that is a word is written -LRB- or -RRB-."
            raise self._fault(bracket.gap, f"These brackets hold nothing. {advice}")
        if bracket.gap:  # (()) or (TOP ())
            return Found(bracket.place[0], None)
        if not bracket.label and len(bracket.children) > 1:
            bracket.label = ROOT
        tree = self._closed(bracket, words)
        if isinstance(tree, str):
            raise self._fault(bracket.place, f"This tree is only {quoted(tree)}, with no words.")
        return Found(bracket.place[0], tree)

    def _outside(self, token: str, place: Place) -> Iterator[Found]:
        """What parsers write between their trees."""
        if token in NO_PARSE:
            yield Found(place[0], None)
        elif NUMBER.fullmatch(token):
            if (note := "Numbers outside the trees were skipped.") not in self.notes:
                self.notes.append(note)
        elif token == CLOSERS[self.opener]:
            raise self._fault(place, f"{quoted(token)} stands outside any tree: it closes nothing.")
        elif token != r"\Tree":
            example = f" A tree is written as {EXAMPLE}." if place[0] == 1 else ""
            raise self._fault(place, f"{quoted(token)} stands outside any tree.{example}")

    def _check_closed(self, only: _Open | None, flush: list[tuple[_Open, _Open]]) -> None:
        """A bracket too few, and later one too many, would join two trees in silence."""
        flush = [pair for pair in flush if only is None or pair[1] is only]
        if flush and all((inner.label or "") == root.label for inner, root in flush):
            (line, _), root = flush[0][0].place, flush[0][1]
            message = f"The tree that starts here is still open at line {line}, where another "
            raise self._fault(
                root.place, f"{message}seems to start. Close it, or indent that line."
            )

    def _fault(self, place: Place, message: str) -> CykError:
        line, count = self.lines[place[0] - 1], place[1]
        token = next(islice(TOKENS[self.opener].finditer(line), count, None))
        return CykError(str(Problem(message, place[0], line, token.start())))


def _too_much(limit: int, what: str) -> str:
    return f"The tree that starts here has over {limit:,} {what}, which is the limit."


def are_trees(lines: Mapping[int, str], grammar: Grammar) -> bool:
    """Where a bracket is a word, a sentence may have this shape too. A tree has a label in it."""
    opening = " ".join(islice((it for it in lines.values() if not COMMENT.match(it)), 3))
    opener = "[" if opening.startswith(("[", r"\Tree")) else "("
    if opener == "[":
        opening = re.sub(r"\[\.?", "(", opening.removeprefix(r"\Tree")).replace("]", ")").strip()
    if not OPENING.match(opening):
        return False
    labels = {in_brackets(name) for name in grammar.nonterminals}.difference(grammar.words)
    first = next((token for token in TOKENS["("].findall(opening) if token != "("), "")
    return not any(opener in word for word in grammar.words) or first in labels


def looks_like_rules(text: str) -> bool:
    """Does an arrow come before any bracket, outside the comments?"""
    lines = (line for line in text[:5_000].split("\n") if not COMMENT.match(line))
    return bool(re.match(r"[^(\[]*(?:->|→|::=)", " ".join(lines)))
