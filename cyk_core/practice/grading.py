"""Marking a student's chart, and hints."""

from collections.abc import Iterable, Mapping

from cyk_core.errors import CykError
from cyk_core.layouts import naming_of
from cyk_core.parsing.table import Span, spans
from cyk_core.practice.exercises import Exercise
from cyk_core.practice.marking import Marker, Report
from cyk_core.practice.tasks import TASKS


def marker_for(exercise: Exercise, layout: str) -> Marker:
    return TASKS[exercise.kind].marker(exercise.solve(), naming_of(layout))


def grade(exercise: Exercise, answers: Mapping[Span, str], layout: str = "fenceposts") -> Report:
    """Mark what was typed in each cell, by fenceposts. `layout` names the cells in the messages."""
    _check_cells(exercise, answers)
    return marker_for(exercise, layout).mark_all(answers)


def hint(exercise: Exercise, span: Span, level: int, layout: str = "fenceposts") -> str:
    """Level 1 says how many entries the cell has, level 2 which splits, and level 3 which rules."""
    _check_cells(exercise, [span])
    return marker_for(exercise, layout).hint(span, level)


def _check_cells(exercise: Exercise, cells: Iterable[Span]) -> None:
    if unknown := [span for span in cells if span not in spans(len(exercise.tokens))]:
        raise CykError(f"The chart of {len(exercise.tokens)} words has no cell {unknown[0]}.")
