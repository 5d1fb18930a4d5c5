"""What the player asks of Python. It travels as a short text, which only this module reads."""

from collections.abc import Mapping
from typing import Literal, NamedTuple, get_args

from cyk_core.lesson_files.schema import is_text
from cyk_core.parsing.table import Span

Kind = Literal[
    "",  # nothing
    "start",
    "idea",  # how to read the chart
    "end",
    "cell",  # every way that its entries were made
    "tree",  # an entry's best tree; with a split and a rule, the best made in that way
    "score",  # an entry's inside and outside scores
    "walk",  # the tree, when so many back pointers have been followed
    "levels",
    "chain-up",  # the unary chains that end in this rule, at this level
    "chain-down",
    "pane",  # the side pane of this number, in a conversion or in training
    "method",  # how to work out the answer that is asked for; its number is the kind of cell
    "count",  # a rule's count, in two ways
    "expected",  # every rule's expected count
    # These are no questions, but things for the host to do.
    "flag",  # put a flag before the word of this number, or take it away
    "predict",  # turn it on or off
    "offer",  # take the view's offer of this number
]


class Ask(NamedTuple):
    """Symbols and rules go by their productions' numbers, so that no user's text is ever in it."""

    kind: Kind = ""
    start: int | None = None
    end: int | None = None
    symbol: int | None = None
    split: int | None = None
    rule: int | None = None
    number: int | None = None

    @property
    def span(self) -> Span:
        return self.start or 0, self.end or 0

    def __str__(self) -> str:
        return ":".join(["" if part is None else str(part) for part in self]).rstrip(":")

    @staticmethod
    def read(text: object) -> "Ask":
        """What `str` wrote. Anything else asks for nothing."""
        kind, *parts = str(text).split(":", len(Ask._fields))
        are_numbers = all(not p or (p.isascii() and p.isdecimal() and len(p) < 10) for p in parts)
        known: list[Kind] = [other for other in get_args(Kind) if other == kind]
        if not known or not are_numbers or len(parts) >= len(Ask._fields):
            return Ask()
        return Ask(known[0], *(int(part) if part else None for part in parts))


class Request(NamedTuple):
    """All that the player says when it comes to rest."""

    script: str = ""  # the name of the one that it has
    step: str = ""
    size: str = ""
    ask: Ask = Ask()  # for the side pane
    opening: str = ""  # a cell whose finer steps it wants
    room: tuple[int, int] | None = None  # the chart's box in pixels, if it wants a DataFrame there

    @staticmethod
    def read(said: object) -> "Request":
        """From the browser's JSON. What is missing or of the wrong type gets its default."""
        fields = said if isinstance(said, Mapping) else {}

        room = None
        match fields.get("room"):
            case [int(width), int(height)] if 0 < width < 20_000 and 0 < height < 20_000:
                room = width, height
        names = "script", "step", "size", "ask", "open"
        script, step, size, ask, opening = (_text(fields, name) for name in names)
        return Request(script, step, size, Ask.read(ask), opening, room)


class Attempt(NamedTuple):
    """What the player says when a turn is answered, or a hint is wanted."""

    script: str
    step: str
    text: str
    wants_hint: bool

    @staticmethod
    def read(said: object) -> "Attempt":
        fields = said if isinstance(said, Mapping) else {}
        script, step, text = (_text(fields, name) for name in ("script", "step", "text"))
        return Attempt(script, step, text, fields.get("hint") is True)


def _text(fields: Mapping[str, object], name: str) -> str:
    return value if is_text(value := fields.get(name)) else ""
