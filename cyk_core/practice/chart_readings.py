"""What a program may have meant by its chart's numbers: other spans, logarithms, rounding."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from operator import sub
from typing import NamedTuple

from cyk_core.errors import CykError
from cyk_core.limits import paced
from cyk_core.parsing.closure import Cell, nonterminals
from cyk_core.parsing.semirings import COUNT, Value
from cyk_core.parsing.table import Span, Table
from cyk_core.practice.chart_files import Given
from cyk_core.practice.mistakes import Mistake
from cyk_core.prose import counted
from cyk_core.weights import CONTEXT

CLOSE, SINGLE = 1e-9, 2e-5  # relative: what arithmetic in doubles loses, and in single floats
SAMPLE = 300  # entries, by which a reading of the numbers is chosen
Written = dict[str, Decimal | None]


class Numbering(NamedTuple):
    mistakes: tuple[Mistake, ...]
    meaning: str
    first: int = 0  # what it adds to a span's start
    last: int = 0  # and to its end
    by_length: bool = False
    is_swapped: bool = False  # does the start come second?

    def span(self, entry: Given) -> Span:
        a, b = (entry.end, entry.start) if self.is_swapped else (entry.start, entry.end)
        return a - self.first, a - self.first + b if self.by_length else b - self.last


BY_LENGTH: tuple[Mistake, ...] = ("lengths for ends", "swapped spans")
NUMBERINGS = (
    Numbering((), ""),
    Numbering(("inclusive spans",), "name the first and the last word, from 0", 0, -1),
    Numbering(("1-based spans", "inclusive spans"), "name the first and the last word, from 1", 1),
    Numbering(("1-based spans",), "count the gaps from 1", 1, 1),
    Numbering(("lengths for ends",), "give a start and a length", by_length=True),
    Numbering(
        ("1-based spans", "lengths for ends"), "give a start from 1, and a length", 1, 0, True
    ),
    Numbering(("swapped spans",), "give the end first", is_swapped=True),
    Numbering(BY_LENGTH, "give a length, and then a start", 0, 0, True, True),
    Numbering(
        ("1-based spans", *BY_LENGTH), "give a length, then a start from 1", 1, 0, True, True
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


def likeliest_reading(entries: Sequence[Given], table: Table) -> Reading:
    """The one by which most entries are in their places, and then most numbers are right."""
    truth = table.cells
    filled = [it for it in entries if it.value is None or it.value.is_finite()]
    filled = [it for it in filled if it.value != 0] or filled

    def placed(reading: Reading) -> int:
        cells = ((truth.get(reading.numbering.span(it)), it) for it in paced(filled))
        return sum(-1 if cell is None else it.symbol in cell for cell, it in cells)

    reading = max(map(Reading, NUMBERINGS), key=placed)
    shortest = sorted(filled, key=lambda it: -sub(*reading.numbering.span(it)))
    pairs = [
        (it.value, truth.get(reading.numbering.span(it), {}).get(it.symbol)) for it in shortest
    ]
    pairs = [pair for pair in pairs if None not in pair][:SAMPLE]
    rounding = Rounding.of(entries)

    def right(reading: Reading) -> int:
        return sum(replace(reading, rounding=rounding).fits(*pair) for pair in pairs)

    scales = LOGARITHMS if table.semiring.mode != "count" else [""]
    if table.semiring.mode == "recognize":
        is_logs = any(it.value is not None and it.value < 0 for it in entries)
        return replace(reading, logarithms="natural logs" * is_logs)
    return max((replace(reading, logarithms=name) for name in scales), key=right)


def check_shape(entries: Sequence[Given], reading: Reading, table: Table) -> None:
    """What could not be compared is refused, so that it is never called right."""
    n, seen = len(table.task.tokens), dict[object, Decimal | None]()
    for entry in paced(entries):
        (i, j), place = reading.numbering.span(entry), f"({entry.start}, {entry.end})"
        if reading.is_nothing(entry.value):
            continue
        if not 0 <= i <= j <= n:
            raise CykError(
                f"Your chart has {entry.symbol} at {place}, which is no span of "
                f"{counted(n, 'word')}. Is it the chart of this sentence?"
            )
        if entry.value is None and table.semiring.mode != "recognize":
            raise CykError(
                f"{entry.symbol} at {place} has no number, which this mode needs. "
                "To check the symbols alone, use the mode recognize."
            )
        if (
            seen.setdefault(entry[:3], entry.value) != entry.value
            and table.semiring.mode != "recognize"
        ):
            raise CykError(
                f"Your chart has {entry.symbol} twice at {place}, with different numbers. "
                "A cell keeps one number for each symbol."
            )
