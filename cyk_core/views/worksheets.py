"""Exercises to print: a page each, blank or with the answers."""

from collections.abc import Callable, Sequence
from importlib.resources import files

from cyk_core.layouts import layout_named, naming_of
from cyk_core.narration.cells import CellWriter
from cyk_core.narration.verdict import verdict
from cyk_core.parsing.chart_state import CellState
from cyk_core.parsing.result import Result, workings_of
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
    style = (files("cyk_core.views") / "worksheet.css").read_text(encoding="utf-8")
    return page(title, tag("style", trusted(style)), tag("main", joined("\n", pages)))


def _page(exercise: Exercise, title: str, answers: bool, layout: str) -> Html:
    result, name = exercise.solve(), naming_of(layout).cell
    kind, marker = TASKS[exercise.kind], marker_for(exercise, layout)
    chart = finished_chart(workings_of(result), kind.shows_pointers)
    writer = CellWriter.of(chart, pointers=naming_of(layout) if kind.shows_pointers else None)

    def box(cell: CellState | None) -> Html:
        if not cell:
            return tag("td")
        lines: list[Content] = [*writer.lines(cell)] if answers or kind.shows_chart else []
        if answers and kind.shows_chart:
            lines += (bold(f"→ {line}") for line in marker.solution(cell.span))
        return tag("td", [tag("small", name(*cell.span)), joined(tag("br"), lines)], "cell")

    rows = [
        markup(tag("th", str(label), scope="row"), map(box, row))
        for label, *row in cells_frame(chart, layout).itertuples()
    ]
    words = markup(tag("th", word, scope="col") for word in exercise.tokens)
    rows.insert(len(rows) if layout_named(layout).grid.words_below else 0, tag("td") + words)
    task = markup(f"The start symbol is {exercise.grammar.start}, and the sentence is ")
    task += markup(bold(" ".join(exercise.tokens)), ". ", instruction(exercise))
    parts = (
        tag("h1", [title, " ", tag("small", exercise.code)]),
        "" if answers else tag("p", "Name: " + "_" * 36),
        tag("pre", exercise.grammar.to_text()),
        tag("p", task),
        tag("table", (tag("tr", row) for row in rows)),
        tag("p", _answer(result, name) if answers else "" if kind.shows_chart else QUESTION),
    )
    return tag("section", parts)


def _answer(result: Result, name: Callable[[int, int], str]) -> Content:
    holds = "holds" if result.accepted else "does not hold"
    cell = f"The cell for the whole sentence, {name(0, len(result.tokens))},"
    why = f"{cell} {holds} {result.grammar.start}."
    return [verdict(result, [result.mode]), " ", why]
