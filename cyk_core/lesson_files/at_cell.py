"""The lesson that opens the stepper at the cell where a student's parser went wrong."""

from cyk_core.lesson_files.lesson import Lesson, Settings
from cyk_core.parsing.result import Result
from cyk_core.parsing.table import Span

GOAL = "This is the right chart, to set beside your parser's."


def lesson_at(grammar: str, result: Result, span: Span) -> Lesson:
    settings = Settings(result.mode, step=f"{span[0]}-{span[1]}")
    sentences = (" ".join(result.tokens),)
    return Lesson("Beside my parser", grammar, sentences, goal=GOAL, settings=settings)
