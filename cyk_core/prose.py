"""Small helpers for messages and text."""

import unicodedata
from collections.abc import Iterable


def listed(items: Iterable[object], most: int = 8, last: str = "and") -> str:
    """'A', 'A and B', 'A, B and C', or 'A, B and 7 more'."""
    names = [str(item) for item in items]
    if len(names) > most + 1:
        names = [*names[:most], f"{len(names) - most:,} more"]
    return f" {last} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def counted(number: int, one: str, many: str = "") -> str:
    """'1 tree', '2 trees'."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def quoted(text: str, most: int = 60) -> str:
    """A user's text in quotation marks, cut short if it is long."""
    return f"“{text if len(text) <= most else text[:most] + '…'}”"


def text_width(text: str) -> int:
    """In letters: an accent takes no room, and a Chinese character that of two."""
    if text.isascii():
        return len(text)
    letters = (c for c in text if not unicodedata.combining(c))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in letters)
