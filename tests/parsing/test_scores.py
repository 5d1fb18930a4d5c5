"""Scores add, may be negative, and the highest wins."""

import math
import random
from decimal import Decimal

import pytest
from pytest import approx

from cyk_core import CykError, Exercise, Grammar, Rule, Weight, grade, parse, to_normal_form
from cyk_core.narration.text import to_plain
from cyk_core.player.chart_script import chart_script
from cyk_core.player.view import View
from cyk_core.practice.answers import read_amount
from tests import oracle

SHEET = "S -> P [0] | Q [0]\nP -> 'w' [2]\nQ -> 'w' [-1]"
PAIRS = "%weights score\nS -> A A [-0.5]\nA -> 'a' [0.25] | B [-3]\nB -> 'a' [1]"


def test_the_answer_sheet_in_every_mode(cyk, write):
    found = cyk("parse", write(SHEET), "w", "--weights", "score", "--json").json
    assert (found["best"]["tree"], found["best"]["score"], found["count"]) == ("(S (P w))", 2, 2)
    assert found["total"]["weight"] == approx(math.exp(2) + math.exp(-1))
    told = cyk("parse", write(SHEET), "w", "--weights", "score").out
    assert (
        "The best tree scores 2. The total is 7.75693554, which is a score of 2.048587352." in told
    )
    assert "Q -1" in told


def test_a_negative_weight_names_the_remedy():
    with pytest.raises(CykError, match="%weights score"):
        Grammar.from_text(SHEET)


def test_a_column_of_scores_is_never_passed_over():
    table = "lhs,rhs,{}\nS,A A,{}\nA,a,{}"
    assert parse(Grammar.from_text(table.format("score", -1, 2)), "a a").best.weight.score == 3
    assert not Grammar.from_text(table.format("Score", 1, 0.5) + "\nA,b,0.5").scores
    for text in table.format("log_prob", -1, 0), '[{"lhs": "S", "rhs": ["a"], "score": -1}]':
        with pytest.raises(CykError, match="%weights score"):
            Grammar.from_text(text)


@pytest.mark.parametrize("seed", range(20))
def test_the_best_score_is_the_highest_sum_of_any_tree(seed):
    chance, (plain, sentences) = random.Random(seed), oracle.fertile_grammar(seed)
    scores = {rule.sides: Decimal(chance.randint(-9000, 900)) / 10 for rule in plain.rules}
    rules = tuple(Rule(*sides, Weight.from_score(score)) for sides, score in scores.items())
    grammar = Grammar.from_text(Grammar(rules, "S", scores=True).to_text())
    assert grammar.scores
    words = sentences[1]
    sums = [sum(scores[r.sides] for r, *_ in nodes) for *_, nodes in oracle.all_trees(plain, words)]
    found = [tree.weight.score for tree in parse(grammar, words).trees(5)]
    assert found == sorted(sums, reverse=True)[:5]


def test_the_working_is_shown_as_sums():
    script = chart_script(parse(Grammar.from_text(PAIRS), "a a"), View())
    told = " ".join(to_plain(step.text) for step in script.steps)
    assert "-3 + 1 = -2. That is less than 0.25" in told
    assert "-0.5 + 0.25 + 0.25 = 0." in told
    assert "max(X[i,j], s + Y[i,k] + Z[k,j])" in dict(script.code[0])["update"]


def test_a_cycle_that_gains_leaves_no_best_tree():
    result = parse(Grammar.from_text("S -> S [0.1] | 'a' [-5]", weights="score"), "a")
    assert (result.best, result.chart[0, 1]["S"].score) == (None, Decimal("Infinity"))


def test_the_normal_form_keeps_scores_and_reads_back():
    form = to_normal_form(Grammar.from_text(PAIRS)).grammar
    assert form.to_text().startswith("%weights score\nS -> A A [-0.5]")
    assert Grammar.from_text(form.to_text()) == form


def test_practice_takes_sums_of_negative_scores():
    exercise = Exercise(Grammar.from_text(PAIRS), ("a", "a"), "best")
    words = dict.fromkeys([(0, 1), (1, 2)], "A .25, B 1")
    answers = ("S 0", "S -0.5+0.25+0.25", "S .5-.5", "S .5 + (-.5)", "S -0.5")
    assert [grade(exercise, words | {(0, 2): a}).score for a in answers] == [3, 3, 3, 3, 2]
    told = grade(exercise, {(0, 1): "A 1.284, B 2.718", (1, 2): "A +.25, B +1"}).marks
    assert told[0, 1].message == "These numbers are right as weights, but this chart is in scores."
    assert told[1, 2].status == "right"
    assert read_amount("-2.30").matches(Decimal("-2.302585"))
