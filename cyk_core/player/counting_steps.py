"""The steps that count a treebank's rules, node by node, and turn the counts into probabilities."""

from collections import Counter
from collections.abc import Iterator

from cyk_core.grammar.model import Rule
from cyk_core.narration.steps import Size
from cyk_core.narration.text import BREAK, Run, Text, say, strong
from cyk_core.parsing.trees import Tree
from cyk_core.player.script import Step, caption
from cyk_core.prose import counted, listed, quoted
from cyk_core.treebank.changes import Changes
from cyk_core.treebank.counting import Counts
from cyk_core.views.images import figure
from cyk_core.views.marked_trees import side_by_side
from cyk_core.views.markup import Html, bold, markup, tag
from cyk_core.weights import show

STAGE = "stage"
TREES, NODES = 3, 120  # are stepped through, at most
OTHER_RULES, LEFT_SIDES, BARS, DIGITS = 40, 6, 8, 4


class CountingSteps:
    def __init__(self, counts: Counts, changes: Changes) -> None:
        self.counts, self.changes, self.so_far = counts, changes, Counter[Rule]()
        pairs = (
            (n, it, changes.apply(it, counts.rare_words)) for n, it in enumerate(counts.first, 1)
        )
        self.trees = [it for it in pairs if len(list(it[2].subtrees())) <= NODES][:TREES]
        stepped = {node.rule for _, _, tree in self.trees for node in tree.subtrees()}
        chosen = stepped | {rule for rule, _ in counts.rules.most_common(OTHER_RULES)}
        self.rules_for: dict[str, list[Rule]] = {}
        for rule in counts.rules:
            self.rules_for.setdefault(rule.lhs, []).append(rule)
        listed_rules = (rule for it in self.rules_for.values() for rule in it if rule in chosen)
        self.rows = {rule: row for row, rule in enumerate(listed_rules)}
        self.divided: dict[str, Rule] = {}  # by step, the rule whose division is worked out

    def table(self) -> Html:
        """For the side of the player: the rules, with slots for their counts and probabilities."""
        head = tag(
            "tr", (tag("th", name, scope="col") for name in ("Rule", "Count", "Probability"))
        )
        rows = (
            tag(
                "tr",
                [tag("td", str(rule)), *(tag("td", data_slot=f"{c}{n}") for c in "np")],
                data_slot=f"r{n}",
            )
            for rule, n in self.rows.items()
        )
        more = len(self.counts.rules) - len(self.rows)
        rest = caption(f"… and {counted(more, 'more rule')}.") if more else ""
        return tag("table", tag("thead", head) + tag("tbody", rows), "cyk-counts") + rest

    def picture(self, place: int = 0) -> Html:
        """A tree whose nodes can be lit, beside what it was before any change."""
        if not self.trees:
            return tag("p", "These trees are too large to step through.")
        number, before, after = self.trees[place]
        lit = figure(after, kinds={id(it): f"lit slot{n}" for n, it in enumerate(after.subtrees())})
        name = f"Tree {number} of {self.counts.roots.total():,}"
        if before == after:
            return side_by_side((bold(name), lit))
        return side_by_side(
            ([bold(name), ", as written"], figure(before)), (bold(f"With {self._changed()}"), lit)
        )

    def _changed(self) -> str:
        changes = self.changes
        done = {
            "TOP": changes.top,
            "parents' labels": changes.parent,
            f"{changes.binarize}-branching rules of two": changes.binarize,
            "<unk> for rare words": changes.rare,
        }
        return listed(name for name, is_done in done.items() if is_done)

    def steps(self) -> Iterator[Step]:
        for place in range(len(self.trees)):
            yield from self._tree(place)
        if rest := self.counts.roots.total() - len(self.trees):
            text = f"{counted(rest, 'more tree is', 'more trees are')} counted in the same way. "
            text += f"In all, {counted(self.counts.rules.total(), 'node uses', 'nodes use')} "
            text += f"{counted(len(self.counts.rules), 'different rule')}."
            put = {
                f"n{row}": markup(f"{self.counts.rules[rule]:,}") for rule, row in self.rows.items()
            }
            yield Step("rest", Size.ALL, say(text), "tree", put=put)
        yield from self._divisions()

    def _tree(self, place: int) -> Iterator[Step]:
        """The first tree goes node by node at either size of step."""
        number, _, tree = self.trees[place]
        nodes, put = list(tree.subtrees()), {STAGE: self.picture(place)}
        slots = {id(node): f"t{n}" for n, node in enumerate(nodes)}
        for n, node in enumerate(nodes, 1):
            self.so_far[node.rule] += 1
            row, times = self.rows[node.rule], self.so_far[node.rule]
            text = say(f"This {node.label}, over {quoted(' '.join(node.words))}, uses the rule ")
            text += say(
                Run(str(node.rule), "here"),
                ".",
                BREAK,
                f"Its count goes from {times - 1} to ",
                strong(str(times)),
                ".",
            )
            marks = {slots[id(it)]: "tree" for it in node.children if isinstance(it, Tree)}
            marks |= {slots[id(node)]: "here", f"r{row}": "on"}
            name, sizes = (f"tree{place + 1}.{n}", Size.RULE) if place else (f"node{n}", Size.ALL)
            yield Step(
                name, sizes, text, "count", marks=marks, put=put | {f"n{row}": markup(str(times))}
            )
            put = {}
        if place:
            text = say(
                f"Tree {number} has {counted(len(nodes), 'node')}. Each adds 1 to its rule's count."
            )
            marks = {f"r{self.rows[node.rule]}": "on" for node in nodes}
            yield Step(f"tree{place + 1}", Size.ALL, text, "node", marks=marks)

    def _divisions(self) -> Iterator[Step]:
        """Left sides with a choice of rules get a step each, those of phrases first."""
        choices = [rules for rules in self.rules_for.values() if rules[1:]]
        choices.sort(key=lambda rules: not any(isinstance(s, str) for it in rules for s in it.rhs))
        for number, rules in enumerate(choices[:LEFT_SIDES], 1):
            rule = self.divided[f"side{number}"] = self._commonest(rules[0].lhs)[-1]
            lit = {f"r{self.rows[it]}": "on" for it in rules if it in self.rows}
            put = self._probabilities(rules) | {STAGE: self.bars(rule.lhs)}
            yield Step(
                f"side{number}", Size.ALL, self._division(rule), "divide", marks=lit, put=put
            )
        sole = "A left side with just one rule gives it probability 1. " * (
            len(choices) < len(self.rules_for)
        )
        others = "The other left sides go the same way. " * (len(choices) > LEFT_SIDES)
        text = say(
            others,
            sole,
            strong("That is the treebank's grammar."),
            " No other probabilities make these trees likelier: it is the maximum likelihood "
            "estimate.",
        )
        yield Step("grammar", Size.ALL, text, "divide", put=self._probabilities(list(self.rows)))

    def _commonest(self, lhs: str) -> list[Rule]:
        return sorted(self.rules_for[lhs], key=lambda rule: -self.counts.rules[rule])[:BARS]

    def _probabilities(self, rules: list[Rule]) -> dict[str, Html]:
        shown = (rule for rule in rules if rule in self.rows)
        return {
            f"p{self.rows[it]}": markup(show(self.counts.probability(it), DIGITS)) for it in shown
        }

    def _division(self, rule: Rule) -> Text:
        number, total = self.counts.rules[rule], self.counts.totals[rule.lhs]
        share = strong(show(self.counts.probability(rule), DIGITS))
        text = say(
            f"A rule's probability is its share of its left side's {counted(total, 'node')}."
        )
        return say(text, BREAK, f"P({rule}) = {number:,} ÷ {total:,} = ", share, ".")

    def bars(self, lhs: str, is_asked: bool = False) -> Html:
        """A left side's rules. While one `is_asked` for, they have only their counts."""
        rules, total, rows = self._commonest(lhs), self.counts.totals[lhs], []
        lines = [(str(rule), self.counts.rules[rule]) for rule in rules]
        if others := len(self.rules_for[lhs]) - len(rules):
            lines.append((counted(others, "other rule"), total - sum(n for _, n in lines)))
        for name, number in lines:
            division = [f"{number:,} ÷ {total:,} = ", bold(show(number / total, DIGITS))]
            bar = tag("span", division, "cyk-bar", style=f"--share:{number / total:.3f}")
            cells = tag("td", f"{number:,}") + tag("td", "?" if is_asked else bar)
            rows.append(tag("tr", tag("th", name, scope="row") + cells))
        head = (
            tag("th", name, scope="col") for name in (f"Rules for {lhs}", "Count", "Probability")
        )
        return tag(
            "table", tag("thead", tag("tr", head)) + tag("tbody", rows), "cyk-list cyk-shares"
        )
