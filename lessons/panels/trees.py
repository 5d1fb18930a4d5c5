"""Trees below the player: one, two side by side, or all of them in order."""

from collections.abc import Collection

import streamlit as st

from cyk_core import limits
from cyk_core.grammar.model import scale_of
from cyk_core.narration.numbers import PROSE, noun_for, tree_count
from cyk_core.narration.trees import product
from cyk_core.parsing.derivations import SIDES
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.trees import Tree
from cyk_core.parsing.workings import NO_BEST_NOTE
from cyk_core.player.exports import Export
from cyk_core.player.view import View
from cyk_core.scales import Scale
from cyk_core.views.derivations import derivation_table
from cyk_core.views.dot import difference, tree_graph
from cyk_core.views.drawing import has_graphviz
from cyk_core.views.images import figure
from cyk_core.views.markup import Content, Html, bold, markup, tag
from cyk_core.weights import CONTEXT, show
from lessons import cache
from lessons.panels import downloads, keeper
from lessons.session import Session
from lessons.widgets import choice, html, panel, setting, svg

BROWSABLE, TREE_BYTES = 1_000, 20_000
PLACES = ("first", "second")
DERIVATIONS = {"": "None"} | {side: side.capitalize() for side in SIDES}


def weighing(tree: Tree, result: Result) -> Html:
    """'weight 0.0036288, 57.14% of the total'."""
    scale = scale_of(result.grammar)
    text = markup(f"{noun_for(workings_of(result).task)} ", bold(scale.write(tree.weight, PROSE)))
    if (total := result.total) is not None and total.exact.is_finite():
        text += f", {show(CONTEXT.divide(tree.weight.exact, total.exact) * 100, 4)}% of the total"
    return text


def draw(
    place: str,
    tree: Tree,
    heading: Content,
    marked: Collection[Tree] = (),
    scale: Scale | None = None,
) -> None:
    """On the server if it can be: `st.graphviz_chart` may go on showing its last tree."""
    brackets = tag("p", str(tree)[:20_000], "cyk-brackets")
    if scale:
        key = f"Each node has its rule's {scale.noun} in brackets, and its subtree's beneath. "
        brackets = (
            tag("p", [key, "All the rules together: ", bold(product(tree, scale))]) + brackets
        )
    if has_graphviz() or len(tree.words) > limits.STEPPED_WORDS:
        svg([tag("p", heading), figure(tree, marked, scale), brackets], f"tree-{place}")
        return
    html(tag("p", heading))
    source = tree_graph(tree, marked, scale=scale).source
    with st.container(key=f"graphviz-{place}-{hash(source)}", horizontal_alignment="center"):
        st.graphviz_chart(source)
    html(brackets)


def side_by_side(
    first: Tree, first_heading: Content, second: Tree, second_heading: Content
) -> None:
    left, right = st.columns(2, border=True)
    with left:
        draw("first", first, first_heading, difference(first, second))
    with right:
        draw("second", second, second_heading, difference(second, first))
    _say_how_they_differ(first, second)


def _say_how_they_differ(first: Tree, second: Tree) -> None:
    if first == second:
        st.caption("The two trees are the same.")
    else:
        st.caption("The boxed nodes are where they differ.")


@panel
def browse(session: Session, result: Result) -> None:
    st.subheader(f"The sentence has {tree_count(result.count)}", anchor=False)
    if not result.best:
        st.info(NO_BEST_NOTE)
        return
    weighted, settings = result.grammar.weighted, session.settings
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        ranks = _choose_ranks(int(min(result.count, BROWSABLE)), weighted)
        choice("Derivation", DERIVATIONS, **setting("derivation"))
        if weighted:
            st.toggle("Weights on the nodes", **setting("tree_weights", whole_page=True))
    keeper.save(session, "trees")
    k, scale = max(ranks), scale_of(result.grammar) if weighted and settings.tree_weights else None
    trees = cache.from_result(("trees", k), result, lambda: result.trees(k), k * TREE_BYTES)
    shown = [trees[rank - 1] for rank in ranks]
    for n, column in enumerate(st.columns(len(ranks), border=True)):
        tree, name = shown[n], bold(f"Tree {ranks[n]}")
        with column:
            heading = [name, ": ", weighing(tree, result)] if weighted else name
            draw(PLACES[n], tree, heading, difference(tree, shown[n - 1]), scale)
            if settings.derivation:
                html(derivation_table(tree, settings.derivation))
                export = Export(result, View(), side=settings.derivation, chosen=tree)
                downloads.of_derivation(export, PLACES[n])
    if shown[1:]:
        _say_how_they_differ(*shown)


def _choose_ranks(most: int, weighted: bool) -> list[int]:
    """Which tree to show, or which two."""
    if most == 1:
        return [1]
    label = "Tree, best first" if weighted else "Tree"
    first = st.number_input(label, 1, most, key=f"rank-{most}", width=170)
    if not st.toggle("Set another beside it", key="compare"):
        return [first]
    return [first, st.number_input("The other tree", 1, most, 2, key=f"other-{most}", width=170)]
