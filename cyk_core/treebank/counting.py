"""A treebank's grammar: each rule's count, divided by its left side's."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar, Reading, Rule, Word
from cyk_core.grammar.sentences import UNKNOWN
from cyk_core.lazy import lazy
from cyk_core.limits import paced
from cyk_core.parsing.trees import Tree
from cyk_core.prose import counted, listed
from cyk_core.treebank.changes import Changes
from cyk_core.weights import CONTEXT, Weight, rounded

KEPT = 50


def induce(
    trees: Iterable[Tree | None],
    *,
    binarize: str | None = None,
    parent: bool = False,
    rare: int = 0,
    top: bool = False,
) -> Grammar:
    """The grammar of these trees. Words seen `rare` times or fewer become <unk>."""
    return count(trees, Changes(binarize, parent, rare, top)).grammar


@dataclass(frozen=True, eq=False)
class Counts:
    rules: Counter[Rule]  # in the order in which they are met, parents first
    roots: Counter[str]
    rare_words: frozenset[str]
    first: tuple[Tree, ...]  # a few of the trees, as they were written
    remarks: Sequence[str] = ()  # from reading them

    @lazy
    def totals(self) -> Counter[str]:
        totals = Counter[str]()
        for rule, number in self.rules.items():
            totals[rule.lhs] += number
        return totals

    def probability(self, rule: Rule) -> Decimal:
        return rounded(CONTEXT.divide(self.rules[rule], self.totals[rule.lhs]))

    @lazy
    def grammar(self) -> Grammar:
        """Its start symbol is the commonest root. A left side's rules stand together."""
        places = {lhs: place for place, lhs in enumerate(self.totals)}
        rules = paced(sorted(self.rules, key=lambda rule: places[rule.lhs]))
        weighted = (Rule(*rule.sides, Weight(self.probability(rule))) for rule in rules)
        source = f"a treebank of {counted(self.roots.total(), 'tree')}"
        reading = Reading("treebank", source, (*self.remarks, *self.notes))
        return Grammar(tuple(weighted), self.roots.most_common(1)[0][0], reading=reading)

    @property
    def notes(self) -> list[str]:
        (start, number), *others = self.roots.most_common()
        if not others:
            return []
        return [
            f"The start symbol is {start}, the root of {counted(number, 'tree')}. Others have "
            f"{listed((root for root, _ in others), 4, 'or')}: to parse those too, put TOP above "
            "every tree (--top)."
        ]


def count(trees: Iterable[Tree | None], changes: Changes) -> Counts:
    """One pass, which keeps only the first few trees."""
    rules, roots, first = Counter[Rule](), Counter[str](), list[Tree]()
    for tree in paced(filter(None, trees)):
        stack: list[Tree | str] = [changed := changes.apply(tree)]
        roots[changed.label] += 1
        first += [tree] * (len(first) < KEPT)
        while stack:
            if not isinstance(item := stack.pop(), str):
                rules[item.rule] += 1
                stack += item.children[::-1]
        if len(rules) > limits.GRAMMAR_RULES:
            raise CykError(
                f"The trees have over {limits.GRAMMAR_RULES:,} rules, which is the limit."
            )
    if not roots:
        raise CykError("There are no trees to count.")
    rare = _rare_words(rules, changes.rare) if changes.rare else frozenset()
    return Counts(_with_unknown(rules, rare) if rare else rules, roots, rare, tuple(first))


def _rare_words(rules: Counter[Rule], most: int) -> frozenset[str]:
    words = Counter[str]()
    for rule, number in rules.items():
        for word in (symbol for symbol in rule.rhs if isinstance(symbol, Word)):
            words[word.text] += number
    return frozenset(word for word, number in words.items() if number <= most)


def _with_unknown(rules: Counter[Rule], rare: frozenset[str]) -> Counter[Rule]:
    merged, unknown = Counter[Rule](), Word(UNKNOWN[0])
    for rule, number in rules.items():
        rhs = (unknown if isinstance(s, Word) and s.text in rare else s for s in rule.rhs)
        merged[Rule(rule.lhs, rhs)] += number
    return merged
