"""Results and events as JSON."""

import json
import math
from collections.abc import Collection
from dataclasses import fields
from typing import Any

from cyk_core.grammar.model import Grammar, Rule, Word, scale_of
from cyk_core.parsing.chart import Chart
from cyk_core.parsing.events import Event, Part, Penalty, Prefix
from cyk_core.parsing.forest import Node
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.trees import Tree
from cyk_core.practice.exercises import Exercise
from cyk_core.practice.grading import marker_for
from cyk_core.weights import Weight, exactly

Record = dict[str, Any]


def dumps(value: Any) -> str:
    """JSON in which a weight beyond a float's range keeps its digits, as in 1.5e-420."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(k)}: {dumps(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(dumps, value)) + "]"
    if isinstance(value, Weight) and value.exact and not 1e-300 < value < 1e300:
        return f"{value.exact:.16e}"
    return json.dumps(value, allow_nan=False)


def number(value: float, infinite: str = "diverges") -> object:
    if isinstance(value, Weight):
        return infinite if value.exact.is_infinite() else value
    return "infinite" if value == math.inf else value


def weight_record(weight: Weight) -> Record:
    return {"weight": weight, "log_weight": weight.log}


def tree_record(tree: Tree, grammar: Grammar) -> Record:
    scale = scale_of(grammar)
    as_written = {scale.name: float(scale.number(tree.weight))} if scale.adds else {}
    return {"tree": str(tree), **weight_record(tree.weight), **as_written}


def rule_record(rule: Rule) -> Record:
    return {"lhs": rule.lhs, "rhs": [s.text if isinstance(s, Word) else s for s in rule.rhs]}


def count_records(result: Result) -> list[Record]:
    counts = result.rule_counts().items()
    return [rule_record(rule) | {"expected": number(count, "infinite")} for rule, count in counts]


def chart_records(chart: Chart) -> list[Record]:
    return [
        {"start": e.start, "end": e.end, "symbol": e.symbol, "value": number(e.value)}
        for e in chart
    ]


@exactly
def with_pointers(entries: list[Record], result: Result) -> list[Record]:
    """Each entry that is not made by a word's own rule gains its split and its rule's children."""
    forest = workings_of(result).forest()

    def pointer(entry: Record) -> Record:
        way = forest.pointer(Node(entry["symbol"], entry["start"], entry["end"]))
        rule = way.production.rule
        assert rule, "a nonterminal is made by a whole rule"
        if len(rule.rhs) < 2 and not rule.is_unary:
            return {}
        return {"split": None if rule.is_unary else way.split, "children": rule_record(rule)["rhs"]}

    return [entry | pointer(entry) for entry in entries]


def result_record(result: Result, modes: Collection[str]) -> Record:
    record: Record = {"tokens": result.tokens, "accepted": result.accepted}
    if result.flagged_counts is not None:
        record["flagged_counts"] = result.flagged_counts
    if "count" in modes:
        record["count"] = number(result.count)
    if "best" in modes:
        record["best"] = result.best and tree_record(result.best, result.grammar)
    if "inside" in modes:
        total = None if result.total is None else weight_record(result.total)
        record["total"] = "diverges" if workings_of(result).diverges else total
    return record


def event_record(event: Event) -> Record:
    values = {f.name: _plain(getattr(event, f.name)) for f in fields(event)}
    return {"event": type(event).__name__, **values}


def exercise_record(exercise: Exercise) -> Record:
    """Where the chart is given, `answers` has what the student is to write."""
    marker = marker_for(exercise, "fenceposts")
    result, answers = marker.result, {}
    if marker.goes_down:
        answers["answers"] = {f"{i}-{j}": marker.solution((i, j)) for i, j in marker.order}
    return {
        "grammar": exercise.grammar.to_text(),
        "tokens": exercise.tokens,
        "chart": chart_records(result.chart),
        "accepted": result.accepted,
        "task": exercise.kind,
        "code": exercise.code,
        **answers,
    }


def _plain(value: Any) -> Any:
    match value:
        case Word():
            return {"word": value.text}
        case Prefix():
            return {"prefix": _plain(value.symbols)}
        case Rule():
            return rule_record(value) | {"weight": value.weight}
        case Part() | Penalty():
            return {name: _plain(part) for name, part in value._asdict().items()}
        case tuple():
            return [_plain(part) for part in value]
        case float():
            return number(value)
    return value
