"""The sentences that explain the outside pass, and the terms of a rule's count."""

from cyk_core.grammar.model import Rule
from cyk_core.narration.inside import Narrator, score, weight_of
from cyk_core.narration.text import BREAK, Run, Text, join, say, strong
from cyk_core.parsing.closure import nonterminals
from cyk_core.parsing.events import (
    CycleClosed,
    Event,
    OutsideApplied,
    OutsideFinished,
    OutsideStarted,
    Part,
)
from cyk_core.parsing.outside import Term
from cyk_core.parsing.outside_trace import is_within
from cyk_core.parsing.table import Span
from cyk_core.prose import listed
from cyk_core.weights import CONTEXT, Weight

Move = OutsideApplied | CycleClosed


def span_of(place: Event | Part) -> Span:
    return place.start, place.end


def side_of(move: OutsideApplied) -> str:
    """Where the sibling stands."""
    return "right" if move.sibling and move.sibling.start == move.end else "left"


class OutsideNarrator:
    """Tells of the way down, in the words and numbers of the narrator of the way up."""

    def __init__(self, narrator: Narrator) -> None:
        self.narrator, self.numbers, self.name = narrator, narrator.numbers, narrator.naming.cell
        self.level_zero = 0 if narrator.levelled else None

    def root(self, event: OutsideStarted) -> Text:
        start, whole = event.symbol, (event.start, event.end)
        total = self.numbers.inside(self.narrator.chart[whole].values[start], whole)
        done = say("The inside pass is done: ", strong(f"I({start}) = {total}"), ".")
        why = f"Nothing stands outside the whole sentence, so O({start}) = 1."
        return say(done, " Now we go down.", BREAK, why)

    def told(self, move: Move) -> Text:
        """A move in full: who hands the score down, the arithmetic, and the sum so far."""
        if isinstance(move, CycleClosed):
            return self.working(move)
        parent, sibling = move.parent, move.sibling
        if is_within(move) or not sibling:
            why = say(f"{parent.symbol} stands right above {move.symbol}, over the same words.")
        else:
            above = Run(f"{parent.symbol} over {self.name(*span_of(parent))}", "parent")
            beside = Run(f"{sibling.symbol} over {self.name(*span_of(sibling))}", side_of(move))
            why = say("The parent is ", above, ", and the sibling is ", beside, ".")
        text = say(why, BREAK, self.working(move))
        if move.value.exact == move.after.exact:
            return text
        total = strong(self.numbers.outside(move.after, span_of(move)))
        return say(text, BREAK, "With what it already had, that makes ", total, ".")

    def working(self, move: Move) -> Text:
        """O(NP) = w(VP→V NP) · O(VP) · I(V) = 0.7 × 0.4 × 1 = 0.28."""
        span, write = span_of(move), self.numbers.outside
        if isinstance(move, CycleClosed):
            sums = listed(f"O({label}) = {write(v, span)}" for label, v in move.after)
            how = "Summed exactly over every number of turns round the cycle: "
            return say(how, strong(sums), ".")
        parent, sibling = move.parent, move.sibling
        if is_within(move) or not sibling:
            return self._chain(move)
        roles = "parent", side_of(move), "here"
        names = [Run(f"O({parent.symbol})", roles[0]), Run(f"I({sibling.symbol})", roles[1])]
        numbers = [
            Run(write(parent.value, span_of(parent)), roles[0]),
            Run(self.numbers.inside(sibling.value, span_of(sibling)), roles[1]),
        ]
        if move.rule:
            names.insert(0, Run(weight_of(move.rule)))
            numbers.insert(0, Run(self.numbers.plain(move.weight)))
        text = say(score("O", self.level_zero, move.symbol), " = ", join(" · ", names), " = ")
        return say(text, join(" × ", numbers), " = ", Run(write(move.value, span), roles[2]), ".")

    def _chain(self, move: OutsideApplied) -> Text:
        span, level, write = span_of(move), move.level, self.numbers.outside
        from_root = move.parent.symbol == self.narrator.task.index.pure_root
        name, factor = weight_of(move.rule) if move.rule else "1", move.weight.exact
        if move.sibling:
            name = f"({name} · I({move.sibling.symbol} over ε))"
            factor = CONTEXT.multiply(factor, Weight(move.sibling.value).exact)
        target = score("O", self.level_zero if from_root else level, move.symbol)
        source = score("O", level - 1 if level else None, move.parent.symbol)
        product = f" = {self.numbers.plain(factor)} × {write(move.parent.value, span)} = "
        return say(
            target, f" = {name} · ", source, product, Run(write(move.value, span), "here"), "."
        )

    def finished(self, event: OutsideFinished) -> Text:
        span = span_of(event)
        place, cell = self.narrator.place(*span), nonterminals(dict(event.values))
        if not cell:
            return say("No tree of the sentence uses ", place, ", so its outside scores are 0.")
        scores = (f"O({symbol}) = {self.numbers.outside(cell[symbol], span)}" for symbol in cell)
        return say(place, " has ", strong(listed(scores, 5)), ".")

    def term(self, rule: Rule, term: Term) -> Text:
        """One term of a rule's count, with the numbers put in."""
        (i, j), k = term.span, term.split
        above, below = term.levels or (None, None)
        spans = [term.span] if k is None else [(i, k), (k, j)]
        children = list(self.narrator.task.index.production_of(rule).children)
        weight = self.numbers.plain(term.weight)
        if not term.insides:  # a word rule's weight may be the named constant
            weight = self.numbers.inside(term.weight, term.span)
        names = [say(weight_of(rule)), score("O", above, rule.lhs)]
        numbers = [weight, self.numbers.outside(term.outside, term.span)]
        for child, span, value in zip(children, spans, term.insides, strict=False):
            names.append(score("I", below, child))
            numbers.append(self.numbers.inside(value, span))
        where = self.name(i, j) + ("" if k is None else f", k = {k}")
        result = strong(self.numbers.multiple(term.value))
        return say(f"{where}:  ", join(" · ", names), " = ", " × ".join(numbers), " = ", result)
