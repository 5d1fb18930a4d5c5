"""Marking one division: a rule's probability, or a parse's recall."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from cyk_core.errors import CykError
from cyk_core.grammar.model import Rule
from cyk_core.practice.answers import LONGEST, read_amount
from cyk_core.practice.marking import Mark
from cyk_core.practice.mistakes import Mistake
from cyk_core.treebank.counting import Counts
from cyk_core.treebank.parseval import Score
from cyk_core.weights import CONTEXT


class Share(NamedTuple):
    part: int
    whole: int
    slips: Mapping[Mistake, tuple[int, int, str]]  # what each divides, by what, and the reply
    hints: Sequence[str]

    def mark(self, text: str) -> Mark:
        try:
            amount = read_amount(text[:LONGEST].replace("÷", "/").replace("%", "/100"))
        except CykError as error:
            return Mark("unreadable", str(error))
        if "%" in text and not set(text) & set("/÷*×+"):
            amount = amount._replace(slack=read_amount(text.strip("% ")).slack / 100)
        if amount.matches(CONTEXT.divide(self.part, self.whole)):
            return Mark("right", "Right.")
        for mistake, (part, whole, message) in self.slips.items():
            if whole and amount.matches(CONTEXT.divide(part, whole)):
                return Mark("wrong", message, (mistake,))
        return Mark("wrong", "That is not it. A hint may help.")

    def hint(self, level: int) -> str:
        return self.hints[level - 1]


def probability(counts: Counts, rule: Rule) -> Share:
    number, total, lhs = counts.rules[rule], counts.totals[rule.lhs], rule.lhs
    kinds = sum(other.lhs == lhs for other in counts.rules)
    slips: dict[Mistake, tuple[int, int, str]] = {
        "count for probability": (number, 1, "That is its count. A probability is a share."),
        "wrong total": (number, counts.rules.total(), f"Divide by the uses of {lhs} alone."),
        "rules for uses": (1, kinds, "The rules are not equally likely: each has its count."),
    }
    hints = f"Of all the {lhs} nodes, what share uses this rule?", f"Add up the counts for {lhs}."
    return Share(number, total, slips, [*hints, f"There are {total} {lhs} nodes."])


def recall(score: Score) -> Share:
    reply = "That is the precision. Recall divides by the gold tree's brackets."
    hints = (
        "Of the gold tree's brackets, what share was found?",
        "Count the boxes in the gold tree.",
    )
    slips: dict[Mistake, tuple[int, int, str]] = {
        "precision for recall": (score.matched, score.guessed, reply)
    }
    return Share(score.matched, score.gold, slips, [*hints, f"It has {score.gold} brackets."])
