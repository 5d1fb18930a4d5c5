"""cyk score"""

from argparse import Namespace
from dataclasses import asdict

from cyk_core.cli import records
from cyk_core.cli.common import load_trees, one_from_input, progress, tell
from cyk_core.narration.scores import coverage, working
from cyk_core.narration.text import to_plain
from cyk_core.treebank.changes import is_made_up
from cyk_core.treebank.parseval import Score, score_each


def run(options: Namespace) -> int:
    one_from_input(options.gold, options.guess)
    with progress(lambda share: f"Reading: {share:.0%}"):
        gold, guesses = (list(load_trees(path, options)) for path in (options.gold, options.guess))
    lines = [(a.line, b.line) for a, b in zip(gold, guesses, strict=False)]
    total = sum(score_each([it.tree for it in gold], [it.tree for it in guesses], lines), Score())
    if any(is_made_up(node.label) for _, tree in guesses if tree for node in tree.subtrees()):
        tell(["Some guesses have labels with |< or ^<. They were scored as they stand."])
    if options.json:
        shares = {"precision": total.precision, "recall": total.recall, "f1": total.f1}
        print(records.dumps(asdict(total) | shares))
    else:
        print(coverage(total), *map(to_plain, working(total)), sep="\n")
    return 0
