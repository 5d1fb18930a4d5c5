"""Checking the chart of a student's own parser."""

import json
import math
import random
from collections import defaultdict
from pprint import pformat

import numpy as np
import pytest

from cyk_core import CykError, Grammar, check_chart, parse
from cyk_core.lesson_files.links import unpack
from tests.examples import example, path
from tests.machine import rounds
from tests.practice.student import cky

STARS = example("astronomers"), ["astronomers", "saw", "stars", "with", "ears"]
FROST = example("a-chain-matters"), ["Frost", "kills", "plants"]
LONG = STARS[0], STARS[1] + ["with", "telescopes"] * 17 + ["saw"]


def outcome(run, chart, mode="best", **more):
    found = check_chart(*run, chart, mode=mode, **more)
    assert found.correct == (found.first_wrong is None)
    return found.first_wrong, found.mistakes


def changed(chart, span=lambda i, j: (i, j), value=lambda v: v):
    return {span(*at): {s: value(v) for s, v in cell.items()} for at, cell in chart.items()}


def rows(chart):
    return [
        (i, j, symbol, value) for (i, j), cell in chart.items() for symbol, value in cell.items()
    ]


@pytest.mark.parametrize("mode", ["recognize", "count", "best", "inside"])
@pytest.mark.parametrize("run", [STARS, FROST, LONG], ids=["stars", "frost", "long"])
def test_a_right_parser_is_right(run, mode):
    assert outcome(run, cky(*run, mode), mode) == (None, ())
    assert outcome(run, parse(*run, mode=mode).chart, mode) == (None, ())


@pytest.mark.parametrize(
    ("run", "mode", "slip", "span", "name"),
    [
        (STARS, "best", "sum for maximum", (1, 5), ""),
        (STARS, "inside", "maximum for sum", (1, 5), ""),
        (STARS, "best", "one split short", (1, 3), ""),
        (STARS, "count", "late", (1, 3), "one split short"),
        (STARS, "recognize", "one length short", (0, 5), ""),
        (STARS, "best", "one start short", (3, 5), ""),
        (STARS, "best", "forgotten weight", (1, 3), ""),
        (STARS, "recognize", "wrong order", (0, 2), ""),
        (FROST, "best", "unary rules once", (2, 3), ""),
        (FROST, "inside", "in place", (0, 1), "unary rules once"),
        (FROST, "best", "missed unary rule", (0, 1), ""),
        (LONG, "best", "sum for maximum", (1, 5), ""),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_slip_gets_its_name(run, mode, slip, span, name):
    assert outcome(run, cky(*run, mode, slip), mode) == (span, (name or slip,))


@pytest.mark.parametrize(
    ("span", "names"),
    [
        (lambda i, j: (i, j - 1), ("inclusive spans",)),
        (lambda i, j: (i + 1, j), ("1-based spans", "inclusive spans")),
        (lambda i, j: (i + 1, j + 1), ("1-based spans",)),
        (lambda i, j: (i, j - i), ("lengths for ends",)),
        (lambda i, j: (j - i, i), ("lengths for ends", "swapped spans")),
        (lambda i, j: (j, i), ("swapped spans",)),
    ],
)
def test_other_spans_are_named_and_hide_no_slip(span, names):
    assert outcome(STARS, changed(cky(*STARS), span))[1] == names
    summed = changed(cky(*STARS, slip="sum for maximum"), span)
    assert outcome(STARS, summed) == ((1, 5), (*names, "sum for maximum"))
    same = Grammar.from_text("S -> S S | 'a'"), ["a"] * 4
    assert outcome(same, changed(cky(*same), span), "recognize")[1] == names


@pytest.mark.parametrize("log", [math.log, math.log2, math.log10, lambda p: -math.log2(p)])
def test_logs_are_named_and_hide_no_slip(log):
    name = "logs for probabilities"
    found = check_chart(*STARS, changed(cky(*STARS), value=log))
    assert (found.first_wrong, found.mistakes) == ((0, 1), (name,))
    assert "Read in that way, every cell is right." in found.message
    summed = changed(cky(*STARS, slip="sum for maximum"), value=lambda p: round(log(p), 3))
    assert outcome(STARS, summed) == ((1, 5), (name, "sum for maximum"))


@pytest.mark.parametrize(
    ("mode", "slip"), [("best", "overwrites"), ("best", "min"), ("inside", "overwrites")]
)
def test_keeping_the_wrong_way_is_named_first(mode, slip):
    run = STARS[0], LONG[1][:9]
    assert outcome(run, cky(*run, mode, slip), mode)[1][0] == "worse way kept"


def test_log_scores_that_start_at_zero():
    chart = changed(cky(*STARS), value=math.log2)
    chart |= {(i, j): dict.fromkeys(cell, 0.0) for (i, j), cell in chart.items() if j - i > 1}
    assert outcome(STARS, chart) == ((1, 3), ("logs for probabilities", "zero for log zero"))


def test_costs_are_right_for_a_grammar_of_costs():
    grammar = Grammar.from_text("S -> S S [1] | 'a' [2]", weights="cost")
    assert (
        outcome((grammar, "a a"), {(0, 1): {"S": 2}, (1, 2): {"S": 2}, (0, 2): {"S": 5}})[0] is None
    )


def test_rounding_is_allowed_with_a_note_but_a_wrong_number_is_not():
    for rounded in (lambda p: float(f"{p:.3g}"), lambda p: round(p, 4)):
        found = check_chart(*STARS, changed(cky(*STARS), value=rounded))
        assert found.correct and "look rounded" in found.notes[0]
    chart = cky(*STARS)
    chart[2, 5]["NP"] *= 1.001
    found = check_chart(*STARS, chart)
    assert (
        found.first_wrong == (2, 5) and "NP is 0.01297296, and should be 0.01296" in found.message
    )


@pytest.mark.parametrize("seed", range(rounds(30)))
def test_any_one_changed_entry_is_found_in_either_order(seed):
    chance, run = random.Random(seed), (STARS[0], LONG[1][:9])
    chart = cky(*run, mode := chance.choice(["count", "best", "inside"]))
    i, j, symbol, value = chance.choice(rows(chart))
    chart[i, j] |= chance.choice(
        [{symbol: value * 2}, {symbol: 0}, {"P" if symbol != "P" else "V": 1}]
    )
    assert outcome(run, chart, mode, order=chance.choice(["length", "column"]))[0] == (i, j)


def test_a_missed_rule_has_practices_diagnosis():
    fewer = Grammar(tuple(r for r in STARS[0].rules if str(r) != "VP → VP PP"), "S")
    found = check_chart(STARS[0], LONG[1][:7], cky(fewer, LONG[1][:7], "inside"), mode="inside")
    assert found.first_wrong == (1, 5) and found.mistakes == ("missed rule",)


def shapes(chart):
    named = [
        dict(zip(("start", "end", "symbol", "value"), row, strict=True)) for row in rows(chart)
    ]
    lines = [",".join(map(str, row)) for row in rows(chart)]
    yield from (named, json.dumps(named), json.dumps({"chart": named}), rows(chart), repr(chart))
    yield "\n".join(map(json.dumps, named))
    yield json.dumps({str(span): cell for span, cell in chart.items()})
    yield {(i, j, symbol): value for i, j, symbol, value in rows(chart)}
    yield [[chart.get((i, j)) for j in range(6)] for i in range(6)]
    yield {i: {j: chart.get((i, j), {}) for j in range(6)} for i in range(6)}
    yield changed(chart, value=lambda value: (value, 3, "A", "B"))
    yield {span: {"X1": 0.3, "ears": 1, "PP": 0.0} | cell for span, cell in chart.items()}
    yield "\n".join(lines)
    cells = {span: defaultdict(lambda: 0, cell) for span, cell in chart.items()}
    yield from (str(defaultdict(dict, cells)), pformat(defaultdict(dict, cells)))
    yield repr(changed(chart, value=np.float64))
    yield f"```json\n// mine\n{json.dumps(named)}\n```"
    yield "\r\n".join(["My chart", "", "Start,End,Symbol,Value", *lines, ",,,"]).encode("utf-16")
    yield "\n".join(line.replace(",", ";").replace(".", ",") for line in lines)
    yield "prob\tlabel\ti\tj\n" + "\n".join(f"{v}\t{s}\t{i}\t{j}" for i, j, s, v in rows(chart))


def test_every_shape_of_chart_gives_the_same_answer():
    for slip, wanted in ("", None), ("sum for maximum", (1, 5)):
        for chart in shapes(cky(*STARS, slip=slip)):
            assert outcome(STARS, chart)[0] == wanted, chart
    assert outcome(STARS, changed(cky(*STARS), value=lambda _: "."), "recognize") == (None, ())
    symbols = {span: set(cell) for span, cell in cky(*STARS).items()}
    assert (
        outcome(STARS, symbols, "recognize")
        == outcome(STARS, repr(symbols), "recognize")
        == (None, ())
    )


@pytest.mark.parametrize(
    ("chart", "message"),
    [
        ("", "The chart is empty"),
        ('[{"start": 0,\n "end": }]', "line 2, column 9"),
        ("[" * 100_000, "Give a list of entries"),
        ("{__import__('os'): 1}", "not JSON"),
        ("0,1,NP,0.4\n1,2,V,lots", "line 2: “lots” is not a number"),
        ("0,1,NP,0,4", "line 1: It has five fields"),
        ("i,(1) astronomers,(2) saw\n0,NP 0.4,", "line 1: Expected a start"),
        ([{"start": 0, "symbol": "NP"}], "Entry 1 lacks"),
        ({"NP": 0.4}, "names no span"),
        ({(0, 1): {"NP": math.nan}}, "“nan” is not a number"),
        ({(0, 1): ["NP"]}, "has no number"),
        (cky(*STARS) | {(2, 9): {"NP": 1}}, "no span of 5 words"),
        ([(0, 1, "NP", 0.4), (0, 1, "NP", 0.2)], "NP twice"),
        (7, "no part of a chart"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_cannot_be_compared_is_refused(chart, message):
    with pytest.raises(CykError, match=message):
        check_chart(*STARS, chart)


def test_a_damaged_file_gives_a_verdict_or_a_clear_error():
    chance, verdicts = random.Random(1), 0
    texts = [it for it in shapes(cky(*FROST)) if isinstance(it, str)]
    for _ in range(rounds(900)):
        text = list(chance.choice(texts))
        text[chance.randrange(len(text))] = chance.choice(["", "9e999", *'-[]{}",.09\n'])
        try:
            verdicts += bool(check_chart(*FROST, "".join(text)).message)
        except CykError as error:
            assert str(error)
    assert verdicts


def test_the_command(cyk, write):
    grammar, sentence = path("astronomers"), " ".join(STARS[1])

    def check(mode, *more):
        chart = write(cyk("parse", grammar, sentence, "--json", "--chart", "--mode", mode).out, "c")
        return cyk("check", grammar, sentence, "--chart", chart, "--mode", "best", *more)

    right, wrong = check("best", "--json"), check("inside", "--json")
    assert (right.status, right.json) == (0, {"correct": True, "first_wrong": None, "mistakes": []})
    where = {"first_wrong": {"start": 1, "end": 5}, "mistakes": ["sum for maximum"]}
    assert (wrong.status, wrong.json) == (1, {"correct": False, **where})
    (lesson,) = unpack(check("inside").out.split("?s=")[1].strip()).values()
    assert (lesson.settings.step, lesson.read_grammar()) == ("1-5", STARS[0])


def test_forty_words_of_a_treebank_grammar(corpus):
    grammar = Grammar.from_file(corpus / "eisner" / "prob" / "wallstreet.gr")
    lines = (corpus / "eisner" / "prob" / "wallstreet.sen").read_text().splitlines()
    run = grammar, [*max(map(str.split, lines), key=len), "."]
    entries = [(e.start, e.end, e.symbol, e.value) for e in parse(*run).chart]
    assert len(run[1]) == 40 and outcome(run, entries) == (None, ())
    assert outcome(run, parse(*run, mode="inside").chart)[1] == ("sum for maximum",)
    lost = next(entry for entry in entries if entry[:3] == (2, 30, "S"))
    assert outcome(run, [entry for entry in entries if entry is not lost])[0] == (2, 30)
