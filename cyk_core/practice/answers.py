"""Reading what a student typed in a cell. Arithmetic is parsed here, and never run as code."""

import re
from collections.abc import Collection
from decimal import Decimal
from typing import NamedTuple

from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar, vocabulary_of
from cyk_core.notations.numbers import read_number
from cyk_core.prose import listed, quoted
from cyk_core.weights import ZERO, exactly

NOTHING = {"-", "–", "—", "∅", "Ø", "ø", "{}", "none", "empty", "0"}
SEPARATOR = re.compile(r"[\s;=:{}]+|(?<!\d),|,(?!\d)")
TOKEN = re.compile(r"\s*((?:\d+[.,]?\d*|\.\d+)(?:[eE][-+−]?\d+)?|\S)")
LONGEST = 600
PRECISION = Decimal("1e-9")


class Amount(NamedTuple):
    """A typed number, and how far the truth may lie from it if it was rounded."""

    value: Decimal
    slack: Decimal = ZERO

    @exactly
    def matches(self, truth: Decimal) -> bool:
        if not (truth.is_finite() and self.value.is_finite()):
            return truth == self.value
        return abs(self.value - truth) <= self.slack + PRECISION * abs(truth)


Answer = dict[str, Amount | None]


def read_answer(text: str, grammar: Grammar, with_numbers: bool) -> Answer:
    """`S, NP` or `S 0.126; NP = 0.7*0.18`. A dash is an empty cell."""
    symbols = grammar.nonterminals
    if len(text) > LONGEST:
        raise CykError(f"A cell's answer can have at most {LONGEST} characters.")
    if text.strip().lower() in NOTHING and text.strip() not in symbols:
        return {}
    parts: dict[str, list[str]] = {}
    for chunk in text.split():
        for token in [chunk] if chunk in symbols else filter(None, SEPARATOR.split(chunk)):
            is_word = token in vocabulary_of(grammar) and token not in symbols
            if not is_word and (names := _symbols_in(token, symbols)):
                if with_numbers and (twice := [name for name in names if name in parts]):
                    raise CykError(f"{twice[0]} is here twice. A cell has one number for a symbol.")
                parts |= {name: [] for name in names}
            elif parts and with_numbers and not re.match(r"(?!inf|x$)[^\W\d]", token):
                parts[next(reversed(parts))].append(token)
            else:
                fault = (
                    "is a word, and a cell holds nonterminals" if is_word else "is no nonterminal"
                )
                advice = " Write each symbol and then its number." if with_numbers else ""
                raise CykError(
                    f"{quoted(token)} {fault}. The grammar has {listed(symbols)}.{advice}"
                )
    if not with_numbers:
        return dict.fromkeys(parts)
    if bare := [name for name, tokens in parts.items() if not tokens]:
        raise CykError(f"{bare[0]} needs a number after it, as in {bare[0]} 1.")
    return {name: read_amount(" ".join(tokens)) for name, tokens in parts.items()}


def _symbols_in(token: str, symbols: Collection[str]) -> list[str]:
    if token in symbols:
        return [token]
    if len(alike := [symbol for symbol in symbols if symbol.lower() == token.lower()]) == 1:
        return alike
    return list(token) if all(letter in symbols for letter in token) else []


@exactly
def read_amount(text: str) -> Amount:
    """A number, or sums and products of numbers. One of two or more digits may be a rounding."""
    if text in ("∞", "inf", "infinite", "infinity"):
        return Amount(Decimal("Infinity"))
    tokens = TOKEN.findall(text)
    fault = CykError(f"{quoted(text)} is not a number. Write 0.126, .126, 1.26e-1 or 0.7*0.18.")
    if tokens.count("(") > 20:
        raise fault
    rest = tokens[::-1]

    def take(*wanted: str) -> str | None:
        return rest.pop() if rest and rest[-1] in wanted else None

    def total() -> Decimal:
        value = signed()
        while take("+") or rest[-1:] in (["-"], ["−"]):
            value += signed()
        return value

    def signed() -> Decimal:
        return -product() if take("-", "−", "+") in ("-", "−") else product()

    def product() -> Decimal:
        value = factor()
        while sign := take("*", "×", "·", "x", "/"):
            other = factor()
            if sign == "/" and not other:
                raise fault
            value = value / other if sign == "/" else value * other
        return value

    def factor() -> Decimal:
        if take("("):
            value = total()
            if take(")"):
                return value
        elif rest and re.search(r"\d", rest[-1]):
            return read_number(rest.pop())
        raise fault

    value = total()
    if rest:
        raise fault
    _, digits, exponent = value.as_tuple()
    alone = len([token for token in tokens if token not in "()-−+"]) == 1
    half_a_digit = Decimal(5).scaleb(int(exponent) - 1)
    return Amount(value, half_a_digit if alone and len(digits) > 1 else ZERO)
