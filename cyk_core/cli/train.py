"""cyk train"""

import sys
from argparse import Namespace

from cyk_core.cli import readings
from cyk_core.cli.common import load_grammar, load_sentences, tell
from cyk_core.parsing.training import skipped_notes, train
from cyk_core.weights import show


def run(options: Namespace) -> int:
    grammar = load_grammar(options)
    found = load_sentences(options.sentences, grammar)
    sentences = [sentence.text for sentence in found]
    if found[0].is_from_tree:
        tell(["Training uses only the trees' words. To count their rules, use cyk induce."])
    tell([*readings.notes(grammar), *grammar.notes])
    settings = {"init": options.init, "seed": options.seed, "smoothing": options.smoothing}
    for latest in train(grammar, sentences, options.iterations, **settings):
        if not latest.number:
            tell(skipped_notes(latest))
        likelihood = show(latest.log_likelihood)
        print(f"round {latest.number}: log-likelihood {likelihood}", file=sys.stderr)
    print(latest.grammar.to_text(), end="")
    return 1 if latest.skipped else 0
