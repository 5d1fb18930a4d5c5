"""What all marking shares: reading each cell, and setting it beside the truth and the theories."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Literal, Protocol

from cyk_core.errors import CykError
from cyk_core.layouts import Naming
from cyk_core.narration.numbers import Numbers
from cyk_core.parsing.closure import Cell, nonterminals
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.semirings import BEST, COUNT, Value
from cyk_core.parsing.table import Span, spans
from cyk_core.practice.answers import Amount, Answer, read_answer
from cyk_core.practice.mistakes import Mistake, Theory
from cyk_core.prose import counted, listed
from cyk_core.scales import SCALES, Scale
from cyk_core.weights import Weight, exactly

Status = Literal["right", "carried", "wrong", "blank", "unreadable"]
LARGEST_SUM = 100_000
EFFORT = 400_000  # for one cell alone: theories tried × the grammar's rules
HINTS, TRY_A_HINT = 3, " A hint may help."


@dataclass(frozen=True)
class Mark:
    """The verdict on one cell. `mistakes` holds every known one that gives exactly this answer."""

    status: Status
    message: str
    mistakes: tuple[Mistake, ...] = ()


RIGHT = Mark("right", "Right.")
BLANK = Mark("blank", "Not filled in yet. Type - for an empty cell.")


def diagnosis(mark: Mark) -> str:
    """The name of what went wrong in a cell."""
    return " or ".join(mark.mistakes) or "unexplained"


@dataclass(frozen=True)
class Report:
    """A marked chart. A cell that follows rightly from an earlier mistake earns its point."""

    marks: Mapping[Span, Mark]

    @property
    def score(self) -> int:
        return sum(mark.status in ("right", "carried") for mark in self.marks.values())

    @property
    def out_of(self) -> int:
        return len(self.marks)

    @property
    def mistakes(self) -> Counter[str]:
        """How often each kind of mistake was made."""
        wrong = (mark for mark in self.marks.values() if mark.status == "wrong")
        return Counter(map(diagnosis, wrong))


class OwnWork(Protocol):
    """What each cell should be, given what the student wrote in the cells that it is made from."""

    follows: dict[Span, Cell]

    def theories(self, i: int, j: int) -> Iterator[Theory]: ...


class Marker(ABC):
    """Marks one kind of answer about a result's chart."""

    goes_down = False  # are the longest spans done first?
    extra = "No rule gives {} here."

    def __init__(self, result: Result, naming: Naming) -> None:
        self.result, self.work, self.naming = result, workings_of(result), naming
        self.table, self.numbers = self.work.table(), Numbers.of(result.mode, result.grammar)
        self.has_numbers = self.numbers.mode.has_numbers
        self.order = spans(len(result.tokens))
        self._answers: dict[str, Answer] = {}
        if self.goes_down:
            self.order.sort(key=lambda span: span[0] - span[1])

    @abstractmethod
    def truth(self, span: Span) -> Cell: ...

    @abstractmethod
    def own_work(self, written: Mapping[Span, Cell]) -> OwnWork: ...

    @abstractmethod
    def hint(self, span: Span, level: int) -> str:
        """Level 1 says how many entries there are, 2 where to look, and 3 which rules to use."""

    def solution(self, span: Span) -> list[str]:
        """The right answer, an entry a line."""
        cell, plain = self.truth(span), self.numbers.plain
        symbols = self.table.index.in_order(nonterminals(cell))
        return [f"{s} {plain(cell[s])}" if self.has_numbers else s for s in symbols]

    def read(self, text: str) -> Answer:
        """A class types much the same, so what has been read is kept."""
        if text not in self._answers:
            self._answers[text] = read_answer(text, self.result.grammar, self.has_numbers)
        return self._answers[text]

    def comes_before(self, first: Span, second: Span) -> bool:
        """Is the second cell made, in the end, from the first?"""
        (i, j), (a, b) = (second, first) if self.goes_down else (first, second)
        return first != second and a <= i and j <= b

    @exactly
    def mark_all(self, texts: Mapping[Span, str]) -> Report:
        """A blank cell counts as empty if it is empty, or if the student has gone on past it."""
        texts = {span: text for span, text in texts.items() if text.strip()}
        marks, answers = dict[Span, Mark](), dict[Span, Answer]()
        for span in self.order:
            if span in texts:
                try:
                    answers[span] = self.read(texts[span])
                except CykError as error:
                    marks[span] = Mark("unreadable", str(error))
            elif any(self.comes_before(span, other) for other in texts) or (
                not self.truth(span) and self._is_due(span, answers)
            ):
                answers[span] = {}
            else:
                marks[span] = BLANK
        right = {span for span, it in answers.items() if self._agrees(it, self.truth(span))}
        works = self._own_works(answers) if answers.keys() - right else []
        for span, answer in answers.items():
            marks[span] = RIGHT if span in right else self._mark(span, answer, works, marks)
        return Report({span: marks[span] for span in spans(len(self.result.tokens))})

    @exactly
    def mark_one(self, span: Span, text: str) -> Mark:
        """One cell, when all that it is made from is right."""
        if not text.strip():
            return BLANK
        try:
            answer = self.read(text)
        except CykError as error:
            return Mark("unreadable", str(error))
        if self._agrees(answer, self.truth(span)):
            return RIGHT
        most = max(20, EFFORT // len(self.table.index.productions))
        return self._diagnose(span, answer, [self.own_work({span: {}})], most)

    def _own_works(self, answers: Mapping[Span, Answer]) -> list[OwnWork]:
        """A student may go on from a rounded number, or from the exact one behind it."""
        exact, rounded = (
            {span: self._as_cell(span, answer, snap) for span, answer in answers.items()}
            for snap in (True, False)
        )
        return [self.own_work(it) for it in ([exact] if exact == rounded else [exact, rounded])]

    def _is_due(self, span: Span, answers: Mapping[Span, Answer]) -> bool:
        """Are the two cells that it is next to, on the way to it, both done?"""
        (i, j), out = span, 1 if self.goes_down else -1
        neighbours = (i, j + out), (i - out, j)
        return all(n in answers for n in neighbours if 0 <= n[0] < n[1] <= len(self.result.tokens))

    def _mark(
        self, span: Span, answer: Answer, works: Sequence[OwnWork], marks: Mapping[Span, Mark]
    ) -> Mark:
        """A cell that is not the true one."""
        wrong = (other for other, mark in marks.items() if mark.status == "wrong")
        if not any(self._agrees(answer, work.follows[span]) for work in works):
            return self._diagnose(span, answer, works)
        if not (earlier := [self.naming.cell(*it) for it in wrong if self.comes_before(it, span)]):
            return Mark("right", "Right, from your rounded numbers.")
        message = "This follows rightly from your own earlier cells, so it earns its point."
        return Mark("carried", f"{message} Mend {listed(earlier)} first.")

    def _diagnose(
        self, span: Span, answer: Answer, works: Sequence[OwnWork], most: int | None = None
    ) -> Mark:
        for other in SCALES.values() if self.table.semiring is BEST else ():
            if answer and self._agrees(answer, self.truth(span), other):
                forms = f"as {other.noun}s, but this chart is in {self.numbers.scale.noun}s"
                return Mark("wrong", f"These numbers are right {forms}.")
        found: dict[Mistake, str] = {}
        for theory in islice((theory for work in works for theory in work.theories(*span)), most):
            if self._agrees(answer, theory.cell):
                found.setdefault(theory.mistake, theory.message)
        if not found:
            return Mark("wrong", self._plain_difference(answer, works[0].follows[span]))
        first, *others = found.values()
        message = first + "".join(f" Or: {other[0].lower()}{other[1:]}" for other in others[:2])
        return Mark("wrong", message, tuple(found))

    def _plain_difference(self, answer: Answer, cell: Cell) -> str:
        """What is off, with no guess at why."""
        facts = []
        if extra := [symbol for symbol in answer if symbol not in cell]:
            facts.append(self.extra.format(listed(extra, last="or")))
        if missing := [symbol for symbol in cell if symbol not in answer]:
            facts.append(f"The cell lacks {counted(len(missing), 'entry', 'entries')}.")
        if off := [s for s in answer if s in cell and not self._fits(answer[s], cell[s])]:
            facts.append(f"The number for {listed(off)} is not right.")
        return " ".join(facts) + TRY_A_HINT

    def _agrees(self, answer: Answer, cell: Cell, scale: Scale | None = None) -> bool:
        same_symbols = cell.keys() == answer.keys()
        return same_symbols and all(self._fits(a, cell[s], scale) for s, a in answer.items())

    def _fits(self, amount: Amount | None, value: Value, scale: Scale | None = None) -> bool:
        if amount is None:
            return True
        number = Weight(self.table.semiring.public(value))
        return amount.matches((scale or self.numbers.scale).number(number))

    def _as_cell(self, span: Span, answer: Answer, snap: bool) -> Cell:
        cell: Cell = {}
        true_cell, scale = self.truth(span), self.numbers.scale
        for symbol, amount in answer.items():
            truth = true_cell.get(symbol)
            if amount is None:
                cell[symbol] = True
            elif snap and truth is not None and self._fits(amount, truth):
                cell[symbol] = truth
            elif scale.adds and abs(amount.value) < LARGEST_SUM:
                cell[symbol] = scale.weight(amount.value).exact
            elif self.table.semiring is COUNT and amount.value >= 1:
                is_finite = amount.value.is_finite() and amount.value.adjusted() < 100
                cell[symbol] = int(amount.value) if is_finite else COUNT.infinite
            elif self.table.semiring is not COUNT and Decimal(0) < amount.value:
                cell[symbol] = amount.value
        return cell
