"""The engine beside other parsers. Only the parse is timed, on both sides."""

import math
import random
import subprocess
import sys
from collections import defaultdict
from functools import cache

import lark
import nltk
from pyformlang.cfg import CFG

from cyk_core import Word, parse
from tests.benchmarks.timing import beside, timed
from tests.examples import example, path
from tests.machine import ROOT
from tests.oracle import nltk_productions


def run(inputs):
    best_trees(*inputs.treebank())
    tree_counts(*inputs.counted())
    recognition()
    flagged_rna()
    whole_process()


def for_nltk(grammar):
    """A CFG with probabilities, since NLTK's PCFG refuses weights that were rounded."""
    return nltk.CFG(nltk.Nonterminal(grammar.start), nltk_productions(grammar))


def best_trees(grammar, sentences):
    sentences = [words for words in sentences if len(words) <= 16]
    peer = nltk.ViterbiParser(for_nltk(grammar), max_time=None)
    ours, trees = timed(lambda: [parse(grammar, words).best for words in sentences], 5)
    theirs, others = timed(lambda: [next(peer.parse(words), None) for words in sentences])
    for tree, other in zip(trees, others, strict=True):
        assert math.isclose(tree.weight if tree else 0, other.prob() if other else 0, rel_tol=1e-9)
    beside(f"Best trees of {len(sentences)} sentences", ours, "NLTK Viterbi", theirs, 200)


def tree_counts(grammar, sentences):
    peer = nltk.parse.chart.LeftCornerChartParser(for_nltk(grammar))
    ours, counts = timed(lambda: [parse(grammar, s, mode="count").count for s in sentences], 5)
    theirs = 0
    for words, count in zip(sentences, counts, strict=True):
        if set(words) <= set(grammar.words):  # NLTK refuses the others
            seconds, chart = timed(lambda words=words: peer.chart_parse(words))
            theirs += seconds
            assert count == count_in(chart, grammar.start, len(words))
        else:
            assert count == 0
    beside(f"Tree counts of {len(sentences)} sentences", ours, "NLTK left-corner chart", theirs, 50)


def count_in(chart, start, length):
    @cache
    def count(edge):
        return sum(math.prod(map(count, children)) for children in chart.child_pointer_lists(edge))

    whole = chart.select(start=0, end=length, lhs=nltk.Nonterminal(start), is_complete=True)
    return sum(map(count, whole))


def recognition():
    grammar, chance = example("baaba"), random.Random(1)
    strings = (chance.choices("ab", k=120) for _ in range(100))
    letters = next(s for s in strings if parse(grammar, s, mode="recognize").accepted)
    ours, accepted = timed(lambda: parse(grammar, letters, mode="recognize").accepted, 5)
    cfg = CFG.from_text(grammar.to_text().replace("'", ""))
    cfg.contains(["a"])  # converts the grammar, once
    theirs, answer = timed(lambda: cfg.contains(letters))
    assert accepted == answer
    beside("Recognising 120 letters", ours, "pyformlang", theirs, 10)
    peer = lark.Lark(
        grammar.to_text()
        .lower()
        .replace(" ->", ":")
        .replace("'", '"')
        .replace('"a"', "A")
        .replace('"b"', "B")
        + 'A: "a"\nB: "b"',
        start="s",
        parser="cyk",
    )
    theirs, tree = timed(lambda: peer.parse("".join(letters)))
    assert tree.data == "s"
    beside("Recognising 120 letters", ours, "Lark CYK", theirs, 10)


def direct_flagged(grammar, typed, ratio):
    """Ali Ahmadi Esfidi's algorithm, loop for loop: every rule is tried at every split."""
    words = [token for token in typed if token != "$"]
    before = [place - m for m, place in enumerate(p for p, t in enumerate(typed) if t != "$")]
    binary = [(r.lhs, *r.rhs, float(r.weight)) for r in grammar.rules if len(r.rhs) == 2]
    best, n = defaultdict(float), len(words)
    for i in range(1, n + 1):
        for rule in grammar.rules:
            if rule.rhs == (Word(words[i - 1]),):
                best[i, i, rule.lhs] = float(rule.weight)
    for length in range(2, n + 1):
        for i in range(1, n + 2 - length):
            j = i + length - 1
            for k in range(i, j):
                for a, b, c, weight in binary:
                    if best[i, k, b] > 0 and best[k + 1, j, c] > 0:
                        value = best[i, k, b] * weight * best[k + 1, j, c]
                        if a.startswith("$"):
                            value *= ratio ** (before[j - 1] - before[i - 1])
                        if value > best[i, j, a]:
                            best[i, j, a] = value
    return best[1, n, grammar.start]


def flagged_rna():
    shape = (
        "(((((((..((((...$.....)))).(((((...$$....))))).....(((((.$......))))))))))))...."  # a tRNA
    )
    typed = [{".": "s", "$": "$"}.get(mark, "d") for mark in shape]
    grammar = example("rna-flagged")
    ours, tree = timed(lambda: parse(grammar, typed, flag_ratio=0.5).best, 7)
    theirs, weight = timed(lambda: direct_flagged(grammar, typed, 0.5), 7)
    assert math.isclose(tree.weight, weight, rel_tol=1e-9)
    beside(f"Flagged RNA of {tree.end} bases", ours, "the direct loops", theirs, 5)


def whole_process():
    def process(*arguments):
        command = [sys.executable, *arguments]
        return timed(lambda: subprocess.run(command, cwd=ROOT, check=True, capture_output=True), 7)[
            0
        ]

    ours = process(
        "-m",
        "cyk_core.cli",
        "parse",
        path("astronomers"),
        "astronomers saw stars with ears",
        "--json",
    )
    beside("cyk parse --json, whole process", ours, "import nltk", process("-c", "import nltk"), 1)
