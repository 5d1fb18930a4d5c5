"""cyk parse"""

from argparse import Namespace
from collections.abc import Collection, Iterator
from functools import partial
from typing import NamedTuple

from cyk_core import batches, limits
from cyk_core.analysis.rejection import NOT_SEARCHED, QUICK_EFFORT, explain
from cyk_core.cli import readings, records
from cyk_core.cli.common import (
    Sentence,
    layout_of,
    load_grammar,
    load_sentences,
    one_from_input,
    prepare,
    progress,
    say,
    tell,
)
from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar, scale_of
from cyk_core.lazy import once_for_each
from cyk_core.narration.text import to_plain
from cyk_core.narration.trees import derivation_text, product, weighed_text
from cyk_core.narration.verdict import EVERY_ANSWER, verdict
from cyk_core.parsing.derivations import spelt
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.trees import Tree
from cyk_core.prose import counted
from cyk_core.treebank.changes import is_made_up
from cyk_core.treebank.parsing import as_given, guess_of
from cyk_core.views.frames import final_frame
from cyk_core.views.tables import to_terminal
from cyk_core.weights import show

CELL_LINES = 8


class Outcome(NamedTuple):
    text: str
    notes: list[str]
    is_accepted: bool


def run(options: Namespace) -> int:
    _check(options)
    grammar = load_grammar(options)
    sentences = [Sentence(0, options.sentence)]
    if options.sentences:
        sentences = load_sentences(options.sentences, grammar, options.strip)
    if not options.json:
        tell(grammar.notes)
        tell(readings.notes(grammar))
    if options.brackets and not options.keep_labels and any(map(is_made_up, grammar.rules_for)):
        tell(["Labels with |< or ^< were changed back. To see them, add --keep-labels."])
    is_plain = options.json or options.brackets
    heading = "" if is_plain else f"Start symbol: {grammar.start}\n\n"
    rejected, n = 0, len(sentences)
    outcomes = batches.for_each(partial(_outcome, grammar, options), sentences, options.jobs)
    with progress(lambda share: f"Parsing {min(n, int(share * n) + 1):,} of {n:,}: {share:.0%}"):
        for outcome in outcomes:
            say(heading + outcome.text)
            tell(outcome.notes)
            heading, rejected = "" if is_plain else "\n", rejected + (not outcome.is_accepted)
    if options.brackets and rejected and options.sentences:
        tell([f"{n - rejected:,} of {counted(n, 'sentence')} parsed. The others are ()."])
    return 1 if rejected else 0


def _outcome(grammar: Grammar, options: Namespace, sentence: Sentence) -> Outcome:
    try:
        if options.brackets:
            return _brackets(grammar, options, sentence)
        result = prepare(grammar, sentence.text, options, "best" if options.json else None)
        notes = workings_of(result).notes(_modes(options))
        second = readings.of_verdict(result, sentence.text, options)
        if options.json:
            return Outcome(
                records.dumps(_record(result, options, notes, second)), [], result.accepted
            )
        return Outcome("\n".join(_report(result, options, second)), notes, result.accepted)
    except CykError as error:
        place = f"{options.sentences}: line {sentence.line}: " if sentence.line else ""
        raise CykError(f"{place}{error}") from None


def _brackets(grammar: Grammar, options: Namespace, sentence: Sentence) -> Outcome:
    """A tree's words are taken exactly, since its guess must have the same."""
    words = sentence.text.split()
    is_exact = sentence.is_from_tree and not _has_phrases(grammar)
    result = prepare(
        grammar, words if is_exact else as_given(grammar, sentence.text), options, "best"
    )
    tree = result.best if options.keep_labels else guess_of(result, words)
    work, place = workings_of(result), f"line {sentence.line}: " if sentence.line else ""
    notes = [place + note for note in work.notes([] if tree else ["best"])]
    return Outcome(str(tree or "()"), notes, result.accepted)


@once_for_each
def _has_phrases(grammar: Grammar) -> bool:
    return any(" " in word for word in grammar.words)


def _check(options: Namespace) -> None:
    if (options.sentence is None) == (options.sentences is None):
        raise CykError(
            'Give either a sentence in quotes ("" is the empty one) or --sentences FILE.'
        )
    one_from_input(options.grammar, options.sentences)
    asked = options.json, options.chart, options.rule_counts, options.derivation, options.trees
    if options.brackets and (any(asked) or options.mode not in (None, "best")):
        raise CykError("--brackets gives the best trees alone, so it goes with no other output.")
    if options.json and options.chart and not options.mode:
        raise CykError("With --json, --chart needs a --mode, to say which values the chart holds.")
    if (options.trees or 0) < 0:
        raise CykError(f"--trees cannot be negative, but it is {options.trees}.")


def _modes(options: Namespace) -> Collection[str]:
    return [options.mode] if options.mode else EVERY_ANSWER


def _record(
    result: Result, options: Namespace, notes: list[str], second: readings.Opinions
) -> records.Record:
    record = records.result_record(result, _modes(options))
    if options.chart:
        record["chart"] = records.chart_records(result.chart)
        if options.back_pointers:
            record["chart"] = records.with_pointers(record["chart"], result)
    if options.trees is not None:
        trees = result.trees(options.trees)
        record["trees"] = [
            records.tree_record(tree, result.grammar) | _derivation(tree, options) for tree in trees
        ]
    if options.derivation:
        record |= _derivation(result.best, options)
    if options.rule_counts:
        record["rule_counts"] = (
            None if workings_of(result).diverges else records.count_records(result)
        )
    if not result.accepted and not options.mode:
        notes = [*notes, *explain(result, QUICK_EFFORT).lines()]
    if others := second.records():
        record["other_readings"] = others
    return record | {"notes": [*second.warnings(), *result.grammar.notes, *notes]}


def _derivation(tree: Tree | None, options: Namespace) -> records.Record:
    if not options.derivation:
        return {}
    forms = tree and [list(map(spelt, form)) for form in tree.derivation(options.derivation)]
    return {"derivation": forms}


def _tree(tree: Tree, result: Result, options: Namespace) -> str:
    text, scale = tree.to_indented(), scale_of(result.grammar)
    if options.tree_weights:
        text = f"{weighed_text(tree, scale)}\nAll its rules: {product(tree, scale)}"
    if side := options.derivation:
        text += f"\n\nIts {side} derivation:\n{derivation_text(tree, side)}"
    return text


def _report(result: Result, options: Namespace, second: readings.Opinions) -> Iterator[str]:
    yield " ".join(result.tokens) or "ε"
    yield from second.warnings()
    yield to_plain(verdict(result, _modes(options)))
    if len(result.tokens) > limits.STEPPED_WORDS and not options.chart:
        yield "\nThe table is too wide to show. Ask for it with --chart."
    elif result.tokens:
        frame = final_frame(workings_of(result), layout_of(options), "\n", options.back_pointers)
        yield "\n" + to_terminal(frame, None if options.chart else CELL_LINES)
    if not result.accepted:
        why = explain(result)
        yield from ("", *why.lines())
        if not why.searched:
            yield NOT_SEARCHED
        return
    if options.trees is not None:
        for rank, tree in enumerate(result.trees(options.trees), 1):
            scale = scale_of(result.grammar)
            weight = f"{scale.noun} {scale.write(tree.weight)}"
            yield f"\nTree {rank}, {weight}:\n{_tree(tree, result, options)}"
    elif ("best" in _modes(options) or options.derivation or options.tree_weights) and result.best:
        yield "\n" + _tree(result.best, result, options)
    if options.rule_counts and workings_of(result).diverges:
        yield "\nThe total diverges, so there are no expected counts."
    elif options.rule_counts:
        yield "\nExpected counts:"
        yield from (f"  {show(count):<14} {rule}" for rule, count in result.rule_counts().items())
