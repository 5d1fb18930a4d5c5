"""The treebank assignment, beside NLTK."""

import math
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import nltk

from cyk_core import best_trees, induce, parse, read_trees, score
from tests.benchmarks.timing import beside, in_turns, report
from tests.machine import ROOT
from tests.treebank.forests import random_tree, random_trees, random_words

TREES = 40_000
OURS = """import sys; from cyk_core.cli import main
main(["induce", sys.argv[1]])"""
THEIRS = """import sys, nltk
trees = map(nltk.Tree.fromstring, open(sys.argv[1]))
print(nltk.induce_pcfg(nltk.Nonterminal("S"), (p for t in trees for p in t.productions())))"""
# Linux's own figure, since that of getrusage starts from the parent's.
PEAK = """
print(*(it.split()[1] for it in open("/proc/self/status") if "VmHWM" in it), file=sys.stderr)"""


def run(inputs):
    if inputs.corpus:
        whole((inputs.corpus / "columbia" / "atis3_test.ptb").read_text())
    else:
        whole("\n".join(random_trees(0, 58)))
    counting()
    grammar, sentences = inputs.treebank()
    longest = max(sentences, key=len)
    ((seconds, _),) = in_turns(lambda: parse(grammar, longest).best)
    print(f"          The best tree of {len(longest)} words: {seconds:.2f} s")
    batch = [words for words in sentences if len(words) > 10] * 4
    (one, _), (every, _) = in_turns(
        *(lambda n=jobs: list(best_trees(grammar, batch, jobs=n)) for jobs in (1, None)), turns=2
    )
    report(f"{len(batch)} sentences", f"{one:.1f} s on one core, {every:.1f} on all", every < one)


def whole(text):
    """Read, binarise, count, parse every sentence, change the parses back, and score them."""

    def ours():
        gold = read_trees(text)
        grammar = induce(gold, binarize="right")
        return score(gold, best_trees(grammar, [tree.words for tree in gold])).matched

    def theirs():
        gold, rules, matched = [*map(nltk.Tree.fromstring, text.splitlines())], [], 0
        for tree in (it.copy(deep=True) for it in gold):
            tree.chomsky_normal_form()
            rules += tree.productions()
        grammar = nltk.induce_pcfg(nltk.Nonterminal(gold[0].label()), rules)
        parser = nltk.ViterbiParser(grammar, max_time=None)
        for tree in gold:
            guess = nltk.Tree.convert(next(parser.parse(tree.leaves())))
            guess.un_chomsky_normal_form()
            matched += (brackets(tree) & brackets(guess)).total()
        return matched

    (our_time, matched), (their_time, theirs_matched) = in_turns(ours, theirs, turns=3)
    assert math.isclose(matched, theirs_matched, rel_tol=0.05)  # ties go other ways
    beside("The whole assignment", our_time, "NLTK", their_time, 25)


def brackets(tree, start=0):
    found = Counter([(tree.label(), start, len(tree.leaves()))] * (tree.label() != "TOP"))
    for child in tree if tree.height() > 2 else ():
        found += brackets(child, start)
        start += len(child.leaves())
    return found if tree.height() > 2 else Counter()


def counting():
    """Whole processes, from the file to the printed grammar. A tree has 24 words, on average."""
    chance = random.Random(0)
    trees = [random_tree(chance, random_words(chance, 47, 5_000)) for _ in range(TREES)]

    def process(code, number):
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder) / "trees").write_text("\n".join(trees[:number]))
            command = [sys.executable, "-c", code + PEAK * (sys.platform == "linux"), path]
            began = time.perf_counter()
            done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
            peak = int(done.stderr.split()[-1]) / 1024 if sys.platform == "linux" else math.nan
            return time.perf_counter() - began, peak

    (ours, peak), (theirs, _) = process(OURS, TREES), process(THEIRS, TREES)
    quarter, _ = process(OURS, TREES // 4)
    beside(f"Counting {TREES:,} trees", ours, "NLTK", theirs, 1)
    report("Its peak memory", f"{peak:.0f} MB (target 500)", peak < 500)
    report("Four times the trees", f"{ours / quarter:.1f} times the time", ours / quarter < 4.4)
