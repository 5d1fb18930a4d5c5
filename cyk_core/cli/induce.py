"""cyk induce"""

from argparse import Namespace
from collections.abc import Iterator

from cyk_core.cli.common import load_trees, one_from_input, progress, tell
from cyk_core.limits import share_of_work
from cyk_core.parsing.trees import Tree
from cyk_core.prose import counted
from cyk_core.treebank.changes import Changes
from cyk_core.treebank.counting import count


def run(options: Namespace) -> int:
    one_from_input(*options.treebanks)
    changes = Changes(options.binarize, options.parent, options.rare, options.top)
    with progress(lambda share: f"Counting: {share:.0%}"):
        counts = count(_trees(options), changes)
        text = counts.grammar.to_text()
    sizes = (
        f"Counted {counted(len(counts.rules), 'rule')} in {counted(counts.roots.total(), 'tree')}."
    )
    rare = f" {counted(len(counts.rare_words), 'rare word')} became <unk>." if options.rare else ""
    tell([sizes + rare, *counts.notes])
    print(text, end="")
    return 0


def _trees(options: Namespace) -> Iterator[Tree | None]:
    for done, path in enumerate(options.treebanks):
        with share_of_work(done, len(options.treebanks)):
            yield from (found.tree for found in load_trees(path, options))
