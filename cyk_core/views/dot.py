"""Trees and unary rules as Graphviz graphs.

Nodes and edges carry CSS classes as well as colours, so that a page can restyle them for its theme.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise

import graphviz

from cyk_core.grammar.model import Rule
from cyk_core.narration.trees import weighed_label
from cyk_core.parsing.trees import Tree
from cyk_core.prose import text_width
from cyk_core.scales import Scale
from cyk_core.weights import show

INK, FAINT, ACCENT, ACCENT_FILL, FLAG = "#1f2937", "#6b7280", "#b45309", "#fef3c7", "#be123c"
# dot takes seconds to lay out a deep tree of 80 words, so a large tree's nodes are placed for it.
LARGEST_LAID_OUT = 160  # words × depth
ROW, LETTER = 34, 9  # points
NODE_DIGITS = 7
MARKED = {
    "class": "marked",
    "shape": "box",
    "style": "filled,rounded",
    "color": ACCENT,
    "fillcolor": ACCENT_FILL,
}


def literal(text: str) -> str:
    """A label in which Graphviz will find no escapes, entities or HTML."""
    return str(graphviz.escape(text.replace("&", "&amp;")))


def _graph(**attributes: str) -> graphviz.Digraph:
    return graphviz.Digraph(
        graph_attr={"class": "cyk-graph", "bgcolor": "transparent", **attributes},
        node_attr={
            "fontname": "Helvetica",
            "fontcolor": INK,
            "shape": "plaintext",
            "margin": "0.05,0.02",
            "width": "0.1",
            "height": "0.25",
        },
        edge_attr={"fontname": "Helvetica", "color": FAINT},
    )


def tree_graph(
    tree: Tree,
    marked: Collection[Tree] = (),
    balanced: bool = False,
    scale: Scale | None = None,
    grown: int | None = None,
    kinds: Mapping[int, str] = {},
) -> graphviz.Digraph:
    """A tree. The `marked` nodes, which must be this tree's own, are boxed.

    So are those that have `kinds`: by a node's id, the classes for a page to style it by.

    With a `scale`, each node has its weights. If only so many nodes have `grown` their children,
    the rest is left blank, so that nothing moves as the tree grows.

    dot may hang a first child straight under its parent, where it looks like a unary rule. If the
    tree is to be `balanced`, each parent stands midway, but the source is less easy to edit.
    """
    graph = _graph(ordering="out", splines="false", nodesep="0.14", ranksep="0.2")
    graph.edge_attr["arrowhead"] = "none"
    boxed, spots = {id(node) for node in marked}, spots_of(tree, scale, grown)
    row = ROW * (3 if scale else 2) // 2
    leaves = [f"n{n}" for n, spot in enumerate(spots) if not spot.node]
    bottom = max(spot.depth for spot in spots)
    pinned = len(leaves) * bottom > LARGEST_LAID_OUT or len(spots) > LARGEST_LAID_OUT
    pinned = pinned or (balanced and _is_clear(spots))
    for number, spot in enumerate(spots):
        label = r"\n".join(map(literal, spot.lines))
        style = dict(MARKED if id(spot.node) in boxed else {})
        if id(spot.node) in kinds:
            style = MARKED | {"class": kinds[id(spot.node)]}
        blank = {} if spot.is_seen else {"style": "invis"}
        if not spot.node:
            style = {"class": "word", "fontname": "Helvetica-Oblique"}
        elif spot.node.flags:
            style |= {"fontcolor": FLAG, "class": f"flagged {style.get('class', '')}"}
        if pinned:
            style["pos"] = f"{spot.x:.0f},{row * (bottom - spot.depth) if spot.node else 0}"
        graph.node(f"n{number}", graphviz.nohtml(label), **style | blank)
        if number:
            line = {} if spot.node else {"style": "dotted", "weight": "8"}
            graph.edge(f"n{spot.parent}", f"n{number}", **line | blank)
    if pinned:
        graph.graph_attr["layout"] = "nop"
        return graph
    with graph.subgraph() as baseline:
        baseline.attr(rank="same")
        for name in leaves:
            baseline.node(name)
        for left, right in pairwise(leaves):
            baseline.edge(left, right, style="invis")
    return graph


@dataclass
class Spot:
    """A node or a word of a drawing, and where it goes if we place it ourselves."""

    node: Tree | None
    lines: tuple[str, ...]
    depth: int
    parent: int
    x: float = 0
    is_seen: bool = True

    @property
    def width(self) -> int:
        return max(map(text_width, self.lines))


def spots_of(tree: Tree, scale: Scale | None = None, grown: int | None = None) -> list[Spot]:
    """Words side by side, each as wide as its labels, and a parent midway over its children."""
    spots: list[Spot] = []
    path, edge, widest = [0], 0.0, 0
    for node, depth in tree.walk():
        del path[depth + 1 :]
        if isinstance(node, Tree):
            label = f"{node.label} ⚑{node.flags}" if node.flags else node.label
            lines = weighed_label(node, scale, NODE_DIGITS) if scale else (label,)
            spots.append(Spot(node, lines, depth, path[-1]))
            path.append(len(spots) - 1)
            widest = max(widest, spots[-1].width)
        if isinstance(node, str) or not node.children:
            text = node if isinstance(node, str) else "ε"
            width, widest = LETTER * (max(widest, text_width(text)) + 1.5), 0
            spots.append(Spot(None, (text,), len(path) - 1, path[-1], edge + width / 2))
            edge += width
    below: dict[int, list[float]] = {}
    for number, spot in reversed(list(enumerate(spots))):
        if spot.node:
            spot.x = (min(below[number]) + max(below[number])) / 2
        below.setdefault(spot.parent, []).append(spot.x)
    parents = set([number for number, spot in enumerate(spots) if spot.node][:grown])
    for spot in spots[1:]:
        spot.is_seen = spot.parent in parents
    return spots


def _is_clear(spots: list[Spot]) -> bool:
    """Do our places keep labels apart, with each word straight under its parent?"""
    reached: dict[int, float] = {}  # how far to the right each row is taken
    for spot in spots:
        half = LETTER * (spot.width + 1) / 2
        if spot.node:
            if spot.x - half < reached.get(spot.depth, -half):
                return False
            reached[spot.depth] = spot.x + half
        elif spot.x != spots[spot.parent].x:
            return False
    return True


def difference(tree: Tree, other: Tree) -> list[Tree]:
    """The nodes of a tree that the other lacks: a new constituent, or one made by another rule."""

    def places(node: Tree) -> list[object]:
        children = tuple(c.start if isinstance(c, Tree) else c for c in node.children)
        return [
            (node.label, node.start, node.end),
            (node.rule.sides, node.start, node.end, children),
        ]

    for detail in (0, 1):
        spare = Counter(places(node)[detail] for node in other.subtrees())
        found = []
        for node in tree.subtrees():
            spare[places(node)[detail]] -= 1
            if spare[places(node)[detail]] < 0:
                found.append(node)
        if found:
            return found
    return []


def unary_graph(rules: Iterable[Rule], lit: Mapping[Rule, bool]) -> graphviz.Digraph:
    """The unary rules as arrows. Those in `lit` are in use; one that maps to True is the newest."""
    graph = _graph(rankdir="LR", nodesep="0.2", ranksep="0.3")
    graph.node_attr.update(shape="box", style="rounded", color=FAINT, width="0.4", height="0.3")
    names: dict[object, str] = {}
    on = {symbol for rule in lit for symbol in (rule.lhs, *rule.rhs)}
    for rule in rules:
        for symbol in rule.lhs, rule.rhs[0]:
            if symbol not in names:
                names[symbol] = f"n{len(names)}"
                label = graphviz.nohtml(literal(str(symbol)))
                graph.node(names[symbol], label, **(MARKED if symbol in on else {}))
        style = {"fontsize": "12", "arrowsize": "0.7"}
        if rule in lit:
            style |= {"class": "marked", "color": ACCENT, "penwidth": "3" if lit[rule] else "1.6"}
        graph.edge(names[rule.lhs], names[rule.rhs[0]], rf"{show(rule.weight, 4)}\n ", **style)
    return graph
