"""cyk check"""

from argparse import Namespace

from cyk_core import limits
from cyk_core.cli import readings, records
from cyk_core.cli.common import (
    bytes_of,
    in_file,
    load_grammar,
    one_from_input,
    progress,
    readable,
    tell,
)
from cyk_core.lesson_files.at_cell import lesson_at
from cyk_core.lesson_files.links import pack
from cyk_core.parsing.result import Result
from cyk_core.parsing.task import make_task
from cyk_core.practice.program_check import RIGHT_SO_READ, check

LINKED_RULES = 1_000  # more would not fit in a link


def run(options: Namespace) -> int:
    one_from_input(options.grammar, options.chart)
    grammar, chart = load_grammar(options), bytes_of(options.chart, limits.TREEBANK_BYTES)
    mode = options.mode or ("best" if grammar.weighted else "recognize")
    result = Result(make_task(grammar, readable(options.sentence)), mode, options.order)
    with in_file(options.chart), progress(lambda _: "Checking"):
        found = check(result, chart)
    tell([*readings.notes(grammar), *grammar.notes, *found.notes])
    if options.json:
        span = found.first_wrong and dict(zip(("start", "end"), found.first_wrong, strict=True))
        print(
            records.dumps(
                {"correct": found.correct, "first_wrong": span, "mistakes": found.mistakes}
            )
        )
    else:
        print(found.message)
        is_short = len(grammar.rules) <= LINKED_RULES
        if found.first_wrong and is_short and not found.message.endswith(RIGHT_SO_READ):
            _link(result, found.first_wrong, options.order)
    return 0 if found.correct else 1


def _link(result: Result, span: tuple[int, int], order: str) -> None:
    lesson = lesson_at(result.grammar.to_text(), result, span).with_settings(order=order)
    if len(result.tokens) <= limits.STEPPED_WORDS and (token := pack({"checked": lesson})):
        print(
            f"\nTo step through that cell, start cyk-lab and add this to its address:\n?s={token}"
        )
