"""What a program may have meant by its chart's numbers: other spans, logarithms, rounding."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from cyk_core.parsing.closure import Cell, nonterminals
from cyk_core.parsing.semirings import COUNT, Value
from cyk_core.parsing.table import Span
from cyk_core.practice.chart_files import Given
from cyk_core.practice.mistakes import Mistake
from cyk_core.weights import CONTEXT

CLOSE, SINGLE = 1e-9, 2e-5  # relative: what arithmetic in doubles loses, and in single floats
Written = dict[str, Decimal | None]


class Numbering(NamedTuple):
    mistakes: tuple[Mistake, ...]
    meaning: str
    first: int = 0  # what it adds to a span's start
    last: int = 0  # and to its end
    by_length: bool = False

    def span(self, entry: Given) -> Span:
        start = entry.start - self.first
        return start, start + entry.end if self.by_length else entry.end - self.last


NUMBERINGS = (
    Numbering((), ""),
    Numbering(("inclusive spans",), "name the first and the last word, from 0", 0, -1),
    Numbering(("1-based spans", "inclusive spans"), "name the first and the last word, from 1", 1),
    Numbering(("1-based spans",), "count the gaps from 1", 1, 1),
    Numbering(("lengths for ends",), "give a start and a length", by_length=True),
    Numbering(
        ("1-based spans", "lengths for ends"), "give a start from 1, and a length", 1, 0, True
    ),
)
# By name, what a number must be multiplied by to give a natural logarithm.
LOGARITHMS = {"": 0.0} | {
    f"{minus}{name}": sign * math.log(base)
    for sign, minus in ((1, ""), (-1, "negative "))
    for name, base in (("natural logs", math.e), ("logs to base 2", 2), ("logs to base 10", 10))
}


class Rounding(NamedTuple):
    """The most digits, and the most decimal places, that any of a chart's numbers has."""

    digits: int
    places: int

    @staticmethod
    def of(entries: Sequence[Given]) -> "Rounding":
        finite = (
            it.value.normalize(CONTEXT).as_tuple()
            for it in entries
            if it.value and it.value.is_finite()
        )
        sizes = [(len(number.digits), -int(number.exponent)) for number in finite]
        return Rounding(max([2, *(a for a, _ in sizes)]), max([2, *(b for _, b in sizes)]))

    def slack(self, number: Decimal) -> Decimal:
        last = max(-self.places, number.adjusted() - self.digits + 1 if number else -self.places)
        return Decimal("0.5001").scaleb(last, CONTEXT)


@dataclass(frozen=True)
class Reading:
    """One way to take a chart's entries."""

    numbering: Numbering
    logarithms: str = ""
    rounding: Rounding | None = None

    def cells(self, entries: Sequence[Given]) -> dict[Span, Written]:
        cells = defaultdict[Span, Written](dict)
        for entry in entries:
            cells[self.numbering.span(entry)][entry.symbol] = entry.value
        return cells

    def is_nothing(self, number: Decimal | None) -> bool:
        """Is it what a program fills its table with to begin with?"""
        if number is None or not self.logarithms:
            return number == 0
        return float(number) * LOGARITHMS[self.logarithms] < -1e8

    def fits(self, number: Decimal | None, value: Value | None) -> bool:
        """`value` is the engine's, or None where it has no entry."""
        if value is None:
            return self.is_nothing(number)
        if number is None or value is True:
            return not self.is_nothing(number)
        truth = Decimal("inf") if value is COUNT.infinite else Decimal(value)
        if not (truth.is_finite() and number.is_finite()):
            return truth == number
        slack = self.rounding.slack(number) if self.rounding else 0
        share = SINGLE if self.rounding else CLOSE
        if not self.logarithms:
            is_exact = isinstance(value, int) and value < 2**53
            return number == truth or (
                not is_exact and abs(number - truth) <= slack + Decimal(share) * truth
            )
        factor, log = LOGARITHMS[self.logarithms], _log(truth)
        return abs(float(number) * factor - log) <= float(slack) * abs(factor) + share * max(
            1, abs(log)
        )

    def differences(self, written: Written, cell: Cell) -> Iterator[str]:
        """The symbols about which the two disagree."""
        values = nonterminals(cell)
        yield from (
            s for s, value in values.items() if s not in written or not self.fits(written[s], value)
        )
        yield from (s for s, n in written.items() if s not in values and not self.is_nothing(n))

    def agrees(self, written: Written, cell: Cell) -> bool:
        return next(self.differences(written, cell), None) is None


def _log(value: Decimal) -> float:
    exponent = value.adjusted()
    return math.log(value.scaleb(-exponent)) + exponent * math.log(10)
