"""Grammars, charts and scripts that have been worked out, shared by all and bounded in memory.

Everything is kept under the whole of its input, so one visitor can never be given another's work.
"""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any, TypeVar, cast

from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar
from cyk_core.homework.assignment import Assignment, checked, from_table
from cyk_core.lesson_files import toml_text
from cyk_core.lesson_files.lesson import Lesson
from cyk_core.notations.reader import read_conversion
from cyk_core.parsing.result import Result, workings_of
from cyk_core.parsing.table import Order
from cyk_core.parsing.task import make_task
from cyk_core.treebank.counting import Counts

T = TypeVar("T")
MOST_BYTES, MOST_ITEMS = 300_000_000, 600
RESULT_WORDS, CHART_ENTRIES = 150, 600_000  # on a fast machine, time alone would not bound memory
RULE_BYTES, ENTRY_BYTES = 1_200, 700  # about what each takes, indexed and in all four modes

_lock = threading.Lock()
_items: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()


def kept(key: Hashable, make: Callable[[], T], size: Callable[[T], int] = lambda _: 100_000) -> T:
    """What `make` gives, made only if it is not at hand. The least recently used goes first."""
    with _lock:
        if key in _items:
            _items.move_to_end(key)
            found: T = _items[key][0]
            return found
    made = make()
    weight = min(size(made), MOST_BYTES // 4)  # so a large grammar, chart and script fit together
    with _lock:
        _items[key] = made, weight
        while len(_items) > MOST_ITEMS or sum(size for _, size in _items.values()) > MOST_BYTES:
            _items.popitem(last=False)
    return made


def grammar_size(grammar: Grammar) -> int:
    return RULE_BYTES * len(grammar.rules)


def result_size(result: Result) -> int:
    return grammar_size(result.grammar) + ENTRY_BYTES * workings_of(result).table().entries


def counts_of(lesson: Lesson) -> Counts:
    key = ("counts", lesson.grammar, lesson.settings.changes, lesson.settings.strip)
    return kept(key, lesson.count_trees, lambda counts: 2 * grammar_size(counts.grammar))


def grammar_of(lesson: Lesson) -> Grammar:
    if lesson.holds_trees:
        return counts_of(lesson).grammar
    options = lesson.settings.reader_options()
    key = ("grammar", lesson.grammar, *options.items())
    return kept(key, lesson.read_grammar, grammar_size)


def read_beside(lesson: Lesson, text: str) -> Grammar:
    """A second grammar, such as a student's normal form, read with the choices for the lesson's."""
    options = lesson.settings.reader_options()
    key = ("conversion", text, lesson.grammar, *options.items())
    return kept(key, lambda: read_conversion(text, lesson.grammar, **options), grammar_size)


def draft_of(lesson: Lesson) -> Assignment:
    """The assignment that a lesson holds, which may be unfinished."""
    text = lesson.assignment
    return kept(("draft", text), lambda: from_table(toml_text.loads(text)))


def assignment_of(lesson: Lesson) -> Assignment:
    return kept(("assignment", lesson.assignment), lambda: checked(draft_of(lesson)))


def derived(name: Hashable, grammar: Grammar, make: Callable[[], T], copies: int = 2) -> T:
    """Something made from a grammar. The grammar is kept with it, so its id stays its own."""
    key, size = (name, id(grammar)), copies * grammar_size(grammar)
    return kept(key, lambda: (make(), grammar), lambda _: size)[0]


def text_of(grammar: Grammar) -> str:
    return derived("text", grammar, grammar.to_text)


def parsed(
    grammar: Grammar,
    sentence: str | tuple[str, ...],
    mode: str,
    order: str = "length",
    **settings: Any,
) -> Result:
    # The result holds its grammar, so the grammar's id cannot be reused while this key is in use.
    key = ("result", id(grammar), sentence, mode, order, *settings.items())
    return kept(
        key, lambda: bounded_result(grammar, sentence, mode, order, **settings), result_size
    )


def bounded_result(
    grammar: Grammar,
    sentence: str | tuple[str, ...],
    mode: str,
    order: str = "length",
    **settings: Any,
) -> Result:
    """Within the app's limits, and not kept."""
    task = replace(make_task(grammar, sentence, **settings), most_entries=CHART_ENTRIES)
    if len(task.tokens) > RESULT_WORDS:
        raise CykError(
            f"The sentence has {len(task.tokens)} words. The app takes up to {RESULT_WORDS}; "
            "the cyk command takes more."
        )
    return Result(task, mode, cast(Order, order))


def from_result(name: Hashable, result: Result, make: Callable[[], T], more: int = 0) -> T:
    """Something made from a result, which is kept with it. It takes `more` bytes of its own."""
    return kept((name, result), make, lambda _: result_size(result) + more)
