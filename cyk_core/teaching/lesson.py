"""Lessons, and the TOML files that hold them. docs/teaching.md describes the format."""

import json
import math
import re
import tomllib
from collections.abc import Mapping
from dataclasses import MISSING, Field, dataclass, field, fields, is_dataclass, replace
from difflib import get_close_matches
from typing import Any, TypeVar

from cyk_core.errors import CykError
from cyk_core.grammar.reading.decode import decode
from cyk_core.grammar.reading.source import CHOICES
from cyk_core.parsing.semirings import SEMIRINGS
from cyk_core.prose import listed, quoted
from cyk_core.teaching.exercises import MODES
from cyk_core.teaching.numbering import LAYOUTS

FORMAT = 1
PAGES = ("step", "flagged", "unary-chains", "normal-form", "inside-outside", "practice")
NO_BOUND = -1
T = TypeVar("T")


def _one_of(*choices: str) -> Any:
    return field(default=choices[0], metadata={"choices": choices})


def _between(default: float, low: float, high: float) -> Any:
    return field(default=default, metadata={"range": (low, high)})


@dataclass(frozen=True)
class Settings:
    """Every control of every page. A page uses those that it has."""

    mode: str = _one_of("best", *(mode for mode in SEMIRINGS if mode != "best"))
    order: str = _one_of("length", "column")
    layout: str = _one_of(*LAYOUTS)
    guide: bool = True
    # How the grammar is read. An empty string leaves the choice to the reader.
    start: str = ""
    notation: str = _one_of("", *CHOICES["notation"])
    weights: str = _one_of("", *CHOICES["weights"])
    alternatives: str = _one_of("", *CHOICES["alternatives"])
    empty: str = ""
    words: str = ""
    # Where the player stands.
    size: str = _one_of("cell", "split", "rule")
    step: str = ""
    # Flagged CYK.
    flag: str = "$"
    flag_ratio: float = _between(0.5, -1e300, 1e300)  # the page explains a negative one
    flagged: tuple[str, ...] = ()
    paired: str = ""  # the word for a paired base, if the sentence is RNA
    # Unary chains.
    max_chain: int = _between(2, NO_BOUND, 1000)
    constant: str = ""  # a nonterminal whose word rule is a control
    constant_value: float = _between(1.0, 1e-6, 1e6)
    rule: str = ""
    # Normal form.
    remove_useless: bool = False
    conversion: str = ""
    # Inside-outside.
    tab: str = _one_of("scores", "learning")
    heat: bool = False
    corpus: tuple[str, ...] = ()
    iterations: int = _between(8, 1, 100)
    init: str = _one_of("grammar", "uniform", "random")
    seed: int = _between(0, 0, 10**9)
    smoothing: float = _between(0.0, 0, 1e6)
    # Practice.
    task: str = _one_of(*MODES)
    code: str = ""
    answers: tuple[str, ...] = ()  # shortest spans first

    def reader_options(self) -> dict[str, str]:
        names = ("start", "notation", "weights", "alternatives", "empty", "words")
        return {name: getattr(self, name) for name in names if getattr(self, name)}


@dataclass(frozen=True)
class Stop:
    """A note shown when a cell is done, or a question asked just before it is filled."""

    text: str
    cell: tuple[int, ...] = ()  # fenceposts
    step: int = _between(0, 0, 10**6)  # or the number of a step, at the cell size
    outside: bool = False  # the cell's turn in the outside pass
    choices: tuple[str, ...] = ()
    answer: int = _between(0, 0, 100)  # counting from 1
    explanation: str = ""


@dataclass(frozen=True)
class Lesson:
    """A grammar, sentences to try it on, the settings to show it with, and a teacher's notes."""

    title: str
    grammar: str
    sentences: tuple[str, ...] = ("",)  # the notes belong to the first
    sentence: str | None = None  # the one on the screen, if it is not the first
    page: str = _one_of(*PAGES)
    credit: str = ""
    goal: str = ""
    try_this: str = ""
    settings: Settings = Settings()
    stops: tuple[Stop, ...] = ()

    @property
    def current(self) -> str:
        return self.sentences[0] if self.sentence is None else self.sentence

    def with_settings(self, **changes: Any) -> "Lesson":
        return replace(self, settings=replace(self.settings, **changes))

    @staticmethod
    def from_toml(data: str | bytes) -> "Lesson":
        try:
            table = tomllib.loads(decode(data)[0])
        except (tomllib.TOMLDecodeError, RecursionError, ValueError) as error:
            if isinstance(error, CykError):
                raise
            raise CykError(f"The lesson file is not valid TOML: {error}.") from None
        return Lesson.from_table(table)

    @staticmethod
    def from_table(table: Mapping[str, Any]) -> "Lesson":
        """Check a table, as TOML or JSON gives it, and name all that is wrong with it."""
        if type(version := table.get("format")) is not int or version < 1:
            raise CykError(f"A lesson needs the line format = {FORMAT} at its top.")
        if version > FORMAT:
            raise CykError(f"This lesson has format {version}, which needs a newer CYK Lab.")
        problems: list[str] = []
        lesson = _build(Lesson, {k: v for k, v in table.items() if k != "format"}, "", problems)
        if lesson and not lesson.sentences:
            problems.append("sentences must hold at least one sentence.")
        for number, stop in enumerate(lesson.stops if lesson else (), 1):
            problems += [f"stop {number}: {problem}" for problem in _check_stop(stop)]
        if problems or not lesson:
            raise CykError("The lesson has a mistake.\n" + "\n".join(problems[:20]))
        return lesson

    def to_table(self) -> dict[str, Any]:
        """What differs from the defaults. So a default may never change within a format."""
        return {"format": FORMAT, **_table(self)}

    def to_toml(self) -> str:
        table = self.to_table()
        settings, stops = table.pop("settings", {}), table.pop("stops", [])
        sections = [("", table), *([("[settings]\n", settings)] if settings else [])]
        sections += [("[[stops]]\n", stop) for stop in stops]
        return "\n".join(
            heading + "".join(f"{key} = {_toml(value)}\n" for key, value in section.items())
            for heading, section in sections
        )


def _check_stop(stop: Stop) -> list[str]:
    problems = []
    if bool(stop.cell) == bool(stop.step):
        problems.append("give either cell = [i, j] or step = n, to say where it stands.")
    elif stop.cell and not (len(stop.cell) == 2 and 0 <= stop.cell[0] < stop.cell[1]):
        problems.append("cell must be two fenceposts, the lower first, such as [1, 5].")
    if (stop.choices or stop.answer) and not 1 <= stop.answer <= len(stop.choices):
        problems.append(
            f"answer must be the number of one of its {len(stop.choices)} choices, from 1."
        )
    return problems


def _build(kind: type[T], table: object, place: str, problems: list[str]) -> T | None:
    if not isinstance(table, dict):
        problems.append(f"{place.rstrip('.: ')} must be a table.")
        return None
    known, before = {f.name: f for f in fields(kind)}, len(problems)  # type: ignore[arg-type]
    values = {}
    for key, value in table.items():
        if key in known:
            values[key] = _checked(known[key], value, place + key, problems)
        else:
            near = "".join(f" Did you mean {name}?" for name in get_close_matches(key, known, 1))
            problems.append(f"{place}{quoted(key)} is not a known key.{near}")
    required = (name for name, f in known.items() if f.default is MISSING)
    problems += [f"{place}{name} is missing." for name in required if name not in table]
    return kind(**values) if len(problems) == before else None


def _checked(spec: Field[Any], value: Any, name: str, problems: list[str]) -> Any:
    if spec.type is Settings:
        return _build(Settings, value, "settings.", problems)
    if spec.type == tuple[Stop, ...] and isinstance(value, list):
        return tuple(_build(Stop, stop, f"stop {n}: ", problems) for n, stop in enumerate(value, 1))
    if spec.name == "max_chain" and value == "none":
        return NO_BOUND
    wanted, fits = _TYPES.get(
        spec.type, ("a list of tables, each headed [[stops]]", lambda _: False)
    )
    low, high = spec.metadata.get("range", (None, None))
    if not fits(value):
        problems.append(f"{name} must be {wanted}.")
    elif value not in spec.metadata.get("choices", [value]):
        choices = listed(filter(None, spec.metadata["choices"]), last="or")
        problems.append(f"{name} must be {choices}, not {quoted(value)}.")
    elif low is not None and not low <= value <= high:
        problems.append(f"{name} must be from {low:g} to {high:g}.")
    else:
        return (
            tuple(value)
            if isinstance(value, list)
            else float(value)
            if spec.type is float
            else value
        )
    return None


def _is_text(value: object) -> bool:
    return isinstance(value, str) and not re.search("[\ud800-\udfff]", value)


_TYPES: dict[Any, tuple[str, Any]] = {
    str: ("text in quotes", _is_text),
    str | None: ("text in quotes", _is_text),
    bool: ("true or false", lambda v: isinstance(v, bool)),
    int: ("a whole number", lambda v: type(v) is int),
    float: ("a number", lambda v: type(v) is int or (type(v) is float and math.isfinite(v))),
    tuple[str, ...]: (
        'a list of texts, such as ["a b"]',
        lambda v: isinstance(v, list) and all(map(_is_text, v)),
    ),
    tuple[int, ...]: (
        "a list of whole numbers",
        lambda v: isinstance(v, list) and all(type(n) is int for n in v),
    ),
}


def _table(record: Any) -> dict[str, Any]:
    def plain(value: Any) -> Any:
        if is_dataclass(value):
            return _table(value)
        return [plain(item) for item in value] if isinstance(value, tuple) else value

    changed = (f.name for f in fields(record) if getattr(record, f.name) != f.default)
    return {name: plain(getattr(record, name)) for name in changed}


def _toml(value: Any) -> str:
    """A JSON value is a TOML value. Text of several lines is kept in lines, to be edited."""
    if isinstance(value, str) and "\n" in value:
        printable = re.sub("[\t\n]", "", value).isprintable()
        if printable and "'''" not in value and not value.endswith("'"):
            return f"'''\n{value}'''"
    text = json.dumps(value, ensure_ascii=False)
    return re.sub("[\x7f\x85\u2028\u2029]", lambda found: f"\\u{ord(found[0]):04x}", text)
