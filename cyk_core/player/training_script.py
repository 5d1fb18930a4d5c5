"""The script for expectation-maximisation: the counts, then the new weights beside the old."""

from collections.abc import Mapping, Sequence
from functools import reduce
from heapq import nlargest

from cyk_core.grammar.checks import odd_sums
from cyk_core.grammar.model import Rule, Sides
from cyk_core.narration.steps import Size
from cyk_core.narration.text import BREAK, Run, Text, say, strong
from cyk_core.parsing.result import parse
from cyk_core.parsing.training import Round
from cyk_core.player import stops
from cyk_core.player.asks import Ask
from cyk_core.player.script import Answer, Script, Step, caption
from cyk_core.player.view import View
from cyk_core.prose import listed
from cyk_core.views.images import figure
from cyk_core.views.markup import Html, bold, markup, tag
from cyk_core.weights import CONTEXT, ZERO, Weight, show

SHOWN_RULES = 30
NOTHING = Weight(0)
COLUMNS = {"old": "Old weight", "count": "Expected count", "new": "New weight"}
CODE = [
    ("loop", "repeat"),
    ("expect", " E: count(rule) = its expected uses"),
    ("maximise", " M: w(A → β) = count(A → β) ÷ count(A)"),
]


def training_script(rounds: Sequence[Round], sentence: str, view: View, smoothed: bool) -> Script:
    run = _Run(rounds, sentence, tag("p", view.goal) if view.goal else Html(), smoothed)
    steps = [run.opening()]
    for number in range(1, len(rounds)):
        steps += [run.expectation(number), run.maximisation(number)]
    sizes = {"cell": (Size.CELL, "round"), "rule": (Size.RULE, "E and M")}
    notes = stops.attach(steps, view, stops.Turns())
    return Script(run.board(), steps, [CODE], sizes, run.answer, title=sentence, notes=notes)


class _Run:
    def __init__(self, rounds: Sequence[Round], sentence: str, intro: Html, smoothed: bool) -> None:
        self.rounds, self.sentence, self.intro, self.smoothed = rounds, sentence, intro, smoothed
        self.weights = [{rule.sides: rule.weight for rule in r.grammar.rules} for r in rounds]
        self.counts = [{rule.sides: count for rule, count in r.counts.items()} for r in rounds]
        self.trees = [parse(r.grammar, sentence).best for r in rounds]
        rules, counts = rounds[0].grammar.rules, rounds[0].counts
        most_used = set(nlargest(SHOWN_RULES, rules, key=lambda rule: counts.get(rule, NOTHING)))
        self.rules = [rule for rule in rules if rule in most_used]

    def board(self) -> Html:
        head = (tag("th", name, scope="col") for name in ("Rule", *COLUMNS.values()))
        rows = (
            tag("th", str(rule), scope="row")
            + markup(tag("td", data_slot=f"{column}{row}") for column in COLUMNS)
            for row, rule in enumerate(self.rules)
        )
        body = tag("thead", tag("tr", head)) + tag("tbody", (tag("tr", r) for r in rows))
        shown, total = len(self.rules), len(self.weights[0])
        rest = (
            tag("p", f"These are the {shown} most used of {total:,} rules.")
            if total > shown
            else ""
        )
        return tag("table", body, "cyk-list cyk-weights") + rest

    def column(self, name: str, values: Mapping[Sides, Weight]) -> dict[str, Html]:
        def cell(value: Weight) -> Html:
            share = "" if name == "count" else f"--share:{min(value, 1):.3f}"
            return tag("span", show(value, 5), "cyk-bar", style=share)

        return {f"{name}{n}": cell(values.get(r.sides, NOTHING)) for n, r in enumerate(self.rules)}

    def likelihood(self, number: int) -> str:
        return show(self.rounds[number].log_likelihood, 7)

    def opening(self) -> Step:
        text = say(
            say("At the start the sentences have a log-likelihood of ", strong(self.likelihood(0))),
            ".\n"
            "Each round counts how often the rules are used under the present weights, and turns "
            "the counts into new weights.",
        )
        return Step(
            "start", Size.ALL, text, put=self.column("old", self.weights[0]), ask=Ask("start")
        )

    def expectation(self, n: int) -> Step:
        text = say(
            strong(f"Round {n}, E step."),
            " Inside and outside scores give each rule's expected count: "
            "its uses in each tree, weighted by that tree's share of its sentence's total.",
        )
        put = self.column("old", self.weights[n - 1]) | self.column("count", self.counts[n - 1])
        put |= dict.fromkeys(self.column("new", {}), Html())
        values = {"loop": f"round {n}"}
        return Step(
            f"round{n}.1", Size.RULE, text, "expect", values, put=put, ask=Ask("pane", number=n - 1)
        )

    def maximisation(self, n: int) -> Step:
        old, new = self.weights[n - 1 : n + 1]
        moves = [abs(new.get(rule.sides, 0) - old.get(rule.sides, 0)) for rule in self.rules]
        row = moves.index(max(moves))
        text = say(strong(f"Round {n}, M step."))
        text += say(" A rule's new weight is its share of its left side's count")
        text += say(", smoothed.") if self.smoothed else say(". ", self.working(self.rules[row], n))
        text += say(BREAK, f"The log-likelihood goes from {self.likelihood(n - 1)} to ")
        text += say(strong(self.likelihood(n)), ".", self.why_it_fell(n))
        if self.trees[n] != self.trees[n - 1]:
            text += say(BREAK, strong("The best tree has changed."))
        values, marks, put = {"loop": f"round {n}"}, {f"new{row}": "here"}, self.column("new", new)
        return Step(
            f"round{n}", Size.ALL, text, "maximise", values, marks, put, ask=Ask("pane", number=n)
        )

    def why_it_fell(self, n: int) -> str:
        """EM never lowers the likelihood of true probabilities, so a fall needs explaining."""
        if float(self.likelihood(n)) >= float(self.likelihood(n - 1)):
            return ""
        if sums := odd_sums(self.rounds[n - 1].grammar):
            why = f"the old weights did not sum to 1 for {listed(sums, 2)}"
            return f" It fell because {why}. Now they do."
        return " Smoothing can lower it." if self.smoothed else ""

    def working(self, rule: Rule, n: int) -> Text:
        counts = self.counts[n - 1]
        own = (count.exact for (lhs, _), count in counts.items() if lhs == rule.lhs)
        total = reduce(CONTEXT.add, own, ZERO)
        weight = Run(show(self.weights[n].get(rule.sides, NOTHING), 5), "here")
        division = f"{show(counts.get(rule.sides, NOTHING), 5)} ÷ {show(total, 5)} = "
        return say(f"For {rule}: {division}", weight, ".") if total else []

    def answer(self, ask: Ask) -> Answer:
        number = min(ask.number or 0, len(self.rounds) - 1)
        intro, when = (Html(), f"after round {number}") if number else (self.intro, "at the start")
        if not (tree := self.trees[number]):
            return Answer(intro + tag("p", f"“{self.sentence}” has no best tree {when}."))
        heading = caption(f"Best tree {when}: ", bold(show(tree.weight, 6)))
        return Answer(intro + heading + figure(tree))
