"""The side pane: a tree, the ways a cell was made, an entry's two scores, or the unary chains."""

from collections.abc import Iterator, Sequence
from itertools import islice

from cyk_core.analysis.growth import growth
from cyk_core.analysis.rejection import QUICK_EFFORT, explain
from cyk_core.analysis.unary_chains import in_use
from cyk_core.narration.inside import leading
from cyk_core.narration.numbers import PROSE, Numbers
from cyk_core.parsing.events import RuleApplied
from cyk_core.parsing.forest import Forest, Node, Way
from cyk_core.parsing.ranking import Ranking
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.semirings import BEST
from cyk_core.parsing.tracing import Ways
from cyk_core.parsing.trees import Tree
from cyk_core.parsing.workings import NO_BEST_NOTE
from cyk_core.player.asks import Ask
from cyk_core.player.cells import Painter
from cyk_core.player.pictures import chains_picture, growing_tree, scores_picture
from cyk_core.player.rivals import rival_trees
from cyk_core.player.rule_counts import RuleCounts
from cyk_core.player.script import Answer, caption, cell_slot
from cyk_core.player.stops import opening_pane
from cyk_core.player.turns import method
from cyk_core.player.view import View
from cyk_core.prose import counted
from cyk_core.views.frames import levels_frame
from cyk_core.views.growth_plot import growth_plot
from cyk_core.views.images import figure
from cyk_core.views.markup import Html, bold, markup, tag, trusted
from cyk_core.weights import INFINITY, exactly

LISTED_WAYS, THIS_WAY = 400, "This way's tree"
SELECT = "Once a cell is filled, select it or any of its entries to see how it was made."


class Panes:
    """Answers what the player asks about a chart. The painter has the chart as it ends."""

    def __init__(self, result: Result, painter: Painter, view: View, idea: Sequence[str]) -> None:
        self.result, self.work, self.painter = result, workings_of(result), painter
        self.view, self.idea, self.scale = view, idea, view.tree_scale(result.grammar)
        self.narrator, self.name = painter.narrator, painter.narrator.naming.cell
        self.productions = self.work.task.index.productions

    @exactly
    def __call__(self, ask: Ask) -> Answer:
        """What is not in this chart gets no answer."""
        span, numbers = ask.span, [n for n in (ask.symbol, ask.rule) if n is not None]
        if span not in self.work.table().cells or any(n >= len(self.productions) for n in numbers):
            return Answer()
        label = None if ask.symbol is None else self.productions[ask.symbol].parent
        symbol = label if label in self.work.table().cells[span] else None
        match ask.kind, symbol:
            case "start", _:
                return self.start()
            case "idea", _:
                return Answer(markup(tag("p", line, "cyk-aside") for line in self.idea))
            case "end", _:
                return self.end()
            case "method", _:
                has_numbers = self.painter.writer.numbers.mode.has_numbers
                return Answer(method(self.narrator, has_numbers, ask.number))
            case "count" | "expected", _ if self.narrator.chart.going_down:
                return self.counts(ask)
            case "cell", _:
                return self.cell(*span)
            case "walk", _:
                scale = self.scale if self.narrator.mode.uses_weights else None
                return Answer(growing_tree(self.narrator.chart.walk, ask.number or 0, scale))
            case "levels", _:
                return self.levels(*span)
            case "chain-up" | "chain-down", _:
                return self.chain(ask)
            case "tree", str(name):
                return self.tree(
                    Node(name, *span), None if ask.rule is None else (ask.split, ask.rule)
                )
            case "score", str(name):
                return self.score(name, *span)
        return Answer()

    def start(self) -> Answer:
        view, cover = self.view, Html()
        if self.work.task.flags and not view.is_exercise:
            cover = rival_trees(self.result, view.paired)
        elif view.grow:
            cover = growth_plot(
                growth(self.result.grammar, self.result.tokens, view.grow), view.grow
            )
        return Answer(opening_pane(view, self.idea) + tag("p", SELECT, "cyk-aside"), cover=cover)

    def counts(self, ask: Ask) -> Answer:
        counts = RuleCounts(self.result, self.narrator)
        if ask.kind == "expected":
            return Answer(counts.listing())
        rule = counts.named(self.view.rule) if ask.rule is None else self.productions[ask.rule].rule
        return Answer(counts.listing(rule), cover=counts.two_ways(rule) if rule else Html())

    def end(self) -> Answer:
        result = self.result
        if result.accepted:
            return self.tree(Node(result.grammar.start, 0, len(result.tokens)))
        lines = [*self.work.notes(), *explain(result, QUICK_EFFORT).lines()]
        reasons = markup(tag("p", line) for line in lines)
        return Answer(caption(bold("Why it was rejected")) + reasons)

    def tree(self, node: Node, way: object = None) -> Answer:
        """An entry's best tree; or, given a split and a rule, the best that is made in that way."""
        follows_chart = self.painter.writer.pointers and not self.narrator.mode.uses_weights
        forest, i, j = self.work.forest(None if follows_chart else "best"), node.start, node.end
        if forest.table.cells[i, j][node.label] == INFINITY:
            return Answer(tag("p", NO_BEST_NOTE))
        grammar, ranking = self.result.grammar, Ranking(forest)
        weighted = (grammar.weighted or bool(self.work.task.flags)) and not follows_chart
        tree, title = next(ranking.trees(node)), "Best tree" if weighted else "A tree"
        if way not in (None, forest.pointer(node).precedence) and (
            chosen := next((other for other in forest.ways(node) if other.precedence == way), None)
        ):
            tree, title = ranking.tree_by(node, chosen), THIS_WAY
        heading = markup(f"{title} for ", bold(tree.label), f" over {self.name(i, j)}")
        if weighted:
            numbers = Numbers.of("best", grammar, self.narrator.numbers.unit, PROSE)
            heading += f": {numbers.scale.noun} " if numbers.scale.adds else ": "
            heading += bold(numbers.inside(tree.weight, (i, j)))
        marks: dict[str, str] = {}
        for part in tree.subtrees():
            marks |= self._lit(part.start, part.end, part.label)
        arrows = [a for part in tree.subtrees() for a in self.painter.arrows(self._kept(part))]
        picture = figure(tree, scale=self.scale if weighted else None)
        return Answer(caption(heading) + picture, marks, arrows if title != THIS_WAY else ())

    def _kept(self, node: Tree) -> RuleApplied | None:
        return self.narrator.chart[node.start, node.end].kept_way(node.label)

    def cell(self, i: int, j: int) -> Answer:
        """Every way that each entry was made, the losers too."""
        if self.painter.entry_ask == "levels":
            return self.levels(i, j)
        symbols = leading(self.narrator.chart[i, j], self.painter.most_lines)
        rows = list(islice((row for s in symbols for row in self._ways(s, i, j)), LISTED_WAYS + 1))
        if rows[LISTED_WAYS:]:
            rows[-1] = tag("p", f"Only the first {LISTED_WAYS} lines are listed.")
        heading = [bold(self.name(i, j)), f" “{self.narrator.words(i, j)}”, when finished"]
        body = tag("div", rows)
        if not rows:
            body = tag("p", "No nonterminal covers these words.")
        return Answer(caption(heading) + body, self._lit(i, j))

    def _ways(self, symbol: str, i: int, j: int) -> Iterator[Html]:
        narrator, forest = self.narrator, self.work.forest()
        node, value = Node(symbol, i, j), forest.table.cells[i, j][symbol]
        ways, ask = forest.ways(node), Ask("tree", i, j, self.painter.number(symbol))
        judged = narrator.mode.semiring is BEST and value.is_finite()
        entry = markup(bold(symbol), f" {narrator.numbers.inside(value, (i, j))} ")
        entry += tag("small", counted(len(ways), "way"))
        yield tag("button", entry, "cyk-way-head", data_ask=ask)
        if judged and len(ways) > 6:
            ways.sort(key=lambda way: way != forest.pointer(node))
        for way in ways:
            k, verdict = way.split, _verdict(forest, node, way) if judged else ""
            where = f"{self.name(i, k)} + {self.name(k, j)}" if len(way.children) == 2 else ""
            label = tag("small", [f"{where} ", tag("em", verdict, f"is-{verdict}")])
            text = narrator.offer(Ways(forest).as_event(node, way), lit=False)
            this_way = ask._replace(split=k, rule=way.production.number)
            yield tag("button", [label, " ", text], "cyk-way", data_ask=this_way)

    def score(self, name: str, i: int, j: int) -> Answer:
        if not self.result.accepted or self.work.diverges:
            return self.tree(Node(name, i, j))
        heading = caption(bold(name), f" over {self.name(i, j)}, when both passes are done")
        return Answer(heading + scores_picture(self.result, name, i, j), self._lit(i, j, name))

    def levels(self, i: int, j: int) -> Answer:
        frame = levels_frame(self.result, (i, j), self.narrator.numbers)
        table = trusted(frame.to_html(border=0, classes="cyk-levels", index_names=False))
        heading = caption(bold(self.name(i, j)), " by level, when both passes are done")
        body = "" if frame.empty else tag("div", table, "cyk-wide", tabindex=0)
        return Answer(heading + body + chains_picture(self.work.task), self._lit(i, j))

    def chain(self, ask: Ask) -> Answer:
        """The unary rules, with the chains that this step completes lit up."""
        task, link = self.work.task, None if ask.rule is None else self.productions[ask.rule].rule
        if not link or not link.is_unary:
            return Answer(caption("The unary rules") + chains_picture(task))
        used = in_use(self.result, ask.span, link, ask.number or 0, ask.kind == "chain-down")
        heading = caption("The unary rules, and the chain in use")
        return Answer(heading + chains_picture(task, used, link))

    def _lit(self, i: int, j: int, *symbols: str) -> dict[str, str]:
        entries = (self.painter.slot(symbol, (i, j)) for symbol in symbols)
        return dict.fromkeys([cell_slot((i, j)), *entries], "tree")


def _verdict(forest: Forest, node: Node, way: Way) -> str:
    if way == forest.pointer(node):
        return "kept"
    return "tied" if way in forest.winners(node) else "lost"
