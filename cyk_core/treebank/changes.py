"""Changing trees before they are counted, and changing parses back. New labels are NLTK's."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import Literal, get_args

from cyk_core.errors import CykError
from cyk_core.grammar.sentences import UNKNOWN
from cyk_core.parsing.trees import Tree, child_spans
from cyk_core.treebank.nodes import Child, node, pruned, with_words

Side = Literal["left", "right"]
SIDES: tuple[Side, ...] = get_args(Side)
ROOT, JOINED, PARENT = "TOP", "|<", "^<"
ADDITIONS = re.compile(r"(?<=[^-=])[-=].*")  # NP-SBJ-1, NP=2; but -LRB- is a label


@dataclass(frozen=True)
class Changes:
    binarize: str | None = None
    parent: bool = False
    rare: int = 0  # a word is rare if it is seen this many times or fewer
    top: bool = False  # put TOP above every root that is not TOP

    def __post_init__(self) -> None:
        if self.binarize and self.binarize not in SIDES:
            raise CykError(f"Trees are binarised to the 'left' or 'right', not {self.binarize!r}.")
        if self.rare < 0:
            raise CykError(f"The count of a rare word cannot be negative, but it is {self.rare}.")

    def apply(self, tree: Tree, rare_words: Collection[str] = ()) -> Tree:
        if self.top and tree.label != ROOT:
            tree = node(ROOT, [tree], tree.start, tree.end)
        if rare_words:
            tree = with_words(tree, (UNKNOWN[0] if w in rare_words else w for w in tree.words))
        return self._relabelled(tree) if self.binarize or self.parent else tree

    def _relabelled(self, tree: Tree) -> Tree:
        """A node directly over words keeps its label, and so does the root."""
        above = {id(child): it.label for it in tree.subtrees() for child in it.children}

        def change(old: Tree, parts: list[Child]) -> Tree:
            is_marked = self.parent and old is not tree and any(isinstance(p, Tree) for p in parts)
            mark = f"{PARENT}{above[id(old)]}>" if is_marked else ""
            if self.binarize and len(parts) > 2:
                parts = self._two_of(old, parts, mark)
            return node(old.label + mark, parts, old.start, old.end)

        return tree.fold(change)

    def _two_of(self, old: Tree, parts: list[Child], mark: str) -> list[Child]:
        """Join two children at a time, from one end. A new node is named for all that it holds."""
        names = [child if isinstance(child, str) else child.label for child in old.children]
        spans, n = child_spans(old), len(parts)

        def joined(first: int, last: int, two: list[Child]) -> Tree:
            label = f"{old.label}{JOINED}{'-'.join(names[first : last + 1])}>{mark}"
            return node(label, two, spans[first][0], spans[last][1])

        if self.binarize == "left":
            left = parts[0]
            for last in range(1, n - 1):
                left = joined(0, last, [left, parts[last]])
            return [left, parts[-1]]
        right = parts[-1]
        for first in range(n - 2, 0, -1):
            right = joined(first, n - 1, [parts[first], right])
        return [parts[0], right]


def is_made_up(label: str) -> bool:
    return JOINED in label or PARENT in label


def restored(tree: Tree) -> Tree:
    """Without the nodes that binarising made, and without the parents' labels."""

    def restore(old: Tree, parts: list[Child]) -> Tree:
        children: list[Child] = []
        for part in parts:
            children += part.children if isinstance(part, Tree) and JOINED in part.label else [part]
        return node(old.label.partition(PARENT)[0] or old.label, children, old.start, old.end)

    return tree.fold(restore)


def stripped(tree: Tree) -> Tree | None:
    """Without function tags, indices, -NONE- nodes, and the nodes that held nothing else."""

    def plain(old: Tree) -> str | None:
        if old.label.startswith("-") or is_made_up(old.label):
            return None if old.label == "-NONE-" else old.label
        return ADDITIONS.sub("", old.label)

    return pruned(tree, plain)
