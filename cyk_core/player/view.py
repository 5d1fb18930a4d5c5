"""How a script is to be shown."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from cyk_core.grammar.model import Grammar, scale_of
from cyk_core.layouts import naming_of
from cyk_core.lesson_files.lesson import Stop
from cyk_core.narration.cells import CellWriter
from cyk_core.narration.numbers import Unit
from cyk_core.narration.opening import ADVICE
from cyk_core.parsing.chart_state import ChartState
from cyk_core.scales import Scale
from cyk_core.treebank.parseval import Bracket

WHOLE_TRACE = 1_500  # events in a pass; a longer trace is taken a cell at a time


class Offer(NamedTuple):
    """A button that the player's host acts on."""

    label: str
    place: Literal["start", "try", "onward"]  # by the first step, by `try_this`, or as the way on


@dataclass(frozen=True)
class View:
    """How a chart is to be shown."""

    layout: str = "fenceposts"
    focus: Literal["trees", "chains", "scores"] = "trees"  # the last two add the outside pass
    heat: bool = False
    pointers: bool = False  # in the cells and as arrows, with the walk back along them
    tree_weights: bool = False
    unit: Unit | None = None
    opened: str = ""  # of a long trace, the cell whose finer steps are sent
    budget: int = WHOLE_TRACE
    advice: str = ADVICE  # how to begin
    onward: str = ""  # and what to say last
    remark: str = ""  # before that
    offers: tuple[Offer, ...] = ()
    title: str = ""  # of the lesson, for its slides
    goal: str = ""
    try_this: str = ""
    stops: tuple[Stop, ...] = ()
    predict: bool = False  # is every cell the student's turn?
    is_exercise: bool = False  # then no turn can be passed by, and its parts are not lit
    given: int = 0  # the cells of up to so many words are filled from the start
    grow: str = ""  # words to add again and again, to plot the trees against the work
    rule: str = ""  # the one whose count is worked out
    gold: tuple[Bracket, ...] = ()  # to mark in the chart
    paired: str = ""  # the word for a paired base, if the sentence is RNA

    def writer(self, chart: ChartState) -> CellWriter:
        return CellWriter.of(
            chart, self.unit, self.heat, naming_of(self.layout) if self.pointers else None
        )

    def tree_scale(self, grammar: Grammar) -> Scale | None:
        """How the weights on a tree's nodes are written, if it is to have them."""
        return scale_of(grammar) if self.tree_weights else None
