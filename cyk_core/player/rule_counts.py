"""Rule counts in the player: a list of them all, and one of them worked out in two ways."""

from collections.abc import Iterator
from decimal import Decimal

from cyk_core.analysis.counts_from_trees import Uses, uses_of
from cyk_core.grammar.model import Rule
from cyk_core.narration.inside import Narrator
from cyk_core.narration.numbers import with_fraction
from cyk_core.narration.outside import OutsideNarrator
from cyk_core.parsing.result import Result, workings_of
from cyk_core.player.asks import Ask
from cyk_core.player.script import caption
from cyk_core.prose import counted
from cyk_core.views.images import figure
from cyk_core.views.markup import Content, Html, bold, markup, tag
from cyk_core.weights import show, tied

SHOWN_TERMS, DRAWN_TREES, LISTED_RULES = 10, 3, 200


class RuleCounts:
    """For a sentence that is accepted, with a finite total."""

    def __init__(self, result: Result, narrator: Narrator) -> None:
        self.result, self.narrator, self.write = result, narrator, narrator.numbers.multiple
        self.counts, self.expected = result.rule_counts(False), result.rule_counts()

    def named(self, name: str) -> Rule | None:
        """The rule that is so written; failing that, a unary rule that is in use."""
        rules = (rule for rule in self.result.grammar.rules if str(rule) == name)
        unary = (rule for rule in self.counts if rule.is_unary)
        return next(rules, None) or next(unary, None) or next(iter(self.counts), None)

    def listing(self, chosen: Rule | None = None) -> Html:
        """The rules in use. Selecting one has its count worked out."""
        rows = []
        for rule in list(self.counts)[:LISTED_RULES]:
            ask = Ask("count", rule=self.narrator.task.index.production_of(rule).number)
            number = self.write(self.counts[rule]) if chosen else with_fraction(self.expected[rule])
            kind = "cyk-way cyk-row" + " is-on" * (rule == chosen)
            rows.append(tag("button", [tag("span", str(rule)), bold(number)], kind, data_ask=ask))
        if len(self.counts) > LISTED_RULES:
            rows.append(tag("p", f"… and {len(self.counts) - LISTED_RULES:,} more rules."))
        title = bold("Each rule's count." if chosen else "Each rule's expected count.")
        return caption(title, " Select one to work it out.") + tag("div", rows)

    def two_ways(self, rule: Rule) -> Html:
        if rule not in self.counts:
            return tag("p", f"No tree of this sentence uses {rule}, so its count is 0.")
        uses, count = uses_of(self.result, rule), self.counts[rule].exact
        by_scores = [bold("From inside and outside scores"), *self._by_scores(rule)]
        by_trees = [bold("From the trees themselves"), *self._by_trees(uses, count)]
        trees = (
            tag("div", [figure(tree, nodes), tag("small", self.write(tree.weight))])
            for tree, nodes in uses.trees[:DRAWN_TREES]
        )
        left, right = (markup(tag("p", line) for line in part) for part in (by_scores, by_trees))
        both = tag("section", left) + tag("section", right + tag("div", trees, "cyk-trees"))
        return tag("p", ["The count of ", bold(rule), ", in two ways"]) + tag(
            "div", both, "cyk-pair"
        )

    def _by_scores(self, rule: Rule) -> Iterator[Content]:
        write, unit, count = self.write, self.narrator.numbers.unit, self.counts[rule]
        terms = [term for used, term in workings_of(self.result).outside.terms() if used == rule]
        at_value = f" = {self.narrator.numbers.plain(count)}" if unit and unit.value != 1 else ""
        yield ["The count is ", _sum([write(t.value) for t in terms], write(count)), at_value, "."]
        yield from (OutsideNarrator(self.narrator).term(rule, term) for term in terms[:SHOWN_TERMS])
        if terms[SHOWN_TERMS:]:
            yield f"… and {counted(len(terms) - SHOWN_TERMS, 'more term')}."
        division = f"{write(count)} ÷ {write(self.result.total)}"
        yield [
            f"Divided by the total, it is the expected number of uses: {division} = ",
            bold(with_fraction(self.expected[rule])),
            ".",
        ]

    def _by_trees(self, uses: Uses, count: Decimal) -> Iterator[Content]:
        weights = [
            f"{len(nodes)} × " * (len(nodes) > 1) + self.write(tree.weight)
            for tree, nodes in uses.trees
        ]
        total = _sum(weights, self.write(uses.total))
        if not uses.complete:
            yield [f"The heaviest {counted(len(weights), 'tree')} with it: ", total, "."]
            covered = show(uses.total / count * 100, 6)
            yield f"There are too many trees to list. These cover {covered}% of the count."
            return
        is_same = tied(uses.total, count)
        verdict = tag("ins", "✓ The two sums are equal.") if is_same else tag("del", "They differ.")
        yield [f"{counted(len(weights), 'tree uses', 'trees use')} it: ", total, ". ", verdict]


def _sum(terms: list[str], total: str) -> Html:
    """72 + 288 = 360, or just the total if it is the only term."""
    if terms in ([], [total]):
        return bold(total)
    shown = [*terms[:SHOWN_TERMS], "…"] if terms[SHOWN_TERMS:] else terms
    return markup(" + ".join(shown), " = ", bold(total))
