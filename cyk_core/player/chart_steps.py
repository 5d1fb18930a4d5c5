"""A trace as the player's steps. They are made from its events, with no table or result."""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace

from cyk_core.layouts import naming_of
from cyk_core.limits import checkpoint
from cyk_core.narration.inside import Narrator
from cyk_core.narration.numbers import PROSE
from cyk_core.narration.opening import idea
from cyk_core.narration.steps import Size, in_batches
from cyk_core.narration.text import BREAK, Text, join, say, strong
from cyk_core.narration.verdict import told_answers
from cyk_core.parsing import events
from cyk_core.parsing.chart_state import ChartState
from cyk_core.parsing.events import Answered, Event
from cyk_core.parsing.table import Order, spans
from cyk_core.parsing.task import Task
from cyk_core.parsing.workings import notes_on
from cyk_core.player.asks import Ask, Kind
from cyk_core.player.cells import Painter
from cyk_core.player.inside_steps import InsideSteps
from cyk_core.player.outside_steps import OutsideSteps
from cyk_core.player.script import Step, cell_slot
from cyk_core.player.stops import opening
from cyk_core.player.view import View
from cyk_core.player.walk_steps import walk_step

# What the side pane shows for a selected entry, by the view's focus.
ENTRY_ASKS: dict[str, Kind] = {"trees": "tree", "chains": "levels", "scores": "score"}
SHORT, CROWDED = 4, 4  # in a chart of so few words, entries share lines if a cell has more
EXPECTED = "expected"  # the id of the step at which the chart is a heat map
HEAT = (
    "Each entry now shows inside × outside ÷ total: its expected count. At 1 it is in every tree, "
    "and at 0 in none. A rule's expected count comes the same way, and is what training uses."
)
COUNT = (
    "A rule's count is the weight of all the trees that use it, once for each use. Inside and "
    "outside scores give it with no need to list the trees."
)


class ChartSteps:
    """The `steps` of a task's trace. Its `painter` is left with the chart as the trace left it."""

    def __init__(
        self, task: Task, mode: str, order: Order, trace: Sequence[Event], view: View
    ) -> None:
        self.task, self.view = task, view
        chart, naming = ChartState(task, mode), naming_of(view.layout)
        self.narrator = Narrator(chart, naming, view.focus != "trees", view.unit, PROSE)
        self.idea = idea("flags" if task.flags and view.focus == "trees" else view.focus, naming)
        crowded = _is_crowded(task, mode, trace)
        self.painter = Painter(self.narrator, ENTRY_ASKS[view.focus], crowded, view.writer(chart))
        self.steps = list(self._steps(trace, order))

    def _steps(self, trace: Sequence[Event], order: Order) -> Iterator[Step]:
        up, down, view = InsideSteps(self.painter, order), OutsideSteps(self.painter), self.view
        yield Step("start", Size.ALL, opening(view, self.idea), ask=Ask("start"))
        batches, answers = list(in_batches(trace)), None
        for done, batch in enumerate(batches):
            checkpoint(done / len(batches))
            match last := batch[-1]:
                case events.FlagsRemoved():
                    yield from up.flags(last)
                case events.CellFinished() | events.CellFilled():
                    yield from up.cell(batch)
                case events.OutsideStarted():
                    yield down.root(last)
                case events.OutsideFinished():
                    yield from down.cell(batch[:-1], last)
                case events.PointerFollowed():
                    yield walk_step(self.painter, last)
                case events.Done():  # the default trace says no more than this
                    answers = Answered(last.start, last.end, last.accepted, None, None, None, False)
                case Answered():
                    answers = last
        if answers:
            yield self._verdict(answers)
        if answers and answers.total and self.narrator.chart.going_down:
            yield self._counts(answers.total)

    def _verdict(self, answers: Answered) -> Step:
        lines: list[Text | str] = [told_answers(self.task, answers, self.view.unit, PROSE)]
        if answers.accepted:
            lines += [*self.task.notes, *notes_on(answers.best, answers.total, answers.tied)]
        marks = {cell_slot((0, answers.end)): "here"}
        return Step("end", Size.ALL, join(BREAK, lines), "done", marks=marks, ask=Ask("end"))

    def _counts(self, total: float) -> Step:
        """What the two passes were for."""
        lead = say("The total is ", strong(self.narrator.numbers.multiple(total)), ". ")
        if self.view.focus == "chains":
            return Step("count", Size.ALL, say(lead, COUNT), "done", ask=Ask("count"))
        step = Step(EXPECTED, Size.ALL, say(lead, HEAT), "done", ask=Ask("expected"))
        chart, painter = self.narrator.chart, copy(self.painter)
        painter.writer = replace(painter.writer, heat=True)
        used = (chart[span] for span in spans(len(self.task.tokens)))
        step.flash = {cell_slot(c.span): painter.paint(c) for c in used if c.expected is not None}
        return step


def _is_crowded(task: Task, mode: str, trace: Sequence[Event]) -> bool:
    if len(task.tokens) > SHORT:
        return False
    chart = ChartState(task, mode, trace)
    return any(len(chart[span].values) > CROWDED for span in spans(len(task.tokens)))
