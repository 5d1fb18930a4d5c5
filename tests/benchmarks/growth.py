"""Growth with the sentence and with the grammar."""

import math
import subprocess
import sys
import tracemalloc
from functools import partial

from cyk_core import Grammar, parse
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


def peak_bytes(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def run(inputs):
    dense = Grammar.from_text("S -> S S [0.4] | 'a' [0.6]")  # every split of every cell is used
    short, long = (partial(parse, dense, ["a"] * n, mode="inside") for n in (30, 300))
    power = math.log10(timed(long, 2)[0] / timed(short, 9)[0])
    report("Time, from 30 to 300 words", f"n^{power:.2f} (target 3)", power <= 3)
    power = math.log10(peak_bytes(long) / peak_bytes(short))
    report("Memory, from 30 to 300 words", f"n^{power:.2f} (target 2)", power <= 2)

    small = generated()
    names = set(small.nonterminals)
    copies = (
        " ".join(f"{token}_{n}" if token in names else token for token in line.split())
        for n in range(10)
        for line in small.to_text().splitlines()
        if not line.startswith("%")
    )
    large = Grammar.from_text("\n".join(copies), start="S_0")  # ten copies, over the same words
    times = [timed(partial(parse, grammar, sentence(15)), 5)[0] for grammar in (small, large)]
    ratio = times[1] / times[0]
    report("Time, with ten copies of every rule", f"{ratio:.1f} times (target 10)", ratio <= 10)
    times[1] = timed(partial(parse, generated(15_000, 40_000), sentence(15)), 3)[0]
    ratio = times[1] / times[0]
    report(
        "Time, with ten times the rules for the same symbols",
        f"{ratio:.1f} times (target 10)",
        ratio <= 10,
    )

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
