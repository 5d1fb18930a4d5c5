"""The sentences that explain the engine's events."""

from dataclasses import replace

from cyk_core.grammar.model import Rule, Word
from cyk_core.layouts import Naming
from cyk_core.narration.cells import CellWriter
from cyk_core.narration.numbers import Numbers, Unit
from cyk_core.narration.text import BREAK, Run, Text, join, say, strong
from cyk_core.parsing import events
from cyk_core.parsing.chart_state import CellState, ChartState, by_importance
from cyk_core.parsing.events import Part, RuleApplied, UnaryRuleApplied
from cyk_core.parsing.index import Prefix
from cyk_core.parsing.semirings import INSIDE
from cyk_core.parsing.table import Span
from cyk_core.parsing.task import Flags
from cyk_core.parsing.workings import TIE_RULE
from cyk_core.prose import listed
from cyk_core.scales import term
from cyk_core.weights import CONTEXT, DIGITS, Weight

LONG_SPAN, LISTED_PAIRS, LISTED_ENTRIES = 6, 6, 5


def score(letter: str, level: int | None, label: object) -> Text:
    """I(E), or I₁(E) at a level."""
    return say(letter, Run("" if level is None else str(level), "sub"), f"({label})")


def weight_of(rule: Rule) -> str:
    return f"w({rule.lhs}→{' '.join(map(str, rule.rhs)) or 'ε'})"


def leading(cell: CellState, room: int = LISTED_ENTRIES + 1) -> list[str]:
    """The nonterminals in the grammar's order; with no room for all, the chief ones first."""
    symbols = cell.symbols
    return by_importance(cell.chart.task, cell.span, cell.values) if symbols[room:] else symbols


class Narrator:
    """Tells of events, given the chart so far. With `formulas`, as equations of inside scores."""

    def __init__(
        self,
        chart: ChartState,
        naming: Naming,
        formulas: bool = False,
        unit: Unit | None = None,
        digits: int = DIGITS,
    ) -> None:
        self.chart, self.task, self.naming = chart, chart.task, naming
        self.numbers = Numbers.of(chart.mode, chart.task.grammar, unit, digits)
        self.mode = self.numbers.mode
        self.writer = replace(CellWriter.of(chart, unit), digits=digits)
        self.levelled = self.task.max_chain is not None
        self.formulas = (formulas or self.levelled) and self.mode.semiring is INSIDE

    @property
    def flags(self) -> Flags:
        assert self.task.flags, "only a flagged task has flags to tell of"
        return self.task.flags

    def words(self, i: int, j: int) -> str:
        tokens = self.task.tokens[i:j]
        short = tokens if len(tokens) <= LONG_SPAN else (*tokens[:2], "…", *tokens[-2:])
        return " ".join(short) or "ε"

    def place(self, i: int, j: int) -> Text:
        return say(Run(self.naming.cell(i, j), "here"), f" “{self.words(i, j)}”")

    def split(self, i: int, k: int, j: int, lit: bool = True) -> Text:
        left, right = ("left", "right") if lit else ("", "")
        return say(Run(f"[{self.words(i, k)}]", left), " + ", Run(f"[{self.words(k, j)}]", right))

    def offer(self, use: RuleApplied, lit: bool = True) -> Text:
        """A rule and its arithmetic: VP → VP PP, 0.3 × 0.126 × 0.18 = 0.006804."""
        roles = ["left", "right"] if lit and len(use.children) == 2 else ["", ""]
        parts = list(zip(use.children, roles, strict=False))
        if self.formulas:
            text = self._formula(use, parts)
        else:
            text = self._rule(use, [Run(str(p.symbol).removesuffix(" …"), r) for p, r in parts])
        if not self.mode.has_numbers:
            return text if use.rule else say(text, " (the start of a longer rule)")
        span, numbers = (use.start, use.end), self.numbers
        factors = [
            Run(numbers.inside(part.value, (part.start, part.end)), role)
            for part, role in parts
            if not isinstance(part.symbol, Word)
        ]
        if use.rule and self.mode.uses_weights:
            factors.insert(0, Run(numbers.of_rule(use.rule)))
        result = Run(numbers.inside(use.value, span), "here" if lit else "strong")
        factors[1:] = [Run(term(number), role) for number, role in factors[1:]]
        working = say(join(numbers.times, factors), " = ") if len(factors) > 1 else []
        lead = " = " if self.formulas else ",  "
        if use.penalty is None or not self.mode.uses_weights or use.end - use.start < 2:
            return say(text, lead, working, result)
        return say(text, lead, working, self._penalty(use, use.penalty, result))

    def _rule(self, use: RuleApplied, children: list[Run]) -> Text:
        body = join(" ", children) or say("ε")
        return say(f"{use.symbol} → ", body) if use.rule else say(body, " …")

    def _formula(self, use: RuleApplied, parts: list[tuple[Part, str]]) -> Text:
        level = 0 if self.levelled else None
        if isinstance(use, UnaryRuleApplied):
            level = use.level
        terms = [say(weight_of(use.rule))] if use.rule else []
        for part, role in parts:
            if not isinstance(part.symbol, Word):
                below = score("I", level - 1 if level else None, part.symbol)
                terms.append([Run(f"I({part.symbol})", role)] if role else below)
        return say(score("I", level, use.symbol), " = ", join(" · ", terms) or "1")

    def _penalty(self, use: RuleApplied, penalty: events.Penalty, result: Run) -> Text:
        quotient = CONTEXT.divide(Weight(use.value).exact, penalty.factor.exact)
        unpenalised = self.numbers.plain(quotient)
        text = say(unpenalised, ". ", self._flags_inside(use, penalty), ", so ", unpenalised)
        ratio = self.numbers.plain(self.flags.ratio)
        if self.numbers.scale.adds:
            return say(text, f" + {penalty.flags} × {term(ratio)} = ", result)
        return say(text, f" × {ratio}", Run(str(penalty.flags), "sup"), " = ", result)

    def _flags_inside(self, event: events.Event, penalty: events.Penalty) -> str:
        end, start = self.flags.counts[event.end - 1], self.flags.counts[event.start]
        working = f"{end} − {start} = {penalty.flags}"
        return f"It pays for the flags inside this span: end − start = {working}"

    def way(self, use: RuleApplied, lit: bool = True) -> Text:
        """An offer, after the words of its two parts if it has two."""
        if use.split is None:
            return self.offer(use, lit)
        return say(self.split(use.start, use.split, use.end, lit), ":  ", self.offer(use, lit))

    def rule(self, use: RuleApplied) -> Text:
        return say(self.way(use), ".", BREAK, self.outcome(use))

    def outcome(self, use: RuleApplied) -> Text:
        """What the cell does with an offer."""
        span, name = (use.start, use.end), str(use.symbol)
        if isinstance(use, UnaryRuleApplied) and use.level:
            name += f" at level {use.level}"
        if use.before is None and isinstance(use.symbol, Prefix):
            return say(f"This begins the rule {use.symbol.rule}, so the cell notes it for later.")
        if use.before is None:
            return say(strong(name), " is new here, so it goes into ", self.place(*span), ".")
        if not self.mode.has_numbers:
            return say(f"The cell already has {name}, so nothing changes.")
        value, old, new = (self.numbers.inside(v, span) for v in (use.value, use.before, use.after))
        scale = self.numbers.scale
        compared = scale.better if use.value > use.before else scale.worse
        if use.outcome == "summed":
            working = f"{name} already has {old}, so now it has {old} + {value} = "
            return say(working, strong(new), ".")
        if use.outcome == "tied":
            return say(f"That ties with {old}. {TIE_RULE}")
        if use.outcome == "improved":
            return say(
                f"That is {compared} than {old}, so ", strong(f"{value} replaces {old}"), "."
            )
        return say(f"That is {compared} than {old}, so the cell keeps what it has.")

    def forbidden(self, event: events.RuleForbidden) -> Text:
        split = self.split(event.start, event.split, event.end)
        why = self._flags_inside(event, event.penalty)
        zero = say(" and 0", Run(str(event.penalty.flags), "sup"), " = 0, so it is not built.")
        return say(split, f":  {event.rule} fits.", BREAK, why, zero)

    def cycle(self, event: events.CycleClosed, between: str | Run = BREAK) -> Text:
        span, names = (event.start, event.end), listed(label for label, _ in event.after)
        text = say(f"The rules for {names} form a cycle inside ", self.place(*span), ".", between)
        sums = listed(f"{label} {self.numbers.inside(v, span)}" for label, v in event.after)
        before, has_sums, after = self.mode.cycle.partition("{sums}")
        return say(text, before, strong(sums) if has_sums else "", after)

    def k(self, i: int, k: int) -> int:
        """A split's number, as the reader's textbook has it."""
        return self.naming.numbers(i, k)[1]

    def yields(self, i: int, k: int, j: int) -> bool:
        """Does any rule join this split's two parts?"""
        task, rights = self.task, self.chart[k, j].values
        is_banned = bool(task.flags and not task.flags.ratio)
        for left in self.chart[i, k].values:
            rules = task.index.binary.get(left, {})
            for right in rules.keys() & rights.keys():
                if not is_banned or not all(task.flags_paid(p.parent, i, j) for p in rules[right]):
                    return True
        return False

    def nothing_at(self, i: int, k: int, j: int, lit: bool = True) -> Text:
        """A split that yields nothing, and why."""
        return say(self.split(i, k, j, lit), ":  ", self._why_nothing(i, k, j))

    def _why_nothing(self, i: int, k: int, j: int) -> str:
        index, name = self.task.index, self.naming.cell
        left_part, right_part = self.chart[i, k].labels, self.chart[k, j].labels
        lefts = [x for x in left_part if not isinstance(x, Word) or x in index.binary]
        rights = [x for x in right_part if isinstance(x, str) or x in index.right_children]
        begun = any(isinstance(x, Prefix) for x in right_part)  # of no use on the right
        if not (lefts or rights or begun):
            return "both parts are empty, so there is nothing to combine."
        if not lefts or not (rights or begun):
            side, cell = ("right", name(k, j)) if lefts else ("left", name(i, k))
            return f"the {side} part, {cell}, is empty, so there is nothing to combine."
        if not rights:
            return (
                f"the right part, {name(k, j)}, has only the start of a rule, not a whole symbol."
            )
        if any(right in rights for left in lefts for right in index.binary.get(left, ())):
            return "the rules that fit are flagged and enclose a flag, and the ratio is 0."
        if len(lefts) * len(rights) > LISTED_PAIRS:
            return "no rule joins an entry of the left part to one of the right part."
        pairs = (f"{str(left).removesuffix(' …')} {right}" for left in lefts for right in rights)
        return f"no rule has the right side {listed(pairs, last='or')}."

    def no_word_rule(self, i: int) -> Text:
        word = self.task.tokens[i]
        if word in self.task.index.vocabulary:
            alone = f"No rule has “{word}” alone on its right side."
            return say(f"{alone} Longer rules use it directly.")
        return say(f"“{word}” is in no rule of the grammar, so no tree can cover it.")

    def contents(self, span: Span) -> str:
        """'NP 0.04 and V 1'."""
        cell = self.chart[span]
        return listed((self.writer.entry(cell, symbol) for symbol in leading(cell)), LISTED_ENTRIES)

    def finished(self, i: int, j: int) -> Text:
        if contents := self.contents((i, j)):
            return say(self.place(i, j), " is finished. It holds ", strong(contents), ".")
        return say(self.place(i, j), " is finished. No nonterminal covers these words.")
