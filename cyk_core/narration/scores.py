"""PARSEVAL worked out, and why a parser did not choose the gold tree."""

from collections import Counter
from decimal import Decimal
from math import prod

from cyk_core.grammar.model import Grammar, Rule
from cyk_core.grammar.sentences import unknown_token, unknown_words
from cyk_core.narration.text import Text, say, strong
from cyk_core.parsing.trees import Tree
from cyk_core.prose import counted, listed
from cyk_core.treebank.changes import Changes, restored
from cyk_core.treebank.parseval import Score, unmatched
from cyk_core.weights import ONE, exactly, show, tied

DIGITS = 4
SAME_RULES = "The gold tree uses the very same rules, so the two tie, and the lowest split wins."


def coverage(total: Score) -> str:
    return (
        f"{total.parsed:,} of {counted(total.sentences, 'sentence')} parsed "
        f"(coverage {show(total.coverage, DIGITS)}), and {total.exact:,} exactly."
    )


def working(score: Score) -> list[Text]:
    """Nothing, if there are no brackets to count."""
    if not score.gold + score.guessed:
        return []
    p, r, f = (show(share, DIGITS) for share in (score.precision, score.recall, score.f1))
    return [
        say(f"Precision = {score.matched:,} matched ÷ {score.guessed:,} guessed = ", strong(p)),
        say(f"Recall = {score.matched:,} matched ÷ {score.gold:,} gold = ", strong(r)),
        say(
            f"F1 = 2PR ÷ (P + R) = 2 × {score.matched:,} ÷ ({score.guessed:,} + {score.gold:,}) = ",
            strong(f),
        ),
    ]


@exactly
def why_not_gold(grammar: Grammar, gold: Tree, changes: Changes, best: Tree | None) -> str:
    """`best` is in the grammar's own labels, which `changes` made."""
    lacking = unknown_words(gold.words, grammar) if unknown_token(grammar) else ()
    weights = {rule.sides: rule for rule in grammar.rules}
    wanted = [node.rule for node in changes.apply(gold, lacking).subtrees()]
    if missing := dict.fromkeys(rule for rule in wanted if rule.sides not in weights):
        return f"The gold tree cannot be built: the grammar has no {listed(missing, 3, 'or')}."
    if (root := wanted[0].lhs) != grammar.start:
        return f"The gold tree's root is {root}, but the start symbol is {grammar.start}."
    gold_uses = Counter(weights[rule.sides] for rule in wanted)
    best_uses = Counter(node.rule for node in best.subtrees()) if best else gold_uses
    if not best or gold_uses == best_uses:
        return "" if best and not unmatched(gold, restored(best)) else SAME_RULES
    theirs, ours = gold_uses - best_uses, best_uses - gold_uses
    end = (
        "They tie: the lowest split, then the earliest rule, wins."
        if tied(_worth(theirs), _worth(ours))
        else ""
    )
    told = f"Only the gold tree has {_product(theirs)}. Only the parser's has {_product(ours)}."
    return f"{told} {end or 'The larger wins.'}"


def _worth(uses: Counter[Rule]) -> Decimal:
    return prod((rule.weight.exact for rule in uses.elements()), start=ONE)


def _product(uses: Counter[Rule]) -> str:
    names = (f"{rule}{f' ({n} times)' if n > 1 else ''}" for rule, n in uses.items())
    return f"{listed(names, 3) or 'no more rules'}, worth {show(_worth(uses), DIGITS)}"
