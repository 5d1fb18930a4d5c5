"""The script for expectation-maximisation: the counts, then the new weights beside the old."""

from collections.abc import Sequence
from html import escape
from itertools import pairwise

from cyk_core.grammar.model import Rule
from cyk_core.parsing.result import parse
from cyk_core.parsing.training import Round
from cyk_core.teaching.story import Size
from cyk_core.views.images import figure
from cyk_core.views.player import stops
from cyk_core.views.player.chart_script import View
from cyk_core.views.player.script import Answer, Script, Step, caption
from cyk_core.weights import Weight, show

SHOWN_RULES = 30
NOTHING = Weight(0)
CODE = [
    ("loop", "repeat"),
    ("expect", " E: count(rule) = its expected uses"),
    ("maximise", " M: w(A → β) = count(A → β) ÷ count(A)"),
]


def training_script(rounds: Sequence[Round], sentence: str, view: View, smoothed: bool) -> Script:
    weights = [{rule.sides: rule.weight for rule in r.grammar.rules} for r in rounds]
    counts = [{rule.sides: count for rule, count in r.counts.items()} for r in rounds]
    trees = [parse(r.grammar, sentence).best for r in rounds]
    rules = _shown(rounds)

    def column(name: str, values: dict[object, Weight] | None) -> dict[str, str]:
        return {
            f"{name}{n}": _bar(values.get(r.sides, NOTHING), name) if values is not None else ""
            for n, r in enumerate(rules)
        }

    def answer(ask: str) -> Answer:
        number = min(int(ask.partition(":")[2] or 0), len(trees) - 1)
        intro = stops.introduction(view.goal, "") if ask == "start" else ""
        if not (tree := trees[number]):
            return Answer(
                f"{intro}<p>“{escape(sentence)}” has no best tree under these weights.</p>"
            )
        when = f"after round {number}" if number else "at the start"
        return Answer(
            intro + caption(f"Best tree {when}: <b>{show(tree.weight, 6)}</b>") + figure(tree)
        )

    likelihood = [show(r.log_likelihood, 7) for r in rounds]
    text = (
        f"The starting weights give the sentences a log-likelihood of <b>{likelihood[0]}</b>. <br>"
    )
    text += "Each round counts how often the rules are used under the present weights, and makes the counts the new weights."
    steps = [Step("start", Size.ALL, text, put=column("old", weights[0]), ask="start")]  # type: ignore[arg-type]
    for old, new in pairwise(rounds):
        n, values = new.number, {"loop": f"round {new.number}"}
        text = (
            f"<b>Round {n}, E step.</b> Inside and outside scores give each rule's expected count: "
        )
        text += "its uses in each tree, weighted by that tree's share of its sentence's total."
        put = column("old", weights[n - 1]) | column("count", counts[n - 1]) | column("new", None)  # type: ignore[arg-type]
        steps.append(
            Step(f"round{n}.1", Size.RULE, text, "expect", values, put=put, ask=f"round:{n - 1}")
        )
        row = max(
            range(len(rules)),
            key=lambda m: abs(
                weights[n].get(rules[m].sides, 0) - weights[n - 1].get(rules[m].sides, 0)
            ),
        )
        text = f"<b>Round {n}, M step.</b> {_update(rules[row], old, weights[n].get(rules[row].sides, NOTHING), smoothed)}"
        text += f" <br>The log-likelihood goes from {likelihood[n - 1]} to <b>{likelihood[n]}</b>."
        if str(trees[n]) != str(trees[n - 1]):
            text += " <br><b>The best tree has changed.</b>"
        put = column("new", weights[n])  # type: ignore[arg-type]
        steps.append(
            Step(
                f"round{n}",
                Size.ALL,
                text,
                "maximise",
                values,
                {f"new{row}": "here"},
                put,
                ask=f"round:{n}",
            )
        )
    head = "".join(
        f'<th scope="col">{name}</th>'
        for name in ("Rule", "Old weight", "Expected count", "New weight")
    )
    body = "".join(
        f'<tr><th scope="row">{escape(str(rule))}</th>'
        + "".join(f'<td data-slot="{name}{n}"></td>' for name in ("old", "count", "new"))
        + "</tr>"
        for n, rule in enumerate(rules)
    )
    total = len(rounds[0].grammar.rules)
    rest = (
        f"<p>These are the {len(rules)} most used of {total:,} rules.</p>"
        if total > len(rules)
        else ""
    )
    board = f'<table class="cyk-list cyk-weights"><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{rest}'
    sizes = {"cell": (Size.CELL, "round"), "rule": (Size.RULE, "E and M")}
    return Script(
        board, steps, [CODE], sizes, answer, title=sentence, notes=stops.attach(steps, view.stops)
    )


def _shown(rounds: Sequence[Round]) -> list[Rule]:
    rules, counts = rounds[0].grammar.rules, rounds[0].counts
    most_used = set(sorted(rules, key=lambda rule: counts.get(rule, 0), reverse=True)[:SHOWN_RULES])
    return [rule for rule in rules if rule in most_used]


def _bar(value: Weight, column: str) -> str:
    share = "" if column == "count" else f' style="--share:{min(float(value), 1):.3f}"'
    return f'<span class="cyk-bar"{share}>{show(value, 5)}</span>'


def _update(rule: Rule, old: Round, weight: Weight, smoothed: bool) -> str:
    siblings = {r.sides: count for r, count in old.counts.items() if r.lhs == rule.lhs}
    if not siblings or smoothed:
        return f"Each rule's weight becomes its share of its left side's count{', smoothed' * smoothed}."
    count, total = show(siblings.get(rule.sides, NOTHING), 5), show(sum(siblings.values()), 5)
    working = f'{count} ÷ {total} = <span class="t-here">{show(weight, 5)}</span>'
    return f"A rule's new weight is its share of its left side's count. For {escape(str(rule))}: {working}."
