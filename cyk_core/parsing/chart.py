"""The chart as callers see it: the user's own symbols, and plain values."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from cyk_core.errors import CykError
from cyk_core.parsing.forest import Node
from cyk_core.parsing.table import Span, spans
from cyk_core.parsing.trees import Tree, child_spans
from cyk_core.parsing.workings import Workings
from cyk_core.weights import Weight

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Entry:
    """A nonterminal over a span. `value` is in the chart's mode; the rest is its best tree's."""

    symbol: str
    start: int
    end: int
    value: float
    _work: Workings = field(repr=False, compare=False)

    def trees(self, k: int | None = None) -> Iterator[Tree]:
        """Its k best trees, or all of them, lazily."""
        return self._work.trees_of(Node(self.symbol, self.start, self.end), k)

    @property
    def tree(self) -> Tree | None:
        """Its best tree; None if a cycle makes ever heavier ones."""
        return next(self.trees(1), None)

    @property
    def weight(self) -> Weight:
        return Weight(self._work.table("best").cells[self.start, self.end][self.symbol])

    @property
    def children(self) -> "tuple[Entry | str, ...]":
        """The entries and words that its back pointer leads to."""
        chart, tree = Chart(self._work), self.tree
        return tuple(
            child if isinstance(child, str) else chart.entry(child.label, child.start, child.end)
            for child in (tree.children if tree else ())
        )

    @property
    def split(self) -> int | None:
        """The fencepost before the last of its children, if it has two or more."""
        spans = child_spans(tree) if (tree := self.tree) else []
        return spans[-1][0] if spans[1:] else None

    @property
    def word(self) -> str | None:
        """The word, if its best tree is a word rule."""
        match self.children:
            case (str(word),):
                return word
        return None


class Chart:
    """A filled chart. `chart[i, j]` maps each symbol over that span to its value."""

    tokens: tuple[str, ...]
    mode: str

    def __init__(self, work: Workings) -> None:
        self._work, self._table = work, work.table()
        self.tokens, self.mode = work.task.tokens, work.mode

    def __getitem__(self, span: Span) -> dict[str, float]:
        if span not in self._table.cells:
            raise KeyError(f"{span} is no span of a sentence of {len(self.tokens)} words")
        cell, public = self._table.cells[span], self._table.semiring.public
        return {symbol: public(cell[symbol]) for symbol in self._table.symbols(span)}

    def __iter__(self) -> Iterator[Entry]:
        """Every entry, shortest spans first. Only the empty sentence has an empty span here."""
        for i, j in spans(len(self.tokens)) or [(0, 0)]:
            for symbol, value in self[i, j].items():
                yield Entry(symbol, i, j, value, self._work)

    def entry(self, symbol: str, start: int, end: int) -> Entry:
        value = self._table.cells.get((start, end), {}).get(symbol)
        if value is None:
            raise CykError(f"The chart has no {symbol} over [{start},{end}].")
        return Entry(symbol, start, end, self._table.semiring.public(value), self._work)

    def to_frame(self, layout: str = "fenceposts") -> "pd.DataFrame":
        """The triangular table, in one of the layouts that docs/studying.md lists."""
        from cyk_core.views.frames import final_frame

        return final_frame(self._work, layout)

    def _repr_html_(self) -> str:
        from cyk_core.views.notebook import chart_html

        return str(chart_html(self._work))
