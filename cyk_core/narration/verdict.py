"""The last word on a sentence: accepted or not, its trees, its best weight and its total."""

import math
from collections.abc import Collection

from cyk_core.grammar.model import scale_of
from cyk_core.narration.numbers import Numbers, Unit, noun_for, tree_count
from cyk_core.narration.text import Text, say, strong
from cyk_core.parsing.events import Answered
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.task import Task
from cyk_core.weights import DIGITS

EVERY_ANSWER = ("count", "best", "inside")


def verdict(result: Result, modes: Collection[str] = EVERY_ANSWER, digits: int = DIGITS) -> Text:
    work = workings_of(result)
    return told_answers(work.task, work.answers(modes), digits=digits)


def told_answers(
    task: Task, answers: Answered, unit: Unit | None = None, digits: int = DIGITS
) -> Text:
    """Where every tree weighs 1, the total would only repeat the count."""
    grammar, count, best, total = task.grammar, answers.count, answers.best, answers.total
    if not answers.accepted:
        why = f" The start symbol {grammar.start} does not cover the whole sentence."
        return say(strong("Rejected."), why)
    write = Numbers.of("inside", grammar, unit, digits).multiple
    text = say(strong("Accepted"))
    text += say(".") if count is None else say(", with ", strong(tree_count(count)), ".")
    scale = scale_of(grammar)
    if best is not None and best.exact.is_finite():
        number = scale.write(best, digits) if scale.adds else write(best)
        verb = "has probability" if noun_for(task) == "probability" else scale.verb
        text += say(f" The best tree {verb} ", strong(number), ".")
    if total is not None and (task.weighted or count is None):
        amount = strong("diverges") if total == math.inf else say("is ", strong(write(total)))
        if scale.adds and total.exact.is_finite():
            amount = say(
                amount, f", which is a {scale.noun} of ", strong(scale.write(total, digits))
            )
        text += say(" The total ", amount, ".")
    return text
