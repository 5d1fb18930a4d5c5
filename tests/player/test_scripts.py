"""The player's scripts, without a browser."""

import html
import json
import math
import random
import re
from dataclasses import replace
from functools import cache
from itertools import cycle, islice

import pytest

from cyk_core import Grammar, Word, events, parse, to_normal_form, train
from cyk_core.layouts import LAYOUTS
from cyk_core.narration.cells import CellWriter
from cyk_core.narration.steps import Size
from cyk_core.parsing.modes import MODES
from cyk_core.parsing.result import workings_of
from cyk_core.parsing.table import spans
from cyk_core.player.asks import Ask
from cyk_core.player.chart_script import chart_at, chart_script
from cyk_core.player.normal_form_script import normal_form_script
from cyk_core.player.standalone import _all_answers
from cyk_core.player.training_script import training_script
from cyk_core.player.view import View
from cyk_core.views.frames import text_frame
from cyk_core.views.markup import markup, trusted
from tests import oracle
from tests.examples import example, lesson
from tests.runs import SEEDS, random_run, random_runs, random_task

ASTRONOMERS = "astronomers saw stars with ears"
NUMBER = r"\d+(?:\.\d+)?(?:e-?\d+)?"
TEXTBOOKS = "astronomers", "baaba", "fish-people", "l1"


def plain(content):
    return html.unescape(re.sub("<[^>]*>", "", str(markup(content)).replace("<sup>", "^")))


def told(script, size=Size.RULE):
    return "\n".join(plain(step.text) for step in script.steps if size in step.sizes)


def cells_at(result, script, step):
    chart = chart_at(result, script, step)
    writer = CellWriter.of(chart)
    return {span: writer.lines(chart[span]) for span in spans(len(result.tokens))}


@cache
def random_script(seed):
    chance = random.Random(seed)
    bounded = random_task(seed)[2]["max_chain"] is not None
    focus = "chains" if bounded else chance.choice(["trees", "trees", "scores", "chains"])
    result = random_run(seed, chance.choice(list(MODES)) if focus == "trees" else "inside")
    view = View(chance.choice(list(LAYOUTS)), focus, heat=focus == "scores" and seed % 2)
    return result, view, chart_script(result, view)


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
def test_every_question_has_an_answer_and_a_coarse_script_ends_as_a_fine_one(seed):
    result, view, script = random_script(seed)
    assert len({step.id for step in script.steps}) == len(script.steps) >= 2
    answers = _all_answers(script)["answers"]
    assert len(answers) >= 2 and all(answer["html"] for answer in answers)
    ids = [step["id"] for step in json.loads(json.dumps(script.to_json()))["steps"]]
    after = {"trees": [], "scores": ["expected"], "chains": ["count"]}[view.focus]
    assert ids[ids.index("end") + 1 :] in ([], after)
    long = chart_script(result, replace(view, budget=0))
    assert cells_at(result, long, "end") == cells_at(result, script, "end")
    whole = [[s.id for s in each.steps if Size.CELL in s.sizes] for each in (long, script)]
    assert whole[0] == whole[1]


@pytest.mark.parametrize("mode", ["count", "best", "inside"])
@pytest.mark.parametrize("budget", [0, 10_000])
def test_every_product_that_is_told_is_right(mode, budget):
    """A run counts only if the engine multiplied in it, and then its narration must show that."""
    checked = 0
    for result in random_runs(mode)[:60]:
        factors = 2 if mode == "count" else 1  # a count has no weight to multiply by
        uses = (e for e in result.trace() if isinstance(e, events.RuleApplied) and e.rule)
        parts = ([p.value for p in use.children if not isinstance(p.symbol, Word)] for use in uses)
        if not any(len(values) >= factors and max(values) < math.inf for values in parts):
            continue
        script = chart_script(result, View(focus="scores", budget=budget))
        text = "\n".join(plain(step.text) for step in script.steps)
        sums = re.findall(rf"[,=]\s+({NUMBER}(?: × {NUMBER})+) = ({NUMBER})", text)
        assert sums or budget == 0, text  # a cell's one step has room for three ways
        for numbers, product in sums:
            told = math.prod(map(float, numbers.split(" × ")))
            assert told == pytest.approx(float(product), rel=2e-5, abs=0)
        checked += len(sums)
    assert checked > 50


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("budget", [0, 10_000])
def test_the_last_steps_frame_is_the_charts_in_every_layout(mode, budget):
    named = [parse(example(name), lesson(name).current, mode=mode) for name in TEXTBOOKS]
    plain_runs = [r for r in random_runs(mode) if workings_of(r).task.max_chain is None]
    assert len(plain_runs) > 40
    layouts = [
        *[LAYOUTS] * len(named),
        *([name] for name in islice(cycle(LAYOUTS), len(plain_runs))),
    ]
    for result, names in zip([*named, *plain_runs], layouts, strict=True):
        chart = chart_at(result, chart_script(result, View(budget=budget)), "end")
        for layout in names:
            assert text_frame(chart, layout).equals(result.chart.to_frame(layout))


@pytest.mark.parametrize("name", TEXTBOOKS)
def test_the_board_ends_with_the_entries_of_the_frame(name):
    result = parse(example(name), lesson(name).current, mode=lesson(name).settings.mode)
    script = chart_script(result, View())
    board = {slot: html for step in script.steps for slot, html in step.put.items()}
    frame = result.chart.to_frame()
    for i, j in spans(len(result.tokens)):
        shown = re.findall(r'<button class="cyk-entry".*?</button>', board[f"c{i}-{j}"])
        assert (", ".join(plain(trusted(entry)) for entry in shown) or "∅") == frame.iat[i, j - 1]


def test_what_is_not_in_the_chart_gets_no_answer():
    script = chart_script(parse(example("astronomers"), ASTRONOMERS), View())
    absent = (
        Ask("cell", 0, 9),
        Ask("tree", 0, 2, 0),
        Ask("tree", 0, 5, 999),
        Ask("flag"),
        Ask("score"),
    )
    assert [script.answer(ask).html for ask in absent] == [""] * 5
    assert "0.0036288" in script.answer(Ask("tree", 0, 5, 0, 4, 0)).html  # no such way: the best


@pytest.mark.parametrize("seed", range(30))
def test_a_conversion_ends_with_the_normal_form_on_the_board(seed):
    grammar, _ = oracle.fertile_grammar(seed, cycles=True, empty=seed % 2, weights=[10])
    form = to_normal_form(grammar, remove_useless=seed % 3 == 0)
    board = {
        slot: text
        for step in normal_form_script(form, View()).steps
        for slot, text in step.put.items()
    }
    lines = [
        plain(trusted(line))
        for text in board.values()
        for line in re.findall("<div[^>]*>(.*?)</div>", text)
    ]
    rules = [
        f"{line.split()[0]} → {right}"
        for line in lines
        for right in line.split(" → ")[1].split(" | ")
    ]
    assert sorted(rules) == sorted(map(str, form.grammar.rules)) != []


def test_the_narration_has_the_arithmetic_and_the_reasons():
    text = told(chart_script(parse(example("astronomers"), ASTRONOMERS), View()))
    assert "[saw stars] + [with ears]:  VP → VP PP,  0.3 × 0.126 × 0.18 = 0.006804." in text
    assert "That is less than 0.009072, so the cell keeps what it has." in text
    assert "no rule has the right side NP NP or NP V" in text
    assert "the left part, [0,2], is empty" in text


def test_the_numbering_runs_through_the_narration_and_the_pseudocode():
    script = chart_script(parse(example("astronomers"), ASTRONOMERS), View("inclusive"))
    step = script.steps[script.index_of("1-5")]
    assert "P[2,5]" in plain(step.text)
    assert step.values == {"outer": "length = 4", "cell": "i = 2, j = 5", "split": "k = 2"}
    assert "C[k+1,j]" in dict(script.code[0])["update"]


def test_a_replaced_value_is_seen_to_be_replaced():
    result = parse(example("people-can-fish"), "people can fish")
    script = chart_script(result, View())
    held = [cells_at(result, script, step)[1, 3] for step in ("1-3.1", "1-3.2")]
    assert held == [["VP 0.015"], ["VP 0.4"]]
    for step in "1-3.2", "1-3":
        assert "<s>0.015</s> <span>0.4</span>" in script.steps[script.index_of(step)].flash["c1-3"]


def test_recognition_shows_a_rule_for_every_symbol_before_a_second_for_any():
    script = chart_script(parse(example("baaba"), "baaba", mode="recognize"), View())
    text = plain(script.steps[script.index_of("1-5")].text)
    assert sorted(re.findall(r"(\w) →", text)) == ["A", "C", "S"]


def test_a_fall_in_the_likelihood_is_explained():
    sentences = lesson("outside-scores").settings.corpus
    rounds = tuple(train(example("astronomers"), sentences, 3))
    assert rounds[1].log_likelihood < rounds[0].log_likelihood
    text = told(training_script(rounds, ASTRONOMERS, View(), smoothed=False))
    assert text.count("It fell") == text.count("did not sum to 1 for NP (sum 1.3)") == 1


def test_a_cell_that_shows_the_start_of_a_rule_explains_it_and_is_not_called_empty():
    script = chart_script(parse(Grammar.from_text("S -> aSb | ε"), "aabb", mode="count"), View())
    text = {step.id: plain(step.text) for step in script.steps}
    assert "[a] + [ε]" in text["1-2"]
    assert "This begins S → 'a' S 'b'" in text["1-2"]
    assert "[1,2], has only the start of a rule" in text["0-2"]


def test_a_cells_ways_are_told_in_the_order_they_were_tried():
    script = chart_script(parse(example("people-can-fish"), "people can fish"), View())
    text = plain(script.steps[script.index_of("1-3")].text)
    assert text.index("= 0.015") < text.index("= 0.4") < text.index("replaces 0.015")


def test_flag_steps():
    result = parse(
        example("astronomers"), "astronomers saw stars $ with ears", flag_ratio=0.5, flagged=["NP"]
    )
    text = told(chart_script(result, View()))
    assert "flagged_counts = [0, 0, 0, 1, 1]" in text
    assert "end − start = 1 − 0 = 1, so 0.01296 × 0.5^1 = 0.00648" in text


def test_level_steps():
    result = parse(example("unary-chains"), "w0 w1 w2", mode="inside", max_chain=2)
    text = told(chart_script(result, View(focus="chains")))
    assert "I1(E) = w(E→D) · I0(D) = 3 × 4 = 12" in text
    assert "O2(D) = w(E→D) · O1(E) = 3 × 24 = 72" in text


@pytest.mark.slow
def test_a_long_trace_is_sent_a_cell_at_a_time():
    result = parse(Grammar.from_text("S -> S S | 'a'"), ["a"] * 40, mode="count")
    closed, opened = (chart_script(result, View(opened=cell)).steps for cell in ("", "0-40"))
    assert (len(closed), len(opened)) == (820 + 2, 820 + 2 + 39)


@pytest.mark.parametrize(
    ("layout", "rows"),
    [
        ("fenceposts", {0: ["S 1", "S 1", "·"], 1: ["", "S 1", "·"], 2: ["", "", "S 1"]}),
        ("inclusive", {1: ["S 1", "S 1", "·"], 2: ["", "S 1", "·"], 3: ["", "", "S 1"]}),
        ("pyramid", {3: ["·", "", ""], 2: ["S 1", "·", ""], 1: ["S 1", "S 1", "S 1"]}),
    ],
)
def test_the_frame_at_a_step_with_a_repeated_word(layout, rows):
    result = parse(Grammar.from_text("S -> S S | 'a'"), "a a a", mode="count")
    script = chart_script(result, View(layout))
    frame = text_frame(chart_at(result, script, "0-2"), layout)
    assert {label: row for label, *row in frame.itertuples()} == rows
    assert frame.columns.is_unique
