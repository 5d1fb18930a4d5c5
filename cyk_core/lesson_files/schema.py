"""Dataclasses as tables that a person can edit: checked on the way in, and written as TOML.

A field's type and its `one_of` or `between` are all that is needed to check it.
"""

import json
import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import MISSING, Field, field, fields, is_dataclass
from difflib import get_close_matches
from typing import Any, TypeGuard, TypeVar, get_args

from cyk_core.errors import CykError
from cyk_core.limits import paced
from cyk_core.prose import listed, quoted

T = TypeVar("T")
MOST_PROBLEMS = 20


def one_of(*choices: str) -> Any:
    """A field with these choices. The first is its default."""
    return field(default=choices[0], metadata={"choices": choices})


def each_of(*choices: str) -> Any:
    """A list of some of these, in any order."""
    return field(default=(), metadata={"items": choices})


def between(default: float, low: float, high: float, **named: float) -> Any:
    """A number in a range. The `named` ones may also be given by name."""
    return field(default=default, metadata={"range": (low, high), "named": named})


def is_text(value: object) -> TypeGuard[str]:
    return isinstance(value, str) and (value.isascii() or not re.search("[\ud800-\udfff]", value))


def _is_whole(value: object) -> bool:
    return type(value) is int


def _list_of(fits: Callable[[object], bool]) -> Callable[[object], bool]:
    return lambda value: isinstance(value, list) and all(map(fits, value))


TYPES: Mapping[Any, tuple[str, Callable[[Any], bool]]] = {
    **dict.fromkeys((str, str | None), ("text in quotes", lambda value: bool(is_text(value)))),
    bool: ("true or false", lambda value: isinstance(value, bool)),
    int: ("a whole number", _is_whole),
    float: ("a number", lambda v: _is_whole(v) or (type(v) is float and math.isfinite(v))),
    tuple[str, ...]: ('a list of texts, such as ["a b"]', _list_of(is_text)),
    tuple[int, ...]: ("a list of whole numbers", _list_of(_is_whole)),
}


def check_format(table: Mapping[str, Any], noun: str, newest: int) -> None:
    if type(version := table.get("format")) is not int or version < 1:
        raise CykError(f"The {noun} needs the line format = {newest} at its top.")
    if version > newest:
        number = version if version < 10**6 else "over a million"
        raise CykError(f"This {noun} has format {number}, which needs a newer CYK Lab.")


def read_table(
    kind: type[T],
    table: Mapping[str, Any],
    noun: str,
    newest: int,
    faults: Callable[[T], list[str]] = lambda _: [],
) -> T:
    """The record in a whole file's table. A refusal names all that is wrong with it."""
    check_format(table, noun, newest)
    problems: list[str] = []
    record = build(kind, {k: v for k, v in table.items() if k != "format"}, "", problems)
    if record is None or (problems := faults(record)):
        raise CykError(f"The {noun} has a mistake.\n" + "\n".join(problems[:MOST_PROBLEMS]))
    return record


def build(kind: type[T], table: object, place: str, problems: list[str]) -> T | None:
    """The record that a table describes; or None, with all that is wrong added to `problems`."""
    if not isinstance(table, dict):
        problems.append(f"{place.rstrip('.: ')} must be a table.")
        return None
    known, before = {f.name: f for f in fields(kind)}, len(problems)  # type: ignore[arg-type]
    values = {}
    for key, value in paced(table.items()):
        if key in known:
            values[key] = _read(known[key], value, place + key, problems)
        elif len(problems) > MOST_PROBLEMS:
            return None
        else:
            like = get_close_matches(key[:100], known, 1)
            near = "".join(f" Did you mean {name}?" for name in like)
            problems.append(f"{place}{quoted(key)} is not a known key.{near}")
    required = (name for name, f in known.items() if f.default is MISSING)
    problems += [f"{place}{name} is missing." for name in required if name not in table]
    return kind(**values) if len(problems) == before else None


def _read(spec: Field[Any], value: Any, name: str, problems: list[str]) -> Any:
    if spec.type in TYPES:
        if isinstance(value, str):
            value = spec.metadata.get("named", {}).get(value, value)
        if wanted := _unmet(spec, value):
            problems.append(f"{name} must be {wanted}.")
        elif isinstance(value, list):
            return tuple(value)
        else:
            return float(value) if spec.type is float else value
    elif isinstance(spec.type, type):  # a record within the record
        return build(spec.type, value, f"{name}.", problems)
    elif isinstance(value, list):  # or a tuple of them
        kind, one = get_args(spec.type)[0], name.removesuffix("s")
        items = enumerate(paced(value), 1)
        return tuple(build(kind, item, f"{one} {n}: ", problems) for n, item in items)
    else:
        problems.append(f"{name} must be a list of tables, each headed [[{name}]].")
    return None


def _unmet(spec: Field[Any], value: Any) -> str | None:
    """What the value should be, if it is not."""
    wanted, fits = TYPES[spec.type]
    if not fits(value):
        return wanted
    if value not in spec.metadata.get("choices", [value]):
        return f"{listed(filter(None, spec.metadata['choices']), last='or')}, not {quoted(value)}"
    if (items := spec.metadata.get("items")) and len({*value} & {*items}) < len(value):
        return f"a list of some of {listed(items)}, each once"
    low, high = spec.metadata.get("range", (value, value))
    return None if low <= value <= high else f"from {low:g} to {high:g}"


def texts(record: Any, place: str = "") -> Iterator[tuple[str, str]]:
    """Every text in a record, with its place."""
    for name, value in vars(record).items():
        for number, item in enumerate(value if isinstance(value, tuple) else [value], 1):
            if isinstance(item, str):
                yield place + name, item
            elif is_dataclass(item):
                within = f"{name.removesuffix('s')} {number}: " if item is not value else f"{name}."
                yield from texts(item, within)


def changed_fields(record: Any) -> dict[str, Any]:
    """A record as a table of what differs from its defaults."""

    def plain(value: Any) -> Any:
        if is_dataclass(value):
            return changed_fields(value)
        return [plain(item) for item in value] if isinstance(value, tuple) else value

    changed = (f.name for f in fields(record) if getattr(record, f.name) != f.default)
    return {name: plain(getattr(record, name)) for name in changed}


def toml_lines(table: Mapping[str, Any]) -> str:
    """A table with no tables in it, a key on each line."""
    return "".join(f"{key} = {_toml(value)}\n" for key, value in table.items())


def _toml(value: Any) -> str:
    """A JSON value is a TOML value. Text of several lines is kept in lines, to be edited."""
    if isinstance(value, str) and "\n" in value:
        printable = re.sub("[\t\n]", "", value).isprintable()
        if printable and "'''" not in value and not value.endswith("'"):
            return f"'''\n{value}'''"
    text = json.dumps(value, ensure_ascii=False)
    return re.sub("[\x7f\x85\u2028\u2029]", lambda found: f"\\u{ord(found[0]):04x}", text)
