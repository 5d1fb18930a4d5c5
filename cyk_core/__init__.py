"""CYK parsing for teaching: one engine that recognises, counts, finds best trees and sums.

These names, and their members that have no leading underscore, are the library's public API.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from cyk_core.analysis.ambiguity import find_ambiguity
from cyk_core.analysis.comparison import find_difference
from cyk_core.analysis.rejection import explain
from cyk_core.errors import CykError, GrammarError
from cyk_core.grammar.model import Grammar, Rule, Word
from cyk_core.normal_form.conversion import NormalForm, to_normal_form
from cyk_core.parsing import events
from cyk_core.parsing.chart import Chart, Entry
from cyk_core.parsing.result import Result, parse, trace
from cyk_core.parsing.training import train
from cyk_core.parsing.trees import Tree
from cyk_core.practice.exercises import Exercise
from cyk_core.practice.grading import grade, hint
from cyk_core.treebank.brackets import read_trees
from cyk_core.treebank.counting import induce
from cyk_core.treebank.parseval import score
from cyk_core.treebank.parsing import best_trees
from cyk_core.weights import Weight

if TYPE_CHECKING:
    from cyk_core.homework.assignment import Assignment, assign
    from cyk_core.homework.class_report import mark
    from cyk_core.practice.program_check import check_chart
    from cyk_core.views.solution import worked_solution

__all__ = [
    "Assignment",
    "Chart",
    "CykError",
    "Entry",
    "Exercise",
    "Grammar",
    "GrammarError",
    "NormalForm",
    "Result",
    "Rule",
    "Tree",
    "Weight",
    "Word",
    "assign",
    "best_trees",
    "check_chart",
    "events",
    "explain",
    "find_ambiguity",
    "find_difference",
    "grade",
    "hint",
    "induce",
    "mark",
    "parse",
    "read_trees",
    "score",
    "to_normal_form",
    "trace",
    "train",
    "worked_solution",
]
# These are slow to load, and a parse should not have to wait for them.
_LATER = {
    "Assignment": "homework.assignment",
    "assign": "homework.assignment",
    "mark": "homework.class_report",
    "check_chart": "practice.program_check",
    "worked_solution": "views.solution",
}


def __getattr__(name: str) -> object:
    if name not in _LATER:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"cyk_core.{_LATER[name]}"), name)
