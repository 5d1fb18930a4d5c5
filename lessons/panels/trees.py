"""Trees below the player: one, two side by side, or all of them in order."""

from collections.abc import Collection
from html import escape

import streamlit as st

from cyk_core.parsing.result import NO_BEST_NOTE, Result
from cyk_core.parsing.trees import Tree
from cyk_core.teaching.figures import tree_count
from cyk_core.views.dot import difference
from cyk_core.views.images import figure
from cyk_core.weights import CONTEXT, show
from lessons import store
from lessons.widgets import panel, svg

BROWSABLE = 1_000


def weighing(tree: Tree, result: Result) -> str:
    """'weight 0.0036288, 57.14% of the total', as HTML."""
    text = (
        f"cost <b>{show(tree.weight.cost)}</b>"
        if result.grammar.costs
        else f"weight <b>{tree.weight}</b>"
    )
    if (total := result.total) is not None and total.exact.is_finite():
        text += f", {show(CONTEXT.divide(tree.weight.exact, total.exact) * 100, 4)}% of the total"
    return text


def draw(place: str, tree: Tree, heading: str, marked: Collection[Tree] = ()) -> None:
    """Graphviz runs on the server, because `st.graphviz_chart` can go on showing its last tree."""
    brackets = f'<p class="cyk-brackets">{escape(str(tree)[:20_000])}</p>'
    svg(f"<p>{heading}</p>{figure(tree, marked)}{brackets}", f"tree-{place}")


def side_by_side(first: Tree, first_heading: str, second: Tree, second_heading: str) -> None:
    left, right = st.columns(2, border=True)
    with left:
        draw("first", first, first_heading, difference(first, second))
    with right:
        draw("second", second, second_heading, difference(second, first))
    st.caption(
        "The two trees are the same."
        if first == second
        else "The boxed nodes are where they differ."
    )


@panel
def browse(result: Result) -> None:
    st.subheader(f"The sentence has {tree_count(result.count)}", anchor=False)
    if not result.best:
        st.info(NO_BEST_NOTE)
        return
    weighted = result.grammar.weighted
    most, ranks = int(min(result.count, BROWSABLE)), [1]
    if most > 1:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            ranks = [
                st.number_input(
                    "Tree, best first" if weighted else "Tree",
                    1,
                    most,
                    key=f"rank-{most}",
                    width=170,
                )
            ]
            if st.toggle("Set another beside it", key="compare"):
                ranks.append(
                    st.number_input("The other tree", 1, most, 2, key=f"other-{most}", width=170)
                )
    trees = store.kept(
        ("trees", result, max(ranks)),
        lambda: result.trees(max(ranks)),
        lambda found: store.result_size(result) + 20_000 * len(found),
    )
    shown = [
        (
            trees[rank - 1],
            f"<b>Tree {rank}</b>" + f": {weighing(trees[rank - 1], result)}" * weighted,
        )
        for rank in ranks
    ]
    if len(shown) == 2:
        side_by_side(*shown[0], *shown[1])
    else:
        with st.container(border=True):
            draw("first", *shown[0])
