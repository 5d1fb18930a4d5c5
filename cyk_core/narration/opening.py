"""What is said before the first cell: the idea, the flags, and the symbols that can be empty."""

from cyk_core.layouts import Naming
from cyk_core.narration.inside import Narrator
from cyk_core.narration.text import BREAK, Text, say, strong
from cyk_core.parsing.events import FlagsRemoved
from cyk_core.parsing.task import Flags
from cyk_core.prose import counted

IDEAS = {
    "trees": (
        "Each cell stands for a stretch of words, and will hold each nonterminal that covers it.\n"
        "Short stretches come first, so a longer one can be built from two that are finished."
    ),
    "flags": (
        "A flag is a mark between two words. It is taken out before parsing, but its place is "
        "kept. Whenever a flagged symbol is built across flags, its weight is multiplied by the "
        "ratio, once for each. Below 1 that is a penalty, 0 is a ban, and at 1 this is plain CYK."
    ),
    "chains": (
        "Unary rules can stack up over the same words, in a chain. To bound its length we keep "
        "scores by level: a score at level 2 has come through two unary rules in a row. Inside "
        "scores climb the chains and outside scores come down them. Together they give each "
        "rule's count."
    ),
    "scores": (
        "An entry's inside score sums all the ways to build it from its words. Its outside score "
        "sums all the ways to finish a tree of the sentence around it. Their product, divided by "
        "the total, is how often we expect to see that entry in a tree."
    ),
}
ADVICE = "Press → or Play to begin."


def idea(subject: str, naming: Naming) -> list[str]:
    """How to read the chart, in a few lines."""
    return [*IDEAS[subject].split("\n"), *([naming.meaning] if subject == "trees" else [])]


def flags_removed(flags: Flags) -> Text:
    number = counted(flags.typed.count(flags.token), "flag")
    fate = "Flags are not words, so they leave it. But each cell will ask: how many flags inside "
    fate += "this span? To answer at once, we count the flags before each word."
    return say(
        f"The sentence “{' '.join(flags.typed)}” has {number}, typed as {flags.token}.", BREAK, fate
    )


def flags_before(event: FlagsRemoved, m: int) -> Text:
    count = event.flagged_counts[m]
    before = f"Before “{event.tokens[m]}” the sentence had {counted(count, 'flag')}"
    return say(before, ", so ", strong(f"flagged_counts[{m}] = {count}"), ".")


def flag_counts(event: FlagsRemoved) -> Text:
    counts = strong(f"flagged_counts = {list(event.flagged_counts)}")
    use = "The flags inside a span are end − start: its last word's count less its first word's."
    return say(use, BREAK, "The flags before each word are ", counts, ".")


def empty_cell(narrator: Narrator) -> Text:
    symbols = strong(narrator.contents((0, 0)))
    use = "Such a symbol can be a rule's child anywhere, beside a child that covers the words."
    return say("First, what can cover no words at all: ", symbols, ".", BREAK, use)
