"""The trees of an entry, best first, each found only when it is asked for.

This is the lazy method of Huang and Chiang (Better k-best Parsing, 2005). The next best tree of a
node differs from one already found in that one child has moved on to its own next best.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from heapq import heappop, heappush
from itertools import count
from math import prod

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.grammar.model import Word
from cyk_core.parsing.forest import Forest, Node, Way
from cyk_core.parsing.trees import Tree, without_helpers
from cyk_core.weights import ONE, Weight, exactly, tied

Ranked = tuple[Node, int]  # a node's n-th best derivation, counting from 0


@dataclass(frozen=True)
class Derivation:
    """A way, and which derivation of each child it takes."""

    way: Way
    ranks: tuple[int, ...]
    weight: Decimal

    @property
    def parts(self) -> list[Ranked]:
        return list(zip(self.way.children, self.ranks, strict=True))

    def __lt__(self, other: "Derivation") -> bool:
        if tied(self.weight, other.weight):
            return (self.way.precedence, self.ranks) < (other.way.precedence, other.ranks)
        return self.weight > other.weight


@dataclass
class Queue:
    """A node's derivations so far, and the candidates for the next."""

    found: list[Derivation]
    candidates: list[Derivation] = field(default_factory=list)
    seen: set[object] = field(default_factory=set)
    exhausted: bool = False


class Ranking:
    """The search for trees in a best-tree table. Nodes must have a finite weight."""

    def __init__(self, forest: Forest, with_helpers: bool = False) -> None:
        self.forest = forest
        self._hidden = {} if with_helpers else forest.table.task.grammar.reading.helpers
        self._queues: dict[Node, Queue] = {}
        self._built: dict[Ranked, tuple[tuple[Tree | str, ...], int]] = {}

    def trees(self, node: Node) -> Iterator[Tree]:
        """All the node's trees, best first. There may be no end to them."""
        for rank in count():
            if rank and not self._find_next(node, rank):
                return
            trees = (tree for tree in self.forest_of(node, rank) if isinstance(tree, Tree))
            yield from (without_helpers(tree, self._hidden) for tree in trees)

    def tree_by(self, node: Node, way: Way) -> Tree:
        """The best of the trees that make a nonterminal in this particular way."""
        children = tuple(part for child in way.children for part in self.forest_of(child, 0))
        return without_helpers(self._tree(node, way, children, way.value), self._hidden)

    def _queue(self, node: Node) -> Queue:
        if node not in self._queues:
            way = self.forest.pointer(node)
            self._queues[node] = Queue([Derivation(way, (0,) * len(way.children), way.value)])
        return self._queues[node]

    @exactly
    def _find_next(self, node: Node, rank: int) -> bool:
        """Find the derivation of this rank, given all the better ones. Is there one?"""
        stack = [node] if self._is_due((node, rank)) else []
        while stack:
            queue = self._queue(stack[-1])
            last = queue.found[-1]
            if due := [child for child, n in last.parts if self._is_due((child, n + 1))]:
                stack.append(due[0])
                continue
            if not queue.seen:
                queue.seen.add((last.way.precedence, last.ranks))
                for way in self.forest.ways(stack[-1]):
                    self._offer(queue, way, (0,) * len(way.children))
            for place, (child, n) in enumerate(last.parts):
                if not isinstance(child.label, Word) and n + 1 < len(self._queue(child).found):
                    ranks = (*last.ranks[:place], n + 1, *last.ranks[place + 1 :])
                    self._offer(queue, last.way, ranks)
            if queue.candidates:
                queue.found.append(heappop(queue.candidates))
            else:
                queue.exhausted = True
            stack.pop()
        return rank < len(self._queue(node).found)

    def _is_due(self, ranked: Ranked) -> bool:
        """Has this derivation still to be looked for?"""
        node, rank = ranked
        if isinstance(node.label, Word):
            return False
        queue = self._queue(node)
        return rank == len(queue.found) and not queue.exhausted

    def _offer(self, queue: Queue, way: Way, ranks: tuple[int, ...]) -> None:
        if (way.precedence, ranks) not in queue.seen:
            queue.seen.add((way.precedence, ranks))
            children = [
                self._queue(child).found[n].weight if n else self.forest.value(child) or ONE
                for child, n in zip(way.children, ranks, strict=True)
            ]
            heappush(queue.candidates, Derivation(way, ranks, prod(children, start=way.weight)))

    def forest_of(self, node: Node, rank: int) -> tuple[Tree | str, ...]:
        """What a derivation puts under its parent: a tree, a word, or a prefix's several trees."""
        built, stack, words = self._built, [(node, rank)], self.forest.table.task.words
        while stack:
            here, n = ranked = stack.pop()
            if ranked in built:
                continue
            if isinstance(here.label, Word):
                built[ranked] = (words[here.start],), 1
                continue
            derivation = self._queue(here).found[n]
            parts = derivation.parts
            if missing := [part for part in parts if part not in built]:
                stack += [ranked, *missing]
                continue
            children: tuple[Tree | str, ...] = ()
            size = 1
            for trees, nodes in map(built.__getitem__, parts):
                children, size = children + trees, size + nodes
            if size > limits.TREE_NODES:
                raise CykError(f"A tree for {here.label} has over {limits.TREE_NODES:,} nodes.")
            if derivation.way.production.rule:
                children = (self._tree(here, derivation.way, children, derivation.weight),)
            built[ranked] = children, size
        return built[node, rank][0]

    def _tree(
        self, node: Node, way: Way, children: tuple[Tree | str, ...], weight: Decimal
    ) -> Tree:
        assert way.production.rule, "a prefix is no tree"
        flags = self.forest.table.task.flags_paid(node.label, node.start, node.end) or 0
        exact = Weight(Decimal(weight))  # in recognition it is True, which is 1
        return Tree(way.production.rule, children, node.start, node.end, exact, flags)
