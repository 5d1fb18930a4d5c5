"""Generated exercises.

A code names the same exercise on every machine and in every release. So the dice are SHA-256, not
Python's `random`, and nothing that `_draw` or `_worth_doing` does may change under version 1.
"""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple, TypeVar

from cyk_core.errors import CykError
from cyk_core.grammar.checks import grounded, reached
from cyk_core.grammar.model import Grammar, Rule, Symbol, Word, scale_of, unweighted
from cyk_core.parsing.forest import Node
from cyk_core.parsing.modes import MODES
from cyk_core.parsing.result import Result, parse, workings_of
from cyk_core.parsing.table import spans
from cyk_core.practice.tasks import TASKS
from cyk_core.prose import listed, quoted
from cyk_core.scales import WEIGHTS, Scale
from cyk_core.weights import Weight

T = TypeVar("T")
CODE = re.compile(r"(?i)\s*E(\d{1,3})-(\w+)-(\w+)-(\d{1,18})\s*")
CROWDED = 4
LARGEST_SET = 200


class Shape(NamedTuple):
    words: int
    nonterminals: str
    binary: int
    lexical: int
    unary: int


DIFFICULTIES = {
    "easy": Shape(4, "SAB", 4, 3, 0),
    "medium": Shape(5, "SABC", 6, 3, 0),
    "hard": Shape(6, "SABCD", 7, 4, 1),
}


@dataclass(frozen=True)
class Exercise:
    """A chart to fill in: any grammar and sentence, or a generated pair with its code."""

    grammar: Grammar
    tokens: tuple[str, ...]
    kind: str = "symbols"  # one of TASKS
    code: str = ""

    def __post_init__(self) -> None:
        if self.kind not in TASKS:
            raise CykError(f"The task must be {listed(TASKS, last='or')}, not {quoted(self.kind)}.")

    def solve(self) -> Result:
        return parse(self.grammar, self.tokens, mode=TASKS[self.kind].mode)

    @staticmethod
    def generate(seed: int, difficulty: str = "medium", kind: str = "symbols") -> "Exercise":
        """The exercise for a seed. Its rules and sentence are the same for every kind of task.

        But where those are rejected, a task that needs a tree draws others.
        """
        if difficulty not in DIFFICULTIES:
            choices = listed(DIFFICULTIES, last="or")
            raise CykError(f"The difficulty must be {choices}, not {quoted(difficulty)}.")
        if not 0 <= seed < 10**18:
            raise CykError(f"The seed must be a whole number from 0 to 18 digits, not {seed}.")
        dice = _Dice(f"cyk-lab 1 {difficulty} {seed}")
        accepted = dice.roll(4) > 0 or (kind in TASKS and TASKS[kind].shows_chart)
        while not _worth_doing(*(drawn := _draw(dice, DIFFICULTIES[difficulty])), accepted):
            pass
        grammar, tokens = drawn
        if kind in TASKS and not MODES[TASKS[kind].mode].uses_weights:
            grammar = unweighted(grammar)
        return Exercise(grammar, tokens, kind, f"E1-{difficulty}-{kind}-{seed}")

    @staticmethod
    def from_code(code: str) -> "Exercise":
        if not (found := CODE.fullmatch(code)):
            raise CykError(f"{quoted(code)} is no exercise code. One looks like E1-easy-symbols-7.")
        if int(found[1]) != 1:
            raise CykError(f"The code {quoted(code)} needs a newer release of CYK Lab.")
        return Exercise.generate(int(found[4]), found[2].lower(), found[3].lower())


def answer_scale(exercise: Exercise) -> Scale:
    """What the numbers of an answer are."""
    scale = scale_of(exercise.grammar)
    return scale if scale.name in TASKS[exercise.kind].instruction_in else WEIGHTS


def instruction(exercise: Exercise) -> str:
    task, scale = TASKS[exercise.kind], scale_of(exercise.grammar)
    if task.has_numbers and MODES[task.mode].uses_weights and scale is not answer_scale(exercise):
        return f"{task.instruction} A rule's weight is {scale.formula}."
    return task.instruction_in.get(scale.name, task.instruction)


def numbered_set(code: str, count: int) -> list[Exercise]:
    """The exercise with this code, and those with the seeds that follow it."""
    stem, _, seed = Exercise.from_code(code).code.rpartition("-")
    return [Exercise.from_code(f"{stem}-{int(seed) + n}") for n in range(count)]


class _Dice:
    def __init__(self, seed: str) -> None:
        self.state = seed.encode()

    def roll(self, sides: int) -> int:
        self.state = hashlib.sha256(self.state).digest()
        return int.from_bytes(self.state[:8], "big") % sides

    def pick(self, items: Sequence[T]) -> T:
        return items[self.roll(len(items))]


def _draw(dice: _Dice, shape: Shape) -> tuple[Grammar, tuple[str, ...]]:
    """Random rules, with each left side's weights in tenths that sum to 1, and a random string."""
    names = shape.nonterminals
    sides: dict[tuple[str, tuple[Symbol, ...]], None] = {}
    while len(sides) < shape.binary:
        sides[dice.pick(names), (dice.pick(names), dice.pick(names))] = None
    while len(sides) < shape.binary + shape.unary:
        upper = dice.roll(len(names) - 1)
        sides[names[upper], (dice.pick(names[upper + 1 :]),)] = None
    while len(sides) < shape.binary + shape.unary + shape.lexical:
        sides[dice.pick(names[1:]), (Word("ab"[len(sides) % 2]),)] = None
    rules = []
    for name in names:
        rights = [rhs for lhs, rhs in sides if lhs == name]
        tenths = [1] * len(rights)
        for _ in range(10 - len(rights) if rights else 0):
            tenths[dice.roll(len(rights))] += 1
        weights = (Weight(Decimal(f"{n}e-1")) for n in tenths)
        rules += [Rule(name, rhs, weight) for rhs, weight in zip(rights, weights, strict=True)]
    return Grammar(tuple(rules), "S"), tuple(dice.pick("ab") for _ in range(shape.words))


def _worth_doing(grammar: Grammar, tokens: tuple[str, ...], accepted: bool) -> bool:
    """Most cells filled, none crowded, and some entry that two splits give different weights."""
    useful = grounded(grammar.rules).keys() & reached(grammar.rules, "S")
    if len(set(tokens)) < 2 or len(useful) < len(grammar.nonterminals):
        return False
    result = parse(grammar, tokens)
    sizes = [len(result.chart[span]) for span in spans(len(tokens))]
    if result.accepted != accepted or max(sizes) >= CROWDED or sizes.count(0) > 0.35 * len(sizes):
        return False
    for entry in result.chart:
        ways = workings_of(result).forest("best").ways(Node(entry.symbol, entry.start, entry.end))
        splits = {way.split: way.value for way in ways if way.split < entry.end}
        if len(set(splits.values())) > 1:
            return True
    return False
