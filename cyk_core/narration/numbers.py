"""How the values of one chart are written."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from cyk_core.grammar.checks import odd_sums
from cyk_core.grammar.model import Grammar, Rule, scale_of
from cyk_core.parsing.modes import MODES, Mode
from cyk_core.parsing.semirings import ENDLESS, Value
from cyk_core.parsing.table import Span
from cyk_core.parsing.task import Task
from cyk_core.scales import WEIGHTS, Scale
from cyk_core.weights import CONTEXT, DIGITS, Weight, show

PROSE = 6  # significant digits on a page. Files and the terminal have them all


class Unit(NamedTuple):
    """A named constant that is the weight of one word. What holds that word is a multiple of it."""

    name: str
    value: Decimal
    position: int


@dataclass(frozen=True)
class Numbers:
    """Values as weights, costs, scores or counts; in recognition there is nothing to write."""

    mode: Mode
    scale: Scale = WEIGHTS
    unit: Unit | None = None
    digits: int = DIGITS  # unless a method is given others

    @staticmethod
    def of(
        mode: str, grammar: Grammar, unit: Unit | None = None, digits: int = DIGITS
    ) -> "Numbers":
        """Only a weight has the unit as a factor: a number of trees has not, nor has a cost."""
        row = MODES[mode]
        scale = scale_of(grammar) if scale_of(grammar).name in row.update_in else WEIGHTS
        return Numbers(row, scale, unit if row.uses_weights and not scale.adds else None, digits)

    @property
    def times(self) -> str:
        return self.scale.times if self.scale.adds else self.mode.times

    def plain(self, value: Value, digits: int = 0) -> str:
        if not self.mode.has_numbers:
            return ""
        if value is ENDLESS:
            return "∞"
        return self.scale.write(value, digits or self.digits)

    def of_rule(self, rule: Rule) -> str:
        """What one use of a rule is worth in this mode."""
        return self.plain(
            rule.weight if self.scale.adds else self.mode.semiring.of_weight(rule.weight.exact)
        )

    def multiple(self, value: Value, digits: int = 0) -> str:
        """A value that has the unit as a factor."""
        if not self.unit or not value or Weight(value).exact.is_infinite():
            return self.plain(value, digits)
        times = show(CONTEXT.divide(Weight(value).exact, self.unit.value), digits or self.digits)
        return f"{'' if times == '1' else times}{self.unit.name}"

    def inside(self, value: Value, span: Span, digits: int = 0) -> str:
        return (self.multiple if self._holds_unit(span) else self.plain)(value, digits)

    def outside(self, value: Value, span: Span, digits: int = 0) -> str:
        return (self.plain if self._holds_unit(span) else self.multiple)(value, digits)

    def _holds_unit(self, span: Span) -> bool:
        return self.unit is not None and span[0] <= self.unit.position < span[1]


def tree_count(count: float) -> str:
    """'1 tree', '2,085 trees', 'infinitely many trees'."""
    if count == float("inf"):
        return "infinitely many trees"
    number = f"{count:,}" if count < 10**30 else f"about {show(count, 6)}"
    return f"{number} tree{'' if count == 1 else 's'}"


def with_fraction(value: Weight) -> str:
    """'0.5714 (4/7)', where the value is just that fraction."""
    if 0.01 < value < 100:
        fraction = Fraction(value).limit_denominator(99)
        if abs(fraction - Fraction(value)) < 1e-13 and fraction.denominator > 1:
            return f"{show(value, 4)} ({fraction})"
    return show(value, PROSE)


def noun_for(task: Task) -> str:
    """What a tree's number is called: a probability only if each left side's weights sum to 1."""
    grammar, scale = task.grammar, scale_of(task.grammar)
    is_plain = grammar.weighted and not scale.adds and not task.flags
    return "probability" if is_plain and not odd_sums(grammar) else scale.noun
