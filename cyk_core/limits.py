"""How large an input may be, and a way to watch or stop long work."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

GRAMMAR_BYTES = 10 * 1024 * 1024
GRAMMAR_RULES = 200_000
PYTHON_CHARACTERS = 1024 * 1024  # Python's own parser takes up to a kilobyte for each item
RULE_LENGTH = 100_000  # characters
NESTING = 50  # brackets within brackets, in EBNF or in data
SENTENCE_WORDS = 500
WEIGHT_EXPONENT = 100_000
CYCLIC_CHAIN = 1_000
TREE_NODES = 500_000
DERIVATION_SYMBOLS = 2_000_000  # in all its forms together
STEPPED_WORDS, PRACTISED_WORDS = 40, 12
TREEBANK_BYTES = 64 * 1024 * 1024  # and a student's chart
TREE_DEPTH, TREE_WORDS = 1_000, 10_000  # of a tree in a file
# A lesson file. Its grammar, and a student's conversion of it, have a grammar's limits.
LESSON_STRUCTURE = 200_000  # characters outside texts and comments
LESSON_DEPTH = 8  # brackets within brackets, and dots in a key
LESSON_NAME = 400  # characters of a key or a number
LESSON_JOINS = 10_000  # lines of one text that end in a backslash
LESSON_TEXT = 100_000  # characters of any one other text
LESSON_TEXTS = 1_000_000  # and of all those together
LESSON_STOPS = 1_000
COURSE_LESSONS = 30
# Homework. An assignment's file is one text of a lesson.
ASSIGNED_TASKS = 30
WRITTEN_ANSWER, STUDENT_NAME = 10_000, 200  # characters
HAND_IN_BYTES = 1_000_000
ZIP_FILES, ZIP_BYTES = 5_000, 100_000_000  # unpacked

T = TypeVar("T")
Supervisor = Callable[[float | None], None]
_supervisor: ContextVar[Supervisor | None] = ContextVar("supervisor", default=None)


def checkpoint(progress: float | None = None) -> None:
    """Let the supervisor, if there is one, report progress, pause the work or stop it."""
    if supervisor := _supervisor.get():
        supervisor(progress)


def paced(items: Iterable[T]) -> Iterable[T]:
    """The items, with a checkpoint after every so many. Unsupervised, they cost nothing more."""

    def with_checkpoints() -> Iterator[T]:
        for number, item in enumerate(items, 1):
            if not number % 64:
                checkpoint()
            yield item

    return with_checkpoints() if is_supervised() else items


def is_supervised() -> bool:
    return _supervisor.get() is not None


@contextmanager
def supervised(supervisor: Supervisor) -> Iterator[None]:
    """Call `supervisor` at every checkpoint inside the block. It stops the work by raising."""
    token = _supervisor.set(supervisor)
    try:
        yield
    finally:
        _supervisor.reset(token)


@contextmanager
def share_of_work(done: int, parts: int) -> Iterator[None]:
    """Progress inside the block is that of one part, which comes after so many are done."""
    if not (outer := _supervisor.get()):
        yield
        return
    with supervised(lambda share: outer(None if share is None else (done + share) / parts)):
        checkpoint(0)
        yield


def stop_supervising() -> None:
    """For a forked process, which must not report in its parent's place."""
    _supervisor.set(None)
