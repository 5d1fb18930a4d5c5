"""What is said before the first cell: the idea, the flags, and the symbols that can be empty."""

from cyk_core.parsing.task import Flags
from cyk_core.prose import counted
from cyk_core.teaching.narration import Narrator
from cyk_core.teaching.text import BREAK, Text, join, say, strong

IDEA = (
    "Each cell stands for a stretch of words, and will hold each nonterminal that covers it.",
    "Short stretches come first, so a longer one can be built from two that are finished.",
    "Press Play, or step with the arrows. Select any cell or entry to see how it was made.",
)


def welcome(flags: Flags | None) -> Text:
    if not flags:
        return join(BREAK, IDEA)
    how = "Click the + between two words to put a flag there. Then press Play."
    return say(f"The sentence as typed: “{' '.join(flags.typed)}”.", BREAK, how)


def flags_removed(flags: Flags) -> Text:
    number = counted(flags.typed.count(flags.token), "flag")
    fate = "Flags are not words: they leave the sentence, and only a mark stays behind."
    return say(f"The sentence “{' '.join(flags.typed)}” has {number}.", BREAK, fate)


def flags_before(flags: Flags, m: int, word: str) -> Text:
    before = f"Before “{word}” the sentence had {counted(flags.counts[m], 'flag')}"
    return say(before, ", so ", strong(f"flagged_counts[{m}] = {flags.counts[m]}"), ".")


def flag_counts(flags: Flags) -> Text:
    counts = strong(f"flagged_counts = {list(flags.counts)}")
    use = "A span holds end − start flags: its last word's count less its first word's."
    return say(counts, ": the flags before each word.", BREAK, use)


def empty_cell(narrator: Narrator) -> Text:
    symbols = strong(narrator.contents((0, 0)))
    use = "Such a symbol can be a rule's child anywhere, beside a child that covers the words."
    return say("First, what can cover no words at all: ", symbols, ".", BREAK, use)
