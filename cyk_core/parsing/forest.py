"""A filled table seen as a forest: every way each entry was made, and its back pointer.

Back pointers are read off the finished table when they are first needed. That keeps the engine's
inner loop the same in every mode, and puts the rule for ties in this one place.
"""

from collections.abc import Iterator
from functools import reduce
from typing import NamedTuple

from cyk_core.grammar.model import Word
from cyk_core.graphs import components
from cyk_core.limits import checkpoint
from cyk_core.parsing.index import Label, Production
from cyk_core.parsing.semirings import Value
from cyk_core.parsing.table import Table
from cyk_core.weights import exactly, tied


class Node(NamedTuple):
    """An entry of the table. Under a chain bound, with at most `links` links in a row below it."""

    label: Label
    start: int
    end: int
    links: int | None = None  # None: as many as the bound allows


class Way(NamedTuple):
    """One production, at one split, that makes a node."""

    production: Production
    split: int  # before the last of two children; else the end of the span
    children: tuple[Node, ...]
    weight: Value  # the production's, with any flag penalty
    value: Value  # the weight times the children's values

    @property
    def precedence(self) -> tuple[int, int]:
        """Ties go to the lowest split, then to the earliest rule."""
        return self.split, self.production.number


class Forest:
    """The ways of a table's entries."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self._winners: dict[Node, list[Way]] = {}
        self._pointers: dict[Node, Way] = {}

    @property
    def root(self) -> Node:
        return Node(self.table.task.grammar.start, 0, len(self.table.task.tokens))

    def value(self, node: Node) -> Value | None:
        """The node's value, or None if the table does not hold it."""
        if node.links is None:
            return self.table.cells[node.start, node.end].get(node.label)
        levels = self.table.levels.get((node.start, node.end), [])[: node.links + 1]
        values = [level[node.label] for level in levels if node.label in level]
        return self.table.semiring.total(values) if values else None

    @exactly
    def ways(self, node: Node) -> list[Way]:
        """Every way to make a node, by split and then by rule."""
        checkpoint()
        weights, times = self.table.scoring(node.start, node.end).weights, self.table.semiring.times
        found = []
        for production, split, children in self._placings(node):
            factors = [weights[production.number], *map(self.value, children)]
            if all(factors):
                found.append(Way(production, split, children, factors[0], reduce(times, factors)))
        return sorted(found, key=lambda way: way.precedence)

    def _placings(self, node: Node) -> Iterator[tuple[Production, int, tuple[Node, ...]]]:
        """The productions that might make a node, with where their children would lie."""
        table, (label, i, j, links) = self.table, node
        row, column, cell, empty = (
            table.rows[i],
            table.columns[j],
            table.cells[i, j],
            table.cells[i, i],
        )
        links = table.task.max_chain if links is None else links
        for production in table.index.by_parent.get(label, ()):
            children = production.children
            if len(children) == 2:
                left, right = children
                splits = (
                    row[left].keys() & column[right].keys()
                    if left in row and right in column
                    else set()
                )
                for k in splits | {i, j} if empty else splits:
                    yield production, k, (Node(left, i, k), Node(right, k, j))
            elif not children:
                yield from [(production, j, ())] if i == j else ()
            elif (child := children[0]) in cell:
                if links is None or isinstance(child, Word) or label == table.index.pure_root:
                    yield production, j, (Node(child, i, j),)
                elif links > 0:
                    yield production, j, (Node(child, i, j, links - 1),)

    @exactly
    def winners(self, node: Node) -> list[Way]:
        """The best way to make a node, with all that tie with it. For best-tree tables."""
        if node not in self._winners:
            ways = self.ways(node)
            best = max(way.value for way in ways)
            self._winners[node] = [way for way in ways if tied(way.value, best)]
        return self._winners[node]

    def pointer(self, node: Node) -> Way:
        """The back pointer: the first of the winners that does not lead round in a circle."""
        if len(winners := self.winners(node)) == 1:
            return winners[0]

        def below(parent: Node) -> list[Node]:
            ways = [] if parent in self._pointers else self.winners(parent)
            return [child for way in ways for child in _in_same_cell(parent, way)]

        for group in components([node], below):
            waiting = {member for member in group if member not in self._pointers}
            chosen: dict[Node, Way] = {}
            while waiting:  # a cycle of ties is left by its nearest exit
                checkpoint()
                for member in waiting:
                    for way in self.winners(member):
                        if waiting.isdisjoint(_in_same_cell(member, way)):
                            chosen.setdefault(member, way)
                waiting = waiting.difference(chosen)
            self._pointers.update(chosen)
        return self._pointers[node]


def _in_same_cell(parent: Node, way: Way) -> list[Node]:
    return [c for c in way.children if c[1:3] == parent[1:3] and not isinstance(c.label, Word)]
