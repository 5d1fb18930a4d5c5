"""A grammar as it was read, so that its author sees at a glance whether they meant that."""

import re
from itertools import groupby

from cyk_core.grammar.model import Grammar, Rule, Symbol, Word, scale_of
from cyk_core.notations.catalog import NOTATIONS
from cyk_core.prose import counted
from cyk_core.views.markup import Html, bold, joined, markup, tag

SHOWN_RULES, SHOWN_SYMBOLS = 400, 60


def summary(grammar: Grammar) -> str:
    """'4 rules with costs in BNF notation'"""
    scale = scale_of(grammar)
    rules = counted(len(grammar.rules), "rule") + (f" with {scale.noun}s" if scale.adds else "")
    notation = NOTATIONS.get(grammar.reading.notation)
    return f"{rules} in {notation.title if notation else grammar.reading.description}"


def as_text(grammar: Grammar) -> str:
    """Comments, and then rules that read back as the same grammar."""
    sizes = counted(len(grammar.nonterminals), "nonterminal"), counted(len(grammar.words), "word")
    lines = [f"Read as {summary(grammar)}: {' and '.join(sizes)}. Words are in quotes."]
    lines += [f"Start symbol: {grammar.start}"]
    lines += (f"{name} stands for {meaning}" for name, meaning in grammar.reading.helpers.items())
    comments = (line if line.isprintable() else ascii(line)[1:-1] for line in lines)
    return "".join(f"# {comment}\n" for comment in comments) + grammar.to_text()


def as_html(grammar: Grammar) -> Html:
    """Nonterminals are bold, and each word has a box of its own."""
    helpers, rows = grammar.reading.helpers, []
    for lhs, rules in groupby(grammar.rules[:SHOWN_RULES], lambda rule: rule.lhs):
        rights = tag("i", " | ").join(_right_side(rule, grammar) for rule in rules)
        remark = f"stands for {helpers[lhs]}" if lhs in helpers else ""
        rights += markup(" ", tag("em", remark[:200])) if remark else ""
        rows.append(tag("dt", [_symbol(lhs, grammar), " →"]) + tag("dd", rights))
    more = len(grammar.rules) - SHOWN_RULES
    rest = tag("p", f"… and {more:,} more rules.") if more > 0 else ""
    key = [bold("Nonterminal"), " ", tag("kbd", "word")]
    read_as = [f"Read as {summary(grammar)}, starting from ", _symbol(grammar.start, grammar)]
    heading = tag("span", read_as) + tag("span", key)
    body = tag(
        "div",
        tag("dl", rows) + rest,
        tabindex=0,
        role="region",
        aria_label="The rules as read",
    )
    return tag("div", tag("p", heading) + body, "cyk-as-read")


def _right_side(rule: Rule, grammar: Grammar) -> Html:
    symbols = [_symbol(symbol, grammar) for symbol in rule.rhs[:SHOWN_SYMBOLS]]
    html = joined(" ", [*symbols, "…"] if rule.rhs[SHOWN_SYMBOLS:] else symbols or ["ε"])
    if grammar.weighted and rule.lhs not in grammar.reading.helpers:
        html += " " + tag("small", scale_of(grammar).write(rule.weight))
    return tag("span", html)


def _symbol(symbol: Symbol, grammar: Grammar) -> Html:
    if isinstance(symbol, Word):
        return tag("kbd", re.sub(r"^\s|\s$", "␣", symbol.text))
    if symbol not in grammar.rules_for:
        return tag("b", symbol, "is-undefined", title="It has no rules")
    return tag("b", symbol)
