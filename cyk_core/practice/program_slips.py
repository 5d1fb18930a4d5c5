"""The slips of those who program CYK. Each is the one engine, on a table with that fault in it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from cyk_core.grammar.model import Grammar, Rule
from cyk_core.parsing.closure import Cell
from cyk_core.parsing.scoring import Scoring
from cyk_core.parsing.semirings import BEST, INSIDE, Semiring
from cyk_core.parsing.table import Match, Table
from cyk_core.parsing.task import Task
from cyk_core.practice.mistakes import KEPT_BEST, SUMMED, Mistake

SPLITS = (
    "Your loop over the splits misses its first or its last. It must try every k with i < k < j: "
    "in Python, range(i + 1, j)."
)
ONCE = (
    "Your parser applies the unary rules only once in a cell. What one of them makes can feed "
    "another, so repeat them until nothing changes."
)


class Slip(NamedTuple):
    mistake: Mistake
    message: str
    table: Callable[[], Table]


class ShortLoop(Table):
    def __init__(self, task: Task, semiring: Semiring, skips_last: bool) -> None:
        super().__init__(task, semiring)
        self.skips_last = skips_last

    def matches(self, i: int, j: int, scoring: Scoring) -> Iterator[Match]:
        skipped = j - 1 if self.skips_last else i + 1
        for lefts, rights, rules in super().matches(i, j, scoring):
            yield {k: value for k, value in lefts.items() if k != skipped}, rights, rules


class ShortSpans(Table):
    """No rule is tried in the last column, from so many words on."""

    def __init__(self, task: Task, semiring: Semiring, words: int) -> None:
        super().__init__(task, semiring)
        self.words = words

    def matches(self, i: int, j: int, scoring: Scoring) -> Iterator[Match]:
        is_missed = j == len(self.task.tokens) and j - i >= self.words
        return iter(()) if is_missed else super().matches(i, j, scoring)


class WithoutRule(Table):
    def __init__(self, task: Task, semiring: Semiring, rule: Rule) -> None:
        rules = tuple(other for other in task.grammar.rules if other != rule)
        super().__init__(replace(task, grammar=Grammar(rules, task.grammar.start)), semiring)


class UnaryOnce(Table):
    """One pass over the unary rules: on the cell as it was, or in their order as it changes."""

    def __init__(self, task: Task, semiring: Semiring, in_place: bool) -> None:
        super().__init__(task, semiring)
        self.in_place = in_place

    def close(self, i: int, j: int, cell: Cell, scoring: Scoring) -> None:
        sources, edges = (
            cell if self.in_place else dict(cell),
            scoring.links.edges + scoring.root.edges,
        )
        for edge in sorted(edges, key=lambda edge: edge.production.number):
            if edge.source in sources:
                value = self.semiring.times(edge.weight, sources[edge.source])
                before = cell.get(edge.target)
                cell[edge.target] = value if before is None else self.semiring.plus(before, value)
        self.store(i, j, cell, [])


class FewUnary(Table):
    """Unary rules in cells of up to so many words, and in no others."""

    def __init__(self, task: Task, semiring: Semiring, words: int) -> None:
        super().__init__(task, semiring)
        self.words = words

    def close(self, i: int, j: int, cell: Cell, scoring: Scoring) -> None:
        if j - i <= self.words:
            super().close(i, j, cell, scoring)
        else:
            self.store(i, j, cell, [])


def slips(task: Task, semiring: Semiring) -> Iterator[Slip]:
    def on(table: Callable[..., Table], *settings: object) -> Callable[[], Table]:
        return partial(table, task, semiring, *settings)

    if semiring is BEST:
        yield Slip("sum for maximum", SUMMED, partial(Table, task, INSIDE))
    if semiring is INSIDE:
        yield Slip("maximum for sum", KEPT_BEST, partial(Table, task, BEST))
    for skips_last in True, False:
        yield Slip("one split short", SPLITS, on(ShortLoop, skips_last))
    message = "Your loop over the spans stops before the whole sentence. Lengths go up to n."
    yield Slip("one length short", message, on(ShortSpans, len(task.tokens)))
    message = "Your loop over the starts never reaches the last word. They go up to n − length."
    yield Slip("one start short", message, on(ShortSpans, 2))
    yield Slip("missed unary rule", "Your parser never applies the unary rules.", on(FewUnary, 0))
    message = "Your parser applies the unary rules only over single words. Every cell needs them."
    yield Slip("missed unary rule", message, on(FewUnary, 1))
    for in_place in False, True:
        yield Slip("unary rules once", ONCE, on(UnaryOnce, in_place))
