"""python -m tests.benchmarks [CORPUS] [--only PART ...]: every figure in docs/figures.md."""

import argparse
import os
import platform
from pathlib import Path

from tests.benchmarks import (
    assignment,
    classroom,
    growth,
    homework,
    peers,
    refusals,
    screen,
    searches,
)
from tests.benchmarks.inputs import Inputs

PARTS = {
    "peers": peers,
    "growth": growth,
    "treebank": assignment,
    "screen": screen,
    "searches": searches,
    "files": refusals,
    "homework": homework,
    "class": classroom,
}

parser = argparse.ArgumentParser(description="Measure CYK Lab beside its peers.")
parser.add_argument("corpus", nargs="?", type=Path, help="the folder of the large grammars")
parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
options = parser.parse_args()
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # the peers were compiled when they were installed
print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
print(f"Large grammars: {'from the folder given' if options.corpus else 'generated'}")
for name in options.only:
    print(f"\n{PARTS[name].__doc__.splitlines()[0]}")
    PARTS[name].run(Inputs(options.corpus))
