"""From a file's bytes to text."""

import codecs
import re
import unicodedata
from os import PathLike

from cyk_core import limits
from cyk_core.errors import CykError
from cyk_core.prose import quoted

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
DOCUMENTS = {b"%PDF-": "a PDF", b"PK\x03\x04": "a Word or zip file", b"{\\rtf": "an RTF document"}
CODE_PAGES: tuple[str, ...] = ("cp1252", "cp1250", "mac_roman", "cp850", "cp1251", "koi8_r")
CODE_PAGES += ("cp1253", "cp437", "gb18030", "cp932", "cp949", "big5", "cp1255", "cp1256")
ENOUGH_TO_JUDGE = 200  # bytes
LINE_ENDS = ("\r\r\n", "\r\n", *"\r\x0b\x85\u2028\u2029")
CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b]")
DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding=["']([\w-]+)""")
BEYOND_ASCII = re.compile(rb"(?m)^[ \t]*+(?!#)[\x00-\t\x0b-\x7f]*+[\x80-\xff]")  # outside a comment
STRANGE = re.compile(r"[^\x00-\x7f\w‘’“”«»–—•…→\xa0]")
MEANT = re.compile(r"→|(?<!\w)[ελ](?!\w)")


def read_bytes(path: str | PathLike[str], most: int | None = None) -> bytes:
    """A file's bytes, but never more than it takes to see that it is too large."""
    try:
        with open(path, "rb") as file:
            return file.read((most or limits.GRAMMAR_BYTES) + 1)
    except OSError as error:
        raise CykError(f"Cannot read {path}: {error.strerror}.") from error


def decode(
    data: str | bytes, encoding: str | None = None, most: int | None = None
) -> tuple[str, list[str]]:
    """The text with plain line ends, and a note if its encoding had to be guessed."""
    if len(data) > (most := most or limits.GRAMMAR_BYTES):
        raise CykError(f"The text is larger than the limit of {most >> 20} MB.")
    notes: list[str] = []
    text = data if isinstance(data, str) else _decode_bytes(data, encoding, notes)
    if found := CONTROL.search(text):
        line = text.count("\n", 0, found.start()) + 1
        raise CykError(
            f"This looks like a binary file: line {line} holds the control character "
            f"{ord(found[0]):#04x}. Save it as plain text."
        )
    for line_end in LINE_ENDS:
        text = text.replace(line_end, "\n")
    return text.strip("\ufeff\x1a"), notes


def _decode_bytes(data: bytes, encoding: str | None, notes: list[str]) -> str:
    for signature, kind in DOCUMENTS.items():
        if data.startswith(signature):
            raise CykError(f"This is {kind}, not plain text. Copy the text out, and paste it.")
    encoding = encoding or next((name for mark, name in MARKS if data.startswith(mark)), None)
    encoding = encoding or _unmarked_utf16(data)
    if not encoding:
        try:
            return data.decode("utf-8")
        except UnicodeDecodeError:
            declared = DECLARED.match(data)
            encoding = declared[1].decode() if declared else ""
    if not encoding or (encoding.lower() == "utf-8" and DECLARED.match(data)):
        encoding = _guess_code_page(data)
        if BEYOND_ASCII.search(data.replace(b"\r", b"\n")):
            notes.append(
                f"The file is not UTF-8, so it was read as {encoding}. If its accents look wrong, "
                "save it as UTF-8 or set the encoding (--encoding)."
            )
        return data.decode(encoding, errors="replace")
    try:
        return data.decode(encoding)
    except LookupError:
        raise CykError(f"There is no text encoding named {quoted(encoding)}.") from None
    except UnicodeError as error:
        place = f" at byte {error.start}" if isinstance(error, UnicodeDecodeError) else ""
        raise CykError(f"The file is binary or damaged: it is not {encoding}{place}.") from None


def _unmarked_utf16(data: bytes) -> str | None:
    """Spaces, arrows and line ends leave a zero in every other byte."""
    even, odd = data[:4000:2].count(0), data[1:4000:2].count(0)
    if max(even, odd) > max(len(data[:4000]) // 8, 8 * min(even, odd)):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _guess_code_page(data: bytes) -> str:
    """The code page in which the text looks most like a grammar.

    charset-normalizer's choice goes first among equals, if there is enough text for it to judge.
    """
    odd_lines = (line for line in data[: 1 << 20].splitlines() if not line.isascii())
    sample, pages = b"\n".join(odd_lines)[:20_000], CODE_PAGES
    if sum(map(len, re.findall(rb"[\x80-\xff]{3,}", sample))) > ENOUGH_TO_JUDGE:
        from charset_normalizer import from_bytes

        matches = from_bytes(sample, cp_isolation=list(pages))
        pages = (*(match.encoding for match in matches), *pages)
    return min(pages, key=lambda page: _oddity(sample.decode(page, errors="replace")))


def _oddity(text: str) -> int:
    """Strange signs and misshapen words count against a reading; arrows and a lone ε, for it."""
    score = len(STRANGE.findall(text)) + 3 * text.count("\ufffd") - 2 * len(MEANT.findall(text))
    for word in re.findall(r"\w+", text):
        if not word.isascii():
            scripts = {unicodedata.name(c, "?").split()[0] for c in word if not c.isdecimal()}
            score += len(scripts - {"HIRAGANA", "KATAKANA"}) > 1 or not word.isalpha()
            score += scripts == {"LATIN"} and len(word) > 1 and not re.search("[a-zA-Z]", word)
            score += word[1:] != word[1:].lower()
    return score
