"""A chart's DataFrame as terminal text, Markdown or CSV. Its cells have an entry on each line."""

import csv
import io
import re
from itertools import zip_longest
from typing import TYPE_CHECKING

from cyk_core.prose import text_width

if TYPE_CHECKING:
    import pandas as pd


def rows_of(frame: "pd.DataFrame") -> list[list[str]]:
    """The heading, then each row with its label."""
    body = ([str(cell) for cell in row] for row in frame.itertuples())
    return [[str(frame.index.name), *map(str, frame.columns)], *body]


def top_lines(cell: str, most: int | None) -> list[str]:
    lines = cell.split("\n")
    if most is None or len(lines) <= most:
        return lines
    return [*lines[: most - 1], f"+{len(lines) - most + 1} more"]


def to_terminal(frame: "pd.DataFrame", most: int | None) -> str:
    rows = [[top_lines(cell, most) for cell in row] for row in rows_of(frame)]
    columns = zip(*rows, strict=True)
    widths = [max(text_width(line) for cell in column for line in cell) for column in columns]
    heading, *body = (
        "  ".join(map(_padded, parts, widths)).rstrip()
        for row in rows
        for parts in zip_longest(*row, fillvalue="")
    )
    return "\n".join([heading, "  ".join("-" * width for width in widths), *body])


def _padded(text: str, width: int) -> str:
    return text + " " * (width - text_width(text))


def to_markdown(frame: "pd.DataFrame") -> str:
    heading, *body = ([markdown_text(cell) for cell in row] for row in rows_of(frame))
    return "".join(f"| {' | '.join(row)} |\n" for row in [heading, ["---"] * len(heading), *body])


def markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|$~&:@#])", r"\\\1", text).replace("\n", ", ")


def markdown_line(text: str) -> str:
    """A text that begins a line, where it could also be taken for a list or a rule."""
    return re.sub(r"^(\d+(?=[.)])|(?=[-+=]))", r"\1\\", markdown_text(text.strip()))


def to_csv(frame: "pd.DataFrame") -> str:
    out = io.StringIO()
    for row in rows_of(frame):
        csv.writer(out).writerow(inert(cell.replace("\n", ", ")) for cell in row)
    return out.getvalue()


def inert(cell: str) -> str:
    """A cell that a spreadsheet would run as a formula gets a ' in front, to keep it text."""
    return f"'{cell}" if re.match(r"\s*[-=+@]", cell) else cell
