"""cyk trace"""

from argparse import Namespace
from collections.abc import Iterator
from itertools import groupby

from cyk_core.commands import records
from cyk_core.commands.common import load_grammar, prepare, tell
from cyk_core.parsing.engine import fill
from cyk_core.parsing.result import Result, Trace
from cyk_core.teaching.narration import Narrator, verdict
from cyk_core.teaching.numbering import Numbering
from cyk_core.teaching.story import Size, fine_beats
from cyk_core.teaching.text import to_plain
from cyk_core.weights import stepwise


def run(options: Namespace) -> int:
    result = prepare(load_grammar(options), options.sentence, options)
    if options.json:
        lines: Iterator[str] = (
            records.dumps(records.event_record(event)) for event in Trace(result)
        )
    else:
        lines = stepwise(_sentences(result, Numbering(options.layout)))
    for line in lines:
        print(line)
    tell(result.notes)
    return 0 if result.accepted else 1


def _sentences(result: Result, numbering: Numbering) -> Iterator[str]:
    table = result._table(result.mode)
    narrator = Narrator(table, numbering)
    if result._task.flags:
        yield from map(to_plain, (narrator.flags_removed(), narrator.flag_counts()))
    if table.cells[0, 0]:
        yield to_plain(narrator.empty_cell())
    for span, events in groupby(
        fill(table, result._spans, watched=True), lambda e: (e.start, e.end)
    ):
        yield to_plain(narrator.place(*span))
        yield from (
            f"  {to_plain(b.text)}" for b in fine_beats(narrator, events) if Size.RULE in b.sizes
        )
        yield f"  {to_plain(narrator.finished(*span))}"
    yield to_plain(verdict(result, narrator.figures))
