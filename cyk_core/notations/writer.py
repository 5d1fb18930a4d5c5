"""Writing a grammar as text that reads back as the same grammar."""

import json
import re
from contextlib import suppress
from functools import cache

from cyk_core.errors import CykError
from cyk_core.grammar.characters import clean_characters
from cyk_core.grammar.model import Grammar, Rule, Symbol, Word, scale_of
from cyk_core.notations import nltk
from cyk_core.notations.free_form.empties import EMPTY
from cyk_core.notations.reader import read
from cyk_core.notations.start import default_start
from cyk_core.notations.tidy import ARROW
from cyk_core.scales import Scale
from cyk_core.weights import CONTEXT

BARE_NAME = re.compile(r"""(?:[^\W\d]|[@$,.:`-])[^\s|\[\]"#%\\&]*""")
PRINTED_NAME = re.compile(r"\S+")  # as NLTK prints those of a binarised grammar
SIMPLE_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
LINE_WIDTH = 100
LARGE = 20_000  # rules. With names that NLTK has not, more would take too long to read back
NLTK_NAME = re.compile(nltk.NAME)


def write(grammar: Grammar) -> str:
    """The plainest text that the reader takes for this grammar."""
    if len(grammar.rules) <= LARGE and any("|<" in name for name in grammar.rules_for):
        with suppress(CykError):
            if read(text := _text(grammar, PRINTED_NAME)) == grammar:
                return text
    if len(grammar.rules) <= LARGE or all(map(NLTK_NAME.fullmatch, grammar.rules_for)):
        plain = _text(grammar, BARE_NAME)
        for text in plain, "%notation nltk\n" + plain:
            with suppress(CykError):
                if read(text) == grammar:
                    return text
    return "%notation nltk\n" + _text(grammar, SIMPLE_NAME)


def _text(grammar: Grammar, bare: re.Pattern[str]) -> str:
    scale = scale_of(grammar)
    lines = [f"%weights {scale.name}"] if scale.adds else []
    if grammar.start != default_start(grammar.rules, grammar.rules_for):
        lines.append(f"%start {_symbol(grammar.start, bare)}")
    previous, written = None, cache(lambda symbol: _symbol(symbol, bare))
    weighted = grammar.weighted
    for rule in grammar.rules:
        right = " ".join(map(written, rule.rhs)) or "ε"
        if weighted:
            right = f"{right} [{_number(rule, scale)}]"
        if rule.lhs == previous and len(lines[-1]) + len(right) < LINE_WIDTH:
            lines[-1] += f" | {right}"
        else:
            lines.append(f"{written(rule.lhs)} -> {right}")
        previous = rule.lhs
    return "\n".join(lines) + "\n"


def _number(rule: Rule, scale: Scale) -> str:
    number = CONTEXT.normalize(scale.number(rule.weight))
    if -7 < number.adjusted() < 0:
        return str(number)  # the same as below, in half the time
    return f"{number:f}" if -7 < number.adjusted() < 16 else f"{number:e}"


def _symbol(symbol: Symbol, bare: re.Pattern[str]) -> str:
    text = symbol.text if isinstance(symbol, Word) else symbol
    ordinary = text.isprintable() and clean_characters(text) == text
    if isinstance(symbol, Word):
        if ordinary and text and not ("'" in text and '"' in text):
            return str(symbol)
    elif ordinary and bare.fullmatch(text) and text not in EMPTY and not ARROW.search(text):
        return text
    escaped = re.sub(r"[#&\[]", lambda found: f"\\u{ord(found[0]):04x}", json.dumps(text))
    return ("w" if isinstance(symbol, Word) else "n") + escaped
