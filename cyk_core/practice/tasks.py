"""The kinds of task that an exercise can set."""

from collections.abc import Mapping
from typing import NamedTuple

from cyk_core.parsing.modes import MODES
from cyk_core.practice.chart_marker import ChartMarker
from cyk_core.practice.marking import Marker
from cyk_core.practice.outside_marker import OutsideMarker
from cyk_core.practice.tree_marker import TreeMarker

WRITE = "Write in each cell the nonterminals that cover its words"


class TaskKind(NamedTuple):
    title: str
    mode: str  # of the chart that the student is to fill, or to work down from
    instruction: str
    instruction_in: Mapping[str, str] = {}  # for each scale, such as costs, that answers can be in
    marker: type[Marker] = ChartMarker

    @property
    def has_numbers(self) -> bool:
        return MODES[self.mode].has_numbers and not self.shows_pointers

    @property
    def shows_chart(self) -> bool:
        """Is the finished chart given? Then the sentence must be one that is accepted."""
        return self.marker.goes_down

    @property
    def shows_pointers(self) -> bool:
        return self.marker is TreeMarker


TASKS = {
    "symbols": TaskKind("Symbols", "recognize", f"{WRITE}."),
    "count": TaskKind("Tree counts", "count", f"{WRITE}, each with its number of trees."),
    "best": TaskKind(
        "Best weights",
        "best",
        f"{WRITE}, each with its best weight.",
        {
            "cost": f"{WRITE}, each with its lowest cost.",
            "score": f"{WRITE}, each with its highest score.",
        },
    ),
    "inside": TaskKind("Inside totals", "inside", f"{WRITE}, each with its total."),
    "outside": TaskKind(
        "Outside scores",
        "inside",
        "The inside scores are given. From the whole sentence down, write each entry's outside "
        "score. Leave out those that are 0.",
        marker=OutsideMarker,
    ),
    "tree": TaskKind(
        "Back pointers",
        "best",
        "Follow the back pointers from the start symbol down. In each cell that they lead to, "
        "write the entries that are nodes of the best tree.",
        marker=TreeMarker,
    ),
}
