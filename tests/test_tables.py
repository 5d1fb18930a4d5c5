"""A new layout, mode or kind of task is one row of its table, as docs/architecture.md says."""

import math
import operator
from pkgutil import iter_modules

import pytest

from cyk_core import Exercise, Grammar, grade, parse
from cyk_core.layouts import BY_GAPS, LAYOUTS, Grid, Layout
from cyk_core.lesson_files.pages import PAGES
from cyk_core.narration.text import to_plain
from cyk_core.parsing.modes import MODES, Mode
from cyk_core.parsing.semirings import Semiring
from cyk_core.player.chart_script import chart_script
from cyk_core.player.view import View
from cyk_core.practice.tasks import TASKS, TaskKind
from cyk_core.views.worksheets import worksheet
from lessons import catalog, pages

TEXT = "S -> A B [0.5] | B B [0.5]\nA -> B\nB -> 'b'"
GRAMMAR = Grammar.from_text(TEXT)


@pytest.fixture
def size_mode(monkeypatch):
    nodes = Semiring("size", 0, min, operator.add, lambda weight: 1, int, -math.inf, True)
    monkeypatch.setitem(MODES, "size", Mode(nodes, "Size", "min of 1 + {B} + {C}", "", times=" + "))


def test_a_layout(monkeypatch, cyk, write):
    grid = Grid("length", lambda n, _: range(1, n + 1), lambda row, i, n: (i, i + row + 1))
    monkeypatch.setitem(LAYOUTS, "down", Layout("Length 1 on top", BY_GAPS, grid))
    result = parse(GRAMMAR, "b b", mode="count")
    assert result.chart.to_frame("down").to_numpy().tolist() == [["A 1, B 1"] * 2, ["S 2", ""]]
    board = chart_script(result, View("down")).board
    assert board.index("c1-2") < board.index("c0-2")
    run = cyk("parse", write(TEXT), "b b", "--layout", "down", "--mode", "count")
    assert "\n2       S 2\n" in run.out


def test_a_mode(size_mode, cyk, write):
    script = chart_script(parse(GRAMMAR, "b b", mode="size"), View())
    told = {step.id: to_plain(step.text) for step in script.steps}
    assert "S → B B,  1 + 1 + 1 = 3. That is less than 4, so 3 replaces 4." in told["0-2.2"]
    assert "holds S 3" in told["0-2"]
    assert dict(script.code[0])["update"].strip() == "min of 1 + Y[i,k] + Z[k,j]"
    assert "It holds S 3." in cyk("trace", write(TEXT), "b b", "--mode", "size").out


def test_a_kind_of_task(monkeypatch):
    monkeypatch.setitem(TASKS, "counts", TaskKind("Counts", "count", "Count the trees."))
    exercise = Exercise(GRAMMAR, ("b", "b"), "counts")
    words = {(0, 1): "A 1, B 1", (1, 2): "A 1, B 1"}
    scores = [grade(exercise, words | {(0, 2): f"S {n}"}).score for n in (2, 3)]
    assert scores == [3, 2]
    assert "Count the trees." in worksheet([exercise], answers=True)


def test_each_page_has_its_module_and_its_lesson():
    modules = {module.name for module in iter_modules(pages.__path__)}
    assert modules == {name.replace("-", "_") for name in PAGES}
    assert [catalog.default(page.opens_on).page for page in PAGES.values()] == [
        name.replace("teach", "step") for name in PAGES
    ]
