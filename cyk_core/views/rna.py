"""A parse of an RNA strand as base pairs: dot-bracket text, and arcs over the sequence."""

from cyk_core.parsing.task import Flags
from cyk_core.parsing.trees import Tree
from cyk_core.views.markup import Html, tag

PITCH = 30


def base_pairs(tree: Tree, paired: str) -> dict[tuple[int, int], bool]:
    """The pairs, and whether each pays for flags.

    A node pairs its first and last base if both are `paired` and its own rule takes the last.
    """
    words, pairs = tree.words, {}
    for node in tree.subtrees():
        if len(node.children) > 1 and node.end - node.start > 1:
            first, *_, last = node.children
            closes = isinstance(last, str) or last.end - last.start == 1
            if closes and words[node.start] == words[node.end - 1] == paired:
                pays = node.flags or (isinstance(first, Tree) and first.flags)
                pairs[node.start, node.end - 1] = bool(pays)
    return pairs


def dot_bracket(tree: Tree, paired: str) -> str:
    marks = ["."] * tree.end
    for opening, closing in base_pairs(tree, paired):
        marks[opening], marks[closing] = "(", ")"
    return "".join(marks)


def arcs(tree: Tree, paired: str, flags: Flags) -> Html:
    """An SVG drawing. A pair that pays for a flag is dashed."""
    pairs, structure = base_pairs(tree, paired), dot_bracket(tree, paired)
    base = 10 + max((j - i for i, j in pairs), default=0) * PITCH // 3
    parts = []
    for (i, j), pays in pairs.items():
        radius = (j - i) * PITCH // 2
        arc = f"M{(i + 0.5) * PITCH} {base}a{radius} {radius * 2 // 3} 0 0 1 {2 * radius} 0"
        parts.append(tag("path", "", "crossing" if pays else "", d=arc))
    for m, (word, mark) in enumerate(zip(tree.words, structure, strict=True)):
        x = (m + 0.5) * PITCH
        parts += [tag("text", word, x=x, y=base + 18), tag("text", mark, x=x, y=base + 40)]
        if m and flags.inside(m - 1, m + 1):
            parts.append(tag("text", "⚑", "flag", x=m * PITCH, y=base + 18))
    shape = {"viewBox": f"0 0 {tree.end * PITCH} {base + 48}", "preserveAspectRatio": "xMidYMax"}
    label = f"The structure {structure}"
    return tag("svg", parts, "cyk-arcs", role="img", aria_label=label, **shape)
