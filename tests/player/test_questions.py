"""Questions as steps of their own, Predict, and the pictures that say why."""

import math
import re

import pytest

from cyk_core import Grammar, parse, to_normal_form
from cyk_core.analysis.growth import growth
from cyk_core.lesson_files.lesson import Stop
from cyk_core.narration.steps import Size
from cyk_core.parsing.modes import MODES
from cyk_core.parsing.result import workings_of
from cyk_core.parsing.table import spans
from cyk_core.player.asks import Ask
from cyk_core.player.chart_script import chart_at, chart_script
from cyk_core.player.normal_form_script import normal_form_script
from cyk_core.player.view import View
from cyk_core.practice.stage_marker import StageMarker
from tests import oracle
from tests.examples import example
from tests.player.test_scripts import ASTRONOMERS, plain
from tests.runs import random_runs

STARS = parse(example("astronomers"), ASTRONOMERS)


def steps_of(script):
    return {step.id: step for step in script.steps}


@pytest.mark.parametrize("size", [Size.CELL, Size.SPLIT, Size.RULE])
def test_a_question_is_a_step_of_its_own_just_before_its_cell(size):
    stop = Stop("Which?", (1, 5), choices=("a", "b"), answer=1, explanation="Because.")
    script = chart_script(STARS, View(stops=(stop,)))
    ids = [step.id for step in script.steps if size in step.sizes]
    place, question = ids.index("1-5?"), steps_of(script)["1-5?"]
    assert (ids[place - 1], ids[place + 1][:3], plain(question.text)) == ("0-4", "1-5", "Which?")
    assert not chart_at(STARS, script, "1-5?")[1, 5].values
    cells = {slot: mark for slot, mark in question.marks.items() if slot[0] == "c"}
    lefts, rights = (f"c1-{k}" for k in (2, 3, 4)), (f"c{k}-5" for k in (2, 3, 4))
    assert cells == {"c1-5": "asked"} | dict.fromkeys(lefts, "left") | dict.fromkeys(
        rights, "right"
    )


def test_questions_change_no_other_steps_name_or_number():
    stops = Stop(cell=(0, 1), turn=True), Stop("Third", step=3)
    asked, plain_run = (chart_script(STARS, v) for v in (View(stops=stops, predict=True), View()))
    assert [s.id for s in asked.steps if not s.is_question] == list(steps_of(plain_run))
    assert [step.id for step in asked.steps if step.guide] == ["1-2"]
    assert plain_run.steps[plain_run.index_of("1-5?")].id == "1-5"


@pytest.mark.parametrize("mode", MODES)
def test_predict_takes_what_the_chart_then_shows_for_any_grammar(mode):
    taken = 0
    for result in random_runs(mode)[:40]:
        script = chart_script(result, View(predict=True))
        turns = [step for step in script.steps if step.turn]
        assert len(turns) == len(spans(len(result.tokens)))
        for step, span in zip(turns, workings_of(result).spans, strict=True):
            cell, is_bare = result.chart[span], "Which nonterminals" in plain(step.text)
            text = ", ".join(s if is_bare else f"{s} {value}" for s, value in cell.items())
            assert step.turn.mark(text or "-").status == "right"
            assert not cell or step.turn.mark("-").status == "wrong"
            taken += len(cell)
    assert taken > 100


@pytest.mark.parametrize("budget", [0, 10_000])
def test_every_split_is_lit_and_those_that_give_nothing_are_told_apart(budget):
    grammar, words = example("baaba"), tuple("baabab")
    trees = oracle.enumerator(grammar, words)
    steps = steps_of(chart_script(parse(grammar, words, mode="count"), View(budget=budget)))
    for i, j in (span for span in spans(6) if span[1] - span[0] > 2):
        used = {nodes[1][2] for s in grammar.nonterminals for _, _, nodes in trees(s, i, j)}
        for k in range(i + 1, j):
            step, idle = steps[f"{i}-{j}"], "" if k in used else "idle-"
            parts = f"c{i}-{k}", f"c{k}-{j}"
            assert [step.marks[part] for part in parts] == [f"{idle}left", f"{idle}right"]
            assert [step.badges[part] for part in parts] == [f"k={k}"] * 2


def test_the_pseudocodes_letters_are_none_of_the_grammars():
    grammar = Grammar.from_text("A -> B X\nB -> 'b'\nX -> 'x'")
    (code,) = chart_script(parse(grammar, "b x"), View()).code
    assert (dict(code)["rule"].strip(), dict(code)["done"]) == (
        "for each rule P → Q R",
        "accept if A[0,n]",
    )


def test_given_cells_are_there_from_the_first_step():
    result = parse(STARS.grammar, ASTRONOMERS, mode="inside")
    script = chart_script(result, View(focus="scores", given=40))
    assert [step.id for step in script.steps[:2] + script.steps[-1:]] == [
        "start",
        "root",
        "expected",
    ]
    assert chart_at(result, script, "start")[0, 5].values == {"S": result.total}
    assert "0.5714" in script.steps[-1].flash["c2-5"]


def test_trees_and_work_as_a_sentence_grows():
    points = growth(Grammar.from_text("S -> S S | 'a'"), ["a", "a"], "a a")
    catalan = [math.comb(2 * n - 2, n - 1) // n for n in range(2, 21, 2)]
    assert [point.trees for point in points] == catalan
    assert [point.splits for point in points] == [(n**3 - n) // 6 for n in range(2, 21, 2)]
    cover = chart_script(STARS, View(grow="with ears")).answer(Ask("start")).cover
    assert "At 19 words: 4,862 trees, and 1,140 splits tried." in cover and "n³" in cover
    assert not chart_script(STARS, View(grow="<no such word>")).answer(Ask("start")).cover


def test_the_rival_trees_keep_their_sides_as_the_lead_passes():
    def sides(ratio):
        result = parse(
            STARS.grammar, "astronomers saw stars $ with ears", flag_ratio=ratio, flagged="NP"
        )
        cover = chart_script(result, View()).answer(Ask("start")).cover
        return re.findall(r"<ins>(.*?)</ins>", cover)

    assert [sides(ratio) for ratio in (0, 0.5, 0.75, 1)] == [
        *[["", "✓ Best"]] * 2,
        ["Tied for best"] * 2,
        ["✓ Best", ""],
    ]


@pytest.mark.parametrize("seed", range(25))
def test_a_stage_takes_its_own_rules(seed):
    grammar, _ = oracle.fertile_grammar(seed, cycles=True, empty=seed % 2, weights=[10])
    form = to_normal_form(grammar)
    script = normal_form_script(form, View(predict=True))
    turns = [step for step in script.steps if step.turn]
    assert turns or not any(stage.changes for stage in form.stages[1:3])
    for step in turns:
        rules = [str(rule) for rule in StageMarker(form, int(step.id[5]) - 1).added]
        assert step.turn.mark("; ".join(rules)).status == "right"
        assert step.turn.mark("S S S").status == "unreadable"
        assert all(map(step.turn.hint, (1, 2, 3)))


def test_a_stop_that_cannot_be_shown_is_named_and_costs_no_other():
    stops = (
        Stop("Is it {NP[0,1]}?", (0, 3)),
        Stop("Far out", (0, 9)),
        Stop(cell=(0, 1), turn=True),
        Stop("This one stays.", (0, 3)),
    )
    result = parse(example("people-can-fish"), "people can fish")
    script = chart_script(result, View(stops=stops, given=1))
    assert script.notes == [
        "The note “Is it {NP[0,1]}?” asks for {NP[0,1]}, which is not in the chart.",
        "The note “Far out” is at a place that this run does not have.",
        "A turn of the lesson is at a cell that is filled from the start.",
    ]
    assert [said.text for step in script.steps for said in step.said] == ["This one stays."]
