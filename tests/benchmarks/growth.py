"""Growth with the sentence and with the grammar."""

import gc
import math
import random
import subprocess
import sys
import tracemalloc
from functools import partial
from itertools import product

from cyk_core import Grammar, Rule, Word, parse
from tests.benchmarks.inputs import generated, sentence
from tests.benchmarks.timing import report, timed
from tests.machine import ROOT

PEAK = """
import re, sys
from cyk_core import Grammar, parse
result = parse(Grammar.from_text(sys.stdin.buffer.read()), sys.argv[1:])
result.count, result.best, result.total
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


def saturated(rules, symbols=30):
    """Every symbol covers every span, so every rule applies at every split."""
    chance, names = random.Random(1), [f"N{n}" for n in range(symbols)]
    triples = [(name, name, name) for name in names] + chance.sample(
        list(product(names, repeat=3)), rules
    )
    binary = [Rule(a, (b, c), 0.125) for a, b, c in triples[:rules]]
    return Grammar((*binary, *(Rule(name, [Word("a")], 0.5) for name in names)), "N0")


def peak_bytes(work):
    gc.collect()  # also empties the interpreter's free lists, which would hide a small chart
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def run(inputs):
    dense = Grammar.from_text("S -> S S [0.4] | 'a' [0.6]")  # every split of every cell is used
    short, long = (partial(parse, dense, ["a"] * n, mode="inside") for n in (30, 300))
    turns = [(timed(short, 20)[0], timed(long)[0]) for _ in range(7)]
    power = math.log10(min(slow for _, slow in turns) / min(quick for quick, _ in turns))
    report("Time, from 30 to 300 words", f"n^{power:.2f} (target 3)", power <= 3)
    power = math.log10(peak_bytes(long) / peak_bytes(short))
    report("Memory, from 30 to 300 words", f"n^{power:.2f} (target 2)", power <= 2)

    def slower(first, second, words):
        times = [timed(partial(parse, grammar, words), 7)[0] for grammar in (first, second)]
        return times[1] / times[0]

    ratio = slower(saturated(400), saturated(4000), ["a"] * 15)
    report("Time, with ten times the rules", f"{ratio:.1f} times (target 10)", ratio <= 10)
    ratio = slower(generated(1500), generated(15_000), sentence(12))
    print(f"          where the new rules also fill a sparse chart: {ratio:.0f} times")

    if sys.platform == "linux":
        grammar, sentences = inputs.treebank()
        words = max(sentences, key=len)
        output = subprocess.check_output(
            [sys.executable, "-c", PEAK, *words], input=grammar.to_text().encode(), cwd=ROOT
        )
        megabytes = int(output) / 1024
        report(
            f"Count, best tree and total of {len(words)} words",
            f"{megabytes:.0f} MB (target 300)",
            megabytes < 300,
        )
