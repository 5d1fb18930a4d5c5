"""What the library raises when its input is at fault."""

from collections.abc import Iterable
from dataclasses import dataclass

SHOWN_PROBLEMS = 50
SHOWN_WIDTH = 100


class CykError(ValueError):
    """Bad input. The message names the cause and is fit to show to a student."""


@dataclass(frozen=True)
class Problem:
    """One fault in a grammar's text. Lines count from 1 and columns from 0."""

    message: str
    line: int | None = None
    text: str = ""
    column: int = 0

    def __str__(self) -> str:
        if self.line is None:
            return self.message
        skipped = max(0, self.column - SHOWN_WIDTH // 2) if len(self.text) > SHOWN_WIDTH else 0
        excerpt = self.text[skipped : skipped + SHOWN_WIDTH].replace("\t", " ")
        caret = " " * (self.column - skipped) + "^"
        return f"line {self.line}: {self.message}\n    {excerpt}\n    {caret}"


class GrammarError(CykError):
    """A grammar that cannot be read, with all of its problems."""

    problems: tuple[Problem, ...]

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(sorted(problems, key=lambda problem: problem.line or 0))
        parts = [str(problem) for problem in self.problems[:SHOWN_PROBLEMS]]
        if len(self.problems) > SHOWN_PROBLEMS:
            parts.append(f"... and {len(self.problems) - SHOWN_PROBLEMS:,} more.")
        super().__init__("\n".join(parts))
