"""Marking an answer that is a grammar: a conversion, or one written for a described language."""

from dataclasses import dataclass, field
from itertools import tee
from typing import NamedTuple

from cyk_core import limits
from cyk_core.analysis.comparison import Difference, first_difference
from cyk_core.analysis.languages import Phrases, Search
from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar
from cyk_core.grammar.sentences import Sentence
from cyk_core.normal_form.conversion import to_normal_form
from cyk_core.normal_form.faults import violations
from cyk_core.normal_form.recipes import RECIPES
from cyk_core.notations.reader import read_conversion, read_with_words
from cyk_core.prose import counted, quoted

SECONDS = 2.0  # for one answer
# Sentences are compared until the teacher's grammar has given so many, or they are so long.
ENOUGH_SENTENCES, ENOUGH_WORDS, FURTHEST = 300, 10, 40
PAST_SHORTEST = 2  # but always to so many words past its shortest
LISTINGS = 4  # of the model's sentences that are kept, each for other words


class Verdict(NamedTuple):
    mistake: str  # none, if it is right or blank
    message: str
    is_right: bool = False
    sentence: Sentence | None = None  # a shortest counterexample
    is_cut_short: bool = False


BLANK = Verdict("", "Nothing is written yet.")


@dataclass(frozen=True)
class Model:
    """The teacher's grammar, which an answer must agree with."""

    text: str
    grammar: Grammar
    recipe: str  # whose normal form the answer must be in, if any
    expected: Grammar  # a recipe may drop the empty sentence
    max_words: int
    shortest: Sentence
    listed: dict[tuple[str, ...], list[Phrases]] = field(default_factory=dict)

    @staticmethod
    def of(text: str, recipe: str, max_words: int) -> "Model":
        grammar = Grammar.from_text(text)
        expected = to_normal_form(grammar, recipe=recipe).grammar if recipe else grammar
        return Model(text, grammar, recipe, expected, *_reach(expected, max_words))

    def read(self, answer: str) -> Grammar:
        if len(answer) > limits.WRITTEN_ANSWER:
            raise CykError(f"An answer can have {limits.WRITTEN_ANSWER:,} characters at most.")
        if self.recipe:
            return read_conversion(answer, self.text)
        return read_with_words(answer, self.grammar.words)

    def judge(self, answer: str) -> Verdict:
        if not answer.strip():
            return BLANK
        try:
            theirs = self.read(answer)
        except CykError as error:
            return Verdict("unreadable grammar", f"The grammar cannot be read: {error}")
        if self.recipe and (faults := violations(theirs, RECIPES[self.recipe])):
            (rule, why), more = faults[0], len(faults) - 1
            others = f" Nor {'is' if more == 1 else 'are'} {more} more." if more else ""
            return Verdict("not in normal form", f"{rule} is not in normal form: {why}.{others}")
        found = self._difference(theirs)
        if found.sentence is None:
            message = f"Every sentence of up to {counted(found.searched_to, 'word')} was compared."
            return Verdict("", message, True, is_cut_short=found.searched_to < self.max_words)
        named = _named(found.sentence)
        if found.accepted_by == "first":
            message = f"It does not derive {named}, and it should."
            return Verdict("missing sentence", message, sentence=found.sentence)
        message = f"It derives {named}, and it should not."
        return Verdict("extra sentence", message, sentence=found.sentence)

    def _difference(self, theirs: Grammar) -> Difference:
        """Most answers have the same words, so the model's sentences need be listed only once."""
        search = Search([self.expected, theirs], self.max_words, SECONDS)
        words = tuple(search.words)
        languages, again = tee(search.by_length(self.listed.get(words, ())))
        found = first_difference(search, languages)
        if found == Difference(self.max_words) and len(self.listed) < LISTINGS:
            self.listed[words] = [ours for ours, _ in again]
        return found

    def hint(self) -> str:
        if self.recipe:
            stages = to_normal_form(self.grammar, recipe=self.recipe).stages
            steps = "; ".join(stage.title for stage in stages if stage.changes)
            return f"The stages that change it, in order: {steps}." if steps else "Little changes."
        count = counted(len(self.grammar.rules), "rule")
        return (
            f"Start from a shortest sentence: {_named(self.shortest)}. It can be done in {count}."
        )


def _named(sentence: Sentence) -> str:
    return quoted(" ".join(sentence), 200) if sentence else "the empty sentence"


def _reach(grammar: Grammar, asked: int) -> tuple[int, Sentence]:
    """How many words to compare, and a shortest sentence. With none, any answer would pass."""
    search, sentences, length = Search([grammar], asked or FURTHEST, SECONDS), 0, 0
    shortest: Sentence | None = None
    for length, (phrases,) in enumerate(search.by_length()):
        sentences += len(phrases.all)
        if shortest is None and sentences:
            shortest = search.sentence(min(phrases.all))
        is_enough = not asked and (sentences >= ENOUGH_SENTENCES or length >= ENOUGH_WORDS)
        if is_enough and shortest is not None and length >= len(shortest) + PAST_SHORTEST:
            break
    if shortest is None:
        raise CykError(f"The grammar derives no sentence of up to {counted(length, 'word')}.")
    if length < asked:
        raise CykError(f"There are too many sentences to compare past {counted(length, 'word')}.")
    return length, shortest
