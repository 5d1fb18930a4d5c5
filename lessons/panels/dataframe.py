"""The chart as a real `st.dataframe`, laid over the player's board and following its steps."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple

import pandas as pd
import streamlit as st

from cyk_core.layouts import naming_of
from cyk_core.lazy import lazy
from cyk_core.narration.cells import EMPTY, NOT_YET
from cyk_core.narration.text import ROLES, Run
from cyk_core.parsing.chart_state import ChartState
from cyk_core.player.script import Step
from cyk_core.player.view import View
from cyk_core.prose import text_width
from cyk_core.views.frames import cells_frame, text_frame
from cyk_core.views.markup import Html, tag
from lessons.widgets import html

# The grid is a canvas, out of the stylesheet's reach. These tints suit both themes.
TINTS = {"here": "#f5a52459", "left": "#3b82f647", "right": "#10b98147", "parent": "#a855f747"}
MEANINGS = {"here": "this cell", "left": "left part", "right": "right part", "parent": "parent"}
# In pixels. A row wraps its text only if it is as tall as WRAPPED.
LEGEND, HEADER, INDEX, SCROLLBAR, CHARACTER, PADDING = 28, 36, 54, 12, 6.4, 20
ROOMY, WIDEST, LINE, LOWEST, WRAPPED, TALLEST = 112, 260, 19, 32, 62, 110
MOST_LINES = 8


class Need(NamedTuple):
    """The width that a column's longest cell ends with, and that of its longest entry."""

    cell: int
    entry: int


def column_needs(end: ChartState, view: View) -> list[Need]:
    """From the last step, so that nothing need move as the chart fills."""

    def width(texts: Iterable[str]) -> int:
        return round(max(map(text_width, texts)) * CHARACTER + PADDING)

    frame = text_frame(end, view.layout, "\n", view.writer(end))
    columns = ([str(name), *frame[name]] for name in frame)
    return [
        Need(width(t.replace("\n", ", ") for t in texts), width("\n".join(texts).split("\n")))
        for texts in columns
    ]


def _unbroken(text: object) -> str:
    """So that a line is broken between entries, and not between a symbol and its number."""
    return re.sub(r"(?<!,) ", "\u00a0", str(text))


@dataclass
class Frame:
    """The chart at a step, in a box of so many pixels across and down."""

    chart: ChartState
    step: Step
    view: View
    room: tuple[int, int]
    needs: Sequence[Need]

    @lazy
    def cells(self) -> pd.DataFrame:
        return cells_frame(self.chart, self.view.layout)

    @lazy
    def roles(self) -> dict[tuple[int, int], str]:
        return self.step.roles(self.cells)

    @property
    def inner(self) -> tuple[int, int]:
        """The room for cells, inside the headings and the border."""
        return self.room[0] - INDEX - 2, self.room[1] - LEGEND - HEADER - 2

    @lazy
    def sizes(self) -> tuple[list[int], int]:
        """The columns' widths and the rows' height. They fill the room, if they fit in it."""
        (width, height), n = self.inner, len(self.needs)
        widths = [need.cell for need in self.needs]
        if sum(widths) > width:  # then cells wrap, but an entry should have a line to itself
            share = max(ROOMY, width // n)
            widths = [min(cell, max(share, min(entry + 8, WIDEST))) for cell, entry in self.needs]
        spare = max(0, width - sum(widths)) // n
        widths = [own + spare for own in widths]
        shares = (need.cell / own for need, own in zip(self.needs, widths, strict=True))
        lines = max(1 if share <= 1 else math.ceil(1.4 * share) for share in shares)
        lowest = LOWEST if lines == 1 else max(WRAPPED, min(lines, MOST_LINES) * LINE + 10)
        return widths, max(lowest, min(TALLEST, height // n))

    def to_json(self) -> dict[str, Any]:
        """For host.js: where the columns and rows start, and how far to scroll."""
        widths, height = self.sizes
        tops = [HEADER + row * height for row in range(len(widths) + 1)]
        return {
            "lefts": [*accumulate(widths, initial=INDEX)],
            "tops": tops,
            "follow": self._follow(),
        }

    def _follow(self) -> dict[str, tuple[int, int]] | None:
        """The least and the most that the grid may be scrolled, for the step's cell to be seen."""
        (widths, height), room = self.sizes, self.inner
        for (row, column), role in self.roles.items():
            if role == "here":
                across = sum(widths[: column + 1]) + SCROLLBAR - room[0], sum(widths[:column])
                down = (row + 1) * height + SCROLLBAR - room[1], row * height
                return {"across": across, "down": down}
        return None

    def show(self) -> None:
        texts = text_frame(self.chart, self.view.layout, writer=self.view.writer(self.chart))
        styles = pd.DataFrame("", index=texts.index, columns=texts.columns)
        fills = {place: f"rgba(245, 165, 36, {0.6 * heat:.2f})" for place, heat in self._heats()}
        for place, role in self.roles.items():
            if role == "here":  # whose tint would pass for a heat
                fills[place] = f"{fills.get(place, TINTS[role])}; font-weight: bold"
            else:
                fills[place] = TINTS[role]
        for place, fill in fills.items():
            styles.iat[place] = f"background-color: {fill}"
        widths, height = self.sizes
        columns = zip(["_index", *texts.columns], [INDEX, *widths], strict=True)
        wraps = any(need.cell > width for need, width in zip(self.needs, widths, strict=True))
        with st.container(key="frame"):
            st.dataframe(
                texts.style.apply(lambda _: styles, axis=None).format(_unbroken if wraps else str),
                height=HEADER + 2 + max(height, min(self.inner[1], height * len(texts))),
                row_height=height,
                column_config={
                    name: st.column_config.Column(width=width) for name, width in columns
                },
            )
            html(self._legend(), "cyk-legend")

    def _heats(self) -> Iterator[tuple[tuple[int, int], float]]:
        """In the heat map, each cell's largest expected count, up to 1."""
        for row, line in enumerate(self.cells.to_numpy() if self.view.heat else ()):
            for column, cell in enumerate(line):
                if cell and cell.expected:
                    yield (row, column), min(1.0, float(max(cell.expected.values())))

    def _legend(self) -> Iterator[Html]:
        """It names the coloured cells, for those who cannot tell the colours apart."""
        name, cells = naming_of(self.view.layout).cell, self.cells.to_numpy()
        for role in ROLES:
            if names := [name(*cells[at].span) for at, own in self.roles.items() if own == role]:
                yield tag("span", Run(f"{' '.join(names)} {MEANINGS[role]}", role))
        keys = [f"{EMPTY} empty", f"{NOT_YET} still to come"]
        if self.chart.task.max_chain is not None:
            keys.append("I1, O1: inside and outside at level 1")
        yield from (tag("span", key, "is-key") for key in keys)
