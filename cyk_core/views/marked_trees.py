"""Two trees side by side: gold and guessed, or before and after a change."""

from cyk_core.parsing.trees import Tree
from cyk_core.treebank.parseval import bracket_nodes, unmatched
from cyk_core.views.images import figure
from cyk_core.views.markup import Content, Html, bold, tag

LEGEND = {
    "matched": "matched",
    "missed": "missed: only in the gold tree",
    "wrong": "wrong: only in the guess",
}


def side_by_side(*parts: tuple[Content, Html]) -> Html:
    return tag("div", (tag("section", tag("p", name) + it) for name, it in parts), "cyk-pair")


def gold_and_guess(gold: Tree, guess: Tree | None, name: str = "The guess") -> Html:
    """Each bracket is boxed. A node over one word is no bracket."""

    def marked(tree: Tree, other: Tree | None, kind: str) -> Html:
        kinds = {id(node): "matched" for node in bracket_nodes(tree)}
        return figure(tree, kinds=kinds | {id(node): kind for node in unmatched(tree, other)})

    second = marked(guess, gold, "wrong") if guess else tag("p", "There is no parse.", "cyk-aside")
    pair = side_by_side(
        (bold("The gold tree"), marked(gold, guess, "missed")), (bold(name), second)
    )
    return pair + tag("p", (tag("span", text, kind) for kind, text in LEGEND.items()), "cyk-key")
