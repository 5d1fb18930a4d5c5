"""`parse` and `trace`, and what they return."""

from collections.abc import Callable, Collection, Generator, Iterator, Sequence
from itertools import islice
from typing import Any

from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar, Rule
from cyk_core.lazy import lazy
from cyk_core.parsing.chart import Chart
from cyk_core.parsing.events import Event
from cyk_core.parsing.table import Order, Span
from cyk_core.parsing.task import Task, make_task
from cyk_core.parsing.tracing import Detail, events_of
from cyk_core.parsing.trees import Tree
from cyk_core.parsing.workings import Workings
from cyk_core.weights import CONTEXT, ZERO, Weight, stepwise


class Result:
    """The answers for one sentence. Those of other modes are worked out when first asked for."""

    grammar: Grammar
    tokens: tuple[str, ...]
    mode: str

    def __init__(self, task: Task, mode: str = "best", order: Order = "length") -> None:
        self.grammar, self.tokens, self.mode = task.grammar, task.words, mode
        self._work = Workings(task, mode, order)

    @property
    def accepted(self) -> bool:
        return self._work.accepted

    @property
    def count(self) -> float:
        """The number of trees: an exact int, or `math.inf`."""
        return self._work.answer("count") or 0

    @lazy
    def best(self) -> Tree | None:
        """The heaviest tree. None if there is no tree, or if a cycle makes ever heavier ones."""
        return next(iter(self.trees(1)), None)

    @property
    def total(self) -> Weight | None:
        """The sum of all the trees' weights: infinite if it diverges, None if there is no tree."""
        total = self._work.answer("inside")
        return None if total is None else Weight(total)

    def trees(self, k: int) -> list[Tree]:
        """The k best trees, best first; fewer if there are not that many."""
        if k < 0:
            raise CykError(f"The number of trees cannot be negative, but it is {k}.")
        return list(islice(self.iter_trees(), k))

    def iter_trees(self) -> Iterator[Tree]:
        """All the trees, best first and one at a time. There may be no end to them."""
        work = self._work
        return work.trees_of(work.forest("best").root, None) if self.accepted else iter(())

    @property
    def chart(self) -> Chart:
        return Chart(self._work)

    @property
    def flagged_counts(self) -> tuple[int, ...] | None:
        """For each word, the number of flags before it; None without a flag ratio."""
        flags = self._work.task.flags
        return flags.counts if flags else None

    @property
    def tied(self) -> bool:
        """Does another tree weigh as much as the best?"""
        return self._work.tied

    @property
    def notes(self) -> tuple[str, ...]:
        """What a reader should know about the grammar, the sentence and this mode's answer."""
        return (*self.grammar.notes, *self._work.notes([self.mode]))

    def inside(self, symbol: str, start: int, end: int) -> Weight:
        """The total weight of the symbol's trees over a span."""
        return Weight(self._work.table("inside").cells.get((start, end), {}).get(symbol, ZERO))

    def outside(self, symbol: str, start: int, end: int) -> Weight:
        """The total weight of all that can stand around this entry in a tree of the sentence."""
        return Weight(self._work.outside.cells.get((start, end), {}).get(symbol, ZERO))

    def expected(self, symbol: str, start: int, end: int) -> Weight:
        """The expected number of such nodes in a tree: inside × outside ÷ total."""
        return Weight(self._work.outside.expected(symbol, (start, end)))

    def rule_counts(self, normalized: bool = True) -> dict[Rule, Weight]:
        """How often each rule is used, weighted by the trees; divided by the total unless not."""
        outside = self._work.outside
        counts, total = outside.counts(), (outside.inside.goal if normalized else None) or 1
        rules = (rule for rule in self.grammar.rules if rule in counts)
        return {rule: Weight(CONTEXT.divide(counts[rule], total)) for rule in rules}

    def trace(
        self,
        *,
        detail: Detail = "rules",
        zoom: Collection[Span] = (),
        outside: bool = False,
        back_pointers: bool = False,
    ) -> "Trace":
        """This parse as events. With the detail "cells", only those in `zoom` tell each rule."""
        return Trace(
            self, events_of(self._work, detail, zoom, outside, back_pointers), back_pointers
        )

    def __repr__(self) -> str:
        return f"<Result: {'accepted' if self.accepted else 'rejected'} {' '.join(self.tokens)!r}>"

    def _repr_html_(self) -> str:
        from cyk_core.views.notebook import result_html

        return str(result_html(self))


def workings_of(result: Result) -> Workings:
    """The one way in for the project's own code."""
    return result._work  # noqa: SLF001


class Trace(Generator[Event, None, None]):
    """A lazy generator of events. In a notebook it shows itself as the player."""

    def __init__(self, result: Result, events: Iterator[Event], pointers: bool) -> None:
        self._result, self._events, self._pointers = result, stepwise(events), pointers

    def send(self, value: None) -> Event:
        return self._events.send(value)

    def throw(self, *exception: Any) -> Event:
        return self._events.throw(*exception)

    def _repr_html_(self) -> str:
        from cyk_core.player.notebook import trace_html

        return str(trace_html(self._result, self._pointers))


def parse(
    grammar: Grammar,
    sentence: str | Sequence[str],
    *,
    mode: str = "best",
    order: Order = "length",
    flag_ratio: float | None = None,
    flagged: Collection[str] = (),
    flag: str = "$",
    max_chain: int | None = None,
    on_event: Callable[[Event], object] | None = None,
) -> Result:
    """Fill the chart of a sentence: a string to split into words, or the exact words."""
    task = make_task(grammar, sentence, flag_ratio, flagged, flag, max_chain)
    result = Result(task, mode, order)
    if on_event is not None:
        for event in result.trace():
            on_event(event)
    workings_of(result).table(mode)
    return result


def trace(
    grammar: Grammar,
    sentence: str | Sequence[str],
    *,
    mode: str = "best",
    order: Order = "length",
    flag_ratio: float | None = None,
    flagged: Collection[str] = (),
    flag: str = "$",
    max_chain: int | None = None,
    detail: Detail = "rules",
    zoom: Collection[Span] = (),
    outside: bool = False,
    back_pointers: bool = False,
) -> Trace:
    """The events of `parse`, computed a cell at a time as they are asked for."""
    task = make_task(grammar, sentence, flag_ratio, flagged, flag, max_chain)
    result = Result(task, mode, order)
    return result.trace(detail=detail, zoom=zoom, outside=outside, back_pointers=back_pointers)
