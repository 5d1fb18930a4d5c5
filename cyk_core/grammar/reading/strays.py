"""Lines that are no rule: a start symbol, a title, or a rule whose arrow is missing."""

import re

from cyk_core.grammar.reading.numbers import NUMBER
from cyk_core.grammar.reading.source import Alternative, Line, Log
from cyk_core.prose import listed, quoted

START = re.compile(rf"(?i:start(?:[ _]?symbols?| variable)?\s*[:=]?\s*)?(\S+?)(?:\s*;\s*{NUMBER})?")
BROKEN_ARROW = re.compile(r"\S+\s*(?:[-–—=:>]|<-|←)")
WEIGHTED = re.compile(rf"\[{NUMBER}\]|\s\d*\.\d+$|^\d*\.\d+\s")


def judge_strays(strays: list[Line], alternatives: list[Alternative], log: Log) -> None:
    """Every such line is used, refused, or reported as skipped."""
    if not strays:
        return
    left_sides = {alternative.lhs for alternative in alternatives}
    symbols = left_sides | {s for alternative in alternatives for s in alternative.text.split()}
    letters = {letter for symbol in symbols for letter in symbol}
    first_rule = min((alternative.line.number for alternative in alternatives), default=0)
    skipped = []
    for line in strays:
        on_top, tokens = line.number < first_rule, line.text.split()
        start = START.fullmatch(line.text) if len(line.text) < 200 else None
        if start and start[1] in left_sides and (on_top or start[1] != line.text):
            _declare(start[1], line, log)
        elif (
            on_top
            and tokens[0] in left_sides
            and len(tokens) > 1
            and not any(
                len(token) > 3 and token not in symbols and not set(token) <= letters
                for token in tokens
            )
        ) or _looks_like_rule(line.text, on_top, symbols, left_sides):
            column = min(len(tokens[0]) + 1, len(line.text))
            message = "This looks like a rule, but it has no arrow. Write -> after its left side"
            log.problem(line, column, f"{message}, or put # before the line to skip it.")
        else:
            skipped.append(line)
    report_skipped(skipped, log)


def report_skipped(lines: list[Line], log: Log) -> None:
    for line in lines[:5]:
        log.note(f"Line {line.number} is no rule, and was skipped: {quoted(line.text)}.")
    if lines[5:]:
        log.note(f"So were lines {listed((line.number for line in lines[5:]), 40)}.")


def _declare(symbol: str, line: Line, log: Log) -> None:
    if log.declared_start is None:
        log.declared_start = symbol, line
        log.note(f"Line {line.number} was read as naming the start symbol, {symbol}.")
    else:
        report_skipped([line], log)


def _looks_like_rule(text: str, on_top: bool, symbols: set[str], left_sides: set[str]) -> bool:
    tokens = text.split()
    head = re.match(r"<[^<>]+>|\w+", text)
    known_head = bool(head) and head is not None and head[0] in symbols
    if "|" in text or (WEIGHTED.search(text[:400]) and (known_head or not on_top)):
        return len(tokens) > 1 or "|" in text
    if known_head and BROKEN_ARROW.match(text[:100]) and "{" not in text and not text.endswith(":"):
        return True
    if on_top:
        return (
            len(tokens) > 1 and all(t in symbols for t in tokens[1:]) and tokens[-1] in left_sides
        )
    return len(tokens) > 1 and (
        tokens[0] in symbols or "'" in tokens[1][:1] or tokens[1] in left_sides
    )
