"""Pictures for the side pane: a growing tree, an entry's two scores, and the unary chains."""

from collections.abc import Sequence
from itertools import islice, takewhile

from cyk_core.analysis.unary_chains import Chain, chains, links
from cyk_core.grammar.model import Rule
from cyk_core.narration.numbers import PROSE, with_fraction
from cyk_core.parsing.events import PointerFollowed
from cyk_core.parsing.result import Result
from cyk_core.parsing.task import Task
from cyk_core.parsing.trees import indented_lines
from cyk_core.parsing.walk_back import tree_of
from cyk_core.prose import text_width
from cyk_core.scales import Scale
from cyk_core.views.dot import unary_graph
from cyk_core.views.images import figure, inline_svg
from cyk_core.views.markup import Html, bold, joined, tag
from cyk_core.weights import show

DRAWN_LINKS, LISTED_CHAINS = 40, 14
SIDE_BY_SIDE = 34  # characters of a sentence and of its indented tree


def growing_tree(walk: Sequence[PointerFollowed], followed: int, scale: Scale | None) -> Html:
    """The tree as far as it is drawn and printed, when so many pointers have been followed."""
    if not 0 < followed <= len(walk):
        return Html()
    tree = tree_of(walk)
    nodes, lines = list(tree.subtrees()), list(indented_lines(tree))
    newest, coming = nodes[followed - 1], {id(node) for node in nodes[followed:]}
    printed = takewhile(lambda pair: id(pair[0]) not in coming, lines)
    width = max(text_width(line) for _, line in lines)
    text = tag(
        "pre",
        (tag("b" if node is newest else "span", line) for node, line in printed),
        tabindex=0,
        role="region",
        aria_label="The tree, indented",
        style=f"--across:{width}ch",
    )
    is_wide = scale or width + text_width(" ".join(tree.words)) > SIDE_BY_SIDE
    picture = figure(tree, [newest], scale, followed)
    return tag("div", [picture, text], "cyk-walk is-stacked" if is_wide else "cyk-walk")


def scores_picture(result: Result, symbol: str, i: int, j: int) -> Html:
    """The textbook's picture: a triangle for the words inside, within one for those outside."""
    n = len(result.tokens)
    left, right = 130 if i else 10, 230 if j < n else 350
    top = 18 if j - i == n else 66
    apex = (left + right) // 2 + (0 if i else 45) - (0 if j < n else 45)  # clear of the edges
    drawing = tag("path", "", "outer", d="M180 18L10 114H350z")
    drawing += tag("path", "", "inner", d=f"M{apex} {top}L{left} 114H{right}z")
    drawing += tag("text", result.grammar.start, x=180, y=13) if j - i < n else ""
    drawing += tag("text", symbol, x=apex, y=top - 5)
    label = "The inside triangle within the outside one"
    picture = tag("svg", drawing, "cyk-scores", role="img", aria_label=label, viewBox="0 0 360 116")
    stretches = ((0, i, "t-parent"), (i, j, "t-here"), (j, n, "t-parent"))
    words = (tag("span", " ".join(result.tokens[a:b]), role) for a, b, role in stretches)
    inside = tag("span", f"inside {show(result.inside(symbol, i, j), PROSE)}", "t-here")
    outside = tag("span", f"outside {show(result.outside(symbol, i, j), PROSE)}", "t-parent")
    expected = bold(with_fraction(result.expected(symbol, i, j)))
    sums = [inside, " × ", outside, f" ÷ total {show(result.total or 0, PROSE)} = ", expected]
    meaning = f", the expected number of {symbol} nodes here."
    return picture + tag("p", joined(" ", words), "cyk-strip") + tag("p", [sums, meaning])


def chains_picture(task: Task, used: Sequence[Chain] = (), newest: Rule | None = None) -> Html:
    """The unary rules as a graph, and the chains that they can form."""
    rules = [rule for rule in task.grammar.rules if rule.is_unary]
    if not rules:
        return tag("p", "This grammar has no unary rules.")
    lit = {rule: False for chain in used for rule in chain} | ({newest: True} if newest else {})
    if rules[DRAWN_LINKS:]:
        rules = sorted(rules, key=lambda rule: rule not in lit)[:DRAWN_LINKS]
    svg = inline_svg(unary_graph(rules, lit), "The unary rules: " + ", ".join(map(str, rules)))
    possible = list(islice(chains(links(task), task.max_chain), LISTED_CHAINS + 1))
    chips = [
        tag("span", _name(chain), "cyk-chain is-on" if chain in used else "cyk-chain")
        for chain in dict.fromkeys([*possible[:LISTED_CHAINS], *used])
    ]
    listing = joined(" ", [*chips, "…"] if possible[LISTED_CHAINS:] else chips) or "none"
    return tag("div", svg, "cyk-figure") + tag("p", ["Possible chains: ", listing])


def _name(chain: Chain) -> str:
    names = [chain[0].lhs, *(str(rule.rhs[0]) for rule in chain)]
    if len(names) < 8:
        return "→".join(names)
    return f"{'→'.join(names[:3])}→…→{names[-1]} ({len(chain)} links)"
