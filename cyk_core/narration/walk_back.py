"""What is said at each node, on the walk back from the root."""

from cyk_core.grammar.model import Word
from cyk_core.narration.cells import back_pointer
from cyk_core.narration.inside import Narrator
from cyk_core.narration.numbers import noun_for
from cyk_core.narration.text import BREAK, Run, Text, join, say, strong
from cyk_core.narration.trees import equation
from cyk_core.parsing.events import PointerFollowed

OPENING = "The chart is full. To recover the tree, follow the back pointers from the root."


def roles_of(node: PointerFollowed) -> list[str]:
    """The last child is the right part, and all before it are the left."""
    if node.split is None:
        return ["source"] * len(node.children)
    return ["left"] * (len(node.children) - 1) + ["right"]


def told(narrator: Narrator, node: PointerFollowed, is_first: bool) -> Text:
    name, numbers = narrator.naming.cell, narrator.writer.numbers
    entry = say(Run(f"{node.symbol} in {name(node.start, node.end)}", "here"))
    below = [part for part in node.children if not isinstance(part.symbol, Word)]
    if below:
        parts = (
            Run(f"{p.symbol} in {name(p.start, p.end)}" if p in below else str(p.symbol), role)
            for p, role in zip(node.children, roles_of(node), strict=True)
        )
        runs = (Run(run.text, "strong") if run.role == "source" else run for run in parts)
        pointer = strong(back_pointer(node, narrator.naming))
        lines = [say(entry, " points back to ", pointer, ": ", join(" and ", runs), ".")]
        lines.append(say(f"So the tree gains {node.rule}."))
    else:
        lines = [say(entry, " was made by ", strong(str(node.rule)), ", so this branch ends.")]
    if numbers.mode.uses_weights:
        paid = [node.penalty.factor] if node.penalty else []
        factors = [node.rule.weight, *paid, *(part.value for part in below)]
        working = equation(factors, node.value, numbers.scale, narrator.numbers.digits)
        lines[-1] += say(f" Its {noun_for(narrator.task)} is {working}.")
    return join(BREAK, [say(OPENING), *lines] if is_first else lines)
