"""The script for a chart: plain, flagged, by levels, or with the outside pass."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.layouts import naming_of
from cyk_core.lesson_files.step_ids import span_id
from cyk_core.narration.placeholders import fill_in
from cyk_core.narration.pseudocode import inside_code, outside_code, walk_code
from cyk_core.narration.steps import Size
from cyk_core.parsing.chart_state import ChartState
from cyk_core.parsing.events import Answered, Event, PointerFollowed
from cyk_core.parsing.modes import has_pointers
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.task import Task
from cyk_core.player import stops
from cyk_core.player.board import board, rule_list
from cyk_core.player.chart_steps import ChartSteps
from cyk_core.player.panes import Panes
from cyk_core.player.script import Script, Step
from cyk_core.player.turns import ChartTurns
from cyk_core.player.view import View
from cyk_core.weights import exactly, show

GIVEN = "is at a cell that is filled from the start."


def default_view(result: Result, layout: str = "fenceposts") -> View:
    """A run with a chain bound is shown level by level, up and then down."""
    return View(layout, "trees" if workings_of(result).task.max_chain is None else "chains")


@exactly
def chart_script(result: Result, view: View) -> Script:
    work = workings_of(result)
    task, naming = work.task, naming_of(view.layout)
    if len(task.tokens) > limits.STEPPED_WORDS:
        raise CykError(
            f"Stepping takes up to {limits.STEPPED_WORDS} words, and this has {len(task.tokens)}."
        )
    numbers = partial(fill_in, result=result, naming=naming, unit=view.unit)
    with suppress(CykError):  # they outlast a change of sentence, and may not fit the new one
        view = replace(view, goal=numbers(view.goal), try_this=numbers(view.try_this))
    made = ChartSteps(task, work.mode, work.order, trace_for(result, view), view)
    chart, painter = made.narrator.chart, made.painter
    code = [inside_code(task, work.mode, naming, work.order)]
    if chart.going_down:
        code = [code[0][:-1], outside_code(task)]
    if chart.walk:
        code.append(walk_code(task, naming))
    turns = ChartTurns(result, painter, view)
    notes = stops.attach(made.steps, view, turns, numbers)
    steps = _with_given_cells(made.steps, view.given)
    shown = {said.place for step in steps for said in step.said}
    given = (it.place for step in made.steps for it in step.said if it.place not in shown)
    notes += [f"{stops.name_of(view.stops[n])} {GIVEN}" for n in given if n is not None]
    stops.close(steps[-1], view)
    middle = "level" if made.narrator.levelled else "split"
    return Script(
        board(chart, view.layout, painter.extents, gold=view.gold),
        steps,
        code,
        {"cell": (Size.CELL, "cell"), "split": (Size.SPLIT, middle), "rule": (Size.RULE, "rule")},
        Panes(result, painter, view, made.idea),
        rule_list(task.grammar),
        _title(task),
        notes,
        turns.form(),
        view.is_exercise,
        turns.turn,
    )


def _with_given_cells(steps: list[Step], words: int) -> list[Step]:
    """The first step takes in those that fill the cells of up to so many words."""
    first, *others = steps
    kept = [first]
    for step in others:
        cell = re.match(r"(\d+)-(\d+)", step.id)
        is_preamble = step.id.startswith(("flags", "counts", "empty"))
        if words and (is_preamble or (cell and int(cell[2]) - int(cell[1]) <= words)):
            first.put.update(step.put)
            first.events = [*first.events, *step.events]
        else:
            kept.append(step)
    return kept


def trace_for(result: Result, view: View) -> list[Event]:
    """Rule by rule if that is short enough; else a cell at a time, but for the opened one."""
    outside = view.focus != "trees" and result.mode == "inside"
    cells, budget = workings_of(result).spans, view.budget * (2 if outside else 1)
    pointers = view.pointers and has_pointers(result.mode)
    trace = partial(result.trace, detail="cells", outside=outside, back_pointers=pointers)
    whole = list(islice(trace(zoom=cells), budget))
    if whole and isinstance(whole[-1], Answered):
        return whole
    opened = [span for span in cells if span_id(span) == view.opened.removeprefix("o")]
    coarse = list(trace(zoom=opened))
    if sum(isinstance(event, PointerFollowed) for event in coarse) > view.budget:
        raise CykError("The tree has too many nodes to walk back. Turn the back pointers off.")
    return coarse


def chart_at(result: Result, script: Script, step: str) -> ChartState:
    """The chart state at one of a script's steps."""
    return ChartState(workings_of(result).task, result.mode, script.events_to(step))


def _title(task: Task) -> str:
    """The sentence, and the setting that its numbers depend on."""
    if flags := task.flags:
        return f"{' '.join(flags.typed)} · ratio {show(flags.ratio)}"
    return " ".join(task.tokens)
