"""What the player is given. It knows nothing of grammars: only slots, marks and steps.

A slot is an element with a `data-slot` name. A step can `put` HTML in a slot for good, `flash` HTML
in it for that step alone, mark it with a class, and draw an arrow from it to another. An element
with `data-ask` asks a question when it is clicked, and the answer is shown in the side pane.
One with `data-act` asks the player's host to do something.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from cyk_core.lesson_files.step_ids import QUESTION
from cyk_core.narration.pseudocode import Code
from cyk_core.narration.steps import Size
from cyk_core.narration.text import ROLES, Text
from cyk_core.parsing.events import Event
from cyk_core.parsing.table import Span
from cyk_core.player.asks import Ask
from cyk_core.practice.marking import Mark
from cyk_core.views.markup import Content, Html, markup, tag

if TYPE_CHECKING:
    import pandas as pd

NOTHING, NO_ASK = Html(), Ask()
AFTER_END = ("count", "expected")  # steps that a rejected sentence does not have
UNSENT = ("events", "number", "said", "try_this")
SUBSCRIPT = re.compile(r"(?<=\b[IO])_(L(?:−1)?)(?=\()")


class Arrow(NamedTuple):
    """Each end is the first of its slots that is on the board."""

    tail: Sequence[str]
    head: Sequence[str]
    role: str


class Turn(NamedTuple):
    """An answer for the student to type. The player's host has it marked."""

    mark: Callable[[str], Mark]
    hint: Callable[[int], str]
    answer: Callable[[], str] = str


class Said(NamedTuple):
    """A lesson's stop as plain text, with its numbers filled in. `place` counts them from 0."""

    place: int | None  # Predict's questions are none of the lesson's
    text: str
    explanation: str
    choices: Sequence[str] = ()
    answer: str = ""


@dataclass
class Step:
    # Kept in share links: "start", "1-5" for a cell, "1-5.2" within it, "1-5?" for a question
    # before it, "o1-5", "walk3".
    id: str
    sizes: Size
    text: Text
    line: str = ""
    values: Mapping[str, str] = field(default_factory=dict)  # beside the pseudocode's lines
    marks: dict[str, str] = field(default_factory=dict)
    put: dict[str, Html] = field(default_factory=dict)
    flash: dict[str, Html] = field(default_factory=dict)
    arrows: Sequence[Arrow] = ()
    ask: Ask = NO_ASK  # what the side pane shows
    badges: dict[str, str] = field(default_factory=dict)  # a few letters in a slot's corner
    guide: Html = NOTHING  # a teacher's note
    buttons: Html = NOTHING  # under its text: a question's choices, or the way on
    turn: Turn | None = None
    why: str = ""  # said once its question has been rightly answered
    recap: tuple[str, Html] | None = None  # a question's id, and what to tell one who passed it by
    closed: bool = False  # its finer steps exist, but were not sent
    # These stay in Python.
    events: Sequence[Event] = ()  # what it adds to the chart state
    number: int = 0  # among the largest steps, or that of the step which it asks about
    said: Sequence[Said] = ()  # its notes, or its question
    try_this: str = ""  # the lesson's last word

    @property
    def is_question(self) -> bool:
        return self.id.endswith(QUESTION)

    def roles(self, cells: "pd.DataFrame") -> dict[tuple[int, int], str]:
        """The cells that it colours, by their row and column in a frame of cells."""
        marks = {slot: "here" if mark == "asked" else mark for slot, mark in self.marks.items()}
        return {
            (row, column): role
            for row, line in enumerate(cells.to_numpy())
            for column, cell in enumerate(line)
            if cell and (role := marks.get(cell_slot(cell.span))) in ROLES
        }

    def to_json(self) -> dict[str, Any]:
        sent = {name: value for name, value in vars(self).items() if value and name not in UNSENT}
        sent |= {"turn": True} if self.turn else {}
        return sent | {"sizes": int(self.sizes), "text": markup(self.text), "ask": str(self.ask)}


@dataclass(frozen=True)
class Answer:
    """The side pane's HTML, the slots that it lights up, and a picture to lay over the board."""

    html: Html = NOTHING
    marks: Mapping[str, str] = field(default_factory=dict)
    arrows: Sequence[Arrow] = ()
    cover: Html = NOTHING

    def to_json(self) -> dict[str, Any]:
        return vars(self) | {"marks": dict(self.marks)}


@dataclass
class Script:
    board: Html
    steps: list[Step]
    code: Sequence[Code]  # one part is shown at a time: the one with the step's line
    sizes: Mapping[str, tuple[Size, str]]  # by the name that is stored: the size and its label
    answer: Callable[[Ask], Answer]
    rules: Html = NOTHING  # the grammar, which stays in view
    title: str = ""  # the sentence, for the presenter's view
    notes: Sequence[str] = ()  # for the page to show
    form: Html = NOTHING  # for typing the answer to a turn
    holds: bool = False  # must each turn be answered before the player goes on?
    can_ask: Callable[[Step], object] = lambda _: False  # is there a turn to type at a step?

    def to_json(self) -> dict[str, Any]:
        return {
            "board": self.board,
            "steps": [step.to_json() for step in self.steps],
            "code": [[(name, _code_line(text)) for name, text in part] for part in self.code],
            "sizes": [(name, int(size), label) for name, (size, label) in self.sizes.items()],
            "rules": self.rules,
            "title": self.title,
            "form": self.form,
            "holds": self.holds,
        }

    def index_of(self, step_id: str) -> int:
        """Where a step is; failing that its cell, and failing that the start."""
        ids = [step.id for step in self.steps]
        wanted = step_id, step_id.partition(".")[0].rstrip(QUESTION), "end" * (step_id in AFTER_END)
        return next((ids.index(name) for name in wanted if name in ids), 0)

    def asks_after(self, step_id: str) -> bool:
        """Is this step a question, or is there one to come?"""
        return any(step.is_question for step in self.steps[self.index_of(step_id) :])

    def events_to(self, step_id: str) -> Iterator[Event]:
        """All that has happened by this step."""
        return (event for step in self.steps[: self.index_of(step_id) + 1] for event in step.events)


def _code_line(text: str) -> Html:
    """A leading space is one level of indentation, and _L is a subscript."""
    indent = "\u2003" * (len(text) - len(text.lstrip()))
    parts = enumerate(SUBSCRIPT.split(text.lstrip()))
    return markup(indent, (tag("sub", part) if n % 2 else part for n, part in parts))


def cell_slot(span: Span) -> str:
    return f"c{span[0]}-{span[1]}"


def caption(*content: Content) -> Html:
    return tag("p", content, "cyk-caption")
