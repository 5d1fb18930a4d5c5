"""Marking a chart that is filled from the words up."""

from collections.abc import Mapping

from cyk_core.parsing.closure import Cell, nonterminals
from cyk_core.parsing.forest import Node, Way
from cyk_core.parsing.table import Span
from cyk_core.practice.marking import Marker
from cyk_core.practice.mistakes import OwnChart
from cyk_core.prose import counted, listed


class ChartMarker(Marker):
    def truth(self, span: Span) -> Cell:
        return dict(nonterminals(self.table.cells[span]).items())

    def own_work(self, written: Mapping[Span, Cell]) -> OwnChart:
        return OwnChart(self.table.task, self.table.semiring, written, self.naming)

    def hint(self, span: Span, level: int) -> str:
        (i, j), name = span, self.naming.cell
        if not (symbols := self.table.symbols(span)):
            return f"{name(i, j)} is empty: no rule fits."
        if level <= 1:
            return f"{name(i, j)} has {counted(len(symbols), 'entry', 'entries')}."
        ways = [way for symbol in symbols for way in self.work.forest().ways(Node(symbol, i, j))]

        def where(k: int) -> str:
            return f"{name(i, k)} + {name(k, j)}"

        if level == 2:
            splits = sorted({way.split for way in ways if i < way.split < j})
            look = f"Look at {listed(map(where, splits))}" if splits else "Look up the word"
            children = (child for way in ways for child in way.children)
            within = any((c.start, c.end) == span and isinstance(c.label, str) for c in children)
            return look + (", then at the rules that work inside the cell." if within else ".")

        def use(way: Way) -> str:
            rule = way.production.rule
            return f"{rule} on {where(way.split)}" if i < way.split < j else str(rule)

        return f"Use {listed(map(use, ways), 12)}."
