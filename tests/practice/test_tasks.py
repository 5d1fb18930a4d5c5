"""Tree counts, outside scores and back pointers, against lists of all the trees."""

from collections import Counter, defaultdict
from functools import cache

import pytest

from cyk_core import CykError, Exercise, Grammar, grade, hint
from cyk_core.layouts import BY_GAPS
from cyk_core.parsing.result import workings_of
from cyk_core.parsing.table import spans
from cyk_core.practice.chart_marker import ChartMarker
from cyk_core.practice.outside_marker import OutsideMarker
from cyk_core.practice.tree_marker import TreeMarker
from cyk_core.views.worksheets import worksheet
from tests import oracle
from tests.examples import example
from tests.runs import random_runs

generated = cache(Exercise.generate)
STARS = example("astronomers"), ("astronomers", "saw", "stars", "with", "ears")


def typed(cells):
    return {span: ", ".join(f"{s} {v}" for s, v in cell.items()) for span, cell in cells.items()}


def counts_by_enumeration(exercise):
    trees = oracle.enumerator(exercise.grammar, exercise.tokens)
    return {
        span: {s: len(found) for s in exercise.grammar.nonterminals if (found := trees(s, *span))}
        for span in spans(len(exercise.tokens))
    }


def outside_by_enumeration(exercise):
    """Each tree's weight over its subtree's, once for each different rest of the tree."""
    rests = defaultdict(dict)
    for tree in exercise.solve().iter_trees():
        nodes = list(tree.subtrees())
        for node in nodes:
            below = {id(part) for part in node.subtrees()}
            rest = tuple((n.rule, n.start, n.end) for n in nodes if id(n) not in below)
            rests[node.start, node.end, node.label][rest] = tree.weight / node.weight
    cells = defaultdict(dict)
    for (i, j, symbol), weights in rests.items():
        cells[i, j][symbol] = sum(weights.values())
    return cells


def nodes_of_the_best_tree(exercise):
    cells = defaultdict(dict)
    for node in exercise.solve().best.subtrees():
        cells[node.start, node.end][node.label] = ""
    return cells


@pytest.mark.parametrize(
    ("kind", "solve"),
    [
        ("count", counts_by_enumeration),
        ("outside", outside_by_enumeration),
        ("tree", nodes_of_the_best_tree),
    ],
)
@pytest.mark.parametrize("difficulty", ["easy", "medium", "hard"])
def test_the_right_answers_earn_full_marks_and_no_others_do(kind, solve, difficulty):
    for seed in range(5):
        exercise = generated(seed, difficulty, kind)
        right = typed(solve(exercise))
        assert {mark.status for mark in grade(exercise, right).marks.values()} == {"right"}
        for span in [span for span, text in right.items() if text][::3]:
            assert grade(exercise, right | {span: "-"}).marks[span].status == "wrong"
        assert grade(exercise, {}).score == 0


def test_mistakes_in_counting():
    exercise = Exercise(Grammar.from_text("S -> S S | 'a'"), ("a",) * 5, "count")
    right = typed(counts_by_enumeration(exercise))  # the splits give 1×5, 1×2, 2×1 and 5×1
    slips = {18: "sum for product", 4: "ways for trees", 5: "maximum for sum", 9: "missed split"}
    for number, mistake in slips.items():
        assert mistake in grade(exercise, right | {(0, 5): f"S {number}"}).marks[0, 5].mistakes
    carried = right | {(0, 4): "S 4", (0, 5): "S 13"}
    assert grade(exercise, carried).marks[0, 5].status == "carried"


@pytest.mark.parametrize(
    ("span", "answer", "mistake"),
    [
        ((2, 5), "NP 0.01296", "inside for outside"),
        ((2, 5), "NP 0.28*0.01296", "product for outside"),
        ((2, 5), "NP 0.4", "forgotten weight"),
        ((2, 5), "NP 0.7", "forgotten parent"),
        ((2, 5), "NP 0.7*0.4*0.01296", "own inside for sibling's"),
        ((1, 3), "VP 0.3*0.4", "forgotten sibling"),
        ((3, 5), "PP 0.3*0.4*0.126", "missed parent"),
        ((3, 5), "PP 0.4*0.28*0.18", "maximum for sum"),
    ],
)
def test_mistakes_in_outside_scores(span, answer, mistake):
    exercise = Exercise(*STARS, "outside")
    right = typed(outside_by_enumeration(exercise))
    assert mistake in grade(exercise, right | {span: answer}).marks[span].mistakes


def test_a_wrong_outside_score_is_carried_down_and_a_zero_may_be_written():
    answers = {(0, 5): "S 1", (1, 5): "VP 0.5", (2, 5): "NP 0.7*0.5", (0, 3): "S 0"}
    marks = grade(Exercise(*STARS, "outside"), answers).marks
    assert [marks[span].status for span in answers] == ["right", "wrong", "carried", "right"]


@pytest.mark.parametrize(
    ("span", "answer", "mistake"),
    [
        ((1, 2), "NP", "wrong order"),
        ((1, 2), "NP V", "entry not pointed to"),
        ((0, 3), "S", "entry not pointed to"),
        ((1, 3), "V", "wrong split"),
        ((3, 5), "-", "pointer not followed"),
    ],
)
def test_mistakes_in_following_back_pointers(span, answer, mistake):
    exercise = Exercise(*STARS, "tree")
    right = typed(nodes_of_the_best_tree(exercise))
    assert grade(exercise, right | {span: answer}).marks[span].mistakes == (mistake,)


def test_hints_on_the_way_down():
    outside, tree = Exercise(*STARS, "outside"), Exercise(*STARS, "tree")
    assert hint(outside, (2, 5), 3) == (
        "Use VP → V NP with the parent in [1,5] and the sibling in [1,2]."
    )
    assert hint(tree, (2, 5), 3) == "Take the last symbol in the back pointer of VP in [1,5]."


@pytest.mark.parametrize("kind", ["outside", "tree"])
def test_a_rejected_sentence_is_refused_and_never_generated(kind):
    with pytest.raises(CykError, match="rejected"):
        grade(Exercise(STARS[0], ("saw", "with"), kind), {})
    assert all(generated(seed, "easy", kind).solve().accepted for seed in range(20))


def test_a_worksheet_gives_the_chart_and_only_its_key_the_answers():
    blank, key = (worksheet([Exercise(*STARS, "outside")], answers) for answers in (False, True))
    assert "NP 0.01296" in blank and "NP 0.28" not in blank and "→ NP 0.28" in key


@pytest.mark.parametrize(
    ("marker", "mode"),
    [
        *((ChartMarker, mode) for mode in ("recognize", "count", "best", "inside")),
        (OutsideMarker, "inside"),
        (TreeMarker, "best"),
    ],
)
def test_any_cell_of_any_grammar_can_be_marked(marker, mode):
    """With cycles, empty rules, flags and bounds."""
    seen = Counter()
    for result in random_runs(mode)[:50]:
        if marker is TreeMarker and workings_of(result).task.max_chain is not None:
            continue
        try:
            marking = marker(result, BY_GAPS)
        except CykError:  # it has no tree, or its total diverges
            continue
        for span in marking.order:
            lines = marking.solution(span)
            assert marking.mark_one(span, ", ".join(lines) or "-").status == "right"
            assert all(marking.hint(span, level) for level in (1, 2, 3))
            if lines:
                seen[marking.mark_one(span, ", ".join(lines[1:]) or "-").status] += 1
    assert list(seen) == ["wrong"] and seen["wrong"] > 20
