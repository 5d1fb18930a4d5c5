"""Graphs as files, and as pictures for a page."""

import re
from collections.abc import Collection, Mapping
from functools import lru_cache

import graphviz

from cyk_core.errors import CykError
from cyk_core.parsing.trees import Tree
from cyk_core.scales import Scale
from cyk_core.views.dot import LETTER, ROW, Spot, spots_of, tree_graph
from cyk_core.views.drawing import draw, has_graphviz
from cyk_core.views.markup import Html, tag, trusted

LARGEST_DRAWING = 20_000  # statements; drawing cannot be interrupted, so it must be short
LINE = 15  # points
_NOISE = re.compile(
    r"<!--.*?-->|<title>.*?</title>|\n"
    r'| (?:id|xml:space|xmlns:xlink|font-family)="[^"]*"(?=[^<>]*>)',
    re.DOTALL,
)


def render(graph: graphviz.Digraph, kind: str) -> bytes:
    """An 'svg', 'png' or 'pdf' file, on white."""
    if len(graph.body) > LARGEST_DRAWING:
        raise CykError("This tree is too large to draw. Take it as brackets or as DOT.")
    graph = graph.copy()
    graph.graph_attr.update(bgcolor="white", pad="0.15")
    if kind == "png":
        graph.graph_attr.update(dpi="200", size="20,20")  # at most, in inches
    return draw(graph.source, kind)


def inline_svg(graph: graphviz.Digraph, description: str) -> Html:
    """A small SVG element that scales to its box and takes its colours from the page."""
    if len(graph.body) > LARGEST_DRAWING:
        return tag("p", "This tree is too large to draw.")
    if not has_graphviz():
        return tag("p", description[:400])
    return _inline(graph.source, description[:400])


def figure(
    tree: Tree,
    marked: Collection[Tree] = (),
    scale: Scale | None = None,
    grown: int | None = None,
    kinds: Mapping[int, str] = {},
) -> Html:
    """A tree for a page, drawn as `tree_graph` says. The kind slot3 makes a node the slot t3."""
    description = f"The tree {tree}" if grown is None else "The tree so far"
    if has_graphviz():
        svg = inline_svg(tree_graph(tree, marked, True, scale, grown, kinds), description)
    else:
        svg = _sketch(spots_of(tree, scale, grown), marked, description, kinds)
    if kinds:
        svg = trusted(re.sub(r'(<g class="[a-z ]+) slot(\d+)"', r'\1" data-slot="t\2"', str(svg)))
    return tag("div", svg, "cyk-figure", tabindex=0)


def _sketch(
    spots: list[Spot], marked: Collection[Tree], description: str, kinds: Mapping[int, str]
) -> Html:
    """With no Graphviz: straight lines between the places that it would have been given."""
    boxed, parts, more = {id(node) for node in marked}, [], LINE * (len(spots[0].lines) - 1)
    if len(spots) > LARGEST_DRAWING // 2:
        return tag("p", "This tree is too large to draw.")
    bottom, row = max(spot.depth for spot in spots), ROW + more
    for spot in (spot for spot in spots if spot.is_seen):
        y, above = row * (spot.depth if spot.node else bottom) + ROW // 2, spots[spot.parent]
        if spot is not above:
            top = row * above.depth + ROW // 2 + 8 + more
            line, dots = (
                f"M{above.x:.0f},{top} L{spot.x:.0f},{y - 9}",
                "none" if spot.node else "1,4",
            )
            parts.append(tag("g", tag("path", d=line, stroke_dasharray=dots), "edge"))
        kind = "word" if not spot.node else "node flagged" if spot.node.flags else "node"
        kind = f"{kind} {kinds.get(id(spot.node), '')}".strip()
        under = "underline" if id(spot.node) in boxed else "none"
        texts = (
            tag("text", text, x=f"{spot.x:.0f}", y=y + 5 + LINE * n, text_decoration=under)
            for n, text in enumerate(spot.lines)
        )
        parts.append(tag("g", texts, kind))
    width = round(max(spot.x + LETTER * (spot.width + 2) / 2 for spot in spots))
    body = tag("g", parts, "cyk-graph", text_anchor="middle", font_size=14)
    return _scalable(body, description[:400], width, row * bottom + ROW)


def _scalable(body: Html, description: str, width: int, height: int, box: str = "") -> Html:
    box, size = box or f"0 0 {width} {height}", f"--natural:{width};--tall:{height}"
    return tag("svg", body, role="img", aria_label=description, viewBox=box, style=size)


@lru_cache(maxsize=256)
def _inline(source: str, description: str) -> Html:
    svg = draw(source, "svg").decode()
    found = re.search(r'<svg width="(\d+)pt" height="(\d+)pt"[^>]*?viewBox="([^"]*)"[^>]*>', svg)
    assert found, "Graphviz gives every SVG a size"
    body = trusted(_NOISE.sub("", svg[found.end() : svg.rindex("</svg>")]))
    return _scalable(body, description, int(found[1]), int(found[2]), found[3])
