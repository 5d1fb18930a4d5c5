"""Making trees that come from a file and not from a chart. Their rules all weigh 1."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from cyk_core.grammar.model import UNWEIGHTED, Rule, Symbol, Word
from cyk_core.parsing.trees import Tree

Child = Tree | str
SHARED = 200_000  # rules and words, each of which stands for all its uses
_word = lru_cache(SHARED)(Word)


@lru_cache(SHARED)
def _rule(lhs: str, *rhs: Symbol) -> Rule:
    return Rule(lhs, rhs)


def node(label: str, children: Sequence[Child], start: int, end: int) -> Tree:
    rhs = [_word(child) if isinstance(child, str) else child.rule.lhs for child in children]
    return Tree(_rule(label, *rhs), tuple(children), start, end, UNWEIGHTED)


def is_tag(tree: Tree) -> bool:
    """Does it stand directly over one word?"""
    return len(tree.children) == 1 and isinstance(tree.children[0], str)


def with_words(tree: Tree, words: Iterable[str]) -> Tree:
    """The same tree over as many other words."""
    words = tuple(words)

    def reworded(old: Tree, parts: list[Child]) -> Tree:
        place, children = old.start, []
        for part in parts:
            children.append(words[place - tree.start] if isinstance(part, str) else part)
            place = place + 1 if isinstance(part, str) else part.end
        return node(old.label, children, old.start, old.end)

    return tree.fold(reworded)


def pruned(tree: Tree, label_of: Callable[[Tree], str | None]) -> Tree | None:
    """Each node gets a new label, or none, and then goes, as does a node that is left bare."""
    kept: list[tuple[Tree | None, list[Child], int]] = [(None, [], 0)]  # the open nodes
    place, skipped_below = 0, None

    def close(depth: int) -> None:
        while len(kept) > depth + 1:
            old, children, start = kept.pop()
            if old and (children or not old.children):
                kept[-1][1].append(node(label_of(old) or "", children, start, place))

    for item, depth in tree.walk():
        if skipped_below is not None and depth > skipped_below:
            continue
        close(depth)
        skipped_below = None
        if isinstance(item, str):
            kept[-1][1].append(item)
            place += 1
        elif label_of(item) is None:
            skipped_below = depth
        else:
            kept.append((item, [], place))
    close(0)
    return next((root for root in kept[0][1] if isinstance(root, Tree)), None)
