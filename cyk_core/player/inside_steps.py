"""The steps of the way up: a cell's events, as changes to the board."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from cyk_core.grammar.model import Word
from cyk_core.lesson_files.step_ids import span_id
from cyk_core.narration import opening
from cyk_core.narration.cells import level_index
from cyk_core.narration.pseudocode import variables
from cyk_core.narration.steps import Beat, Size, fine_beats
from cyk_core.narration.text import Text
from cyk_core.narration.whole_cell import cell_beat
from cyk_core.parsing.chart_state import way_of
from cyk_core.parsing.events import CellFilled, Event, FlagsRemoved, RuleApplied
from cyk_core.parsing.index import Label, Prefix
from cyk_core.parsing.table import Order, Span
from cyk_core.player.asks import Ask
from cyk_core.player.board import rule_slots
from cyk_core.player.cells import Painter
from cyk_core.player.script import Step, cell_slot
from cyk_core.views.markup import Html, markup

ONE_CELL = 2_000  # events; a busier cell is shown split by split only
BEFORE_CELLS = Ask("idea")


def word_marks(span: Span, role: str) -> dict[str, str]:
    return {f"w{m}": role for m in range(*span)}


class InsideSteps:
    """Makes each batch of events into steps, and adds them to the narrator's chart as it goes."""

    def __init__(self, painter: Painter, order: Order) -> None:
        self.painter, self.order = painter, order
        self.narrator, self.chart = painter.narrator, painter.narrator.chart
        self.painted: dict[Span, Html] = {}
        self.rule_slots = rule_slots(painter.task.grammar)

    def flags(self, event: FlagsRemoved) -> Iterator[Step]:
        def step(name: str, sizes: Size, text: Text) -> Step:
            return Step(name, sizes, text, "flags", ask=BEFORE_CELLS)

        yield step("flags", Size.ALL, opening.flags_removed(self.narrator.flags))
        for m, number in enumerate(event.flagged_counts):
            count = step(f"counts.{m + 1}", Size.SPLIT | Size.RULE, opening.flags_before(event, m))
            count.put[f"f{m}"] = markup(str(number))
            count.marks = {f"f{m}": "here", f"w{m}": "here"}
            yield count
        yield step("counts", Size.ALL, opening.flag_counts(event))

    def cell(self, batch: Sequence[Event]) -> Iterator[Step]:
        """The finer steps, if the events tell of each rule; then one that sums the cell up."""
        *before, last = batch
        span = last.start, last.end
        if before:
            yield from self._fine(span, before)
        self.chart.apply([last])
        if last.start == last.end:
            text = opening.empty_cell(self.narrator)
            yield Step("empty", Size.ALL, text, "unary", ask=Ask("cell", 0, 0), events=[last])
            return
        beat = replace(cell_beat(self.narrator, self.chart[span]), sizes=Size.ALL, shows=before)
        step = self._step(span_id(span), span, beat, [last])
        step.closed = isinstance(last, CellFilled)
        yield step

    def _fine(self, span: Span, batch: Sequence[Event]) -> Iterator[Step]:
        by_rule, news = len(batch) < ONE_CELL, [batch[0]]
        for number, beat in enumerate(fine_beats(self.narrator, batch, by_rule), 1):
            news += beat.events
            if by_rule or Size.SPLIT in beat.sizes:
                self.chart.apply(news)
                shown = beat if by_rule else replace(beat, sizes=Size.SPLIT | Size.RULE, shows=())
                yield self._step(f"{span_id(span)}.{number}", span, shown, news)
                news = []

    def _step(self, name: str, span: Span, beat: Beat, news: Sequence[Event]) -> Step:
        (i, j), k = span, beat.split
        values = variables(span, k, self.narrator.naming, self.order)
        step = Step(
            name, beat.sizes, beat.text, beat.line, values, ask=Ask("cell", i, j), events=news
        )
        step.marks = {cell_slot(span): "here"} | word_marks(span, "here")
        if k is not None and i < k < j:
            for part, role in ((i, k), "left"), ((k, j), "right"):
                step.marks |= {cell_slot(part): role} | word_marks(part, role)
        self._pair_splits(step, span, beat.splits)
        if (html := self.painter.paint(self.chart[span])) != self.painted.get(span):
            step.put[cell_slot(span)] = self.painted[span] = html
        uses = (event for event in beat.shows if isinstance(event, RuleApplied))
        old = {u.symbol: u.before for u in uses if u.before is not None and u.outcome == "improved"}
        pinned: dict[Span, list[Label]] = {span: []}
        if beat.use:
            self._spotlight(step, beat.use, pinned)
        for place, labels in pinned.items():
            if not (old and place == span) and self.painter.shows_all(self.chart[place]):
                continue  # there is nothing to strike out, and nothing to bring forward
            flash = self.painter.paint(self.chart[place], labels, old if place == span else {})
            if flash != self.painted[place]:
                step.flash[cell_slot(place)] = flash
        return step

    def _pair_splits(self, step: Step, span: Span, splits: Mapping[int, bool]) -> None:
        """The two parts of each split carry its number. Those that give nothing are paler."""
        i, j = span
        for k, gives in splits.items() if len(splits) > 1 else ():
            for part, role in ((i, k), "left"), ((k, j), "right"):
                step.marks[cell_slot(part)] = role if gives else f"idle-{role}"
                step.badges[cell_slot(part)] = f"k={self.narrator.k(i, k)}"

    def _spotlight(self, step: Step, use: RuleApplied, pinned: dict[Span, list[Label]]) -> None:
        """Light up the entries that the rule takes and makes, and ask for its tree."""
        span, painter, level = (use.start, use.end), self.painter, self.chart.level_of(use)
        pinned[span].append(use.symbol)
        suffix = f"I{level_index(level)}" if self.narrator.levelled else ""
        step.marks[painter.slot(use.symbol, span) + suffix] = "here"
        for part, role in zip(use.children, ("left", "right"), strict=False):
            place = part.start, part.end
            if part.start < part.end and not isinstance(part.symbol, Word):
                pinned.setdefault(place, []).append(part.symbol)
                slot = painter.slot(part.symbol, place) + (f"I{level - 1}" if level > 0 else "")
                step.marks.setdefault(slot, role if place != span else "source")
        if painter.writer.pointers:
            step.arrows = painter.arrows(self.chart[span].kept_way(use.symbol))
        rule = use.symbol.rule if isinstance(use.symbol, Prefix) else use.rule
        if rule in self.rule_slots:
            step.marks[self.rule_slots[rule]] = "on"
        if use.rule and painter.entry_ask == "levels":
            link = way_of(painter.task, use)[1].number
            step.ask = Ask("chain-up", *span, rule=link, number=max(level, 0))
        elif use.rule:
            step.ask = painter.tree_by(use)
