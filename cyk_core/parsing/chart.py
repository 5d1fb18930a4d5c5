"""The chart as callers see it: the user's own symbols, and plain values."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from cyk_core.errors import CykError
from cyk_core.parsing.forest import Node
from cyk_core.parsing.semirings import Mode
from cyk_core.parsing.table import Span, Table, spans
from cyk_core.parsing.trees import Tree
from cyk_core.weights import Weight

if TYPE_CHECKING:
    import pandas as pd

    from cyk_core.parsing.result import Result


@dataclass(frozen=True)
class Entry:
    """A nonterminal over a span. `value` is in the chart's mode; the rest is its best tree's."""

    symbol: str
    start: int
    end: int
    value: float
    _result: "Result" = field(repr=False, compare=False)

    def trees(self, k: int | None = None) -> Iterator[Tree]:
        """Its k best trees, or all of them, lazily."""
        return self._result._trees_of(Node(self.symbol, self.start, self.end), k)

    @property
    def tree(self) -> Tree | None:
        """Its best tree; None if a cycle makes ever heavier ones."""
        return next(self.trees(1), None)

    @property
    def weight(self) -> Weight:
        return Weight(self._result._table("best").cells[self.start, self.end][self.symbol])

    @property
    def children(self) -> "tuple[Entry | str, ...]":
        """The entries and words that its back pointer leads to."""
        chart, tree = self._result.chart, self.tree
        return tuple(
            child if isinstance(child, str) else chart.entry(child.label, child.start, child.end)
            for child in (tree.children if tree else ())
        )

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
    mode: Mode

    def __init__(self, result: "Result", table: Table) -> None:
        self._result, self._table = result, table
        self.tokens = table.task.tokens
        self.mode = table.semiring.mode

    def __getitem__(self, span: Span) -> dict[str, float]:
        if span not in self._table.cells:
            raise KeyError(f"{span} is no span of a sentence of {len(self.tokens)} words")
        cell, public = self._table.cells[span], self._table.semiring.public
        return {symbol: public(cell[symbol]) for symbol in self._table.symbols(span)}

    def __iter__(self) -> Iterator[Entry]:
        """Every entry, shortest spans first. Only the empty sentence has an empty span here."""
        for i, j in spans(len(self.tokens)) or [(0, 0)]:
            for symbol, value in self[i, j].items():
                yield Entry(symbol, i, j, value, self._result)

    def entry(self, symbol: str, start: int, end: int) -> Entry:
        value = self._table.cells.get((start, end), {}).get(symbol)
        if value is None:
            raise CykError(f"The chart has no {symbol} over [{start},{end}].")
        return Entry(symbol, start, end, self._table.semiring.public(value), self._result)

    def to_frame(self, layout: str = "fenceposts") -> "pd.DataFrame":
        """The triangular table, laid out by 'fenceposts', 'inclusive' or 'pyramid'."""
        from cyk_core.views.frames import chart_frame

        return chart_frame(self._table, layout)

    def _repr_html_(self) -> str:
        from cyk_core.views.notebook import chart_html

        return chart_html(self._table)
