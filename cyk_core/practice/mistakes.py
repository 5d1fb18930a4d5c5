"""What a cell would hold after each of the mistakes that students make."""

from collections.abc import Container, Iterable, Iterator, Mapping
from typing import Literal, NamedTuple

from cyk_core.grammar.model import Rule, Word
from cyk_core.layouts import Naming
from cyk_core.lazy import run_through
from cyk_core.parsing.closure import Cell, nonterminals
from cyk_core.parsing.engine import fill
from cyk_core.parsing.events import RuleApplied, UnaryRuleApplied
from cyk_core.parsing.index import Label
from cyk_core.parsing.scoring import Scoring
from cyk_core.parsing.semirings import BEST, COUNT, INSIDE, Semiring, Value
from cyk_core.parsing.table import Span, Table, spans
from cyk_core.parsing.task import Task
from cyk_core.weights import Weight

Mistake = Literal[
    "missed split",
    "missed rule",
    "wrong order",
    "wrong cells",
    "missed unary rule",
    "missed empty rule",
    "forgotten weight",
    "forgotten flag",
    "chain too long",
    "sum for maximum",
    "maximum for sum",
    "sum for product",
    "ways for trees",
    # On the way down.
    "missed parent",
    "forgotten parent",
    "forgotten sibling",
    "own inside for sibling's",
    "inside for outside",
    "product for outside",
    # In following back pointers.
    "entry not pointed to",
    "wrong split",
    "pointer not followed",
    # With a treebank.
    "count for probability",
    "wrong total",
    "rules for uses",
    "precision for recall",
    # In a program.
    "inclusive spans",
    "1-based spans",
    "lengths for ends",
    "logs for probabilities",
    "one split short",
    "one length short",
    "one start short",
    "worse way kept",
    "zero for log zero",
    "swapped spans",
    "unary rules once",
]
SUMMED = "You added up the ways to make a symbol. For the best tree, keep only the best."
KEPT_BEST = "You kept only the best way to make a symbol. For the total, add them all up."
KEPT_ONE = "You kept only one way to make a symbol. Each way has its own trees, so add them up."
ADDED = "You added the two parts' counts. Any left tree goes with any right tree, so multiply."
COUNTED_WAYS = "You counted each way as one tree. A way has as many as left count × right count."


class Offer(NamedTuple):
    """A value that one rule, at one split, brings to a cell."""

    symbol: Label
    rule: Rule | None
    split: int | None
    value: Value
    parts: tuple[float, ...] = ()  # its children's values

    def without_weight(self) -> "Offer":
        return self._replace(value=self.value / self.rule.weight.exact) if self.rule else self


class Theory(NamedTuple):
    """A mistake, the cell that it leads to, and what to tell a student who made it."""

    mistake: Mistake
    cell: Cell
    message: str
    missed: Rule | None = None


class OwnChart(Table):
    """The engine at work on a student's chart: each cell is made from their earlier ones."""

    def __init__(
        self, task: Task, semiring: Semiring, written: Mapping[Span, Cell], naming: Naming
    ) -> None:
        super().__init__(task, semiring)
        self.written, self.naming, self.span = written, naming, (0, 0)
        self.suspects: Container[str] | None = None
        self.follows: dict[Span, Cell] = {}
        self.offers: dict[Span, list[Offer]] = {}  # of the cells that have been watched
        self.within: dict[Span, dict[Rule, None]] = {}
        cells = spans(len(task.tokens))
        needed = [(i, j) for i, j in cells if any(a <= i and j <= b for a, b in written)]
        run_through(fill(self, needed, watched=False))

    def watch(self, span: Span) -> list[Offer]:
        """Fill a cell again, to see what each rule offers it. Only a wrong cell needs that."""
        if span not in self.offers:
            self.offers[span], self.within[span] = [], {}
            for event in fill(self, [span], watched=True):
                if isinstance(event, RuleApplied):
                    self._note(event)
        return self.offers[span]

    def _note(self, use: RuleApplied) -> None:
        if not isinstance(use, UnaryRuleApplied):
            value = use.value.exact if isinstance(use.value, Weight) else use.value
            parts = tuple(part.value for part in use.children)
            self.offers[use.start, use.end].append(
                Offer(use.symbol, use.rule, use.split, value, parts)
            )
        elif use.rule:
            self.within[use.start, use.end][use.rule] = None

    def store(self, i: int, j: int, cell: Cell, levels: list[Cell]) -> None:
        self.follows[i, j] = dict(nonterminals(cell).items())
        helpers: Cell = {label: v for label, v in cell.items() if not isinstance(label, str)}
        super().store(i, j, helpers | self.written.get((i, j), self.follows[i, j]), levels)

    def theories(self, i: int, j: int, suspects: Container[str] | None = None) -> Iterator[Theory]:
        """Each single mistake that could be made in this cell.

        Given `suspects`, it tries a mistake with one rule only if that is a rule for one of them.
        """
        self.span, self.suspects = (i, j), suspects
        self.watch((i, j))
        yield from self._omissions(i, j)
        yield from self._missed_within(list(self.within[i, j]))
        if self.semiring in (BEST, INSIDE):
            yield from self._arithmetic(i, j)
        if self.semiring is COUNT:
            yield from self._miscounts(self.offers[i, j])
        yield from self._ignored_settings(i, j)
        yield from self._wrong_children(i, j)

    def _is_suspect(self, rule: Rule | None) -> bool:
        return rule is not None and (self.suspects is None or rule.lhs in self.suspects)

    def _omissions(self, i: int, j: int) -> Iterator[Theory]:
        offers, name = self.offers[i, j], self.naming.cell
        for k in dict.fromkeys(o.split for o in offers if o.split is not None and j - i > 2):
            message = f"You missed the split into {name(i, k)} and {name(k, j)}."
            yield Theory("missed split", self._finish(o for o in offers if o.split != k), message)
        for rule in filter(self._is_suspect, dict.fromkeys(offer.rule for offer in offers)):
            message = f"You missed the rule {rule}."
            without = self._finish(o for o in offers if o.rule != rule)
            yield Theory("missed rule", without, message, rule)
            for missed in (o for o in offers if o.rule == rule):
                yield Theory("missed rule", self._finish(o for o in offers if o != missed), message)

    def _missed_within(self, rules: list[Rule]) -> Iterator[Theory]:
        """The rules that work inside a cell: unary ones, and those with a child that is empty."""
        unary, longer = ([r for r in rules if r.is_unary == wanted] for wanted in (True, False))

        def without(mistake: Mistake, missed: list[Rule], message: str) -> Theory:
            cell = self._finish(self.offers[self.span], self._with(missed, None))
            return Theory(mistake, cell, message)

        for rule in filter(self._is_suspect, unary):
            message = f"You missed the unary rule {rule}, which works inside this cell."
            yield without("missed unary rule", [rule], message)
        if unary[1:]:
            message = "You did not apply the unary rules, which work inside this cell."
            yield without("missed unary rule", unary, message)
        for rule in filter(self._is_suspect, longer):
            message = f"You missed {rule}. It fits here, since a child of it can be empty."
            yield without("missed empty rule", [rule], message)
        if longer[1:]:
            yield without("missed empty rule", longer, "You forgot that a child can be empty.")

    def _miscounts(self, offers: list[Offer]) -> Iterator[Theory]:
        added = (o._replace(value=sum(o.parts)) if o.parts[1:] else o for o in offers)
        yield Theory("sum for product", self._finish(added), ADDED)
        ones = (offer._replace(value=1) for offer in offers)
        yield Theory("ways for trees", self._finish(ones), COUNTED_WAYS)
        largest = {offer.symbol: offer for offer in sorted(offers, key=lambda o: o.value)}
        yield Theory("maximum for sum", self._finish(largest.values()), KEPT_ONE)

    def _ignored_settings(self, i: int, j: int) -> Iterator[Theory]:
        offers, flags, bound = self.offers[i, j], self.task.flags, self.task.max_chain
        if flags and self.semiring in (BEST, INSIDE) and flags.inside(i, j):
            factor = flags.factor(flags.inside(i, j))
            free = (
                o._replace(value=o.value / factor) if o.symbol in flags.symbols else o
                for o in offers
            )
            message = "You left out the flag. A flagged symbol pays the ratio for each flag inside."
            yield Theory("forgotten flag", self._finish(free, self.scoring(0, 0)), message)
        if bound is not None:
            cell = self._gathered(offers, self.semiring)
            self.scoring(i, j).settle(cell)
            message = f"You followed a chain of unary rules past the bound, which is {bound}."
            yield Theory("chain too long", dict(nonterminals(cell).items()), message)

    def _arithmetic(self, i: int, j: int) -> Iterator[Theory]:
        offers = self.offers[i, j]
        rules = list(dict.fromkeys([*(o.rule for o in offers if o.rule), *self.within[i, j]]))
        binary = [rule for rule in rules if not rule.is_unary]
        for forgotten in [*([rule] for rule in rules if self._is_suspect(rule)), binary, rules]:
            among = set(forgotten)
            bare = (offer.without_weight() if offer.rule in among else offer for offer in offers)
            cell = self._finish(bare, self._with(forgotten, self.semiring.one))
            if len(forgotten) == 1:
                yield Theory(
                    "forgotten weight", cell, f"You left out the weight of {forgotten[0]}."
                )
            else:
                yield Theory("forgotten weight", cell, "You left out the rules' own weights.")
        if self.semiring is BEST:
            cell = self._finish(offers, Scoring.plain(self.index, INSIDE))
            yield Theory("sum for maximum", cell, SUMMED)
        else:
            cell = self._finish(offers, Scoring.plain(self.index, BEST))
            yield Theory("maximum for sum", cell, KEPT_BEST)

    def _wrong_children(self, i: int, j: int) -> Iterator[Theory]:
        offers, name, splits = self.offers[i, j], self.naming.cell, range(i + 1, j)
        swapped = [offer for k in splits for offer in self._combine((k, j), (i, k))]
        for offer in (it for it in swapped if self._is_suspect(it.rule)):
            message = f"You used {offer.rule} with its children in the wrong order."
            message += " The first must come from the left part, and the second from the right."
            if offer.rule and offer.rule.rhs == offer.rule.rhs[::-1]:
                message = f"You used {offer.rule} twice at one split, once for each order."
            yield Theory("wrong order", self._finish([*offers, offer]), message)
        if swapped:
            message = "You took children in the wrong order. A rule's first child is the left part."
            yield Theory("wrong order", self._finish([*offers, *swapped]), message)
            yield Theory("wrong order", self._finish(swapped), message)
        for a, b in ((a, b) for a in splits for b in splits if a != b):
            if wrong := self._combine((i, a), (b, j)):
                message = (
                    f"You combined {name(i, a)} with {name(b, j)}, but they "
                    f"{'overlap' if a > b else 'leave a gap'}. The two parts must meet exactly."
                )
                for dropped in None, a, b:
                    kept = [offer for offer in offers if offer.split != dropped]
                    yield Theory("wrong cells", self._finish([*kept, *wrong]), message)
                yield Theory("wrong cells", self._finish(wrong), message)

    def _combine(self, left: Span, right: Span) -> list[Offer]:
        """What two cells would give if they were the parts of a span."""
        times, weights = self.semiring.times, self.scoring(*self.span).weights
        return [
            Offer(p.parent, p.rule, None, times(weights[p.number], times(first, second)))
            for b, first in self.cells[left].items()
            for c, second in self.cells[right].items()
            for p in self.index.binary.get(b, {}).get(c, ())
            if p.rule and weights[p.number] is not None
        ]

    def _with(self, rules: list[Rule], weight: Value | None) -> Scoring:
        """The scoring in which these rules have another weight, or none."""
        plain = self.scoring(*self.span)
        weights = list(plain.weights)
        for rule in rules:
            weights[self.index.production_of(rule).number] = weight
        return Scoring(self.index, self.semiring, weights, plain.empty)

    def _gathered(self, offers: Iterable[Offer], semiring: Semiring) -> Cell:
        """With its word, on which a rule can build beside an empty child."""
        i, j = self.span
        cell: Cell = {Word(self.task.tokens[i]): semiring.one} if j == i + 1 else {}
        for symbol, _, _, value, _ in offers:
            cell[symbol] = semiring.plus(cell[symbol], value) if symbol in cell else value
        return cell

    def _finish(self, offers: Iterable[Offer], scoring: Scoring | None = None) -> Cell:
        scoring = scoring or self.scoring(*self.span)
        cell = self._gathered(offers, scoring.semiring)
        run_through(scoring.close(cell, self.task.max_chain, [], watched=False))
        return dict(nonterminals(cell).items())
