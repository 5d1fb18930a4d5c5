"""Exercises to print: a page each, blank or with the answers."""

from collections.abc import Callable, Iterable, Sequence
from importlib.resources import files

from cyk_core.layouts import layout_named, naming_of
from cyk_core.narration.cells import CellWriter
from cyk_core.narration.verdict import verdict
from cyk_core.parsing.chart_state import ChartState
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.table import Span
from cyk_core.parsing.task import Task
from cyk_core.parsing.tracing import finished_chart
from cyk_core.practice.exercises import Exercise, instruction
from cyk_core.practice.grading import marker_for
from cyk_core.practice.tasks import TASKS
from cyk_core.views.frames import cells_frame
from cyk_core.views.markup import Content, Html, bold, joined, markup, page, tag, trusted

QUESTION = "Is the sentence accepted, and how does the chart show it?"


def worksheet(exercises: Sequence[Exercise], answers: bool, layout: str = "fenceposts") -> str:
    title = "CYK answer key" if answers else "CYK worksheet"
    pages = (
        _page(exercise, f"{title} {number}" if len(exercises) > 1 else title, answers, layout)
        for number, exercise in enumerate(exercises, 1)
    )
    return printable(title, pages)


def printable(title: str, pages: Iterable[Html]) -> str:
    style = (files("cyk_core.views") / "worksheet.css").read_text(encoding="utf-8")
    return page(title, tag("style", trusted(style)), tag("main", joined("\n", pages)))


def _page(exercise: Exercise, title: str, answers: bool, layout: str) -> Html:
    kind, marker, name = TASKS[exercise.kind], marker_for(exercise, layout), naming_of(layout).cell

    def solution(span: Span) -> list[str]:
        return (
            [f"→ {line}" for line in marker.solution(span)] if answers and kind.shows_chart else []
        )

    parts = (
        tag("h1", [title, " ", tag("small", exercise.code)]),
        "" if answers else tag("p", "Name: " + "_" * 36),
        filled(exercise, layout, solution, answers),
        tag("p", _answer(marker.result, name) if answers else "" if kind.shows_chart else QUESTION),
    )
    return tag("section", parts)


def filled(
    exercise: Exercise, layout: str, written: Callable[[Span], Iterable[str]], solved: bool = False
) -> Html:
    """The grammar, the task and its chart, with the lines that are `written` in each cell."""
    kind, naming = TASKS[exercise.kind], naming_of(layout)
    chart = finished_chart(workings_of(exercise.solve()), kind.shows_pointers)
    writer = CellWriter.of(chart, pointers=naming if kind.shows_pointers else None)

    def box(span: Span) -> Html:
        given = writer.lines(chart[span]) if solved or kind.shows_chart else []
        lines = joined(tag("br"), [*given, *map(bold, written(span))])
        return tag("td", [tag("small", naming.cell(*span)), lines], "cell")

    task = markup(f"The start symbol is {exercise.grammar.start}, and the sentence is ")
    task += markup(bold(" ".join(exercise.tokens)), ". ", instruction(exercise))
    return tag("pre", exercise.grammar.to_text()) + tag("p", task) + triangle(exercise, layout, box)


def triangle(
    exercise: Exercise, layout: str, box: Callable[[Span], Html], words: Sequence[str] = ()
) -> Html:
    """A table with the `box` of each span in its place, under the sentence or other `words`."""
    frame = cells_frame(ChartState(Task(exercise.grammar, exercise.tokens), "recognize"), layout)
    rows = [
        markup(
            tag("th", str(label), scope="row"), (box(it.span) if it else tag("td") for it in row)
        )
        for label, *row in frame.itertuples()
    ]
    heading = markup(tag("th", word, scope="col") for word in words or exercise.tokens)
    rows.insert(len(rows) if layout_named(layout).grid.words_below else 0, tag("td") + heading)
    return tag("table", (tag("tr", row) for row in rows))


def _answer(result: Result, name: Callable[[int, int], str]) -> Content:
    holds = "holds" if result.accepted else "does not hold"
    cell = f"The cell for the whole sentence, {name(0, len(result.tokens))},"
    why = f"{cell} {holds} {result.grammar.start}."
    return [verdict(result, [result.mode]), " ", why]
