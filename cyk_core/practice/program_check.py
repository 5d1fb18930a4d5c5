"""“Where is my own parser wrong?” The first wrong cell of a program's chart, and the cause."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar, scale_of, vocabulary_of
from cyk_core.layouts import naming_of
from cyk_core.lazy import run_through
from cyk_core.limits import paced
from cyk_core.parsing.closure import Cell, nonterminals
from cyk_core.parsing.engine import fill
from cyk_core.parsing.forest import Node
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.semirings import BEST, INSIDE
from cyk_core.parsing.table import Order, Span, Table
from cyk_core.parsing.task import make_task
from cyk_core.practice.chart_files import Given, read_chart
from cyk_core.practice.chart_readings import (
    LOGARITHMS,
    NUMBERINGS,
    Reading,
    Rounding,
    Written,
    check_shape,
    likeliest_reading,
)
from cyk_core.practice.mistakes import Mistake, OwnChart
from cyk_core.practice.program_slips import WithoutRule, slips
from cyk_core.prose import counted, listed, quoted
from cyk_core.weights import Weight, exactly, show

EFFORT = 3_000_000  # theories tried × the rules and ways that each goes through
SHOWN = 4
NAMING = naming_of("fenceposts")
FENCEPOSTS = "Here [i,j] runs from gap i to gap j, so the first word is [0,1]."
RIGHT_SO_READ = "Read in that way, every cell is right."
LOG_ZERO = "A log of 0 is a probability of 1. Start each entry at −∞, not at 0."
ONE_WAY = {  # by whether the mode keeps the best
    True: "You kept a way that is not the best. Replace an entry if, and only if, it is beaten.",
    False: "You kept just one way to make a symbol. Add each new way to what the entry has.",
}
OWN_LOGARITHMS = {"cost": "negative logs to base 2", "score": "natural logs"}


@dataclass(frozen=True)
class ChartCheck:
    """`first_wrong` is in fenceposts. All the cells that it is made from are right."""

    first_wrong: Span | None
    mistakes: tuple[Mistake, ...]
    message: str
    notes: tuple[str, ...]

    @property
    def correct(self) -> bool:
        return self.first_wrong is None


def check_chart(
    grammar: Grammar,
    sentence: str | Sequence[str],
    chart: object,
    *,
    mode: str = "best",
    order: Order = "length",
) -> ChartCheck:
    """`chart` is such as {(0, 1): {"N": 0.5}}, a list of entries, or the text of a file."""
    return check(Result(make_task(grammar, sentence), mode, order), chart)


@exactly
def check(result: Result, chart: object) -> ChartCheck:
    entries, notes = read_chart(chart)
    if not result.tokens:
        raise CykError("The empty sentence has no chart to check.")
    work, known = workings_of(result), set(result.grammar.nonterminals)
    foreign = dict.fromkeys(it.symbol for it in entries if it.symbol not in known)
    if others := [quoted(s) for s in foreign if s and s not in vocabulary_of(result.grammar)]:
        notes.append(f"Left out, as no nonterminals of the grammar: {listed(others, SHOWN)}.")
    entries = [entry for entry in entries if entry.symbol in known]
    return _Checker(result, entries, [*work.notes(), *notes]).run()


class _Checker:
    def __init__(self, result: Result, entries: list[Given], notes: list[str]) -> None:
        self.work, self.entries, self.notes = workings_of(result), entries, notes
        self.table = self.work.table()
        self.is_weighed = self.table.semiring in (BEST, INSIDE)
        self.reading = likeliest_reading(entries, self.table)
        self.cells: Mapping[Span, Written] = self.reading.cells(entries)
        check_shape(entries, self.reading, self.table)

    def run(self) -> ChartCheck:
        span, found = self._first_wrong(), dict[Mistake, str]()
        if span and not (found := self._slips(span, to_the_end=True)):
            self._allow_rounding(span)
            if span := self._first_wrong():
                found = self._slips(span, to_the_end=True) or self._this_cell(span)
                found = found or self._slips(span, to_the_end=False)  # there may be two
        conventions, lines = self._conventions()
        if span:
            lines += self._about(span, list(found.values()))
        elif conventions:
            lines.append(RIGHT_SO_READ)
            self.reading = Reading(NUMBERINGS[0])
            self.cells = self.reading.cells(self.entries)
            span = self._first_wrong() or (0, 1)
        else:
            lines.append(f"Every cell is right: all {len(self.work.spans):,} were compared.")
        return ChartCheck(span, (*conventions, *found), "\n".join(lines), tuple(self.notes))

    def _agrees(self, span: Span, cell: Cell) -> bool:
        return self.reading.agrees(self.cells.get(span, {}), cell)

    def _first_wrong(self) -> Span | None:
        spans = paced(self.work.spans)
        return next((it for it in spans if not self._agrees(it, self.table.cells[it])), None)

    def _allow_rounding(self, wrong: Span) -> None:
        """Only once the numbers as they stand have shown no slip, since rounding can hide one."""
        self.reading = replace(self.reading, rounding=(rounding := Rounding.of(self.entries)))
        if self._agrees(wrong, self.table.cells[wrong]):
            digits = f"{min(rounding.digits, 5)} digits at most"
            self.notes.append(f"Your numbers look rounded, so they were compared to {digits}.")

    def _conventions(self) -> tuple[list[Mistake], list[str]]:
        numbering, logarithms = self.reading.numbering, self.reading.logarithms
        mistakes, lines = list(numbering.mistakes), []
        if mistakes:
            lines.append(f"Your spans {numbering.meaning}. {FENCEPOSTS}")
        own = OWN_LOGARITHMS.get(scale_of(self.work.task.grammar).name)
        if self.is_weighed and logarithms not in ("", own):
            mistakes.append("logs for probabilities")
            lines.append(
                f"Your numbers look like {logarithms}. Ours are the probabilities themselves."
            )
        return mistakes, lines

    def _slips(self, wrong: Span, to_the_end: bool) -> dict[Mistake, str]:
        """The first slip that makes the student's chart: all of it, or as far as the wrong cell."""
        spans = (
            self.work.spans if to_the_end else self.work.spans[: self.work.spans.index(wrong) + 1]
        )
        fitting = (
            it
            for it in slips(self.work.task, self.table.semiring)
            if self._makes(it.table(), spans)
        )
        return {slip.mistake: slip.message for slip in islice(fitting, 1)}

    def _makes(self, table: Table, spans: Sequence[Span]) -> bool:
        for span in spans:
            run_through(fill(table, [span], watched=False))
            if not self._agrees(span, table.cells[span]):
                return False
        return True

    def _this_cell(self, span: Span) -> dict[Mistake, str]:
        """Practice's diagnoses: first the broad ones, and then those about single rules."""
        task, semiring, written = self.work.task, self.table.semiring, self.cells.get(span, {})
        differing = set(self.reading.differences(written, self.table.cells[span]))
        found, numbers = dict[Mistake, str](), {written.get(symbol) for symbol in differing}
        if self.is_weighed and self.reading.logarithms and numbers == {0}:
            found["zero for log zero"] = LOG_ZERO
        own = OwnChart(task, semiring, {span: {}}, NAMING)
        most = max(40, EFFORT // (len(self.table.index.productions) + len(own.watch(span))))
        tried = (
            it for some in (set(), differing) for it in islice(own.theories(*span, some), most)
        )
        fitting = [theory for theory in paced(tried) if self._agrees(span, theory.cell)]
        for mistake, _, message, rule in fitting[:SHOWN]:
            if rule and self._makes(WithoutRule(task, semiring, rule), self.work.spans):
                return {mistake: message}
        if differing and all(self._is_one_way(symbol, span) for symbol in differing):
            found["worse way kept"] = ONE_WAY[semiring.selective]
        for theory in fitting:
            found.setdefault(theory.mistake, theory.message)
        return found

    def _is_one_way(self, symbol: str, span: Span) -> bool:
        """Is its number what a single way gives it, perhaps through unary rules?"""
        written = self.cells.get(span, {})
        if symbol not in self.table.cells[span] or written.get(symbol) is None:
            return False
        forest, seen = self.work.forest(), {symbol}
        waiting = [(Node(symbol, *span), self.table.semiring.one)]
        for node, factor in paced(waiting):
            for way in forest.ways(node):
                if self.reading.fits(written[symbol], factor * way.value):
                    return True
                if (rule := way.production.rule) and rule.is_unary and rule.rhs[0] not in seen:
                    seen.add(str(rule.rhs[0]))
                    waiting.append((way.children[0], factor * way.weight))
        return False

    def _about(self, span: Span, causes: list[str]) -> Iterator[str]:
        words = quoted(" ".join(self.work.task.words[slice(*span)]))
        sources = " The cells that it is made from are right." * (span[1] > span[0] + 1)
        yield f"The first wrong cell is {NAMING.cell(*span)} {words}.{sources}"
        written, truth = self.cells.get(span, {}), nonterminals(self.table.cells[span])
        symbols = list(self.reading.differences(written, self.table.cells[span]))
        for symbol in symbols[:SHOWN]:
            right = self._number(truth[symbol]) if symbol in truth else ""
            if symbol not in truth:
                yield f"{symbol} does not belong there."
            elif symbol not in written or self.reading.is_nothing(number := written[symbol]):
                yield f"{symbol} is missing{f'; it should be {right}' if right else ''}."
            else:
                yield f"{symbol} is {show(number or 0)}, and should be {right}."
        if symbols[SHOWN:]:
            yield f"{counted(len(symbols) - SHOWN, 'more entry differs', 'more entries differ')}."
        yield from causes[:1] or ["No single slip that we know of gives just this cell."]
        yield from (f"Or: {cause[0].lower()}{cause[1:]}" for cause in causes[1:3])

    def _number(self, value: object) -> str:
        """As the student's program would write it."""
        if value is True:
            return ""
        number = self.table.semiring.public(value)
        factor = LOGARITHMS[self.reading.logarithms]
        return show(Weight(number).log / factor if factor else number)
