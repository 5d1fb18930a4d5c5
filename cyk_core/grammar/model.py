"""Words, rules and grammars."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from os import PathLike
from typing import Any, NamedTuple

from cyk_core.errors import CykError
from cyk_core.lazy import lazy, once_for_each
from cyk_core.limits import paced
from cyk_core.prose import listed, quoted
from cyk_core.scales import COSTS, SCALES, SCORES, WEIGHTS, Scale
from cyk_core.weights import ONE, ZERO, Weight

UNWEIGHTED = Weight(ONE)


class Word(NamedTuple):
    """A terminal. Nonterminals are plain strings, so the two never collide."""

    text: str

    def __str__(self) -> str:
        return f'"{self.text}"' if "'" in self.text else f"'{self.text}'"


Symbol = str | Word
Sides = tuple[str, tuple[Symbol, ...]]  # a rule without its weight


@dataclass(frozen=True, slots=True, init=False)
class Rule:
    """`lhs → rhs`, with a positive weight."""

    lhs: str
    rhs: tuple[Symbol, ...]
    weight: Weight

    def __init__(self, lhs: str, rhs: Iterable[Symbol], weight: float = UNWEIGHTED) -> None:
        weight = weight if isinstance(weight, Weight) else Weight(weight)
        if weight is not UNWEIGHTED and not (weight.exact.is_finite() and weight.exact > ZERO):
            raise CykError(f"A rule for {lhs} has weight {float(weight)}; it must be positive.")
        object.__setattr__(self, "lhs", lhs)
        object.__setattr__(self, "rhs", tuple(rhs))
        object.__setattr__(self, "weight", weight)

    @property
    def is_unary(self) -> bool:
        """Does it lead from one nonterminal to one nonterminal?"""
        return len(self.rhs) == 1 and isinstance(self.rhs[0], str)

    @property
    def sides(self) -> Sides:
        """The rule without its weight."""
        return self.lhs, self.rhs

    def __hash__(self) -> int:
        return hash((self.lhs, self.rhs))  # quicker without the weight, and nearly as varied

    def __str__(self) -> str:
        return f"{self.lhs} → {' '.join(map(str, self.rhs)) or 'ε'}"


@dataclass(frozen=True)
class OtherReading:
    """Another way to read a grammar's text."""

    description: str
    options: Mapping[str, str]  # for `Grammar.from_text`, besides those that were given
    instead_of: Mapping[str, str]  # the same choices, as they were made
    is_sound: bool  # else it matters only where it would change a verdict
    _read: "Callable[[], Grammar | None]" = field(repr=False, compare=False)

    @lazy
    def grammar(self) -> "Grammar | None":
        """None if the reading fits the sample that a large file is judged by, but not the rest."""
        return self._read()


@dataclass(frozen=True)
class Reading:
    """How a grammar's text was understood."""

    notation: str = "nltk"
    description: str = "built in Python"
    notes: tuple[str, ...] = ()
    # The symbols that EBNF was rewritten with, and what each stands for.
    helpers: Mapping[str, str] = field(default_factory=dict, compare=False)
    _others: Callable[[], tuple[OtherReading, ...]] = field(
        default=tuple, repr=False, compare=False
    )

    @lazy
    def others(self) -> tuple[OtherReading, ...]:
        """The other readings that the text allows, the soundest first."""
        return self._others()


@dataclass(frozen=True, repr=False)
class Grammar:
    """A weighted context-free grammar, exactly as its author wrote it."""

    rules: tuple[Rule, ...]
    start: str
    costs: bool = False  # are the weights shown as costs?
    reading: Reading = field(default=Reading(), compare=False)
    scores: bool = field(default=False, kw_only=True)  # or as scores, their natural logarithms?

    def __post_init__(self) -> None:
        if self.costs and self.scores:
            raise CykError("A grammar's weights are shown as costs or as scores, not as both.")
        kept: dict[object, Rule] = {}
        for rule in paced(self.rules):
            first = kept.setdefault((rule.lhs, rule.rhs), rule)
            if first is not rule and first.weight.exact != rule.weight.exact:
                raise CykError(f"The rule {rule} is given twice, with different weights.")
        object.__setattr__(self, "rules", tuple(kept.values()))

    @staticmethod
    def from_text(text: str | bytes, **options: Any) -> "Grammar":
        """Read a grammar in any notation. docs/notations.md lists the options."""
        from cyk_core.notations.reader import read

        return read(text, **options)

    @staticmethod
    def from_file(path: str | PathLike[str], **options: Any) -> "Grammar":
        """Read a grammar file, in any notation and encoding."""
        from cyk_core.notations.decode import read_bytes

        return Grammar.from_text(read_bytes(path), **options)

    @staticmethod
    def from_nltk(grammar: Any) -> "Grammar":
        """From an `nltk.CFG` or `nltk.PCFG`. A rule of probability 0 is left out."""
        from cyk_core.grammar.nltk_objects import from_nltk

        return from_nltk(grammar)

    def to_nltk(self) -> Any:
        """An `nltk.PCFG` if the weights are probabilities, and otherwise an `nltk.CFG`."""
        from cyk_core.grammar.nltk_objects import to_nltk

        return to_nltk(self)

    def to_text(self, tool: str | None = None) -> str:
        """A text that reads back as the same grammar; or the file for 'nltk' or 'jflap'."""
        from cyk_core.notations.other_tools import write_for
        from cyk_core.notations.writer import write

        return write(self) if tool is None else write_for(tool, self).text

    def with_start(self, start: str) -> "Grammar":
        """The same rules, with another start symbol."""
        if start not in self.rules_for:
            raise CykError(
                f"The start symbol {quoted(start)} has no rules. "
                f"Choose one of {listed(self.rules_for, last='or')}."
            )
        return replace(self, start=start)

    @lazy
    def rules_for(self) -> Mapping[str, list[Rule]]:
        """The rules of each left side."""
        groups: dict[str, list[Rule]] = {}
        for rule in self.rules:
            groups.setdefault(rule.lhs, []).append(rule)
        return groups

    @lazy
    def nonterminals(self) -> tuple[str, ...]:
        """The left sides in the order written, then any nonterminals that have no rules."""
        used = (
            symbol for rule in paced(self.rules) for symbol in rule.rhs if isinstance(symbol, str)
        )
        return tuple(dict.fromkeys([*self.rules_for, *used, self.start]))

    @lazy
    def words(self) -> tuple[str, ...]:
        """The terminals, in the order written."""
        symbols = (symbol for rule in paced(self.rules) for symbol in rule.rhs)
        return tuple(dict.fromkeys(s.text for s in symbols if isinstance(s, Word)))

    @lazy
    def weighted(self) -> bool:
        """Does any rule weigh other than 1?"""
        return any(rule.weight.exact != ONE for rule in self.rules)

    @lazy
    def notes(self) -> tuple[str, ...]:
        """The doubtful choices made in reading the grammar, and what looks amiss in it."""
        from cyk_core.grammar.checks import check

        return (*self.reading.notes, *check(self))

    def __getstate__(self) -> dict[str, object]:
        """For another process: without all that has been worked out from it."""
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def __repr__(self) -> str:
        return f"<Grammar of {len(self.rules):,} rules, start symbol {self.start}>"


@once_for_each
def vocabulary_of(grammar: Grammar) -> frozenset[str]:
    """The words, for looking one up."""
    return frozenset(grammar.words)


def unweighted(grammar: Grammar) -> Grammar:
    """The same rules, each of weight 1."""
    return Grammar(tuple(Rule(*rule.sides) for rule in grammar.rules), grammar.start)


def scale_of(grammar: Grammar) -> Scale:
    """How its weights are written."""
    return COSTS if grammar.costs else SCORES if grammar.scores else WEIGHTS


def made_of(
    rules: Iterable[Rule], start: str, scale: Scale, reading: Reading = Reading()
) -> Grammar:
    return Grammar(tuple(rules), start, scale is COSTS, reading, scores=scale is SCORES)


def shown_as(grammar: Grammar, scale: str | None) -> Grammar:
    """The same weights, written in the scale of this name, if there is a name."""
    if not scale or SCALES[scale] is scale_of(grammar):
        return grammar
    return made_of(grammar.rules, grammar.start, SCALES[scale], grammar.reading)
