"""PARSEVAL, worked out."""

from cyk_core.narration.text import Text, say, strong
from cyk_core.prose import counted
from cyk_core.treebank.parseval import Score
from cyk_core.weights import show

DIGITS = 4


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
