"""Marking a tree that is read off a finished chart: each cell is given the nodes over its words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from cyk_core.errors import CykError
from cyk_core.graphs import reachable
from cyk_core.layouts import Naming
from cyk_core.lazy import lazy
from cyk_core.parsing.closure import Cell
from cyk_core.parsing.forest import Forest, Node
from cyk_core.parsing.result import Result
from cyk_core.parsing.table import Span, spans
from cyk_core.parsing.workings import NO_BEST_NOTE
from cyk_core.practice.marking import Marker
from cyk_core.practice.mistakes import Theory
from cyk_core.prose import counted

MEANING = "In (B, k, C), B is in the left part, which ends at k, and C is in the right part."


class OwnTree:
    """The back pointers, followed from the entries that a student has taken."""

    def __init__(self, forest: Forest, written: Mapping[Span, Cell], naming: Naming) -> None:
        self.forest, self.naming = forest, naming
        self.follows: dict[Span, Cell] = {}
        self.parents: dict[Node, Node] = {}
        self.pointed: dict[Span, list[Node]] = defaultdict(list)  # from a longer span
        self.pointed[forest.root[1:3]].append(forest.root)
        for span in reversed(spans(forest.root.end)):
            self.follows[span] = self._cell(self.pointed[span])
            nodes = self._below(self.pointed[span])
            if written.get(span, self.follows[span]).keys() != self.follows[span].keys():
                nodes = [Node(s, *span) for s in written[span] if s in forest.table.cells[span]]
            for node in nodes:
                for child in self._children(node):
                    if child[1:3] != span:
                        self.pointed[child[1:3]].append(child)
                        self.parents[child] = node

    def _children(self, node: Node) -> tuple[Node, ...]:
        has_pointer = node.start < node.end and node.label in self.forest.table.index.by_parent
        return self.forest.pointer(node).children if has_pointer else ()

    def _below(self, nodes: Iterable[Node]) -> list[Node]:
        """With those that they point to in the same cell."""
        return reachable(list(nodes), lambda n: [c for c in self._children(n) if c[1:3] == n[1:3]])

    def _cell(self, nodes: Iterable[Node]) -> Cell:
        return {node.label: True for node in self._below(nodes) if isinstance(node.label, str)}

    def theories(self, i: int, j: int) -> Iterator[Theory]:
        right, entries = self.follows[i, j], self.forest.table.symbols((i, j))
        misread = list(self._misread(i, j))
        yield from misread
        if right:
            yield Theory("pointer not followed", {}, "A back pointer leads here. Follow them all.")
            message = "An entry here points back into this same cell, by a unary rule."
            top: Cell = {n.label: True for n in self.pointed[i, j] if isinstance(n.label, str)}
            yield Theory("missed unary rule", top, message)
        message = "An entry is in the tree only if a back pointer leads to it from the root."
        alone = [self._cell([Node(symbol, i, j)]) for symbol in entries]
        every: Cell = dict.fromkeys(entries, True)
        for cell in [every, *alone, *(right | other for other in alone)]:
            if cell and not any(cell == theory.cell for theory in misread):
                yield Theory("entry not pointed to", cell, message)

    def _misread(self, i: int, j: int) -> Iterator[Theory]:
        for node in dict.fromkeys(self.parents.values()):
            if len(children := self._children(node)) < 2 or (i, j) == node[1:3]:
                continue
            pointer = f"the back pointer of {node.label} in {self.naming.cell(*node[1:3])}"
            is_left, is_right = i == node.start and j < node.end, node.start < i and j == node.end
            if not (is_left or is_right):
                continue
            own, other = children if is_left else children[::-1]
            if own[1:3] == (i, j):
                message = f"You swapped the children of {pointer}. {MEANING}"
                yield Theory("wrong order", {other.label: True}, message)
            else:
                message = f"You misread the k in {pointer}. {MEANING}"
                yield Theory("wrong split", {own.label: True}, message)


class TreeMarker(Marker):
    goes_down = True
    extra = "No back pointer leads to {} here."

    def __init__(self, result: Result, naming: Naming) -> None:
        super().__init__(result, naming)
        self.has_numbers = False
        if not result.accepted:
            raise CykError("The sentence is rejected, so it has no tree to build. Try another.")
        if not result.best:
            raise CykError(NO_BEST_NOTE)

    @lazy
    def _right_work(self) -> OwnTree:
        return self.own_work({})

    def truth(self, span: Span) -> Cell:
        return self._right_work.follows[span]

    def own_work(self, written: Mapping[Span, Cell]) -> OwnTree:
        return OwnTree(self.work.forest(), written, self.naming)

    def hint(self, span: Span, level: int) -> str:
        name, work = self.naming.cell, self._right_work
        if not (cell := self.truth(span)):
            return f"No back pointer leads to {name(*span)}, so the tree has no node there."
        if level <= 1:
            return f"The tree has {counted(len(cell), 'node')} over {name(*span)}."
        if not (parent := work.parents.get(work.pointed[span][0])):
            return "The tree's root is the start symbol. Then follow its back pointer."
        where = f"the back pointer of {parent.label} in {name(*parent[1:3])}"
        side = "first" if parent.start == span[0] else "last"
        return f"Read {where}." if level == 2 else f"Take the {side} symbol in {where}."
