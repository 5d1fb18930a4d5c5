"""cyk ambiguity"""

from argparse import Namespace

from cyk_core.analysis.ambiguity import find_ambiguity
from cyk_core.cli import readings, records
from cyk_core.cli.common import load_grammar, search_progress, tell
from cyk_core.narration.findings import of_ambiguity
from cyk_core.narration.text import to_plain
from cyk_core.narration.trees import derivation_text


def run(options: Namespace) -> int:
    grammar = load_grammar(options)
    tell([*readings.notes(grammar), *grammar.notes])
    with search_progress(options.max_words):
        found = find_ambiguity(grammar, options.max_words, seconds=options.seconds)
    if options.json:
        trees = {"trees": list(map(str, found.trees))}
        print(
            records.dumps({"sentence": found.sentence, **trees, "searched_to": found.searched_to})
        )
    else:
        print(to_plain(of_ambiguity(found, options.max_words)))
        for number, tree in enumerate(found.trees, 1):
            print(f"\nTree {number}:\n{tree.to_indented()}")
            print(f"\nIts leftmost derivation:\n{derivation_text(tree, 'leftmost')}")
    return int(found.sentence is not None)
