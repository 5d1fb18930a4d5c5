"""Drawing Graphviz graphs with the copy of Graphviz that pygraphviz carries."""

import re
import threading
from functools import lru_cache
from html import escape

import graphviz

from cyk_core.errors import CykError

LARGEST_DRAWING = 4_000  # statements; the layout cannot be interrupted, so it must be short
_lock = threading.Lock()  # Graphviz keeps global state, and Streamlit serves users on threads
_NOISE = re.compile(
    r'<!--.*?-->|<title>.*?</title>|\n| (?:id|xml:space|xmlns:xlink|font-family)="[^"]*"(?=[^<>]*>)',
    re.DOTALL,
)


def render(graph: graphviz.Digraph, kind: str) -> bytes:
    """An 'svg', 'png' or 'pdf' file, on white."""
    if len(graph.body) > LARGEST_DRAWING:
        raise CykError("This tree is too large to draw. Take it as brackets or as DOT.")
    graph = graph.copy()
    graph.graph_attr.update(
        bgcolor="white", pad="0.15", **({"dpi": "200"} if kind == "png" else {})
    )
    return _draw(graph.source, kind)


def inline_svg(graph: graphviz.Digraph, description: str) -> str:
    """A small SVG element that scales to its box and takes its colours from the page."""
    if len(graph.body) > LARGEST_DRAWING:
        return "<p>This tree is too large to draw.</p>"
    return _inline(graph.source, description[:400])


@lru_cache(maxsize=256)
def _inline(source: str, description: str) -> str:
    svg = _draw(source, "svg").decode()
    found = re.search(r'<svg width="(\d+)pt"[^>]*?(viewBox="[^"]*")[^>]*>', svg)
    assert found, "Graphviz gives every SVG a size"
    body = _NOISE.sub("", svg[found.end() :])
    return f'<svg role="img" aria-label="{escape(description)}" {found[2]} style="--natural:{found[1]}">{body}'


def _draw(source: str, kind: str) -> bytes:
    import pygraphviz

    with _lock:
        graph = pygraphviz.AGraph(string=source)
        try:
            return bytes(graph.draw(format=kind, prog="dot"))
        finally:
            graph.close()
