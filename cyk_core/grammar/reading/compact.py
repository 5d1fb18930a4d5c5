"""The compact style of theory courses, `S -> aSb | ε`, where nothing stands between symbols."""

import re
import string
from collections.abc import Collection, Iterable

from cyk_core.grammar.reading.arrows import LETTER
from cyk_core.grammar.reading.source import Log, setting
from cyk_core.prose import listed, quoted

KEYWORDS = {
    "id",
    "num",
    "int",
    "if",
    "then",
    "else",
    "do",
    "while",
    "or",
    "and",
    "not",
    "true",
    "false",
}
CAPITALISED = re.compile(r"[A-Z][a-z]{2,}")


def is_compact(left_sides: Collection[str], right_sides: list[list[str]]) -> bool:
    """Are symbols written side by side? `right_sides` are cut at spaces only."""
    letters = [lhs for lhs in left_sides if LETTER.fullmatch(lhs)]
    unknown = {t for tokens in right_sides for t in tokens if len(t) > 1 and t not in left_sides}
    spaced = any(len(tokens) > 1 for tokens in right_sides)
    if not letters or not unknown:
        return False
    capitals = {letter[0] for letter in letters}
    glued = [token for token in unknown if capitals & set(token)]
    if len(letters) < len(left_sides):  # `CB -> BC` among compact rules is refused later
        longer = [lhs for lhs in left_sides if lhs not in letters]
        short = all(len(lhs) <= 3 for lhs in longer) and next(iter(left_sides)) in letters
        return short and not spaced and any(not any(s in t for s in longer) for t in glued)
    return not spaced or any(
        not CAPITALISED.fullmatch(token) and all(c in capitals for c in token if c.isupper())
        for token in glued
    )


def symbol_pattern(left_sides: Collection[str], tokens: Iterable[str], log: Log) -> re.Pattern[str]:
    """What one symbol looks like: a known name, a whole word, or else one character."""
    names = "|".join(map(re.escape, sorted(left_sides, key=len, reverse=True)))
    nonterminal = rf"(?:{names})(?!['′’₀-ₜ]|_\w)|[A-Z]['′’]*(?:_\{{\w+\}}|_\w|[₀-ₜ]+)?['′’]*"
    words = log.options.words
    if words is None:
        words = _guess_words({run for t in tokens for run in re.split(nonterminal, t)}, log)
    longest_first = [re.escape(word) for word in sorted(words, key=len, reverse=True)]
    return re.compile(
        "|".join([*longest_first, nonterminal, r"[a-z](?:_\{\w+\}|_\d+|[₀-ₜ]+)", r"\S"])
    )


def _guess_words(runs: set[str], log: Log) -> tuple[str, ...]:
    """`id` among single letters is a word, but `abb` is three. Either way the user is told."""
    numbered = sorted(run for run in runs if re.fullmatch(r"[a-z]\d+", run))
    if len(numbered) < 2 or any(re.search(r"\d", run) for run in runs.difference(numbered)):
        numbered = []
    pieces = sorted({piece for run in runs for piece in re.findall(r"[^\W\d_]+", run)})
    alone = {piece for piece in pieces if len(piece) == 1}
    doubtful = [p for p in pieces if len(set(p)) > 1 and not alone.issuperset(p)]
    doubtful = [p for p in doubtful if "".join(sorted(set(p))) not in string.ascii_lowercase]
    whole = [
        p for p in doubtful if p in KEYWORDS or (len(p) > 2 and re.search("[aeiouy]|[^a-z]", p))
    ]
    if words := [*whole, *numbered]:
        log.note(
            f"{listed(map(quoted, words))}: read as whole words, not letter by letter. "
            f"For single letters, {setting('words', '')} (with nothing after it)."
        )
    if split := [piece for piece in doubtful if piece not in whole]:
        log.note(
            f"{listed(map(quoted, split))}: read letter by letter. "
            f"For whole words, {setting('words', ' '.join([*words, *split][:8]))}."
        )
    return tuple(words)
