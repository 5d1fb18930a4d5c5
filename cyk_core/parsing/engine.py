"""The CYK algorithm. Every mode, page and command runs this one loop.

    for each span [i,j], parts before wholes
        for each rule A → word[i]                    if the span is one word
            cell[A] = weight
        for each rule A → B C, and each split k with B over [i,k] and C over [k,j]
            cell[A] = cell[A] plus (weight times B times C)
        close the cell under the unary rules

The semiring says what `plus` and `times` mean. Unwatched, the loop takes all the splits of a rule
together. Watched, it gets the same work one split and one rule at a time, in the textbook's order.
"""

from collections.abc import Iterator, Sequence

from cyk_core.grammar.model import Word
from cyk_core.limits import checkpoint
from cyk_core.parsing.closure import Cell
from cyk_core.parsing.events import Event
from cyk_core.parsing.table import Span, Table
from cyk_core.parsing.watcher import Watcher


def fill(table: Table, spans: Sequence[Span], watched: bool) -> Iterator[Event]:
    """Fill these cells of the table. It yields events if it is `watched`, and else builds none."""
    task, semiring = table.task, table.semiring
    plus, times = semiring.plus, semiring.times
    for done, (i, j) in enumerate(spans):
        checkpoint(done / len(spans))
        cell: Cell = {}
        scoring = table.scoring(i, j)
        weights = scoring.weights
        matches = table.matches(i, j)
        watcher = Watcher(table, i, j) if watched else None
        if watcher:
            yield from watcher.opened()
            matches = watcher.one_by_one(matches)

        if j == i + 1:
            word = Word(task.tokens[i])
            cell[word] = semiring.one  # for rules that mix words with nonterminals
            for rule in table.index.lexical.get(word, ()):
                cell[rule.parent] = weights[rule.number]
                if watcher:
                    yield watcher.word_rule(rule, cell[rule.parent])

        for lefts, rights, rules in matches:
            children = None  # B times C, over all the splits
            for k in lefts:
                if k in rights:
                    pair = times(lefts[k], rights[k])
                    children = pair if children is None else plus(children, pair)
                    if children is True:
                        break  # in recognition, one split is proof enough
            if children is None:
                continue
            for rule in rules:
                if (weight := weights[rule.number]) is None:
                    continue  # a flag ratio of 0 forbids it here
                value, before = times(weight, children), cell.get(rule.parent)
                cell[rule.parent] = after = value if before is None else plus(before, value)
                if watcher:
                    yield from watcher.binary_rule(rule, k, value, before, after)
        if watcher:
            yield from watcher.remaining_splits()

        levels: list[Cell] = []
        if cell and scoring.has_unary_rules:
            for flow in scoring.close(cell, task.max_chain, levels, watched):
                if watcher:
                    yield watcher.unary_rule(flow)
        table.store(i, j, cell, levels)
        if watcher:
            yield watcher.finished(cell)
