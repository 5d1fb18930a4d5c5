"""cyk compare"""

from argparse import Namespace

from cyk_core.analysis.comparison import find_difference
from cyk_core.cli import readings, records
from cyk_core.cli.common import load_grammar, search_progress, tell
from cyk_core.errors import CykError
from cyk_core.narration.findings import of_difference
from cyk_core.narration.text import to_plain
from cyk_core.notations.new_start import beside


def run(options: Namespace) -> int:
    paths = options.grammar, options.other
    if paths == ("-", "-"):
        raise CykError("Only one of the two grammars can come from standard input.")
    first, second = (load_grammar(options, path) for path in paths)
    first, second = beside(first, second), beside(second, first)
    for path, grammar in zip(paths, (first, second), strict=True):
        tell(f"{path}: {note}" for note in [*readings.notes(grammar), *grammar.notes])
    with search_progress(options.max_words):
        found = find_difference(first, second, options.max_words, seconds=options.seconds)
    if options.json:
        names = "sentence", "accepted_by", "searched_to"
        print(records.dumps({name: getattr(found, name) for name in names}))
    else:
        print(to_plain(of_difference(found, options.max_words, "the first", "the second")))
    return int(found.sentence is not None)
