"""The steps of the way down. Each cell in turn gathers its outside scores from its parents."""

from collections.abc import Iterator, Sequence
from itertools import count, groupby

from cyk_core.lesson_files.step_ids import span_id
from cyk_core.narration.outside import Move, OutsideNarrator, side_of, span_of
from cyk_core.narration.steps import SHOWN_WAYS, Size
from cyk_core.narration.text import BREAK, Text, join
from cyk_core.parsing.events import Event, OutsideApplied, OutsideFinished, OutsideStarted
from cyk_core.parsing.outside_trace import chief_ways, is_within
from cyk_core.parsing.table import Span
from cyk_core.player.asks import Ask
from cyk_core.player.board import rule_slots
from cyk_core.player.cells import Painter
from cyk_core.player.inside_steps import ONE_CELL, word_marks
from cyk_core.player.script import Step, cell_slot


class OutsideSteps:
    """Goes on from the steps of the way up, on the same chart."""

    def __init__(self, painter: Painter) -> None:
        self.painter, self.chart = painter, painter.narrator.chart
        self.narrator = OutsideNarrator(painter.narrator)
        self.rule_slots = rule_slots(painter.task.grammar)

    def root(self, event: OutsideStarted) -> Step:
        step = self._step("root", Size.ALL, span_of(event), self.narrator.root(event), [event])
        step.line = "root"
        return step

    def cell(self, before: Sequence[Event], last: OutsideFinished) -> Iterator[Step]:
        span, moves = span_of(last), [event for event in before if isinstance(event, Move)]
        if len(moves) < ONE_CELL:
            yield from self._fine(span, moves)
        shown: Sequence[Move] = last.ways or chief_ways(moves) or moves[:SHOWN_WAYS]
        if not last.ways and len(moves) <= SHOWN_WAYS:  # there is room for the unary rules too
            shown = [*shown, *(move for move in moves if move not in shown)]
        text = join(BREAK, [*self._lines(shown), self.narrator.finished(last)])
        step = self._step(f"o{span_id(span)}", Size.ALL, span, text, [last], *shown[:1])
        step.line, step.closed = step.line or "down", bool(last.ways)
        for move in shown[1:]:
            if isinstance(move, OutsideApplied) and move.sibling and not is_within(move):
                step.marks.setdefault(cell_slot(span_of(move.parent)), "parent")
                step.marks.setdefault(cell_slot(span_of(move.sibling)), side_of(move))
        yield step

    def _fine(self, span: Span, moves: list[Move]) -> Iterator[Step]:
        names = (f"o{span_id(span)}.{number}" for number in count(1))
        for _, group in groupby(moves, _phase):
            first, *others = together = list(group)
            sizes = Size.RULE if others else Size.RULE | Size.SPLIT
            for move in together:
                yield self._step(next(names), sizes, span, self.narrator.told(move), [move], move)
            if others:
                text = join(BREAK, self._lines(together[: SHOWN_WAYS + 1]))
                yield self._step(next(names), Size.SPLIT, span, text, [], first)

    def _lines(self, moves: Sequence[Move]) -> list[Text]:
        return [self.narrator.working(move) for move in moves]

    def _step(
        self,
        name: str,
        sizes: Size,
        span: Span,
        text: Text,
        news: Sequence[Event],
        move: Move | None = None,
    ) -> Step:
        self.chart.apply(news)
        where = {"down": f"i = {self.painter.narrator.naming.first + span[0]}, j = {span[1]}"}
        step = Step(name, sizes, text, "chain" if move else "", where, events=news)
        step.marks = {cell_slot(span): "here"} | word_marks(span, "here")
        step.put[cell_slot(span)] = self.painter.paint(self.chart[span])
        step.ask = Ask("chain-down" if self.painter.entry_ask == "levels" else "cell", *span)
        if isinstance(move, OutsideApplied):
            self._spotlight(step, move)
        return step

    def _spotlight(self, step: Step, move: OutsideApplied) -> None:
        painter, span, level = self.painter, span_of(move), move.level or 0
        if move.sibling and not is_within(move):
            step.line, side = "parent", side_of(move)
            for part, role in (move.parent, "parent"), (move.sibling, side):
                step.marks[cell_slot(span_of(part))] = role
                step.marks[painter.slot(part.symbol, span_of(part))] = role
            step.marks |= word_marks(span_of(move.sibling), side)
        suffix = f"O{level}" if painter.narrator.levelled else ""
        step.marks[painter.slot(move.symbol, span) + suffix] = "here"
        if move.rule in self.rule_slots:
            step.marks[self.rule_slots[move.rule]] = "on"
        if painter.entry_ask != "levels" and isinstance(move.symbol, str):
            step.ask = Ask("score", *span, painter.number(move.symbol))
        elif painter.entry_ask == "levels" and move.rule:
            link = painter.task.index.production_of(move.rule).number
            step.ask = Ask("chain-down", *span, rule=link, number=level)


def _phase(move: Move) -> object:
    """Moves from one parent's cell and one sibling's make one step by split; so does a level."""
    if not isinstance(move, OutsideApplied):
        return None
    return move.level if is_within(move) else (span_of(move.parent), side_of(move))
