"""A tree in words: its derivations, and how its weight comes about."""

from collections.abc import Iterable
from decimal import Decimal
from math import prod

from cyk_core.narration.text import Run, Text, join, say, to_plain
from cyk_core.parsing.derivations import Form, derive, spelt
from cyk_core.parsing.trees import Tree, indented_lines
from cyk_core.prose import text_width
from cyk_core.scales import Scale, term
from cyk_core.weights import DIGITS, Weight, exactly

ALIGNED = 60  # characters; a longer line does not push the others' second column out


def derivation_lines(tree: Tree, side: str) -> list[tuple[Text, str]]:
    """Each form, with the next symbol to be rewritten marked, and the rule that led to it."""
    forms = derive(tree, side)
    rules = ["", *(str(form.rule) for form in forms[:-1])]
    return [(_written(form), rule) for form, rule in zip(forms, rules, strict=True)]


def _written(form: Form) -> Text:
    places = enumerate(form.symbols)
    runs = (Run(spelt(symbol), "marked" if n == form.place else "") for n, symbol in places)
    return join(" ", runs) or say("ε")


def derivation_text(tree: Tree, side: str) -> str:
    lines = enumerate(derivation_lines(tree, side))
    return _two_columns((("⇒ " if n else "  ") + to_plain(form), rule) for n, (form, rule) in lines)


@exactly
def own_factors(node: Tree) -> list[Weight]:
    """Its rule's weight, and what it pays for flags, if it does."""
    if not node.flags:
        return [node.rule.weight]
    unpenalised = prod((child.weight.exact for child in _below(node)), start=node.rule.weight.exact)
    return [node.rule.weight, Weight(node.weight.exact / unpenalised)]


def _below(node: Tree) -> list[Tree]:
    return [child for child in node.children if isinstance(child, Tree)]


def equation(
    factors: Iterable[Decimal | float], result: Decimal | float, scale: Scale, digits: int = DIGITS
) -> str:
    """0.7 × 1 × 0.01296 = 0.009072"""
    first, *others = (scale.write(factor, digits) for factor in factors)
    working = scale.times.join([first, *map(term, others)])
    return f"{working} = {scale.write(result, digits)}" if others else working


def node_working(node: Tree, scale: Scale) -> str:
    """From its rule's weight and its children's to its own."""
    return equation([*own_factors(node), *(c.weight for c in _below(node))], node.weight, scale)


def product(tree: Tree, scale: Scale) -> str:
    """Of all its rules, from the top down and from left to right."""
    return equation((w for node in tree.subtrees() for w in own_factors(node)), tree.weight, scale)


def weighed_label(node: Tree, scale: Scale, digits: int = DIGITS) -> tuple[str, str]:
    """For a drawing: the label with its rule's weight, and beneath that the subtree's."""
    own = scale.times.join(scale.write(factor, digits) for factor in own_factors(node))
    return f"{node.label} [{own}]", scale.write(node.weight, digits)


def weighed_text(tree: Tree, scale: Scale) -> str:
    """The indented tree, with each node's working beside it."""
    rows = (
        (line, node_working(node, scale) if node else "") for node, line in indented_lines(tree)
    )
    return _two_columns(rows)


def _two_columns(pairs: Iterable[tuple[str, str]]) -> str:
    rows = [(left, text_width(left), right) for left, right in pairs]
    width = min(ALIGNED, max(own for _, own, _ in rows))
    return "\n".join(
        f"{left}{' ' * (width - own)}    {right}".rstrip() for left, own, right in rows
    )
