"""Lessons, and the TOML files that hold them. docs/files.md describes the format."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar
from cyk_core.layouts import LAYOUTS, NAMINGS, with_names
from cyk_core.lesson_files import toml_text
from cyk_core.lesson_files.pages import STEPPED
from cyk_core.lesson_files.schema import (
    between,
    changed_fields,
    each_of,
    one_of,
    read_table,
    texts,
    toml_lines,
)
from cyk_core.normal_form.conversion import PLANS
from cyk_core.normal_form.recipes import RECIPES
from cyk_core.notations.catalog import NOTATIONS
from cyk_core.notations.decode import decode
from cyk_core.notations.options import CHOICES
from cyk_core.parsing.derivations import SIDES
from cyk_core.parsing.modes import MODES
from cyk_core.parsing.table import ORDERS
from cyk_core.parsing.training import STARTS
from cyk_core.practice.tasks import TASKS
from cyk_core.scales import SCALES
from cyk_core.treebank.brackets import TreeReader, looks_like_rules
from cyk_core.treebank.changes import SIDES as BINARIZING
from cyk_core.treebank.changes import Changes
from cyk_core.treebank.counting import Counts, count

FORMAT = 1
NO_BOUND = -1
READER_OPTIONS = ("start", "notation", "weights", "alternatives", "empty", "words")
CONVENTIONS = ("layout", "cell_names", "show")
# A saved file shows how to add what it lacks.
GOAL_EXAMPLE = """# goal = "What the student is to find out."
# try_this = "Something to change, once the chart is full."
"""
STOP_EXAMPLE = """# To add a note or a question, take the # off these lines. Repeat them for more.
# To have the student fill the cell, write turn = true in place of the choices and the answer.
# [[stops]]
# cell = [0, 2]
# text = "What will {[0,2]} hold?"
# choices = ["something", "nothing"]
# answer = 1
# explanation = "The reason."
"""


@dataclass(frozen=True)
class Settings:
    """Every control of every page. A page uses those that it has."""

    mode: str = one_of("best", *(mode for mode in MODES if mode != "best"))
    order: str = one_of(*ORDERS)
    layout: str = one_of(*LAYOUTS)
    cell_names: str = one_of("", *NAMINGS)  # if not the layout's own
    show: str = one_of("", *SCALES)  # the weights, if not as they are written
    guide: bool = True
    predict: bool = False
    exercise: bool = False  # the player waits at each turn until it is rightly answered
    given: int = between(0, 0, 1000)  # the cells of up to so many words are filled from the start
    grow: str = ""  # words to add again and again, to plot the trees against the chart's work
    back_pointers: bool = False
    tree_weights: bool = False
    derivation: str = one_of("", *SIDES)
    # How the grammar is read. An empty string leaves the choice to the reader.
    start: str = ""
    notation: str = one_of("", *NOTATIONS)
    weights: str = one_of("", *CHOICES["weights"].meanings)
    alternatives: str = one_of("", *CHOICES["alternatives"].meanings)
    empty: str = ""
    words: str = ""
    # Where the player stands.
    size: str = one_of("cell", "split", "rule")
    step: str = ""
    other_grammar: str = ""  # to compare the lesson's with
    # Flagged CYK.
    flag: str = "$"
    flag_ratio: float = between(0.5, -1e300, 1e300)  # the page explains a negative one
    flagged: tuple[str, ...] = ()
    has_flags: bool = False  # so the other pages leave the flag token out
    paired: str = ""  # the word for a paired base, if the sentence is RNA
    # Unary chains.
    max_chain: int = between(2, NO_BOUND, 1000, none=NO_BOUND)
    constant: str = ""  # a nonterminal whose word rule is a control
    constant_value: float = between(1.0, 1e-6, 1e6)
    rule: str = ""
    # Normal form.
    remove_useless: bool = False
    recipe: str = one_of(*RECIPES)
    stages: tuple[str, ...] = each_of(*PLANS)  # in place of the recipe's own
    conversion: str = ""
    after: str = one_of("", *PLANS)  # the stage that the conversion has reached, if not the last
    # Inside-outside.
    tab: str = one_of("scores", "learning")
    heat: bool = False
    corpus: tuple[str, ...] = ()
    iterations: int = between(8, 1, 100)
    init: str = one_of(*STARTS)
    seed: int = between(0, 0, 10**9)
    smoothing: float = between(0.0, 0, 1e6)
    # Treebank.
    treebank: bool = False  # on another page too, the lesson's grammar is trees to count
    binarize: str = one_of("", *BINARIZING)
    parent: bool = False
    rare: int = between(0, 0, 1000)
    top: bool = False
    strip: bool = False
    gold: str = ""  # the test set's trees
    guesses: str = ""  # a student's own parser's
    # Practice.
    chart: str = ""  # that of a student's own parser
    task: str = one_of(*TASKS)
    code: str = ""
    answers: tuple[str, ...] = ()  # shortest spans first
    checked: tuple[int, ...] = ()  # which of those have been marked, counting from 0
    # Homework.
    student: str = ""
    drawn_for: str = ""  # the name that the exercises were drawn from, if it has been mended
    part: int = between(0, 0, limits.ASSIGNED_TASKS)  # from 0; the hand-in follows the last task
    written: tuple[str, ...] = ()  # by task, the answers that are grammars

    @property
    def table(self) -> str:
        """The layout, with its cells' names."""
        return with_names(self.layout, self.cell_names)

    @property
    def changes(self) -> Changes:
        return Changes(self.binarize, self.parent, self.rare, self.top)

    def conventions(self) -> dict[str, Any]:
        """What goes with a course, and so is handed on to a lesson that is made from this one."""
        return {name: getattr(self, name) for name in CONVENTIONS}

    def reader_options(self) -> dict[str, str]:
        return {name: getattr(self, name) for name in READER_OPTIONS if getattr(self, name)}


@dataclass(frozen=True)
class Stop:
    """A note shown when a cell is done, or a question asked just before it is filled."""

    text: str = ""
    cell: tuple[int, ...] = ()  # fenceposts
    step: int = between(0, 0, 10**6)  # or the number of a step, at the cell size
    outside: bool = False  # the cell's turn in the outside pass
    choices: tuple[str, ...] = ()
    answer: int = between(0, 0, 100)  # counting from 1
    explanation: str = ""
    feedback: tuple[str, ...] = ()  # for each choice, what to tell one who wrongly picks it
    turn: bool = False  # the student types the cell, and the engine marks it
    at: str = ""  # in place of a cell or a number, a step's name in links, such as "end"

    @property
    def is_question(self) -> bool:
        return self.turn or bool(self.choices)


@dataclass(frozen=True)
class Lesson:
    """A grammar, sentences to try it on, the settings to show it with, and a teacher's notes."""

    title: str
    grammar: str
    sentences: tuple[str, ...] = ("",)
    sentence: str | None = None  # the one on the screen, if not the first; the notes go with it
    page: str = one_of(*STEPPED, "practice")
    credit: str = ""
    goal: str = ""
    try_this: str = ""
    settings: Settings = Settings()
    stops: tuple[Stop, ...] = ()
    course: str = ""  # the title of the teacher's course that it came in
    assignment: str = ""  # an assignment's file, if it is homework and has no grammar of its own

    @property
    def current(self) -> str:
        return self.sentences[0] if self.sentence is None else self.sentence

    def with_settings(self, **changes: Any) -> "Lesson":
        return replace(self, settings=replace(self.settings, **changes))

    @property
    def holds_trees(self) -> bool:
        is_meant = self.page == "treebank" or self.settings.treebank
        return is_meant and not looks_like_rules(self.grammar)

    def count_trees(self) -> Counts:
        reader = TreeReader(self.grammar, self.settings.strip)
        counts = count((found.tree for found in reader), self.settings.changes)
        return replace(counts, remarks=reader.notes)

    def read_grammar(self, **options: str) -> Grammar:
        if self.holds_trees:
            return self.count_trees().grammar
        return Grammar.from_text(self.grammar, **self.settings.reader_options() | options)

    @staticmethod
    def from_toml(data: str | bytes) -> "Lesson":
        return Lesson.from_table(toml_text.loads(decode(data)[0]))

    @staticmethod
    def from_table(table: Mapping[str, Any]) -> "Lesson":
        """Check a table, as TOML or JSON gives it, and name all that is wrong with it."""
        if "grammar" not in table and {"tasks", "lessons"} & table.keys():
            raise CykError("This is an assignment or a course, and not one lesson.")
        return read_table(Lesson, table, "lesson", FORMAT, _faults).within_limits()

    def within_limits(self) -> "Lesson":
        """This lesson, unless it holds more than a page can show in good time."""
        if len(self.stops) > limits.LESSON_STOPS:
            raise CykError(f"A lesson may have {limits.LESSON_STOPS:,} stops at most.")
        total = 0
        for name, text in texts(self):
            is_grammar = name in ("grammar", "settings.conversion")
            most = limits.GRAMMAR_BYTES if is_grammar else limits.LESSON_TEXT
            total += 0 if is_grammar else len(text)
            if len(text) > most:
                raise CykError(f"{name} has {len(text):,} characters, and the limit is {most:,}.")
        if total > limits.LESSON_TEXTS:
            raise CykError(
                f"The lesson's sentences and notes have {total:,} characters in all, "
                f"and the limit is {limits.LESSON_TEXTS:,}."
            )
        return self

    def to_table(self) -> dict[str, Any]:
        """What differs from the defaults. So a default may never change within a format."""
        return {"format": FORMAT, **changed_fields(self)}

    def to_toml(self) -> str:
        table = self.to_table()
        settings, stops = table.pop("settings", {}), table.pop("stops", [])
        sections = [toml_lines(table) + ("" if self.goal or self.try_this else GOAL_EXAMPLE)]
        if settings:
            sections.append("[settings]\n" + toml_lines(settings))
        sections += ["[[stops]]\n" + toml_lines(stop) for stop in stops] or [STOP_EXAMPLE]
        return "\n".join(sections)


def _faults(lesson: Lesson) -> list[str]:
    problems = [] if lesson.sentences else ["sentences must hold at least one sentence."]
    for number, stop in enumerate(lesson.stops, 1):
        problems += [f"stop {number}: {problem}" for problem in _check_stop(stop)]
    return problems


def _check_stop(stop: Stop) -> list[str]:
    problems = []
    if sum(map(bool, (stop.cell, stop.step, stop.at))) != 1:
        problems.append(
            'give either cell = [i, j] or step = n or at = "end", to say where it stands.'
        )
    elif stop.cell and not (len(stop.cell) == 2 and 0 <= stop.cell[0] < stop.cell[1]):
        problems.append("cell must be two fenceposts, the lower first, such as [1, 5].")
    if (stop.choices or stop.answer) and not 1 <= stop.answer <= len(stop.choices):
        problems.append(
            f"answer must be the number of one of its {len(stop.choices)} choices, from 1."
        )
    if stop.turn and stop.choices:
        problems.append("give either choices or turn = true, not both.")
    if stop.feedback and len(stop.feedback) != len(stop.choices):
        problems.append(f"feedback must have a text for each of its {len(stop.choices)} choices.")
    return problems
