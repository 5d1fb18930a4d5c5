"""Reading the chart that a student's own program made: JSON, CSV or Python's own data."""

import ast
import csv
import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal, InvalidOperation
from numbers import Integral
from typing import Literal, NamedTuple

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.limits import paced
from cyk_core.notations.decode import decode
from cyk_core.prose import listed, quoted
from cyk_core.weights import Weight

FIELDS = {
    "start": ("start", "i", "begin", "from", "left"),
    "end": ("end", "j", "stop", "to", "right"),
    "symbol": ("symbol", "label", "nonterminal", "nt", "lhs", "category"),
    "value": ("value", "prob", "probability", "p", "weight", "count", "score", "cost", "logprob"),
}
WORDS: dict[str, Literal[False] | None] = {
    "true": None,
    "": None,
    "false": False,
    "none": False,
    "null": False,
}
ENDLESS = {"infinite": "inf", "diverges": "inf", "∞": "inf", "-∞": "-inf"}
NUMBER = re.compile(r"[-+−]?(?:\.?\d[\d.,]*(?:[eE][-+]?\d+)?|inf(?:inite)?|∞|diverges)")
SPAN = re.compile(r"[(\[]?\s*(\d{1,6})\s*[-,:_ ]\s*(\d{1,6})\s*[)\]]?")
INFINITY = re.compile(r"""(?<![\w'"-])(-?inf)(?![\w'"])""")  # as Python prints it
WRAPPER = re.compile(  # what Python prints around plain data
    r"\bdefaultdict\(\s*(?:<[^\n]*?>|None),|\b(?:Counter|OrderedDict|frozenset|set|np\.\w+)\("
)
SHAPES = (
    'Give a list of entries such as {"start": 0, "end": 1, "symbol": "N", "value": 0.5}, or a '
    'dictionary such as {"0,1": {"N": 0.5}}, or CSV with the columns start,end,symbol,value.'
)


class Given(NamedTuple):
    """An entry, as the student's program numbered and valued it."""

    start: int
    end: int
    symbol: str
    value: Decimal | None  # None: it is there, with no number


def read_chart(chart: object) -> tuple[list[Given], list[str]]:
    """From a file's text or bytes, or from lists and dictionaries. With notes on the decoding."""
    if not isinstance(chart, str | bytes):
        return list(_entries(chart, ())), []
    text, notes = decode(chart, None, limits.TREEBANK_BYTES)
    text = re.sub(r"(?m)^(?:```|//|# ).*", "", text)  # as pasted, with fences or comments
    if not text.strip():
        raise CykError(f"The chart is empty. {SHAPES}")
    is_data = text.lstrip().startswith(("{", "[")) or WRAPPER.match(text.lstrip())
    return list(_entries(_data(text), ()) if is_data else _rows(text)), notes


def _data(text: str) -> object:
    """JSON, JSON Lines, or a printed Python dictionary, which is never run."""
    fault = "This cannot be read as data."
    try:
        try:
            return json.loads(text, parse_float=Decimal)
        except json.JSONDecodeError as error:
            fault = f"line {error.lineno}, column {error.colno}: This is not JSON: {error.msg}."
            if error.msg == "Extra data":
                return [
                    json.loads(it, parse_float=Decimal) for it in text.split("\n") if it.strip()
                ]
        if len(text) <= limits.PYTHON_CHARACTERS:
            return ast.literal_eval(INFINITY.sub(r"'\1'", WRAPPER.sub("(", text.strip())))
    except (SyntaxError, ValueError, TypeError, ArithmeticError, RecursionError, MemoryError):
        pass
    raise CykError(f"{fault} {SHAPES}")


def _entries(data: object, path: tuple[int, ...]) -> Iterator[Given]:
    """`path` has the fenceposts that the keys and places so far have given."""
    if len(path) == 2:
        yield from _cell(data, *path)
    elif isinstance(data, Mapping):
        if "chart" in data:
            yield from _entries(data["chart"], path)
        elif not path and (names := _columns(map(str, data))):
            yield _record([data.get(name) for name in names], f"The entry {quoted(str(data))}")
        else:
            for key, inner in paced(data.items()):
                yield from _keyed(key, inner, path)
    elif isinstance(data, Iterable) and not isinstance(data, str):
        for place, inner in enumerate(paced(data)):
            if not path and _is_record(inner):
                yield _record(inner, f"Entry {place + 1}")
            elif not path and (isinstance(inner, Mapping) or hasattr(inner, "symbol")):
                yield _named_record(inner, f"Entry {place + 1}")
            else:
                yield from _entries(inner, (*path, place))
    elif data is not None:
        raise CykError(f"{quoted(str(data))} is no part of a chart. {SHAPES}")


def _is_record(item: object) -> bool:
    match item:
        case [Integral(), Integral(), str(), *rest]:
            return len(rest) < 2
    return False


def _named_record(item: object, where: str) -> Given:
    fields = item if isinstance(item, Mapping) else {n: getattr(item, n, None) for n in FIELDS}
    if not (names := _columns(map(str, fields))):
        raise CykError(f"{where} lacks a start, an end or a symbol. {SHAPES}")
    return _record([fields[name] for name in names], where)


def _keyed(key: object, inner: object, path: tuple[int, ...]) -> Iterator[Given]:
    if not path and isinstance(key, tuple) and len(key) == 3:
        i, j, symbol = key if isinstance(key[0], Integral) else (*key[1:], key[0])
        if (value := _number(inner, f"The entry {quoted(str(key))}")) is not False:
            yield _record([i, j, symbol], f"The key {quoted(str(key))}")._replace(value=value)
    elif not path and (
        span := SPAN.fullmatch(",".join(map(str, key)) if isinstance(key, tuple) else str(key))
    ):
        yield from _cell(inner, int(span[1]), int(span[2]))
    elif re.fullmatch(r"\d{1,6}", str(key)):
        yield from _entries(inner, (*path, int(str(key))))
    else:
        raise CykError(f"The key {quoted(str(key))} names no span. {SHAPES}")


def _cell(cell: object, i: int, j: int) -> Iterator[Given]:
    """Symbols with their values, or symbols alone."""
    cell = cell.split() if isinstance(cell, str) else cell or ()
    if not isinstance(cell, Iterable):
        raise CykError(f"The cell ({i}, {j}) is {quoted(str(cell))}, with no symbol. {SHAPES}")
    for item in cell.items() if isinstance(cell, Mapping) else cell:
        symbol, written = item[:2] if isinstance(item, list | tuple) and item[1:] else (item, True)
        if isinstance(written, str) and not NUMBER.fullmatch(written):
            written = True  # a back pointer to a word
        if (value := _number(written, f"In the cell ({i}, {j}), {symbol}")) is not False:
            yield Given(i, j, str(symbol), value)


def _rows(text: str) -> Iterator[Given]:
    lines = [(n, it) for n, it in enumerate(text.split("\n"), 1) if it.strip(" \t,;")]
    lines = [(n, it) for n, it in lines if not it.startswith(("#", "sep="))]
    sample = lines[min(len(lines) - 1, 5)][1] if lines else ""
    mark = next((it for it in "\t;,|" if sample.count(it) >= 2), " ")
    places, has_begun = [0, 1, 2, 3], False
    for number, line in paced(lines):
        try:
            row = [
                it.strip()
                for it in next(csv.reader([line], delimiter=mark, skipinitialspace=mark != "\t"))
            ]
        except csv.Error as error:
            raise CykError(f"line {number}: This is not CSV: {error}.") from None
        if names := _columns(row):
            places, has_begun = [row.index(name) for name in names], True
            if spare := [it for it in row if it and it not in names and len(names) < 4]:
                places.append(row.index(spare[0]))
        elif has_begun or len(list(filter(None, row))) > 2 or number == lines[-1][0]:  # no title
            if (
                places == [0, 1, 2, 3]
                and mark == ","
                and re.fullmatch(r"\d+(e-?\d+)?", "".join(row[4:5]))
            ):
                raise CykError(f"line {number}: It has five fields. Write decimals with a point.")
            fields, has_begun = [row[place] for place in places if place < len(row)], True
            yield _record(fields, f"line {number}")


def _columns(names: Iterable[str]) -> list[str]:
    """The names for the start, the end, the symbol, and the value if there is one; or none."""
    spelt = {re.sub(r"[\s_-]", "", name.lower()): name for name in names}
    found = [next((spelt[it] for it in each if it in spelt), "") for each in FIELDS.values()]
    return list(filter(None, found)) if all(found[:3]) else []


def _record(fields: Sequence[object], where: str) -> Given:
    posts = [re.fullmatch(r"(\d{1,6})(?:[.,]0+)?", str(it)) for it in fields[:2]]
    if len(fields) < 3 or not (posts[0] and posts[1]) or fields[2] in ("", None):
        found = listed(quoted(str(it), 20) for it in fields)
        raise CykError(f"{where}: Expected a start, an end and a symbol, not {found}. {SHAPES}")
    value = _number(fields[3] if fields[3:] else True, where)
    symbol = "" if value is False else str(fields[2]).strip()
    return Given(int(posts[0][1]), int(posts[1][1]), symbol, None if value is False else value)


def _number(value: object, where: str) -> Decimal | Literal[False] | None:
    """None for an entry with no number, and False for one that is said not to be there."""
    if isinstance(value, list | tuple) and value:  # with its back pointer
        numbers = (it for it in value if isinstance(it, float | Decimal))
        value = next(numbers, value[0] if isinstance(value[0], Integral) else True)
    elif isinstance(value, Mapping):
        value = next((value[name] for name in FIELDS["value"] if name in value), True)
    text = str(value.exact if isinstance(value, Weight) else value).strip().lower()
    if text in WORDS:
        return WORDS[text]
    try:
        number = Decimal(ENDLESS.get(text, text).replace(",", ".").replace("−", "-"))
        if not number.is_nan() and abs(number.adjusted()) <= 100 * limits.WEIGHT_EXPONENT:
            return number
    except InvalidOperation:
        pass
    raise CykError(f"{where}: {quoted(text)} is not a number.")
