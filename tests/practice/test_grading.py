"""A simulated student, with a CYK of their own, makes each mistake on generated exercises."""

import random
from functools import cache

import pytest

from cyk_core import CykError, Exercise, Grammar, Word, grade, hint, parse
from cyk_core.layouts import BY_GAPS
from cyk_core.parsing.table import spans
from cyk_core.practice.answers import read_amount
from cyk_core.practice.chart_marker import ChartMarker
from tests.examples import example

generated = cache(Exercise.generate)
FISH = Exercise(example("people-can-fish"), ("people", "can", "fish"), "best")
RIGHT = {
    (0, 1): "Noun 0.4, Verb 0.1",
    (1, 2): "Modal 1; Noun .3; Verb 1e-1",
    (2, 3): "noun=0,3 Verb: 0.8",
    (0, 2): "VP 0.5*0.1*0.3",
    (1, 3): "VP 0.4",
    (0, 3): "S 0.16",
}


def student(exercise, mistake=None, where=None, chance=None, digits=15):
    """The chart as typed by one who slips once, and goes on rightly from their own numbers."""
    chart, rules = {}, exercise.grammar.rules
    for i, j in spans(len(exercise.tokens)):
        slip = mistake if (i, j) == where else None
        adds = (exercise.kind == "inside") != (slip in ("sum for maximum", "maximum for sum"))
        pairs = [((i, k), (k, j)) for k in range(i + 1, j)]
        if slip == "missed split" and len(pairs) > 1:
            pairs.remove(chance.choice(pairs))
        if slip == "wrong order":
            pairs += [(right, left) for left, right in pairs]
        if slip == "wrong cells" and j - i > 2:
            pairs.append(((i, j - 1), (i + 1, j)))
        missed = (
            chance.choice([r for r in rules if not r.is_unary]) if slip == "missed rule" else None
        )
        cell = chart[i, j] = {}
        for rule in sorted(rules, key=lambda rule: rule.is_unary):
            if rule.is_unary:
                values = [cell[s] for s in rule.rhs if s in cell and slip != "missed unary rule"]
            elif len(rule.rhs) == 1:
                values = [1] * (j == i + 1 and rule.rhs[0] == Word(exercise.tokens[i]))
            else:
                values = [
                    chart[a].get(rule.rhs[0], 0) * chart[b].get(rule.rhs[1], 0) for a, b in pairs
                ]
            for value in filter(None, values if rule != missed else ()):
                value *= 1 if slip == "forgotten weight" else rule.weight
                old = cell.get(rule.lhs, 0)
                cell[rule.lhs] = old + value if adds else max(old, value)
        cell.update((symbol, float(f"{value:.{digits - 1}e}")) for symbol, value in cell.items())
    numbers = exercise.kind != "symbols"
    return {
        span: ", ".join(
            f"{s} {v:.{digits - 1}e}" if numbers else s for s, v in sorted(cell.items())
        )
        or "-"
        for span, cell in chart.items()
    }


@pytest.mark.parametrize("kind", ["symbols", "best", "inside"])
@pytest.mark.parametrize("difficulty", ["easy", "medium", "hard"])
def test_the_right_chart_earns_full_marks(difficulty, kind):
    for seed in range(8):
        exercise = generated(seed, difficulty, kind)
        exact = student(exercise)
        without_dashes = {span: text for span, text in exact.items() if text != "-"}
        for answers in exact, without_dashes, student(exercise, digits=4):
            report = grade(exercise, answers)
            assert {mark.status for mark in report.marks.values()} == {"right"}
            assert report.score == report.out_of


@pytest.mark.parametrize(
    ("mistake", "kind"),
    [
        *(
            (m, k)
            for m in (
                "missed split",
                "missed rule",
                "wrong order",
                "wrong cells",
                "missed unary rule",
            )
            for k in ("symbols", "best", "inside")
        ),
        ("forgotten weight", "best"),
        ("forgotten weight", "inside"),
        ("sum for maximum", "best"),
        ("maximum for sum", "inside"),
    ],
)
def test_each_mistake_gets_its_diagnosis_once(mistake, kind):
    made = 0
    for seed in range(12):
        exercise, chance = generated(seed, "hard", kind), random.Random(seed)
        right = student(exercise)
        for where in chance.sample(list(right), 6):
            answers = student(exercise, mistake, where, chance)
            if answers[where] != right[where]:
                made += 1
                report = grade(exercise, answers)
                assert mistake in report.marks[where].mistakes
                assert report.score == report.out_of - 1
    assert made >= 3


def test_an_error_carried_forward_is_shown_as_such():
    report = grade(FISH, RIGHT | {(1, 3): "VP 0.015", (0, 3): "S 0.006"})
    assert report.marks[1, 3].message == "You missed the rule VP → Modal Verb."
    assert report.marks[0, 3].status == "carried"
    assert "[1,3]" in report.marks[0, 3].message
    assert report.mistakes == {"missed rule": 1}


def test_it_does_not_guess():
    mark = grade(FISH, RIGHT | {(0, 3): "S 0.777"}).marks[0, 3]
    assert (mark.status, mark.mistakes) == ("wrong", ())


def test_an_unfinished_chart():
    report = grade(FISH, {(0, 1): RIGHT[0, 1]})
    assert (report.score, report.marks[0, 3].status) == (1, "blank")


def test_costs_are_typed_as_costs():
    exercise = Exercise(example("time-flies"), ("an", "arrow"), "best")
    assert grade(exercise, {(0, 1): "Det 1", (1, 2): "N 8", (0, 2): "NP 1+1+8"}).score == 3


@pytest.mark.parametrize(
    ("text", "fits"),
    [
        *(
            (t, True)
            for t in ("0.126", ".126", "1.26e-1", "0.7*0.18", "0.7 × 0.18", "0,13", "63/500")
        ),
        ("0.1", False),
        ("0.12", False),
        ("0.1261", False),
    ],
)
def test_numbers_and_rounding(text, fits):
    assert read_amount(text).matches(read_amount("0.126").value) == fits


@pytest.mark.parametrize(
    "text",
    [
        "S __import__('os')",
        "S 9**9**9",
        "S 1/0",
        "S",
        "Q 1",
        "S " + "(" * 200,
        "S 1e9999999",
        "S 1 S 2",
    ],
)
def test_what_cannot_be_read_is_never_run(text):
    assert grade(FISH, RIGHT | {(0, 3): text}).marks[0, 3].status == "unreadable"


def test_hints_in_three_levels():
    assert [hint(FISH, (0, 3), level) for level in (1, 2, 3)] == [
        "[0,3] has 1 entry.",
        "Look at [0,1] + [1,3].",
        "Use S → Noun VP on [0,1] + [1,3].",
    ]
    assert hint(FISH, (0, 3), 2, "inclusive") == "Look at P[1,1] + P[2,3]."
    with pytest.raises(CykError, match="no cell"):
        hint(FISH, (0, 9), 1)


def test_a_word_is_not_taken_for_the_nonterminal_in_capitals():
    exercise = Exercise(Grammar.from_text("S -> A NP\nA -> 'a'\nNP -> 'b'"), ("a", "b"))
    marks = grade(exercise, {(0, 1): "a", (1, 2): "np"}).marks
    assert (marks[0, 1].status, marks[1, 2].status) == ("unreadable", "right")
    assert "is a word" in marks[0, 1].message


@pytest.mark.parametrize(
    ("answer", "mistake"), [("S", "missed unary rule"), ("-", "missed empty rule")]
)
def test_a_missed_rule_is_named_in_a_grammar_with_empty_rules(answer, mistake):
    exercise = Exercise(example("sipser"), tuple("abab"))
    assert set(exercise.solve().chart[0, 1]) == {"S", "A"}
    assert grade(exercise, {(0, 1): answer}).marks[0, 1].mistakes == (mistake,)


def test_one_cell_under_flags_and_under_a_bound():
    flagged = parse(example("astronomers"), "saw stars $ with ears", flag_ratio=0.5, flagged=["NP"])
    bounded = parse(example("unary-chains"), "w0 w1 w2", mode="inside", max_chain=1)
    marks = [
        ChartMarker(result, BY_GAPS).mark_one(span, text)
        for result, span, text in (
            (flagged, (1, 4), "NP 0.4*0.18*0.18*0.5"),
            (flagged, (1, 4), "NP 0.4*0.18*0.18"),
            (bounded, (1, 3), "D 4, E 18, F 20, G 18"),
            (bounded, (1, 3), "D 4, E 18, F 44, G 54"),
        )
    ]
    assert [mark.mistakes or mark.status for mark in marks] == [
        *("right", ("forgotten flag",)),
        *("right", ("chain too long",)),
    ]
