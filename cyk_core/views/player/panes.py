"""The side pane: a tree, the ways a cell was made, an entry's two scores, or the unary chains."""

from collections.abc import Iterator
from html import escape
from itertools import islice

from cyk_core.grammar.model import Rule
from cyk_core.parsing.forest import Node
from cyk_core.parsing.ranking import Ranking
from cyk_core.parsing.result import NO_BEST_NOTE, Result
from cyk_core.prose import counted
from cyk_core.teaching.chains import chains, in_use, links
from cyk_core.teaching.figures import Figures, with_fraction
from cyk_core.teaching.narration import Narrator
from cyk_core.teaching.rejection import QUICK_EFFORT, explain
from cyk_core.teaching.story import as_use
from cyk_core.teaching.text import to_html
from cyk_core.views.dot import unary_graph
from cyk_core.views.frames import levels_frame
from cyk_core.views.images import figure, inline_svg
from cyk_core.views.player.board import rule_list
from cyk_core.views.player.cells import Painter
from cyk_core.views.player.script import Answer, caption, cell_slot
from cyk_core.weights import exactly, show

LISTED_WAYS, DRAWN_LINKS, LISTED_CHAINS = 400, 40, 14


class Panes:
    """Answers the player's questions, each a word and some numbers: `tree:1:5:3`."""

    def __init__(self, result: Result, narrator: Narrator, painter: Painter, intro: str) -> None:
        self.result, self.narrator, self.painter, self.intro = result, narrator, painter, intro
        self.productions, self.name = result._task.index.productions, narrator.numbering.cell

    @exactly
    def __call__(self, ask: str) -> Answer:
        kind, *numbers = ask.split(":")
        known = kind in ("start", "end", "cell", "tree", "score", "levels", "chain")
        answer: Answer = getattr(self, kind)(*map(int, numbers)) if known else Answer("")
        return answer

    def start(self) -> Answer:
        return Answer(self.intro + rule_list(self.result.grammar).replace("data-slot", "data-rule"))

    def end(self) -> Answer:
        if not self.result.accepted:
            lines = [*self.result._sentence_notes(()), *explain(self.result, QUICK_EFFORT).lines()]
            return Answer(
                caption("<b>Why it was rejected</b>")
                + "".join(f"<p>{escape(line)}</p>" for line in lines)
            )
        return self.tree(0, len(self.result.tokens), self.painter.number(self.result.grammar.start))

    def tree(
        self, i: int, j: int, symbol: int, split: int | None = None, rule: int | None = None
    ) -> Answer:
        """An entry's best tree; or, given a split and a rule, the best that is made in that way."""
        forest, node = self.result._forest("best"), Node(self.productions[symbol].parent, i, j)
        if forest.table.cells[i, j][node.label].is_infinite():
            return Answer(f"<p>{NO_BEST_NOTE}</p>")
        ranking, title = Ranking(forest), "Best tree"
        tree = next(ranking.trees(node))
        if split is not None and (split, rule) != forest.pointer(node).precedence:
            way = next(way for way in forest.ways(node) if way.precedence == (split, rule))
            tree, title = ranking.tree_by(node, way), "This way's tree"
        grammar, weight = self.result.grammar, ""
        if grammar.weighted or self.result._task.flags:
            figures = Figures("best", grammar.costs, self.narrator.figures.unit)
            weight = (
                f": {'cost ' * grammar.costs}<b>{escape(figures.inside(tree.weight, (i, j)))}</b>"
            )
        elif title == "Best tree":
            title = "A tree"
        marks: dict[str, str] = {}
        for part in tree.subtrees():
            span = part.start, part.end
            marks |= {cell_slot(span): "tree", self.painter.slot(part.label, span): "tree"}
        heading = f"{title} for <b>{escape(tree.label)}</b> over {self.name(i, j)}{weight}"
        return Answer(caption(heading) + figure(tree), marks)

    def cell(self, i: int, j: int) -> Answer:
        """Every way that each entry was made, the losers too."""
        if self.painter.entry_ask == "levels":
            return self.levels(i, j)
        symbols = self.painter.leading((i, j), self.narrator.table.cells[i, j])
        heading = caption(
            f"<b>{self.name(i, j)}</b> “{escape(self.narrator.words(i, j))}”, when finished"
        )
        if not symbols:
            return Answer(
                f"{heading}<p>No nonterminal covers these words.</p>", {cell_slot((i, j)): "tree"}
            )
        rows = list(islice(self._ways(i, j, symbols), LISTED_WAYS + 1))
        more = (
            f"<p>Only the first {LISTED_WAYS} lines are listed.</p>" if rows[LISTED_WAYS:] else ""
        )
        html = f'{heading}<div class="cyk-ways">{"".join(rows[:LISTED_WAYS])}</div>{more}'
        return Answer(html, {cell_slot((i, j)): "tree"})

    def _ways(self, i: int, j: int, symbols: list[str]) -> Iterator[str]:
        narrator, forest = self.narrator, self.result._forest(self.result.mode)
        for symbol in symbols:
            node, value = Node(symbol, i, j), narrator.table.cells[i, j][symbol]
            ways, ask = forest.ways(node), f"tree:{i}:{j}:{self.painter.number(symbol)}"
            kept = forest.pointer(node) if narrator.mode == "best" and value.is_finite() else None
            entry = f"<b>{escape(symbol)}</b> {escape(narrator.figures.inside(value, (i, j)))}"
            yield f'<button class="cyk-way-head" data-ask="{ask}">{entry} <small>{counted(len(ways), "way")}</small></button>'
            for way in sorted(ways, key=lambda way: way != kept) if len(ways) > 6 else ways:
                verdict = (
                    ""
                    if not kept
                    else "kept"
                    if way == kept
                    else "tied"
                    if way in forest.winners(node)
                    else "lost"
                )
                where = (
                    f"{self.name(i, way.split)} + {self.name(way.split, j)}"
                    if len(way.children) == 2
                    else ""
                )
                tags = f'<small>{where} <em class="is-{verdict}">{verdict}</em></small>'
                text = to_html(narrator.offer(as_use(forest, node, way), lit=False))
                yield f'<button class="cyk-way" data-ask="{ask}:{way.split}:{way.production.number}">{tags} {text}</button>'

    def score(self, i: int, j: int, symbol: int) -> Answer:
        """The textbook's picture: a triangle for the words inside, in one for those outside."""
        result, name, n = self.result, str(self.productions[symbol].parent), len(self.result.tokens)
        if result.total is None or result.total.exact.is_infinite():
            return self.tree(i, j, symbol)
        inside, outside = result.inside(name, i, j), result.outside(name, i, j)
        before, within, after = (
            escape(" ".join(result.tokens[a:b])) for a, b in ((0, i), (i, j), (j, n))
        )
        x0, x1 = (110 if i else 10), (250 if j < n else 350)
        apex = (x0 + x1) / 2 + (45 if not i else 0) - (45 if j == n else 0)
        picture = (
            '<svg class="cyk-scores" role="img" aria-label="The inside triangle within the outside one" viewBox="0 0 360 116">'
            '<path class="outer" d="M180 18L10 114H350z"/>'
            f'<path class="inner" d="M{apex} {18 if j - i == n else 66}L{x0} 114H{x1}z"/>'
            f'<text x="180" y="13">{escape(result.grammar.start if j - i < n else name)}</text>'
            f'<text x="{apex}" y="61">{escape(name) * (j - i < n)}</text></svg>'
        )
        words = f'<p class="cyk-strip"><span class="t-parent">{before}</span> <span class="t-here">{within}</span> <span class="t-parent">{after}</span></p>'
        sums = (
            f'<p><span class="t-here">inside {inside}</span> × <span class="t-parent">outside {outside}</span> '
            f"÷ total {result.total} = <b>{with_fraction(result.expected(name, i, j))}</b>, "
            f"the expected number of {escape(name)} nodes here.</p>"
        )
        heading = caption(
            f"<b>{escape(name)}</b> over {self.name(i, j)}, when both passes are done"
        )
        return Answer(
            heading + picture + words + sums,
            {cell_slot((i, j)): "tree", self.painter.slot(name, (i, j)): "tree"},
        )

    def levels(self, i: int, j: int, _symbol: int = 0) -> Answer:
        frame = levels_frame(self.result, (i, j), self.narrator.figures)
        table = (
            frame.to_html(border=0, classes="cyk-levels", index_names=False)
            if len(frame.columns)
            else ""
        )
        heading = caption(f"<b>{self.name(i, j)}</b> by level, when both passes are done")
        return Answer(
            f'{heading}<div class="cyk-wide" tabindex="0">{table}</div>{self._chains([], None)}',
            {cell_slot((i, j)): "tree"},
        )

    def chain(
        self, i: int, j: int, level: int, downward: int, _split: int = 0, rule: int = -1
    ) -> Answer:
        """The unary rules, with the chains that this step completes lit up."""
        link = self.productions[rule].rule if rule >= 0 else None
        if not link or not link.is_unary:
            return Answer(caption("The unary rules") + self._chains([], None))
        used = in_use(self.result, (i, j), link, level, bool(downward))
        return Answer(caption("The unary rules, and the chain in use") + self._chains(used, link))

    def _chains(self, used: list[tuple[Rule, ...]], newest: Rule | None) -> str:
        task = self.result._task
        rules = [rule for rule in task.grammar.rules if rule.is_unary]
        if not rules:
            return "<p>This grammar has no unary rules.</p>"
        lit = {rule: rule == newest for chain in used for rule in chain} | (
            {newest: True} if newest else {}
        )
        drawn = (
            sorted(rules, key=lambda rule: rule not in lit)[:DRAWN_LINKS]
            if rules[DRAWN_LINKS:]
            else rules
        )
        svg = inline_svg(unary_graph(drawn, lit), "The unary rules: " + ", ".join(map(str, drawn)))
        possible = list(islice(chains(links(task), task.max_chain), LISTED_CHAINS + 1))
        listed = dict.fromkeys([*possible[:LISTED_CHAINS], *used])
        names = (
            f'<span class="cyk-chain{" is-on" * (chain in used)}">{escape(_chain_name(chain))}</span>'
            for chain in listed
        )
        chips = (
            " ".join(names) + " …" * (len(possible) > LISTED_CHAINS)
            or f"none, with a bound of {show(task.max_chain or 0)}"
        )
        return f'<div class="cyk-figure">{svg}</div><p>Possible chains: {chips}</p>'


def _chain_name(chain: tuple[Rule, ...]) -> str:
    names = [chain[0].lhs, *(str(rule.rhs[0]) for rule in chain)]
    return (
        "→".join(names)
        if len(names) < 8
        else f"{'→'.join(names[:3])}→…→{names[-1]} ({len(chain)} links)"
    )
