"""Marking outside scores, which are worked out from the whole sentence down."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from decimal import Decimal

from cyk_core.errors import CykError
from cyk_core.layouts import Naming
from cyk_core.lazy import lazy, run_through
from cyk_core.parsing.closure import Cell, Closure, Flow, nonterminals
from cyk_core.parsing.index import Label
from cyk_core.parsing.outside import Handed, Outside
from cyk_core.parsing.result import Result
from cyk_core.parsing.semirings import INSIDE
from cyk_core.parsing.table import Span, Table
from cyk_core.practice.answers import Answer
from cyk_core.practice.marking import Marker
from cyk_core.practice.mistakes import Mistake, Theory
from cyk_core.prose import counted
from cyk_core.weights import ONE, ZERO, exactly

FORMULA = (
    "Each parent gives the rule's weight × its own outside score × the sibling's inside score."
)


class OwnOutside(Outside):
    """The outside pass on a student's chart: each cell hands down the scores that they wrote."""

    def __init__(self, inside: Table, written: Mapping[Span, Cell], naming: Naming) -> None:
        super().__init__(inside)
        self.written, self.naming = written, naming
        self.follows: dict[Span, Cell] = defaultdict(dict)
        self.handed: dict[Span, list[Handed]] = defaultdict(list)
        self.chains: dict[Span, list[Flow]] = defaultdict(list)
        for span, move in self.fill(watched=True):
            if isinstance(move, Handed):
                self.handed[move.spans[0]].append(move)
            elif isinstance(move, Flow):
                self.chains[span].append(move)

    def _down_splits(self, span: Span, watched: bool) -> Iterator[Handed]:
        cell, present = self.cells[span], self.inside.cells[span]
        self.follows[span] = _own_symbols(cell)
        if span in self.written:
            helpers = {label: v for label, v in cell.items() if not isinstance(label, str)}
            self.cells[span] = helpers | {
                s: v for s, v in self.written[span].items() if s in present
            }
        return super()._down_splits(span, watched)

    def theories(self, i: int, j: int) -> Iterator[Theory]:
        span, name = (i, j), self.naming.cell
        handed, inside, right = self.handed[span], self.inside.cells[span], self.follows[span]
        message = "These are the inside scores. An outside score is for the rest of the tree."
        for symbols in right, _own_symbols(inside):
            yield Theory("inside for outside", {s: inside[s] for s in symbols}, message)
        message = "You multiplied by the entry's own inside score. Outside leaves its words out."
        yield Theory("product for outside", {s: right[s] * inside[s] for s in right}, message)
        for missed in handed:
            parent = f"{missed.production.parent} over {name(*missed.span)}"
            cell = self._finish(span, (move for move in handed if move is not missed))
            yield Theory("missed parent", cell, f"You missed a parent: {parent}.")
        yield from self._wrong_factors(span)
        largest = {_child(move): move for move in sorted(handed, key=lambda move: move.value)}
        message = "You kept only one parent. Add up what they all give."
        yield Theory("maximum for sum", self._finish(span, largest.values()), message)
        if self.chains[span]:
            message = "You missed the unary rules: a parent can stand over the very same words."
            yield Theory("missed unary rule", _own_symbols(self._gathered(span, handed)), message)
        edges = dict.fromkeys(flow.edge for flow in self.chains[span])
        for link in edges if len(edges) > 1 else ():
            cell = self._gathered(span, handed)
            run_through(Closure((e for e in edges if e != link), INSIDE).close(cell, watched=False))
            message = f"You missed {link.production.rule}, whose parent is in this same cell."
            yield Theory("missed unary rule", _own_symbols(cell), message)

    def _wrong_factors(self, span: Span) -> Iterator[Theory]:
        inside = self.inside.cells[span]
        slips: dict[Mistake, tuple[str, Callable[[Handed], Decimal]]] = {
            "forgotten weight": ("left out the rule's weight", lambda m: m.parent * m.sibling),
            "forgotten parent": ("left out the parent's score", lambda m: m.weight * m.sibling),
            "forgotten sibling": ("left out the sibling", lambda m: m.weight * m.parent),
            "own inside for sibling's": (
                "took the entry's own inside score for its sibling's",
                lambda m: m.weight * m.parent * inside[_child(m)],
            ),
        }
        for mistake, (what, value) in slips.items():
            moves = (replace(move, value=value(move)) for move in self.handed[span])
            yield Theory(mistake, self._finish(span, moves), f"You {what}. {FORMULA}")

    def _gathered(self, span: Span, moves: Iterable[Handed]) -> Cell:
        task = self.inside.task
        cell: Cell = {task.grammar.start: ONE} if span == (0, len(task.tokens)) else {}
        for move in moves:
            cell[_child(move)] = cell.get(_child(move), ZERO) + move.value
        return cell

    def _finish(self, span: Span, moves: Iterable[Handed]) -> Cell:
        """The pass is over, so its own cell can be used again."""
        self.cells[span], self.levels[span] = self._gathered(span, moves), []
        run_through(self._down_chains(span, watched=False))
        return _own_symbols(self.cells[span])


def _child(move: Handed) -> Label:
    return move.production.children[move.place]


def _own_symbols(cell: Cell) -> Cell:
    return dict(nonterminals(cell).items())


class OutsideMarker(Marker):
    goes_down = True
    extra = "No tree of the sentence has {} here."

    def __init__(self, result: Result, naming: Naming) -> None:
        super().__init__(result, naming)
        if not result.accepted:
            raise CykError(
                "The sentence is rejected, so all its outside scores are 0. Try another."
            )
        self.outside = self.work.outside

    def truth(self, span: Span) -> Cell:
        return _own_symbols(self.outside.cells[span])

    def own_work(self, written: Mapping[Span, Cell]) -> OwnOutside:
        return OwnOutside(self.table, written, self.naming)

    def read(self, text: str) -> Answer:
        """An entry whose score is 0 may be written or left out."""
        return {s: amount for s, amount in super().read(text).items() if amount and amount.value}

    @lazy
    @exactly
    def _right_work(self) -> OwnOutside:
        return self.own_work({})

    def hint(self, span: Span, level: int) -> str:
        name = self.naming.cell
        if not (cell := self.truth(span)):
            return f"No tree of the sentence uses {name(*span)}, so its scores are all 0."
        if level <= 1:
            return f"{name(*span)} has {counted(len(cell), 'score')} above 0."
        handed, chains = self._right_work.handed[span], self._right_work.chains[span]
        steps = [] if handed else ["the start symbol's score of 1 over the whole sentence"]
        for move in handed:
            parent, sibling = name(*move.span), name(*move.spans[1])
            rule = f"{move.production.rule or move.production.parent} with " if level > 2 else ""
            steps.append(f"{rule}the parent in {parent} and the sibling in {sibling}")
        for flow in chains:
            rule = str(flow.edge.production.rule or flow.edge.source)
            steps.append(rule if level > 2 else "the rules that work inside the cell")
        return f"Use {'; then '.join(list(dict.fromkeys(steps))[:12])}."
