"""The textbook grammars, taken from the built-in lessons."""

from functools import cache
from pathlib import Path

from cyk_core import Grammar
from cyk_core.teaching.lesson import Lesson

ROOT = Path(__file__).parent.parent


def lesson(name):
    return Lesson.from_toml((ROOT / "lessons" / "examples" / f"{name}.toml").read_bytes())


@cache
def example(name):
    found = lesson(name)
    return Grammar.from_text(found.grammar, **found.settings.reader_options())
