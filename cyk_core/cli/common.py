"""Reading the commands' inputs, and writing their files and notes."""

import sys
import time
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import fields
from pathlib import Path
from typing import NamedTuple

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.grammar.model import Grammar, shown_as
from cyk_core.layouts import with_names
from cyk_core.lesson_files.lesson import Lesson
from cyk_core.notations.decode import decode, read_bytes
from cyk_core.notations.options import Options
from cyk_core.parsing.modes import need_pointers
from cyk_core.parsing.result import Result
from cyk_core.parsing.task import make_task
from cyk_core.parsing.trees import in_brackets
from cyk_core.treebank.brackets import Found, TreeReader, are_trees

PROGRESS_WIDTH, PROGRESS_SECONDS = 40, 0.2


def bytes_of(path: str, most: int = limits.GRAMMAR_BYTES) -> bytes:
    return sys.stdin.buffer.read(most + 1) if path == "-" else read_bytes(path, most)


@contextmanager
def in_file(path: str) -> Iterator[None]:
    """A refusal inside the block names the file."""
    try:
        yield
    except CykError as error:
        raise CykError(f"{path}: {error}") from None


def one_from_input(*paths: str | None) -> None:
    if paths.count("-") > 1:
        raise CykError("Only one file can be standard input (-). Save the other.")


def load_grammar(options: Namespace, path: str | None = None) -> Grammar:
    path = options.grammar if path is None else path
    data: str | bytes = bytes_of(path)
    given = {f.name: getattr(options, f.name) for f in fields(Options)}
    given = {name: value for name, value in given.items() if value is not None}
    with in_file(path):
        if path.lower().endswith(".toml"):
            grammar = Lesson.from_toml(data).read_grammar(**given)
        else:
            grammar = Grammar.from_text(data, **given)
    return shown_as(grammar, getattr(options, "show", None))


class Sentence(NamedTuple):
    line: int
    text: str
    is_from_tree: bool = False


def load_sentences(path: str, grammar: Grammar, strip: bool = False) -> list[Sentence]:
    """The sentences of a file. From a file of bracketed trees, their words."""
    data = bytes_of(path, limits.TREEBANK_BYTES)
    with in_file(path):
        text, notes = decode(data, None, limits.TREEBANK_BYTES)
    leading_blanks = text[: -len(text.lstrip())].count("\n")
    lines = dict(enumerate(map(str.strip, text.strip().split("\n")), 1 + leading_blanks))
    sentences = {number: line for number, line in lines.items() if line}
    if not sentences:
        raise CykError(
            f"{path} holds no sentences. Write one on each line, or ε for the empty one."
        )
    if are_trees(sentences, grammar):
        as_typed = {in_brackets(w): w for w in grammar.words} | {w: w for w in grammar.words}
        reader = TreeReader(text, strip)
        reader.empty = "" if reader.empty in as_typed else reader.empty
        with in_file(path):
            words = [(n, tree.words if tree else ()) for n, tree in reader]
        found = [Sentence(n, " ".join(as_typed.get(w, w) for w in it), True) for n, it in words]
        notes += reader.notes
    else:
        found = [Sentence(*pair) for pair in sentences.items()]
        if len(sentences) < len(lines):
            notes.append("Blank lines were skipped. Write ε for the empty sentence.")
    tell(f"{path}: {note}" for note in notes)
    return found


def load_trees(path: str, options: Namespace) -> Iterator[Found]:
    data = bytes_of(path, limits.TREEBANK_BYTES)
    with in_file(path):
        yield from (reader := TreeReader(data, options.strip, options.encoding))
    tell(f"{path}: {note}" for note in reader.notes)


def layout_of(options: Namespace) -> str:
    return with_names(options.layout, options.cell_names)


def readable(argument: str) -> str:
    """In any locale."""
    return argument.encode(errors="surrogateescape").decode(errors="replace")


def prepare(
    grammar: Grammar, sentence: str | Sequence[str], options: Namespace, default: str | None = None
) -> Result:
    """The run that the options describe. No cell is filled until it is asked for."""
    if isinstance(sentence, str):
        sentence = readable(sentence)
    named = options.flagged or ""
    flagged = [named] if named in grammar.nonterminals else named.replace(",", " ").split()
    task = make_task(
        grammar, sentence, options.flag_ratio, flagged, options.flag, options.max_chain
    )
    natural: str = "best" if grammar.weighted or task.flags else "recognize"
    result = Result(task, options.mode or default or natural, options.order)
    if options.back_pointers:
        need_pointers(result.mode)
    return result


def tell(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"{_wipe()}note: {note}", file=sys.stderr)


def say(text: str) -> None:
    """A result, while a line of progress may be on the screen."""
    print(_wipe(), end="", file=sys.stderr, flush=True)
    print(text)


def _wipe() -> str:
    return f"{' ' * PROGRESS_WIDTH}\r" if sys.stderr.isatty() else ""


@contextmanager
def progress(describe: Callable[[float], str]) -> Iterator[None]:
    """On a terminal, a line that says how far a long run has got."""
    due = time.monotonic() + PROGRESS_SECONDS

    def show(share: float | None) -> None:
        nonlocal due
        if share is not None and time.monotonic() >= due:
            due = time.monotonic() + PROGRESS_SECONDS
            print(
                f"{describe(share)}…".ljust(PROGRESS_WIDTH), end="\r", file=sys.stderr, flush=True
            )

    try:
        with limits.supervised(show) if sys.stderr.isatty() else nullcontext():
            yield
    finally:
        print(_wipe(), end="", file=sys.stderr)


def search_progress(max_words: int) -> AbstractContextManager[None]:
    return progress(lambda share: f"Trying length {round(share * (max_words + 1))} of {max_words}")


def save(path: str, data: bytes) -> None:
    try:
        Path(path).write_bytes(data)
    except OSError as error:
        raise CykError(f"Cannot write {path}: {error.strerror}.") from None
