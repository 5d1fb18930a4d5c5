"""What an exercise looks like: its blank or given chart, how to type in it, and its tree."""

from dataclasses import replace
from itertools import takewhile

from cyk_core.layouts import naming_of
from cyk_core.lesson_files.records import Work
from cyk_core.narration.cells import CellWriter
from cyk_core.narration.numbers import PROSE
from cyk_core.normal_form.faults import violations
from cyk_core.parsing.chart_state import ChartState
from cyk_core.parsing.result import workings_of
from cyk_core.parsing.table import Span, spans
from cyk_core.parsing.task import Task
from cyk_core.parsing.tracing import finished_chart
from cyk_core.parsing.walk_back import tree_of, walk_back
from cyk_core.player.board import board
from cyk_core.player.turns import PLAIN_FIELD
from cyk_core.practice.exercises import Exercise, answer_scale
from cyk_core.practice.marking import Marker, Report
from cyk_core.practice.tasks import TASKS
from cyk_core.prose import text_width
from cyk_core.views.images import figure
from cyk_core.views.markup import Content, Html, tag


def blank_chart(exercise: Exercise, layout: str) -> Html:
    order, naming, kind = spans(len(exercise.tokens)), naming_of(layout), TASKS[exercise.kind]
    chart = ChartState(Task(exercise.grammar, exercise.tokens), kind.mode)
    given: dict[Span, list[str]] = {span: [] for span in order}
    if kind.shows_chart:
        full = finished_chart(workings_of(exercise.solve()), kind.shows_pointers)
        writer = CellWriter.of(full, pointers=naming if kind.shows_pointers else None)
        given = {span: replace(writer, digits=PROSE).lines(full[span]) for span in order}
    across, down = (13, 3 - kind.shows_chart) if kind.has_numbers else (7, 2 - kind.shows_chart)

    def cell(span: Span) -> Content:
        i, j = span
        label = f"Cell {naming.cell(i, j)}: {' '.join(exercise.tokens[i:j])}"
        place = {"data_cell": order.index(span), "data_span": f"{i}-{j}", "aria_label": label}
        lines = (tag("div", line, "cyk-given") for line in given[span])
        field = tag("textarea", "", "", **place, **PLAIN_FIELD)
        return tag("span", naming.cell(i, j), "cyk-name"), lines, field

    extents = {
        span: (max([across, *map(text_width, lines)]), down + len(lines))
        for span, lines in given.items()
    }
    return board(chart, layout, extents, content=cell)


def tree_so_far(marker: Marker, report: Report | None, work: Work) -> Html:
    """It grows by each node whose cell has been checked and is right, parents first."""
    marks = enumerate(report.marks.items() if report else ())
    right = {span for n, (span, mark) in marks if n in work.checked and mark.status == "right"}
    walk = list(walk_back(marker.work.forest()))
    done = list(takewhile(lambda n: n.start == n.end or (n.start, n.end) in right, walk))
    if not done:
        return tag("p", "Your tree will grow here, as you check its cells.", "cyk-aside")
    return figure(tree_of(walk), grown=len(done))


def how_to_type(exercise: Exercise, checks: bool, is_homework: bool) -> str:
    first, second = [*exercise.grammar.nonterminals, "A"][:2]
    kind, example = TASKS[exercise.kind], f"{first} 0.25, {second} 0.7*0.18"
    if not kind.has_numbers:
        example = f"{first} {second}"
    elif kind.mode == "count":
        example = f"{first} 2, {second} 2*3+1"
    elif answer_scale(exercise).adds:
        example = f"{first} 8, {second} 1+3+4"
    enter = "checks a cell and moves on" if checks else "moves on"
    how = f"Type as in “{example}”, or - for an empty cell. Enter {enter}."
    if violations(exercise.grammar) and not is_homework:
        how += " This grammar is used as written; the Normal form page can convert it."
    return how
