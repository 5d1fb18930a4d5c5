"""The textbook grammars, taken from the built-in lessons."""

from functools import cache

from cyk_core import Grammar, Rule, Word
from cyk_core.lesson_files.lesson import Lesson
from tests.machine import ROOT

ODD_WORDS = [
    "<b>",
    '"',
    "\\",
    "*x*",
    "$x$",
    "%",
    ":red[x]",
    "_",
    "&amp;",
    "=1+1",
    "</script>",
    "\\N",
]


def path(name):
    return ROOT / "lessons" / "examples" / f"{name}.toml"


def lesson(name):
    return Lesson.from_toml(path(name).read_bytes())


@cache
def example(name):
    return lesson(name).read_grammar()


def odd_grammar():
    """A grammar whose words and symbols look like markup. It accepts ODD_WORDS in order."""
    words = [Rule("=<i>&", [Word(word)], 0.5) for word in ODD_WORDS]
    return Grammar((Rule("S", ["=<i>&", "S"]), Rule("S", ["=<i>&"]), *words), "S")
