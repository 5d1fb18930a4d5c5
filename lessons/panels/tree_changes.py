"""Any tree of a treebank, before and after the changes."""

from itertools import islice

import streamlit as st

from cyk_core.parsing.trees import Tree
from cyk_core.treebank.brackets import TreeReader
from cyk_core.treebank.counting import Counts
from cyk_core.views.images import figure
from cyk_core.views.marked_trees import side_by_side
from cyk_core.views.markup import bold
from lessons.session import Session
from lessons.widgets import panel, svg


@panel
def show(session: Session, counts: Counts) -> None:
    box = st.expander("Each tree, before and after", key="tree-changes", on_change="rerun")
    if not box.open:
        return
    with box:
        most = counts.roots.total()
        number = st.number_input("Tree", 1, most, key=f"tree-of-{most}", width=170)
        before = _tree(session, counts, number - 1)
        after = session.settings.changes.apply(before, counts.rare_words)
        name = "As it is counted" + ": the same" * (before == after)
        pair = side_by_side((bold("As it is read"), figure(before)), (bold(name), figure(after)))
        svg(pair, "before-and-after")


def _tree(session: Session, counts: Counts, place: int) -> Tree:
    """Only the first few are kept, so a later one is read again."""
    if place < len(counts.first):
        return counts.first[place]
    reader = TreeReader(session.lesson.grammar, session.settings.strip)
    return next(islice((found.tree for found in reader if found.tree), place, None))
