"""cyk parse"""

from argparse import Namespace
from collections.abc import Iterator

from cyk_core import limits
from cyk_core.commands import records
from cyk_core.commands.common import load_grammar, load_sentences, prepare, tell
from cyk_core.errors import CykError
from cyk_core.grammar.model import Rule
from cyk_core.parsing.result import Result
from cyk_core.teaching.figures import Figures
from cyk_core.teaching.narration import verdict
from cyk_core.teaching.rejection import QUICK_EFFORT, explain
from cyk_core.teaching.text import to_plain
from cyk_core.views.frames import chart_frame
from cyk_core.views.tables import to_terminal
from cyk_core.weights import Weight, show

EVERY_MODE = ("count", "best", "inside")
CELL_LINES = 8


def run(options: Namespace) -> int:
    if (options.sentence is None) == (options.sentences is None):
        raise CykError(
            'Give either a sentence in quotes ("" is the empty one) or --sentences FILE.'
        )
    if options.json and options.chart and not options.mode:
        raise CykError("With --json, --chart needs a --mode, to say which values the chart holds.")
    if (options.trees or 0) < 0:
        raise CykError(f"--trees cannot be negative, but it is {options.trees}.")
    grammar = load_grammar(options)
    sentences = (
        load_sentences(options.sentences, grammar) if options.sentences else {0: options.sentence}
    )
    modes = [options.mode] if options.mode else EVERY_MODE
    if not options.json:
        tell(grammar.notes)
    all_accepted, heading = True, f"Start symbol: {grammar.start}\n"
    for number, sentence in sentences.items():
        try:
            result = prepare(grammar, sentence, options, "best" if options.json else None)
            notes = result._sentence_notes(modes)
            if options.json:
                print(records.dumps(_record(result, options, notes)))
            else:
                print(heading, *_report(result, options), sep="\n")
                tell(notes)
                heading = ""
        except CykError as error:
            raise CykError(
                f"{options.sentences}: line {number}: {error}" if number else str(error)
            ) from None
        all_accepted &= result.accepted
    return 0 if all_accepted else 1


def _rule_counts(result: Result) -> dict[Rule, Weight] | None:
    """None where the total diverges, since there is then nothing to divide by."""
    return None if result._diverges else result.rule_counts()


def _record(result: Result, options: Namespace, notes: list[str]) -> records.Record:
    record = records.result_record(result, [options.mode] if options.mode else EVERY_MODE)
    if options.chart:
        record["chart"] = records.chart_records(result.chart)
    if options.trees is not None:
        record["trees"] = [
            records.tree_record(t, result.grammar.costs) for t in result.trees(options.trees)
        ]
    if options.rule_counts:
        counts = _rule_counts(result)
        record["rule_counts"] = (
            None
            if counts is None
            else [
                records.rule_record(rule) | {"expected": records.number(count, "infinite")}
                for rule, count in counts.items()
            ]
        )
    if not result.accepted and not options.mode:
        notes = [*notes, *explain(result, QUICK_EFFORT).lines()]
    return record | {"notes": [*result.grammar.notes, *notes]}


def _report(result: Result, options: Namespace) -> Iterator[str]:
    table, costs = result._table(result.mode), result.grammar.costs
    modes = [options.mode] if options.mode else EVERY_MODE
    yield " ".join(result.tokens) or "ε"
    yield to_plain(verdict(result, Figures.of(table), modes))
    if len(result.tokens) > limits.STEPPED_WORDS and not options.chart:
        yield "\nThe table is too wide to show. Ask for it with --chart."
    elif result.tokens:
        yield "\n" + to_terminal(
            chart_frame(table, options.layout, "\n"), None if options.chart else CELL_LINES
        )
    if not result.accepted:
        yield from ("", *explain(result).lines())
    elif options.trees is not None:
        for rank, tree in enumerate(result.trees(options.trees), 1):
            weight = f"cost {show(tree.weight.cost)}" if costs else f"weight {tree.weight}"
            yield f"\nTree {rank}, {weight}:\n{tree.to_indented()}"
    elif "best" in modes and result.best:
        yield "\n" + result.best.to_indented()
    if options.rule_counts and result.accepted:
        counts = _rule_counts(result)
        yield (
            "\nExpected counts:"
            if counts
            else "\nThe total diverges, so there are no expected counts."
        )
        yield from (f"  {show(count):<14} {rule}" for rule, count in (counts or {}).items())
