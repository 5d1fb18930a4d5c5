"""Reading TOML from a stranger, in bounded time and memory.

`tomllib` is quadratic in the parts of a dotted key, reads a quoted text one character at a time,
and cannot be paused. So one quick pass first bounds the file's shape and takes out its long texts.
"""

import re
import tomllib
from typing import Any

from cyk_core import limits
from cyk_core.errors import CykError

ESCAPE = r"""\\(?:[btnfr"\\]|(?:u|U0000)(?![dD][89a-fA-F])[0-9a-fA-F]{4}
    |U00(?:0[1-9a-fA-F]|10)[0-9a-fA-F]{4})"""
TOKEN = re.compile(
    rf"""(?P<lines>\"{{3}}(?:[^"\\\x00-\x08\x0b-\x1f\x7f]++|"(?!"")|{ESCAPE}|\\[ \t]*+\n)*+"{{3,5}})
    |(?P<line>"(?!"")(?:[^"\\\x00-\x08\n-\x1f\x7f]++|{ESCAPE})*+")
    |(?P<literal>'{{3}}(?:[^']++|'(?!''))*+'{{3,5}}|'(?!'')[^'\n]*+')
    |(?P<comment>\#[^\n]*+)
    |(?P<bare>[\w+:-]++)
    |(?P<space>[ \t]++)
    |(?s:.)""",
    re.VERBOSE,
)
JOINED_LINE = re.compile(r"\\[ \t]*+\n[ \t\n]*+")
LONG = 40  # characters
MARK = "\ud800"  # stands for what was taken out: no file can hold half of a surrogate pair


def loads(text: str) -> dict[str, Any]:
    """The table that `tomllib` would give, or a CykError with the place of what is wrong."""
    if MARK in text:
        raise _refusal(text, text.index(MARK), "This is no character of Unicode.")
    shortened, texts = _shortened(text)
    limits.checkpoint()
    try:
        parsed = tomllib.loads(shortened)
    except ValueError as error:
        cause = re.sub(r"^(.{200}).+( \(at .*)", r"\1…\2", str(error))
        raise CykError(f"The file is not valid TOML: {cause}.") from None
    limits.checkpoint()
    table: dict[str, Any] = _restored(parsed, texts)
    return table


def _shortened(text: str) -> tuple[str, list[str]]:
    """The file with a numbered mark for each long text, on the same lines, and those texts."""
    pieces, texts = list[str](), list[str]()
    size = depth = dots = 0
    for token in limits.paced(TOKEN.finditer(text)):
        kind, piece = token.lastgroup, token[0]
        size += len(piece) if kind in ("bare", "space", None) else 2
        if kind is None:
            depth += (piece in "[{") - (piece in "]}")
            dots = dots + 1 if piece == "." else 0
        if problem := _problem(kind, piece, size, max(depth, dots)):
            raise _refusal(text, token.start(), problem)
        if kind in ("line", "lines") and len(piece) > LONG:
            quote = "'" * (3 if kind == "lines" else 1)
            pieces.append(f"{quote}{MARK}{len(texts)}" + "\n" * piece.count("\n") + quote)
            texts.append(piece[len(quote) : -len(quote)])
        else:
            pieces.append(piece)
    return "".join(pieces), texts


def _problem(kind: str | None, piece: str, size: int, depth: int) -> str:
    if size > limits.LESSON_STRUCTURE:
        return (
            f"The file passes the limit of {limits.LESSON_STRUCTURE:,} characters "
            "outside its texts and comments."
        )
    if depth > limits.LESSON_DEPTH:
        return f"Brackets, and the dots of a key, may go {limits.LESSON_DEPTH} deep at most."
    if kind == "bare" and len(piece) > limits.LESSON_NAME:
        return f"A key or a number may have {limits.LESSON_NAME} characters at most."
    if piece in ('"', "'"):
        return (
            "This is not valid TOML: the text that opens here is never closed, or holds a control "
            "character or a backslash that starts no escape. Between ''' and ''', "
            "a backslash is plain."
        )
    return ""


def _refusal(text: str, place: int, problem: str) -> CykError:
    line, column = text.count("\n", 0, place) + 1, place - text.rfind("\n", 0, place)
    return CykError(f"The file, line {line}, column {column}: {problem}")


def _restored(value: Any, texts: list[str]) -> Any:
    if isinstance(value, dict):
        return {_restored(k, texts): _restored(v, texts) for k, v in limits.paced(value.items())}
    if isinstance(value, list):
        return [_restored(item, texts) for item in limits.paced(value)]
    if isinstance(value, str) and value.startswith(MARK):
        return _unescaped(texts[int(value[1:])])
    return value


def _unescaped(text: str) -> str:
    """TOML's escapes are among Python's, and TOKEN has let no others through."""
    text = text.removeprefix("\n").replace("\\\\", "\0")
    text, joins = JOINED_LINE.subn("", text, limits.LESSON_JOINS + 1)
    if joins > limits.LESSON_JOINS:
        raise CykError(f"A text may join {limits.LESSON_JOINS:,} lines with backslashes at most.")
    limits.checkpoint()
    return text.replace("\0", "\\\\").encode("raw_unicode_escape").decode("unicode_escape")
