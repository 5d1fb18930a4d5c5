"""Scoring guessed trees against gold ones, by their labelled brackets."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass
from itertools import zip_longest

from cyk_core.errors import CykError
from cyk_core.limits import paced
from cyk_core.parsing.trees import Tree, in_brackets
from cyk_core.prose import counted, quoted
from cyk_core.treebank.nodes import is_tag

Bracket = tuple[str, int, int]
BARE_ROOTS = ("TOP", "ROOT")
SHOWN_PAIRS = 10


@dataclass(frozen=True)
class Score:
    """Sums over the sentences. The brackets are those of the sentences that have a guess."""

    sentences: int = 0
    parsed: int = 0
    matched: int = 0
    gold: int = 0
    guessed: int = 0
    exact: int = 0  # sentences whose brackets are all matched, with none to spare

    @property
    def precision(self) -> float:
        return _share(self.matched, self.guessed)

    @property
    def recall(self) -> float:
        return _share(self.matched, self.gold)

    @property
    def f1(self) -> float:
        """The harmonic mean of the two."""
        return _share(2 * self.matched, self.gold + self.guessed)

    @property
    def coverage(self) -> float:
        return _share(self.parsed, self.sentences)

    def __add__(self, other: "Score") -> "Score":
        return Score(*(a + b for a, b in zip(astuple(self), astuple(other), strict=True)))


def _share(part: int, whole: int) -> float:
    return part / whole if whole else 0.0


def score(gold: Iterable[Tree | None], guesses: Iterable[Tree | None]) -> Score:
    """PARSEVAL. A guess of None is a sentence with no parse."""
    return sum(score_each(list(gold), list(guesses)), Score())


def score_each(
    gold: Sequence[Tree | None],
    guesses: Sequence[Tree | None],
    lines: Sequence[tuple[int, int]] = (),
) -> list[Score]:
    """`lines` has where each pair stands in its two files, for the messages."""
    pairs, faults = list(zip(gold, guesses, strict=False)), []
    for n, (right, guess) in enumerate(paced(pairs)):
        if fault := _difference(right, guess):
            where = " (gold line {}, guessed line {})".format(*lines[n]) if lines else ""
            faults.append(f"Sentence {n + 1}{where}: {fault}")
    if faults[SHOWN_PAIRS:]:
        faults[SHOWN_PAIRS:] = [f"... and {len(faults) - SHOWN_PAIRS:,} more."]
    if len(gold) != len(guesses):
        sizes = (
            f"{counted(len(gold), 'gold tree')}, but {counted(len(guesses), 'guess', 'guesses')}"
        )
        faults = [f"Found {sizes}. Write () for a sentence with no parse.", *faults[:1]]
    if faults:
        raise CykError("\n".join(["Nothing was scored.", *faults]))
    return [score_one(right, guess) for right, guess in paced(pairs) if right]


def _difference(gold: Tree | None, guess: Tree | None) -> str:
    if not gold:
        return "the gold tree is missing. Are the two files the right way round?"
    if not guess or gold.words == guess.words:
        return ""
    for place, two in enumerate(zip_longest(gold.words, guess.words, fillvalue=""), 1):
        if in_brackets(two[0]) != in_brackets(two[1]):
            first, second = (quoted(word) if word else "missing" for word in two)
            has_traces = any(node.label == "-NONE-" for node in gold.subtrees())
            advice = " Strip the -NONE- nodes (--strip)." * has_traces
            return f"word {place} is {first} in the gold tree, but {second} in the guess.{advice}"
    return ""


def score_one(gold: Tree, guess: Tree | None) -> Score:
    if guess is None:
        return Score(sentences=1)
    wanted, found = (Counter(map(bracket, bracket_nodes(tree))) for tree in (gold, guess))
    return Score(
        1, 1, (wanted & found).total(), wanted.total(), found.total(), int(wanted == found)
    )


def bracket(node: Tree) -> Bracket:
    return node.label, node.start, node.end


def bracket_nodes(tree: Tree) -> list[Tree]:
    nodes = (node for node in tree.subtrees() if not is_tag(node))
    return [node for node in nodes if node is not tree or node.label not in BARE_ROOTS]


def unmatched(tree: Tree, other: Tree | None) -> list[Tree]:
    """A gold tree's missed nodes, or a guess's wrong ones."""
    spare, found = Counter(map(bracket, bracket_nodes(other) if other else ())), []
    for node in bracket_nodes(tree):
        spare[bracket(node)] -= 1
        if spare[bracket(node)] < 0:
            found.append(node)
    return found
